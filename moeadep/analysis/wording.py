"""Numbers and lists as text, for tables and sentences."""

import math
import re
from collections.abc import Iterable

BLANK = "–"


def decimals(value: float) -> str:
    return BLANK if math.isnan(value) else f"{round(value, 3) + 0:.3f}"


def signed(value: float) -> str:
    return f"{round(value, 3) + 0:+.3f}" if round(value, 3) else "0.000"


def p_value(p: float) -> str:
    return BLANK if math.isnan(p) else f"{p:.2g}"


def times_sign(size: str) -> str:
    """A size with a multiplication sign. The rest of a user's name stays as it is.

    >>> times_sign("20x5"), times_sign("1x1 tray (20x5)")
    ('20×5', '1x1 tray (20×5)')
    """
    return re.sub(r"^\d+x\d+$|(?<=\()\d+x\d+(?=\)$)", lambda at: at[0].replace("x", "×"), size)


def joined(names: Iterable[str], most: int = 12) -> str:
    """Names with commas and a last "and".

    >>> joined("abc"), joined("abcd", most=2)
    ('a, b and c', 'a, b and 2 more')
    """
    parts = list(names)
    if len(parts) > most:
        parts = [*parts[:most], f"{len(parts) - most} more"]
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def span(numbers: Iterable[float]) -> str:
    """The least and the most of the numbers.

    >>> span([3, 20, 5]), span([20, 20])
    ('3 to 20', '20')
    """
    ordered = sorted(numbers)
    ends = [f"{end:,.12g}" if end >= 10_000 else f"{end:.6g}" for end in (ordered[0], ordered[-1])]
    return " to ".join(dict.fromkeys(ends))


def time_span(seconds: float, prefix: str = "") -> str:
    """Seconds in words, such as "3 core-minutes" with the prefix "core-"."""
    if seconds >= 5400:
        return f"{seconds / 3600:.1f} {prefix}hours"
    if seconds >= 90:
        return f"{seconds / 60:.0f} {prefix}minutes"
    return f"{seconds:.0f} {prefix}second{'' if round(seconds) == 1 else 's'}"
