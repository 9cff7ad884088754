"""A file as rows of cells."""

import sys
from collections.abc import Iterable
from typing import NamedTuple

from moeadep.errors import InputError

MAX_CELLS = 6_000_000


class Row(NamedTuple):
    line: int
    cells: list[str]  # trimmed, and without the empty ones at the end

    @property
    def words(self) -> list[str]:
        return " ".join(self.cells).split()

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


class Sheet(NamedTuple):
    rows: list[Row]  # neither blank nor comments
    comments: list[Row]
    delimiter: str  # a space for any white space; empty for a workbook
    start: str = ""  # how the text begins
    hidden_lines: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()  # from 0
    other_sheets: tuple[str, ...] = ()  # of the workbook


def filled_rows(lines: Iterable[tuple[int, list[str]]]) -> list[Row]:
    rows, count = [], 0
    for line, raw in lines:
        count += len(raw) + 1
        if count > MAX_CELLS:
            raise InputError(f"has more than the limit of {MAX_CELLS:,} cells.")
        cells = [sys.intern(cell.strip()) for cell in raw]  # most times repeat
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, cells))
    return rows


def check_width(row: Row, width: int, wanted: str = "") -> None:
    count, wanted = len(row.cells), wanted or str(width)
    if count > width:
        raise InputError(
            f"line {row.line}: the row is ragged, with {count} values instead of {wanted}. Remove "
            f"the extra value ({row.cells[-1][:20]!r}), or look for a stray decimal comma."
        )
    if count < width:
        raise InputError(
            f"line {row.line}: the row is ragged or truncated, with {count} values instead of "
            f"{wanted}. Fill in the empty ones."
        )
