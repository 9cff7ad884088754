"""Numbers as people write them: with a decimal point or comma, and with grouped thousands."""

import math
import re
from functools import cached_property

from moeadep.core.checks import one_of
from moeadep.errors import InputError
from moeadep.io.rows import Sheet
from moeadep.io.values import UNSAVED_FORMULA, decimal_marks, is_amount, is_count, is_date, is_error

_MARKS = {"point": ".", "comma": ","}
# Most numbers: with a point that cannot group thousands.
_PLAIN = re.compile(r"-?\d{1,30}\.(\d{1,2}|\d{4,30})([eE][+-]?\d{1,2})?", re.ASCII)


class Numbers:
    """Reads a file's numbers under one decimal mark, which the file or the user settles."""

    def __init__(self, sheet: Sheet, decimal: str | None) -> None:
        self.sheet = sheet
        self.given = None if decimal is None else _MARKS[one_of("--decimal", decimal, _MARKS)]

    @cached_property
    def marks(self) -> set[str]:
        """The decimal marks that the file shows. A first cell may be a name, such as 1.2."""
        if self.given:
            return {self.given}
        rows, delimited = self.sheet.rows, self.sheet.delimiter != " "
        cells = {
            cell
            for row in rows
            for cell in row.cells[len(row.cells) > 1 and delimited :]
            if not cell.isdigit()
        }
        cells |= {row.cells[0] for row in rows if "," in row.cells[0]}
        return {marks[0] for marks in map(decimal_marks, cells) if len(marks) == 1}

    def read(self, cell: str, line: int, what: str) -> float:
        if is_count(cell) or _PLAIN.fullmatch(cell):
            return float(cell)
        marks = decimal_marks(cell)
        if not marks:
            raise InputError(f"line {line}: {what} {fault_of(cell)}")
        mark = marks[0] if len(marks) == 1 else self._settle(cell, line)
        value = float(re.sub(rf"[^\d{mark}eE+-]", "", cell.replace("−", "-")).replace(mark, "."))
        if not math.isfinite(value):
            raise InputError(f"line {line}: {what} is too large ({cell[:40]!r}).")
        return value

    def time(self, cell: str, line: int, what: str = "a time") -> float:
        return check_not_negative(self.read(cell, line, what), cell, line, what)

    def _settle(self, cell: str, line: int) -> str:
        """The mark for a cell such as 1,234 or 1.234, which both marks can read."""
        if "," not in cell and "." not in cell:
            return "."
        if len(self.marks) == 1:
            return next(iter(self.marks))
        # Semicolons are the sign of a language in which the point groups thousands.
        if "," in cell or self.sheet.delimiter == ";" or self.marks:
            raise InputError(
                f"line {line}: {cell} could be a decimal or have grouped thousands. "
                "Name the decimal mark with --decimal point or --decimal comma."
            )
        return "."


def check_not_negative(value: float, cell: str, line: int, what: str) -> float:
    if value < 0:
        advice = "For a skipped machine, write 0." if " time" in what else "Write 0 or more."
        raise InputError(f"line {line}: {what} is negative ({cell}). {advice}")
    return value


def fault_of(cell: str) -> str:
    """Why a cell is no number, and what to do."""
    shown = repr(cell[:40])
    if not cell:
        return "is empty. Fill it in."
    if cell == UNSAVED_FORMULA:
        return (
            "is a formula with no stored value. Open the workbook in a spreadsheet program, and"
            " save it again."
        )
    if cell.startswith("="):
        return f"is a formula ({shown}). Save its value instead."
    if is_error(cell):
        return f"is a spreadsheet's error value ({shown}). Mend its formula, or remove the row."
    if is_date(cell):
        return f"is a date ({shown}). If a spreadsheet made it of a number, type that again."
    if is_amount(cell):
        return f"is non-numeric ({shown}). Here, write a duration as a plain number."
    kind = "NaN" if cell.lower() == "nan" else "non-numeric"
    return f"is {kind} ({shown}). Put a number there."
