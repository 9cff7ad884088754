"""From a text file or a workbook to rows of cells."""

import csv
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from moeadep.errors import InputError
from moeadep.io.text import decode, read_bytes
from moeadep.io.values import is_error, is_value

_MAX_LINES, _MAX_CELLS, _LONGEST_LINE = 1_000_000, 6_000_000, 1_000_000
_COMMENT = re.compile(r"#|//|%[% ]|%$|```")
_RULE = re.compile(r"[-: ]*---[-: ]*")  # under the header of a Markdown table
_JSON_OR_XML = re.compile(r"""\s*(\{\s*["'}]|\[\s*[\[{]|<[?!]|<\w[^<>\n]*>\s*<)""")
_DECIMAL_COMMAS = re.compile(r"-?\d+(,\d+)?( +-?\d+(,\d+)?)+")  # as in "1,5 2,25"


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
    separator: str  # a space for any white space; empty for a workbook
    hidden_lines: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()  # from 0
    other_sheets: tuple[str, ...] = ()  # of the workbook


def read_sheet(
    path: Path,
    name: str | int | None = None,
    *,
    prefer: Callable[[str], bool] = bool,
    flag: str = "--sheet",
    is_data: Callable[[str], bool] = is_error,
) -> Sheet:
    """The cells of a text file, or of the sheet of a workbook that the option `flag` names.

    Without a `name`, just one sheet with data may have a title that `prefer` accepts. A line
    is no comment if `is_data` accepts its first cell.
    """
    content = read_bytes(path)
    if content.startswith(b"PK\x03\x04"):
        from moeadep.io.workbook import read_workbook  # loads openpyxl

        return read_workbook(content, name, prefer, flag, is_data)
    if name is not None:
        raise InputError(f"is no xlsx workbook, so it has no sheets. Leave out {flag}.")
    return split_text(decode(content), is_data)


def split_text(text: str, is_data: Callable[[str], bool] = is_error) -> Sheet:
    if _JSON_OR_XML.match(text[:10_000]):
        raise InputError("is JSON or XML, which is not read. Save the table as CSV or xlsx.")
    if text.count("\n") > _MAX_LINES:
        raise InputError(f"has more than the limit of {_MAX_LINES:,} lines.")
    lines = text.split("\n")
    if max(map(len, lines)) > _LONGEST_LINE:
        raise InputError(f"has a line beyond the limit of {_LONGEST_LINE:,} characters.")
    separator = _separator(lines)
    return sheet_of(_split(lines, separator), separator, is_data)


def sheet_of(
    lines: Iterable[tuple[int, list[str]]], separator: str, is_data: Callable[[str], bool]
) -> Sheet:
    """Trim the cells of numbered lines, drop the blank lines, and set the comments apart."""
    rows, count = [], 0
    for line, raw in lines:
        count += len(raw) + 1
        if count > _MAX_CELLS:
            raise InputError(f"has more than the limit of {_MAX_CELLS:,} cells.")
        cells = [sys.intern(cell.strip()) for cell in raw]  # most times repeat
        while cells and not cells[-1]:
            cells.pop()
        if cells and not all(map(_RULE.fullmatch, filter(None, cells))):
            rows.append(Row(line, cells))
    sheet = Sheet([], [], separator)
    last = next((row.cells for row in reversed(rows) if not _COMMENT.match(row.cells[0])), [""])
    for row in rows:
        is_marked = _COMMENT.match(row.cells[0]) and not is_data(row.cells[0])
        is_comment = is_marked and not _is_table_row(row, separator, last)
        (sheet.comments if is_comment else sheet.rows).append(row)
    if not sheet.rows:
        raise InputError("holds no data.")
    return sheet


def check_width(row: Row, width: int, wanted: str = "") -> None:
    """Refuse a row that has not `width` cells. `wanted` may say where that number comes from."""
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


def _is_table_row(row: Row, separator: str, last: list[str]) -> bool:
    """Whether a row only starts like a comment, as the job #2024-17 and the heading # do."""
    first, rest = row.cells[0], row.filled[1:]
    if not rest or not first.startswith("#"):
        return False
    if separator == " ":
        rows_have_names = not is_value(last[0])
        return first != "#" and rows_have_names and all(map(is_value, rest))
    if not separator or re.fullmatch(r"#\w+", first):
        return True
    if first == "#":
        is_commented_header = separator == "\t" and len(row.cells) == len(last) + 1
        return len(rest) > 1 and not is_commented_header
    return bool(re.match(r"#[^\s#]|# \d", first)) and any(map(is_value, rest))


def _separator(lines: list[str]) -> str:
    """The first separator that at least half of the lines with digits have outside quotes."""
    sample = [re.sub(r'"[^"]*"', "0", line[:2000]).strip() for line in lines[:2000]]
    sample = [line for line in sample if re.search(r"\d", line)] or list(filter(None, sample))
    sample = [line for line in sample if not re.match(r"#(?!\w*[;\t|,])|//|% ", line)] or sample
    for separator in ";\t|,":
        having = [line for line in sample if separator in line]
        spaced = [line for line in having if _DECIMAL_COMMAS.fullmatch(line)]
        if having and 2 * len(having) >= len(sample) and 2 * len(spaced) <= len(having):
            return separator
    return " "


def _split(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator == " ":
        for number, line in enumerate(lines, 1):
            if '"' in line:
                yield number, ["".join(cell) for cell in re.findall(r'"([^"]*)"|(\S+)', line)]
            else:
                yield number, line.split()
        return
    ended = (f"{line}\n" for line in lines)
    reader, start = csv.reader(ended, delimiter=separator, skipinitialspace=True), 1
    try:
        for cells in reader:
            # A name may hold a line break. Whole rows inside one cell mean a stray quotation mark.
            if any(cell.endswith("\n") or separator in cell.partition("\n")[2] for cell in cells):
                raise csv.Error
            yield start, cells
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(f"line {start}: a cell never ends. Close its quotation mark.") from None
