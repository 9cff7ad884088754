"""From a path to text, whatever the encoding, with errors that name the file."""

import math
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from charset_normalizer import CharsetMatch, from_bytes

from moeadep.core.limits import MAX_BYTES
from moeadep.errors import InputError, InputWarning, warn

# In the order of preference. Tables have too few letters to tell code pages apart by language.
_ENCODINGS = ["utf_8", "utf_32", "utf_16", "cp1252", "gb18030", "cp1251", "cp932", "latin_1"]
_ENCODINGS += ["utf_16_le", "utf_16_be"]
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
    """Text with plain line feeds."""
    matches = from_bytes(
        content, cp_isolation=_ENCODINGS, threshold=math.inf, preemptive_behaviour=False
    )
    text = str(min(matches, key=_preference, default="\0"))
    if "\0" in text or (b"\0" in content and not re.search("[0-9\n]", text)):
        raise InputError("is neither text nor an xlsx workbook. Save it as CSV or xlsx.")
    return re.sub(r"\r+\n|\r", "\n", _INVISIBLE.sub("", text))


def _preference(match: CharsetMatch) -> tuple[bool, bool, bool, int]:
    text, is_unicode = str(match), match.encoding.startswith("utf")
    place = min(map(_ENCODINGS.index, match.could_be_from_charset))
    return "\0" in text, not re.search("[\r\n]", text), match.chaos >= 1 and not is_unicode, place
