"""Counts and lists within a sentence."""

from collections.abc import Iterable


def counted(number: int, noun: str) -> str:
    """A number with its noun.

    >>> counted(1, "run"), counted(23760, "run")
    ('1 run', '23,760 runs')
    """
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(names: Iterable[str], most: int = 12) -> str:
    """Names with commas and a last "and".

    >>> listed("abc"), listed("abcd", most=2)
    ('a, b and c', 'a, b and 2 more')
    """
    parts = list(names)
    if len(parts) > most:
        parts = [*parts[:most], f"{len(parts) - most} more"]
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def span(numbers: Iterable[float]) -> str:
    """The least and the most.

    >>> span([3, 20, 5]), span([20, 20])
    ('3 to 20', '20')
    """
    ordered = sorted(numbers)
    return " to ".join(
        dict.fromkeys(
            f"{end:,.12g}" if end >= 10_000 else f"{end:.6g}" for end in (ordered[0], ordered[-1])
        )
    )
