"""From a text file or a workbook to rows of cells."""

import csv
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from moeadep.errors import InputError
from moeadep.io.comments import split_comments
from moeadep.io.formats import refuse_binary_formats, refuse_text_formats
from moeadep.io.rows import Row, Sheet, filled_rows
from moeadep.io.text import decode, read_bytes

_MAX_LINES, _LONGEST_LINE = 1_000_000, 1_000_000
_SPACED_NUMBERS = re.compile(r"\s*-?\d+(,\d+)?( +-?\d+(,\d+)?)+\s*")


def read_sheet(
    path: Path,
    sheet: str | int | None = None,
    *,
    prefer: Callable[[str], bool] = bool,
    option: str = "--sheet",
) -> Sheet:
    """Without `sheet`, a workbook must have one sheet with data whose name `prefer` accepts."""
    content = read_bytes(path)
    refuse_binary_formats(content)
    if content.startswith(b"PK\x03\x04"):
        from moeadep.io.workbook import read_workbook  # loads openpyxl

        rows, markup = read_workbook(content, sheet, prefer, option)
        return _sheet(rows, "")._replace(
            hidden_lines=frozenset(markup.hidden_lines),
            hidden_columns=frozenset(markup.hidden_columns),
            other_sheets=markup.other_sheets,
        )
    if sheet is not None:
        raise InputError(f"is no xlsx workbook, so it has no sheets. Leave out {option}.")
    return split_text(decode(content))


def split_text(text: str) -> Sheet:
    refuse_text_formats(text)
    if text.count("\n") > _MAX_LINES:
        raise InputError(f"has more than the limit of {_MAX_LINES:,} lines.")
    lines = text.split("\n")
    if max(map(len, lines)) > _LONGEST_LINE:
        raise InputError(f"has a line beyond the limit of {_LONGEST_LINE:,} characters.")
    if declared := re.fullmatch(r'"?sep=(.)"?\W*', lines[0]):  # Excel's own hint
        delimiter, lines[0] = declared[1], ""
    else:
        delimiter = _delimiter(lines)
    rows = filled_rows(_text_rows(lines, delimiter))
    return _sheet(rows, delimiter)._replace(start=text[:10_000])


def _sheet(rows: list[Row], delimiter: str) -> Sheet:
    data, comments = split_comments(rows, delimiter)
    if not data:
        raise InputError("holds no data.")
    return Sheet(data, comments, delimiter)


def _delimiter(lines: list[str]) -> str:
    """The delimiter that at least half of the lines with digits have outside quotes."""
    sample = [re.sub(r'"[^"]*"', "0", line[:2000]).strip() for line in lines[:2000]]
    sample = [line for line in sample if re.search(r"\d", line)]
    sample = [line for line in sample if not re.match(r"#(?!\w*[;\t|,])|//|% ", line)] or sample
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
            if '"' in line:
                yield number, ["".join(cell) for cell in re.findall(r'"([^"]*)"|(\S+)', line)]
            else:
                yield number, line.split()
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
