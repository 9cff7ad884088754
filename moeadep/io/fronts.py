"""Fronts from our own files and from other programs."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from moeadep.errors import InputError, warn
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.io.cells import Row, Sheet, read_sheet
from moeadep.io.grid import are_consecutive, find_table
from moeadep.io.labels import means, plain
from moeadep.io.layouts.reading import check_width
from moeadep.io.numbers import Numbers, is_number
from moeadep.io.text import naming
from moeadep.jit.arrays import Integers, Reals


class FrontFile(NamedTuple):
    """Every row of a file, dominated or not."""

    names: tuple[str, ...] | None  # of the objectives; a flow shop's come in their usual order
    points: Reals
    orders: list[str] | None  # as written
    runs: Integers  # per point, its run, from 0
    lines: list[int]

    def columns(self, names: tuple[str, ...]) -> Reals:
        """The points in the objectives `names`: by name where the file has names."""
        if self.names and set(names) <= set(self.names):
            return self.points[:, [self.names.index(name) for name in names]]
        comparable = (
            self.names
            and (set(self.names) & {*names, *OBJECTIVES})
            and set(names) & {*self.names, *OBJECTIVES}
        )
        if comparable or self.points.shape[1] != len(names):
            held = ", ".join(self.names) if self.names else f"{self.points.shape[1]} columns"
            raise InputError(f"has {held}, but {', '.join(names)} are needed. Name its columns so.")
        if self.names:
            warn(
                f"its columns {', '.join(self.names)} are taken for {', '.join(names)}, in that"
                " order."
            )
        return self.points


def read_front(path: Path, decimal: str | None = None) -> FrontFile:
    with naming(path):
        return parse_front(read_sheet(path), decimal)


def parse_front(sheet: Sheet, decimal: str | None = None) -> FrontFile:
    rows = [row for row in sheet.rows if not row.comment]
    header, data = find_table(_orders_joined(rows) if sheet.delimiter == " " else rows, _objective)
    if not data:
        raise InputError("holds no points.")
    titles = header.cells if header else _commented_header(sheet, data[0])
    if (
        titles
        and len(data[0].cells) > len(titles)
        and are_consecutive([row.cells[0] for row in data])
    ):
        titles = ["", *titles]  # R writes no corner
    width = len(titles or data[0].cells)
    for row in data:
        if len(row.cells) > width or not titles:  # under a header, a short row has empty cells
            check_width(row, width)
    table = [row.cells + [""] * (width - len(row.cells)) for row in data]
    names, columns = _objective_columns(titles, table) if titles else (None, list(range(width)))
    if len(columns) < 2:
        raise InputError(f"line {data[0].line}: a front needs two or more columns of objectives.")
    numbers, lines = Numbers(sheet, decimal), [row.line for row in data]
    points = [
        [numbers.read(cells[at], line, "an objective") for at in columns]
        for cells, line in zip(table, lines, strict=True)
    ]

    def column(meaning: str) -> list[str] | None:
        found = [at for at, title in enumerate(titles) if means(title, meaning)]
        return [cells[found[0]] for cells in table] if found else None

    if labels := column("run"):
        number_of = {label: at for at, label in enumerate(dict.fromkeys(labels))}
        runs = np.array([number_of[label] for label in labels])
    else:  # blank or comment lines part the runs, unless the file is double-spaced
        gaps = np.diff(lines) > 1
        runs = np.append(0, np.cumsum(gaps & ~gaps.all()))
    return FrontFile(names, np.array(points), column("permutation"), runs, lines)


def _orders_joined(rows: list[Row]) -> list[Row]:
    """Where spaces part the cells, all that stands under a last column "order" is one cell."""
    for at, header in enumerate(rows[:20]):
        if means(header.cells[-1], "permutation"):
            last = len(header.cells) - 1
            return [
                Row(row.line, [*row.cells[:last], " ".join(row.cells[last:])]) for row in rows[at:]
            ]
    return rows


def _objective(title: str) -> str | None:
    return next((name for name in OBJECTIVES if means(title, name)), None)


def _commented_header(sheet: Sheet, first: Row) -> list[str]:
    """numpy.savetxt writes its header as a comment."""
    for row in reversed([row for row in sheet.rows if row.comment and row.line < first.line]):
        text = " ".join(row.cells).lstrip("# ")
        for titles in (
            [row.cells[0].lstrip("# "), *row.cells[1:]],
            text.replace(",", " ").split(),
            text.split(","),
        ):
            if len(titles) == len(first.cells) and any(map(_objective, titles)):
                return titles
    return []


def _objective_columns(
    titles: list[str], table: list[list[str]]
) -> tuple[tuple[str, ...], list[int]]:
    found: dict[str, int] = {}
    for at, title in enumerate(titles):
        cells = [row[at] for row in table]
        if means(title, "source") and len(set(cells)) > 1:
            raise InputError(
                f"its column {title!r} has several values. Give each a file of its own."
            )
        if means(title, "index", "run", "source", "permutation") or not (
            _objective(title) or any(map(is_number, cells))
        ):
            continue
        name = _objective(title) or plain(title)
        if found.setdefault(name, at) != at:
            raise InputError(f"has two columns for {name}. Remove or rename one.")
    known = [name for name in OBJECTIVES if name in found]
    others = [name for name in found if name not in known]
    if len(known) > 1 and others:
        warn(f"the columns {', '.join(others)} are no objectives of a flow shop, and are left out.")
    names = known if len(known) > 1 else list(found)
    return tuple(names), [found[name] for name in names]
