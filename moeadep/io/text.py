"""From a path to text, and the wording that messages about files share."""

import math
import re
import shlex
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from moeadep.core.limits import MAX_BYTES
from moeadep.errors import InputError

_ENCODINGS = ["utf_8", "utf_16", "cp1252"]  # tables have too few letters to tell more apart
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\x1a]")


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
    """The text in a file's bytes, with plain line feeds."""
    from charset_normalizer import from_bytes

    matches = from_bytes(
        content, cp_isolation=_ENCODINGS, threshold=math.inf, preemptive_behaviour=False
    )
    # Nearly all bytes are Windows-1252 too, and the library's own choice may garble valid UTF-8.
    text = str(min(matches, key=lambda match: match.encoding == "cp1252", default="\0"))
    if "\0" in text:
        raise InputError(
            "is neither an xlsx workbook nor text in a known encoding. If it is compressed, unpack"
            " it. Otherwise, save it as xlsx or as CSV in UTF-8."
        )
    return re.sub(r"\r+\n|\r", "\n", _INVISIBLE.sub("", text))


@contextmanager
def naming(path: object) -> Iterator[None]:
    """Put the file's name before the message of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(
            f"{path}{',' if str(error).startswith('line ') else ':'} {error}"
        ) from None


def listed(names: Iterable[str], most: int = 12) -> str:
    """The first few names, separated by commas, and how many more there are."""
    names = [" ".join(name.split())[:80] for name in names]
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def option(flag: str, *names: str) -> str:
    """An option as it can be pasted into a shell. A name matches without its commas.

    >>> print(option("--machines", "Big saw", "Drill"))
    --machines 'Big saw,Drill'
    """
    value = ",".join(" ".join(name.replace(",", " ").split()) for name in names[:60])
    more = ",…" if len(names) > 60 else ""
    return f"{flag}{'=' if value.startswith('-') else ' '}{shlex.quote(value)}{more}"
