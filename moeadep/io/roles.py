"""The record of what each part of a file was taken for, and the user's say in that."""

import shlex
from collections.abc import Iterable, Sequence

from moeadep.errors import InputError, warn
from moeadep.io.labels import plain
from moeadep.io.values import is_count

Names = str | int | Sequence[str | int]  # of columns: by heading or from 1; in one text, by commas
_SHOWN = 12


class Roles:
    def __init__(self) -> None:
        self.parts: dict[str, list[str]] = {}
        self.left_out: list[str] = []
        self.ignored: set[str] = set()  # the words of --ignore that this file knows

    def give(self, role: str, *parts: str) -> None:
        if parts:
            self.parts.setdefault(role, []).extend(parts)

    def leave_out(self, part: str, why: str, advice: str = "") -> None:
        """With `advice` on how to overrule it, this is a guess, and the user is warned."""
        self.left_out.append(f"{part} ({why})")
        if advice:
            warn(f"{part!r} is taken for {why}, and left out. {advice}")

    def leave_out_lines(self, lines: Sequence[int], why: str) -> None:
        if lines:
            word = "lines" if len(lines) > 1 else "line"
            self.left_out.append(f"{word} {listed(map(str, lines), 5)} ({why})")

    def text(self) -> str:
        """An indented line for each role."""
        lines = [f"{role}: {listed(parts)}" for role, parts in self.parts.items()]
        if self.left_out:
            lines.append(f"left out: {listed(self.left_out, 5 * _SHOWN)}")
        return "".join(f"\n  {line}" for line in lines)


def listed(names: Iterable[str], most: int = _SHOWN) -> str:
    names = [" ".join(name.split())[:80] for name in names]
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def option(flag: str, *names: str) -> str:
    """An option as it can be pasted into a shell.

    >>> print(option("--machines", "Big saw", "Drill"))
    --machines 'Big saw,Drill'
    """
    value = ",".join(" ".join(name.split()) for name in names[:30])
    more = ",…" if len(names) > 30 else ""
    return f"{flag}{'=' if value.startswith('-') else ' '}{shlex.quote(value)}{more}"


def as_names(given: Names | None, headings: Sequence[str] = ()) -> list[str]:
    """The names in an option. Commas part them, except within one of the `headings`."""
    whole = {heading.casefold() for heading in headings if "," in heading}
    names = []
    for text in map(str, [given] if isinstance(given, str | int) else given or ()):
        pieces = text.split(",")
        while pieces:
            ends = range(min(len(pieces), 5), 1, -1)
            end = next((end for end in ends if ",".join(pieces[:end]).casefold() in whole), 1)
            names.append(",".join(pieces[:end]).strip())
            pieces = pieces[end:]
    return [name for name in names if name]


def places_of(name: str, headings: Sequence[str]) -> list[int]:
    """Where a name stands: as it is typed, or else apart from case, punctuation and units."""
    typed = name.casefold().split()
    exact = [at for at, heading in enumerate(headings) if heading == name]
    alike = [at for at, heading in enumerate(headings) if heading.casefold().split() == typed]
    loose = [at for at, heading in enumerate(headings) if plain(heading) == (plain(name) or name)]
    return exact or alike or loose


def place_of(name: str, headings: Sequence[str], numbers: Sequence[int], flag: str) -> int:
    """The one column that an option means, by its heading or by its number in the file."""
    places = places_of(name, headings)
    if not places and is_count(name) and int(name) in numbers:
        return numbers.index(int(name))
    if len(places) > 1:
        found = listed(str(numbers[at]) for at in places)
        raise InputError(f"has several columns {name!r}. Give {flag} a number instead: {found}.")
    if not places:
        known = listed(heading or str(at) for heading, at in zip(headings, numbers, strict=True))
        raise InputError(f"has no column {name!r} for {flag}. Its columns are {known}.")
    return places[0]
