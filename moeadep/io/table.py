"""A table whose rows and columns may have names. It knows nothing of what they mean."""

import math
from collections.abc import Callable, Collection
from typing import NamedTuple

from moeadep.errors import InputError, warn
from moeadep.io.cells import Row
from moeadep.io.grid import are_consecutive
from moeadep.io.labels import corner_axis, means, names_axis
from moeadep.io.layouts.reading import check_width
from moeadep.io.numbers import is_number

_FEWEST_TO_TELL = 4  # 1, 2, 3 may well be times; 1, 2, 3, 4 is an index
Cell = tuple[str, int]  # its text and its line


class Column(NamedTuple):
    name: str
    cells: list[Cell]

    @property
    def texts(self) -> list[str]:
        return [text for text, _ in self.cells]


class Table(NamedTuple):
    corner: str  # the label over the rows' names
    row_names: list[str]
    columns: list[Column]

    @property
    def column_names(self) -> list[str]:
        return [column.name for column in self.columns]

    def turned(self) -> "Table":
        rows = [
            Column(name, [column.cells[at] for column in self.columns])
            for at, name in enumerate(self.row_names)
        ]
        return Table(self.corner, self.column_names, rows)

    def without(self, unwanted: Callable[[str], bool]) -> "Table":
        """The table less the rows and the columns whose names are unwanted."""
        kept = [at for at, name in enumerate(self.row_names) if not unwanted(name)]
        columns = [
            Column(name, [cells[at] for at in kept])
            for name, cells in self.columns
            if not unwanted(name)
        ]
        return Table(self.corner, [self.row_names[at] for at in kept], columns)


def to_columns(header: Row | None, data: list[Row]) -> list[Column]:
    """Under a header, a short row has empty cells. Without one, it is ragged."""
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
    columns = [
        Column(title, [(row.cells[at] if at < len(row.cells) else "", row.line) for row in data])
        for at, title in enumerate(titles)
    ]
    if header and not titles[-1] and width > 1 and not ends_in_sums(columns):
        raise InputError(
            f"line {header.line}: the last column has no name. "
            "Name it, or look for decimal commas that split each row."
        )
    return columns


def with_row_names(columns: list[Column], has_header: bool) -> Table:
    """Take out the columns that name or number the rows."""
    labels = _declared_labels(columns) if has_header else []
    rest = [at for at in range(len(columns)) if at not in labels]
    if rest and len(columns) > 1 and not any(corner_axis(columns[at].name) for at in labels):
        first = columns[rest[0]]
        if not any(map(is_number, first.texts)):
            labels.append(rest.pop(0))
        elif (
            not labels and _are_names(first.texts, _FEWEST_TO_TELL) and not names_axis([first.name])
        ):
            warn(
                "the first column counts up by one, so it is taken for an index and not for times."
            )
            labels.append(rest.pop(0))
    if not labels:
        return Table("", [""] * len(columns[0].cells) if columns else [], columns)
    names = columns[max(labels, key=lambda at: (bool(corner_axis(columns[at].name)), at))]
    return Table(names.name, names.texts, [columns[at] for at in rest])


def ends_in_sums(columns: Collection[Column]) -> bool:
    """Whether the last column holds the sums of the others, in too many rows for chance."""
    height = min((len(column.cells) for column in columns), default=0)
    if len(columns) < 3 or height < 2 or len(columns) * height < 9:
        return False
    is_more_than_a_copy = False
    for cells in zip(*(column.cells for column in columns), strict=True):
        try:
            parts = [float(text.replace(",", ".")) for text, _ in cells[:-1] if is_number(text)]
            total = float(cells[-1][0].replace(",", "."))
        except ValueError:
            return False
        if not math.isclose(sum(parts), total):
            return False
        is_more_than_a_copy |= total > max(parts, default=total)
    return is_more_than_a_copy


def _declared_labels(columns: list[Column]) -> list[int]:
    """The columns whose header says that they hold names or an index."""
    labels: list[int] = []
    for at, (name, _) in enumerate(columns):
        is_index = means(name, "index") and (name or at == 0)
        # Further on, a column named Machine is one machine of several.
        if is_index or means(name, "jobs") or (corner_axis(name) and (at <= 1 or not labels)):
            labels.append(at)
    return labels


def _are_names(cells: list[str], fewest: int) -> bool:
    cells = [cell for cell in cells if not means(cell, "total")]
    return not any(map(is_number, cells)) or (len(cells) >= fewest and are_consecutive(cells))
