"""A table whose rows and columns may have names. It knows nothing of what they mean."""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

from moeadep.errors import InputError, warn
from moeadep.io.grid import Grid, are_consecutive
from moeadep.io.labels import corner_axis, means, names_axis
from moeadep.io.roles import Names, Roles, as_names, places_of
from moeadep.io.rows import check_width
from moeadep.io.values import duration, is_amount, is_date, is_number, is_value

_FEWEST_TO_TELL = 4  # 1, 2, 3 may well be times; 1, 2, 3, 4 is an index
Cell = tuple[str, int]  # its text and its line


class Heading(NamedTuple):
    name: str
    number: int  # in the file, from 1
    hidden: bool = False

    @property
    def label(self) -> str:
        """What the user can call it."""
        return self.name or str(self.number)


class Column(NamedTuple):
    heading: Heading
    cells: list[Cell]

    @property
    def name(self) -> str:
        return self.heading.name

    @property
    def label(self) -> str:
        return self.heading.label

    @property
    def texts(self) -> list[str]:
        return [text for text, _ in self.cells]


class Table(NamedTuple):
    corner: str  # the label over the rows' names
    rows: list[Heading]
    columns: list[Column]
    further_names: Sequence[Column] = ()  # of the rows, such as Product beside Job

    def turned(self) -> "Table":
        rows = [
            Column(heading, [column.cells[at] for column in self.columns])
            for at, heading in enumerate(self.rows)
        ]
        return Table(self.corner, [column.heading for column in self.columns], rows)

    def without_rows(self, places: Collection[int]) -> "Table":
        kept = [at for at in range(len(self.rows)) if at not in places]

        def shortened(columns: Sequence[Column]) -> list[Column]:
            return [Column(heading, [cells[at] for at in kept]) for heading, cells in columns]

        rows = [self.rows[at] for at in kept]
        return Table(self.corner, rows, shortened(self.columns), shortened(self.further_names))


def to_columns(grid: Grid) -> list[Column]:
    """Under a header, a short row has empty cells. Without one, it is ragged."""
    header, data = grid.header, grid.data
    widths, titles = [len(row.cells) for row in data], list(header.cells) if header else []
    firsts = [row.cells[0] for row in data]
    if (
        titles
        and len(titles) == min(widths) - 1
        and not corner_axis(titles[0])
        and _are_names(firsts, 1)
    ):
        titles.insert(0, "")  # R writes no corner
    usual = max(set(widths), key=lambda count: (widths.count(count), count))
    width = max(len(titles), min(widths)) if header else usual
    for row in data:
        if len(row.cells) > width or not header:
            check_width(row, width)
    titles += [""] * (width - len(titles))
    return [
        Column(
            Heading(title, at + 1, at in grid.hidden_columns),
            [(row.cells[at] if at < len(row.cells) else "", row.line) for row in data],
        )
        for at, title in enumerate(titles)
    ]


def check_last_is_named(columns: list[Column], header_line: int) -> None:
    if len(columns) > 1 and not columns[-1].name and not ends_in_sums(columns):
        raise InputError(
            f"line {header_line}: the last column has no name. "
            "Name it, or look for decimal commas that split each row."
        )


def without_ignored(
    columns: list[Column], ignore: Names, roles: Roles, any_by_number: bool
) -> list[Column]:
    """`roles` learns which names of `ignore` were found."""
    headings, dropped = [column.name for column in columns], set()
    numbered = {
        str(column.heading.number): [at]
        for at, column in enumerate(columns)
        if any_by_number or not column.name
    }
    for name in as_names(ignore, headings):
        if places := places_of(name, headings) or numbered.get(name):
            roles.ignored.add(name)
            dropped.update(places)
    for at in sorted(dropped):
        roles.leave_out(columns[at].name or f"column {at + 1}", "--ignore")
    if len(dropped) == len(columns):
        raise InputError("has no column left after --ignore.")
    return [column for at, column in enumerate(columns) if at not in dropped]


def label_columns(columns: list[Column], has_header: bool, may_guess: bool) -> list[Column]:
    """The columns that name or number the rows. The best for their names comes first.

    With `may_guess`, the first column is one if its cells look so.
    """
    labels = _declared_labels(columns) if has_header else []
    rest = [column for column in columns if column not in labels]
    if rest and may_guess and not any(_names_an_axis(column) for column in labels):
        first = rest[0]
        if not any(map(is_value, first.texts)) and not any(map(is_date, first.texts)):
            labels.append(first)
        elif (
            not labels and _are_names(first.texts, _FEWEST_TO_TELL) and not names_axis([first.name])
        ):
            warn(
                "the first column counts up by one, so it is taken for an index and not for times."
                " If it is a machine, list it in --machines."
            )
            labels.append(first)

    def fitness(column: Column) -> tuple[bool, bool, int]:
        return _names_an_axis(column), _are_distinct(column), column.heading.number

    return sorted(labels, key=fitness, reverse=True)


def with_row_names(
    columns: list[Column], labels: list[Column], hidden_lines: Collection[int], roles: Roles
) -> Table:
    """The table of the columns that are no labels."""
    cells = labels[0].cells if labels else [("", line) for _, line in columns[0].cells]
    rows = [Heading(name, at, line in hidden_lines) for at, (name, line) in enumerate(cells, 1)]
    for column in labels[1:]:
        roles.leave_out(column.name or f"column {column.label}", "a further name or number")
    rest = [column for column in columns if column not in labels]
    return Table(labels[0].name if labels else "", rows, rest, labels[1:])


def ends_in_sums(columns: Collection[Column]) -> bool:
    """Whether the last column holds the sums of the others, in too many rows for chance."""
    height = min((len(column.cells) for column in columns), default=0)
    if len(columns) < 3 or height < 2 or len(columns) * height < 9:
        return False
    is_more_than_a_copy = False
    for cells in zip(*(column.cells for column in columns), strict=True):
        try:
            parts = [_amount(text) for text, _ in cells[:-1] if is_amount(text)]
            total = _amount(cells[-1][0])
        except ValueError:
            return False
        if not math.isclose(sum(parts), total):
            return False
        is_more_than_a_copy |= total > max(parts, default=total)
    return is_more_than_a_copy


def _amount(text: str) -> float:
    seconds = duration(text)
    return float(text.replace(",", ".")) if seconds is None else seconds


def _declared_labels(columns: list[Column]) -> list[Column]:
    """The columns whose heading says that they hold names or an index."""
    labels: list[Column] = []
    for at, column in enumerate(columns):
        name, is_leading = column.name, at == len(labels)
        if means(name, "index"):  # further on, Index may be an indexing table
            is_label = at == 0 or (bool(name) and _is_index(column, is_leading))
        elif means(name, "items"):
            is_label = is_leading and not any(map(_names_an_axis, labels))
        else:  # further on, a column named Machine is one machine of several
            is_label = means(name, "jobs") or bool(corner_axis(name) and (at <= 1 or not labels))
        if is_label:
            labels.append(column)
    return labels


def _is_index(column: Column, is_leading: bool) -> bool:
    return _are_names(column.texts, 2) or (is_leading and _are_distinct(column))


def _names_an_axis(column: Column) -> bool:
    return bool(corner_axis(column.name)) or means(column.name, "items")


def _are_distinct(column: Column) -> bool:
    return len(set(column.texts)) == len(column.cells)


def _are_names(cells: list[str], fewest: int) -> bool:
    cells = [cell for cell in cells if is_number(cell) or not means(cell, "total")]
    return not any(map(is_amount, cells)) or (len(cells) >= fewest and are_consecutive(cells))
