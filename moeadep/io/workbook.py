"""One sheet of an xlsx workbook, as rows of text."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet.cell_range import CellRange

from moeadep.errors import InputError
from moeadep.io.cells import Sheet, sheet_of
from moeadep.io.values import UNSAVED_FORMULA, is_amount, is_date

_MAX_UNPACKED, _MAX_CELLS = 30_000_000, 1_000_000  # openpyxl makes an object of every cell


def read_workbook(
    content: bytes,
    name: str | int | None,
    prefer: Callable[[str], bool],
    flag: str,
    is_data: Callable[[str], bool],
) -> Sheet:
    """The sheet with this name or number, or else the only one whose title `prefer` accepts."""
    try:
        with warnings.catch_warnings(action="ignore"):  # openpyxl's are about styles
            archive = zipfile.ZipFile(io.BytesIO(content))
            _check_size(archive)
            book = load_workbook(io.BytesIO(content), data_only=True)
            sheet = _chosen(book.worksheets, name, prefer, flag)
            if sheet.max_row * sheet.max_column > _MAX_CELLS:
                raise InputError(f"spans more than {_MAX_CELLS:,} cells. Save the sheet as CSV.")
            rows = [[_text(value, book.epoch) for value in row] for row in sheet.values]
            for cell in _unsaved_formulas(content, archive, sheet):
                rows[cell.row - 1][cell.column - 1] = UNSAVED_FORMULA
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError(
            "is no xlsx workbook that can be read. If it is a compressed archive, unpack it."
            " Otherwise, save it again as xlsx or CSV."
        ) from None
    for merged in sheet.merged_cells.ranges:
        _fill(rows, merged)
    hidden = [group for group in sheet.column_dimensions.values() if group.hidden]
    return sheet_of(enumerate(rows, 1), "", is_data)._replace(
        hidden_lines=frozenset(line for line, row in sheet.row_dimensions.items() if row.hidden),
        hidden_columns=frozenset(at for group in hidden for at in range(group.min - 1, group.max)),
        other_sheets=tuple(title for title in book.sheetnames if title != sheet.title),
    )


def _check_size(archive: zipfile.ZipFile) -> None:
    parts = [part for part in archive.infolist() if "/media/" not in part.filename]
    if sum(part.file_size for part in parts) > _MAX_UNPACKED:
        raise InputError(f"unpacks to more than {_MAX_UNPACKED // 10**6} MB. Save it as CSV.")
    xml = b"".join(map(archive.read, parts))
    sizes = [CellRange(ref.decode()).size for ref in re.findall(rb'mergeCell ref="(.*?)"', xml)]
    if sum(size["rows"] * size["columns"] for size in sizes) > _MAX_CELLS:
        raise InputError(f"merges more than {_MAX_CELLS:,} cells. Save the sheet as CSV.")


def _chosen(
    sheets: list[Any], name: str | int | None, prefer: Callable[[str], bool], flag: str
) -> Any:
    titles = ", ".join(repr(sheet.title) for sheet in sheets)
    if name is not None:
        named = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
        named |= {sheet.title: sheet for sheet in sheets}
        if str(name) not in named:
            raise InputError(f"has no sheet {name!r}. Give {flag} one of {titles}.")
        return named[str(name)]
    filled = [sheet for sheet in sheets if sheet.dimensions != "A1:A1" or sheet["A1"].value]
    if len(filled) < 2:
        return (filled or sheets)[0]
    chosen = [sheet for sheet in filled if sheet.sheet_state == "visible" and prefer(sheet.title)]
    if len(chosen) != 1:
        raise InputError(f"has several sheets ({titles}). Pick one with {flag}.")
    return chosen[0]


def _unsaved_formulas(content: bytes, archive: zipfile.ZipFile, sheet: Any) -> list[Any]:
    """The cells whose formula was never calculated. Scripts store no value for it, or 0."""
    with_formulas = load_workbook(io.BytesIO(content))[sheet.title]
    cells = (cell for row in with_formulas.iter_rows() for cell in row)
    results = [sheet[cell.coordinate] for cell in cells if cell.data_type == "f"]
    asks_to_calculate = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
    if asks_to_calculate and all(cell.value == 0 for cell in results):
        return results
    return [cell for cell in results if cell.value is None and cell.data_type == "n"]


def _fill(rows: list[list[str]], merged: CellRange) -> None:
    """A merged cell of data holds for each row and column that it covers. A heading does not."""
    first, left = rows[merged.min_row - 1], merged.min_col - 1
    if sum(map(bool, first)) < 2 or not any(map(is_amount, first)):
        return
    text = first[left]
    width = merged.size["columns"] if is_amount(text) or is_date(text) else 1
    for row in filter(any, rows[merged.min_row - 1 : merged.max_row]):
        row[left : left + width] = [text] * width


def _text(value: Any, epoch: datetime.datetime) -> str:
    """A cell's value as a CSV file would have it."""
    if isinstance(value, float):
        return f"{value:.15g}"
    is_early = isinstance(value, datetime.datetime) and value.year <= max(epoch.year, 1900)
    if is_early or isinstance(value, datetime.time):  # a duration, of any length
        value = datetime.timedelta(days=to_excel(value, epoch))
    if isinstance(value, datetime.timedelta):
        minutes, milliseconds = divmod(round(1000 * abs(value.total_seconds())), 60_000)
        sign, seconds = "-" if value.days < 0 else "", f"{milliseconds / 1000:06.3f}"
        return f"{sign}{minutes // 60}:{minutes % 60:02}:{seconds.removesuffix('.000')}"
    if isinstance(value, datetime.datetime):
        nearest = value + datetime.timedelta(milliseconds=500)
        return nearest.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    return "" if value is None else str(value)
