"""From a path to text, whatever the encoding, with errors that name the file."""

import codecs
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from moeadep.core.limits import MAX_BYTES
from moeadep.errors import InputError, InputWarning, warn

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\x1a]")


@contextmanager
def naming(path: object) -> Iterator[None]:
    """Put the file's name before each of our errors and warnings."""

    def named(message: object) -> str:
        return f"{path}{',' if str(message).startswith('line ') else ':'} {message}"

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        try:
            yield
        except InputError as error:
            raise InputError(named(error)) from None
    for warning in caught:
        if warning.category is InputWarning:  # the others are openpyxl's, about styles
            warn(named(warning.message))


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}). Check the path.") from None
    if len(content) > MAX_BYTES:
        raise InputError(f"is larger than the limit of {MAX_BYTES // 10**6} MB.")
    return content


def decode(content: bytes) -> str:
    """Text with plain line feeds. What is not Unicode is taken as Windows-1252."""
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), "utf-8")
    if encoding == "utf-8" and content[:200].count(0) > len(content[:200]) // 3:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text = content.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError("is neither text nor an xlsx workbook. Save it as CSV or xlsx.")
    return re.sub(r"\r+\n|\r", "\n", _INVISIBLE.sub("", text))
