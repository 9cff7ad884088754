"""From a text file or a workbook to rows of cells."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from moeadep.core.limits import MAX_BYTES
from moeadep.errors import InputError
from moeadep.io.text import decode, read_bytes

_MAX_LINES, _MAX_CELLS, _LONGEST_LINE = 1_000_000, 6_000_000, 1_000_000
_SPACED_NUMBERS = re.compile(r"\s*-?\d+(,\d+)?( +-?\d+(,\d+)?)+\s*")


class Row(NamedTuple):
    line: int
    cells: list[str]  # trimmed, and without the empty ones at the end
    comment: bool = False

    @property
    def words(self) -> list[str]:
        return " ".join(self.cells).split()


class Sheet(NamedTuple):
    rows: list[Row]  # not the blank ones
    delimiter: str  # a space for any white space; empty for a workbook


def read_sheet(path: Path, sheet: str | int | None = None) -> Sheet:
    content = read_bytes(path)
    if content.startswith(b"PK\x03\x04"):
        return Sheet(_collect(_workbook_rows(content, sheet), ""), "")
    if sheet is not None:
        raise InputError("is no xlsx workbook, so it has no sheets. Leave out --sheet.")
    return split_text(decode(content))


def split_text(text: str) -> Sheet:
    if text.count("\n") > _MAX_LINES:
        raise InputError(f"has more than the limit of {_MAX_LINES:,} lines.")
    lines = text.split("\n")
    if max(map(len, lines)) > _LONGEST_LINE:
        raise InputError(f"has a line beyond the limit of {_LONGEST_LINE:,} characters.")
    if declared := re.fullmatch(r'"?sep=(.)"?\W*', lines[0]):  # Excel's own hint
        delimiter, lines[0] = declared[1], ""
    else:
        delimiter = _delimiter(lines)
    return Sheet(_collect(_text_rows(lines, delimiter), delimiter), delimiter)


def _delimiter(lines: list[str]) -> str:
    """The delimiter that at least half of the lines with digits have outside quotes."""
    sample = [re.sub(r'"[^"]*"', "0", line[:2000]).strip() for line in lines[:2000]]
    sample = [line for line in sample if re.search(r"\d", line)]
    sample = [line for line in sample if not re.match(r"#(?!\w*[;\t|,])", line)] or sample
    for delimiter in ";\t|,":
        having = [line for line in sample if delimiter in line]
        decimal_commas = (
            delimiter == ","
            and sum(bool(_SPACED_NUMBERS.fullmatch(line)) for line in having) > len(having) / 2
        )
        if having and 2 * len(having) >= len(sample) and not decimal_commas:
            return delimiter
    return " "


def _text_rows(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    if delimiter == " ":
        for number, line in enumerate(lines, 1):
            yield number, [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', line)]
        return
    ended = (f"{line}\n" for line in lines)
    reader, start = csv.reader(ended, delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            # A name may hold a line break. Whole rows inside one cell mean a stray quotation mark.
            if any(cell.endswith("\n") or delimiter in cell.partition("\n")[2] for cell in cells):
                raise csv.Error
            yield start, cells
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(f"line {start}: a cell never ends. Close its quotation mark.") from None


def _collect(rows: Iterable[tuple[int, list[str]]], delimiter: str) -> list[Row]:
    kept, count = [], 0
    for line, raw in rows:
        count += len(raw) + 1
        if count > _MAX_CELLS:
            raise InputError(f"has more than the limit of {_MAX_CELLS:,} cells.")
        cells = [cell.strip() for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            # In a table, "#" may head a column, and "#12" may name a job.
            named = delimiter != " " and len(cells) > 1 and re.fullmatch(r"#\w*", cells[0])
            kept.append(Row(line, cells, comment=cells[0].startswith("#") and not named))
    if all(row.comment for row in kept):
        raise InputError("holds no data.")
    return kept


def _workbook_rows(content: bytes, wanted: str | int | None) -> Iterator[tuple[int, list[str]]]:
    import openpyxl

    try:
        if (
            sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
            > 4 * MAX_BYTES
        ):
            raise InputError("unpacks to more than 200 MB. Save the one sheet as CSV.")
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        sheets = {sheet.title: sheet for sheet in book.worksheets}
        for sheet in sheets.values():
            sheet.reset_dimensions()  # some programs store wrong ones
        filled = [
            name
            for name, sheet in sheets.items()
            if any(any(cell is not None for cell in row) for row in sheet.values)
        ]
        for line, row in enumerate(sheets[_sheet_name(list(sheets), filled, wanted)].values, 1):
            yield (
                line,
                [
                    "" if cell is None else f"{cell:.15g}" if isinstance(cell, float) else str(cell)
                    for cell in row
                ],
            )
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError(
            "is no xlsx workbook that can be read. Save it again as xlsx or CSV."
        ) from None


def _sheet_name(names: list[str], filled: list[str], wanted: str | int | None) -> str:
    listed = ", ".join(map(repr, names))
    if wanted is None:
        if len(filled) > 1:
            raise InputError(f"has several sheets ({listed}). Pick one with --sheet.")
        return (filled or names)[0]
    by_number = {str(number): name for number, name in enumerate(names, 1)}
    if str(wanted) not in [*names, *by_number]:
        raise InputError(f"has no sheet {wanted!r}. Give --sheet one of {listed}.")
    return str(wanted) if str(wanted) in names else by_number[str(wanted)]
