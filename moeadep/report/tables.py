"""A table of the report. The page and its download are made from the same cells."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from moeadep.analysis.typesetting import decimals
from moeadep.io.writing import csv_text

Row = Mapping[Any, Any]
BLANK = "–"
MAX_BYTES = 700_000  # about, in the page
LONG = 16  # a table of more rows is folded, and has a filter
_KEYS = ("problem", "instance", "algorithm", "other", "reading", "claim")


class Column(NamedTuple):
    key: str
    heading: str
    text: Callable[[Any], str] = decimals
    style: str = "n"  # the classes of its cells: `n` for numbers, `name` for a row's name


def row_name(key: str, heading: str, text: Callable[[Any], str] = str) -> Column:
    return Column(key, heading, text, "name")


def words(key: str, heading: str, text: Callable[[Any], str] = str) -> Column:
    return Column(key, heading, text, "words")


def count(key: str, heading: str) -> Column:
    return Column(key, heading, "{:.10g}".format)


def signed(value: float) -> str:
    return f"{round(value, 3) + 0:+.3f}" if round(value, 3) else "0.000"


class Cell(NamedTuple):
    column: Column
    text: str
    is_best: bool


class Line(NamedTuple):
    cells: list[Cell]
    keys: dict[str, str]  # what the row is about
    is_marked: bool


@dataclass(frozen=True)
class Table:
    """A row may list the keys of its `best` cells, which are bold, and may be `marked`."""

    name: str
    caption: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    file: str = ""  # of the study, if one holds these rows with all their digits
    summary: Row | None = None  # a last row, which sorting leaves in its place

    @property
    def is_long(self) -> bool:
        return len(self.rows) > LONG

    @cached_property
    def body(self) -> list[Line]:
        """As many rows as there is room for. A text is in its cell, its row and the download."""
        lines, size = [], 0
        for line in map(self._line, self.rows):
            size += sum(50 + 5 * len(cell.text.encode()) for cell in line.cells)
            if size > MAX_BYTES:
                break
            lines.append(line)
        return lines

    @cached_property
    def foot(self) -> list[Line]:
        return [self._line(self.summary)] if self.summary else []

    @property
    def csv(self) -> str:
        rows = ([_for_csv(cell) for cell in line.cells] for line in [*self.body, *self.foot])
        return csv_text([_on_one_line(column.heading) for column in self.columns], rows)

    def _line(self, row: Row) -> Line:
        cells = [
            Cell(column, _text(column, row.get(column.key)), column.key in row.get("best", ()))
            for column in self.columns
        ]
        return Line(cells, {key: row[key] for key in _KEYS if key in row}, row.get("marked", False))


def records(table: pd.DataFrame) -> list[dict[Any, Any]]:
    return table.to_dict("records")


class _Number(NamedTuple):
    """A number's text, which a spreadsheet needs no guarding from, even with a sign."""

    text: str

    def __str__(self) -> str:
        return self.text


def _for_csv(cell: Cell) -> Any:
    if cell.text == BLANK:
        return ""
    return _Number(cell.text) if "n" in cell.column.style.split() else cell.text


def _text(column: Column, value: Any) -> str:
    if value is None or value == "" or (isinstance(value, float) and math.isnan(value)):
        return BLANK
    return _on_one_line(column.text(value))


def _on_one_line(text: str) -> str:
    return " ".join(text.split())
