"""A front as a file holds it, and the strict reader of the fronts that moeadep writes."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from moeadep.errors import InputError
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.fronts.pareto import nondominated_rows
from moeadep.io.headings import means, plain
from moeadep.io.options import Names, as_names, places_of
from moeadep.io.text import listed, option
from moeadep.jit.arrays import Integers, Reals


@dataclass(frozen=True, eq=False)
class FrontFile:
    """Every row of a front file, dominated or not.

    Attributes:
        names: The objectives' names, or None if the file has none. A flow shop's objectives have
            their usual names, and come in their usual order.
        points: Rows × objectives. Those of `maximise` are negated.
        orders: Rows × jobs, numbered from 0, whether the file counts from 1 or from 0. None
            unless each row has a whole order, by numbers.
        runs: For each row, its run, from 0.
        description: The role of each column.
    """

    names: tuple[str, ...] | None
    points: Reals = field(repr=False)
    orders: Integers | None = field(repr=False)
    runs: Integers = field(repr=False)
    description: str = field(repr=False)
    lines: list[int] = field(repr=False)  # of the rows, in the file
    order_texts: list[str] | None = field(repr=False)  # as written, right or wrong
    numbers: tuple[int, ...] = field(default=(), repr=False)  # of the objectives' columns, from 1
    runs_in_doubt: bool = field(default=False, repr=False)  # if a table's blank rows make them

    def columns(self, names: tuple[str, ...]) -> Reals:
        """The points in the objectives `names`."""
        return self.matched(names).points

    def matched(self, names: tuple[str, ...]) -> "FrontFile":
        """The front in the objectives `names`: by heading if it has them, else column by column."""
        own = self.names or ()
        if set(names) <= set(own):
            places = list(map(own.index, names))
            numbers = tuple(self.numbers[at] for at in places) if self.numbers else ()
            return replace(self, names=names, points=self.points[:, places], numbers=numbers)
        disagree = set(own) & {*names, *OBJECTIVES} and set(names) & {*own, *OBJECTIVES}
        if disagree or self.points.shape[1] != len(names):
            held = ", ".join(own) or f"{self.points.shape[1]} columns"
            raise InputError(
                f"has {held}, but {', '.join(names)} are needed. Name its columns so, or pick them"
                " by number with --objectives."
            )
        return replace(self, names=names)

    def to_maximise(self, maximise: Names | None) -> list[int]:
        """The objectives that --maximise names, by heading or by their column, counted from 0."""
        names, numbers, places = self.names or (), list(map(str, self.numbers)), set()
        for name in as_names(maximise):
            if found := places_of(name.lower(), names) or places_of(objective_name(name), names):
                places.add(found[0])
            elif name in numbers:
                places.add(numbers.index(name))
            elif name != "none":
                known = listed(names or numbers, 20)
                raise InputError(f"has no objective {name!r} for --maximise. It has {known}.")
        return sorted(places)

    def negated(self, places: Sequence[int]) -> "FrontFile":
        """The front with these objectives negated, so that less is better in them too."""
        points = self.points.copy()
        points[:, places] = 0 - points[:, places]  # so that 0 does not become -0
        return replace(self, points=points)

    def check_minimised(self) -> None:
        """Ask for --maximise if minimising leaves little of what would otherwise be a front."""
        if self.names and set(self.names) <= set(OBJECTIVES):
            return
        longest = self.points[self.runs == np.bincount(self.runs).argmax()]
        points = np.unique(longest if len(longest) > 2 else self.points, axis=0)
        kept = len(nondominated_rows(points))
        if 3 * kept > len(points):
            return
        flips = 1 - 2 * np.eye(points.shape[1])
        counts = [len(nondominated_rows(points * signs)) for signs in flips]
        if max(counts) >= 3 * kept and 2 * max(counts) > len(points):
            labels = self.names or tuple(map(str, self.numbers))
            answers = [
                option("--maximise", label)
                for label, count in zip(labels, counts, strict=True)
                if 2 * count > len(points)
            ]
            raise InputError(
                f"minimising every objective leaves {kept} of {len(points)} points. Say in which"
                f" more is better: {' or '.join(answers)}. If in none, give --maximise none."
            )


def objective_name(heading: str) -> str:
    """The usual name of the flow shop's objective that a heading means, or else its plain form."""
    known = (name for name in OBJECTIVES if means(heading, name))
    return next(known, plain(heading) or heading)


def read_own_front(path: Path) -> FrontFile:
    """Read a file that `writing.front_csv` wrote. Anything else is refused, and nothing guessed."""
    try:
        header, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
        names = tuple(header[:-1] if header[-1] == "order" else header)
        if len(names) < 2 or not all(names) or any(len(row) != len(header) for row in rows):
            raise ValueError("it needs a header, over rows of the same length")
        points = np.array([row[: len(names)] for row in rows], np.float64)
        points = points.reshape(len(rows), len(names))  # a front may be empty
        if not np.isfinite(points).all():
            raise ValueError("an objective is not finite")
        texts = [row[-1] for row in rows] if len(names) < len(header) else None
        orders = _orders(texts) if texts else None
    except (ValueError, IndexError, OverflowError, csv.Error) as error:
        raise InputError(f"{path} is no front that moeadep wrote ({error}). Restore it.") from None
    runs, lines = np.zeros(len(rows), np.int64), list(range(2, len(rows) + 2))
    return FrontFile(names, points, orders, runs, f"objectives: {', '.join(names)}", lines, texts)


def _orders(texts: list[str]) -> Integers:
    orders = np.array([text.split() for text in texts], np.int64) - 1
    if not orders.size or (np.sort(orders) != np.arange(orders.shape[1])).any():
        raise ValueError("an order does not hold each job once")
    return orders
