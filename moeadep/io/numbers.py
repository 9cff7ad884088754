"""Numbers as people write them: with a decimal point or comma, and with grouped thousands."""

import math
import re

from moeadep.core.checks import one_of
from moeadep.errors import InputError
from moeadep.io.cells import Sheet

_MARKS = {"point": ".", "comma": ","}
_SPELLINGS = {
    mark: re.compile(
        rf"[+-]?((\d+|[1-9]\d{{0,2}}([{other}'’ \u00a0\u202f]\d{{3}})+)"
        rf"(\{mark}\d*)?|\{mark}\d+)([eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}


def _marks(cell: str) -> list[str]:
    """The decimal marks under which a cell is a number."""
    return [
        mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(cell.replace("−", "-"))
    ]


def is_number(cell: str) -> bool:
    return is_count(cell) or bool(_marks(cell))


def is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 19


class Numbers:
    """Reads a file's numbers under one decimal mark, which the file or the user settles."""

    def __init__(self, sheet: Sheet, decimal: str | None) -> None:
        self.delimiter = sheet.delimiter
        if decimal is not None:
            self.marks = {_MARKS[one_of("--decimal", decimal, _MARKS)]}
        else:
            cells = {
                cell
                for row in sheet.rows
                if not row.comment
                for cell in row.cells[len(row.cells) > 1 and self.delimiter != " " :]
                if not cell.isdigit()
            }
            cells |= {row.cells[0] for row in sheet.rows if "," in row.cells[0]}
            self.marks = {marks[0] for marks in map(_marks, cells) if len(marks) == 1}

    def read(self, cell: str, line: int, what: str) -> float:
        if is_count(cell):
            return float(cell)
        if not cell:
            raise InputError(f"line {line}: {what} is empty. Fill it in.")
        marks = _marks(cell)
        if not marks:
            kind = "NaN" if cell.lower() == "nan" else "non-numeric"
            raise InputError(f"line {line}: {what} is {kind} ({cell[:40]!r}). Put a number there.")
        mark = marks[0] if len(marks) == 1 else self._settle(cell, line)
        value = float(re.sub(rf"[^\d{mark}eE+-]", "", cell.replace("−", "-")).replace(mark, "."))
        if not math.isfinite(value):
            raise InputError(f"line {line}: {what} is too large ({cell[:40]!r}).")
        return value

    def time(self, cell: str, line: int, what: str = "a time") -> float:
        value = self.read(cell, line, what)
        if value < 0:
            raise InputError(
                f"line {line}: {what} is negative ({cell}). For a skipped machine, write 0."
            )
        return value

    def _settle(self, cell: str, line: int) -> str:
        """The mark for a cell such as 1,234 or 1.234, which both marks can read."""
        if len(self.marks) == 1:
            return next(iter(self.marks))
        # Semicolons are the sign of a language in which the point groups thousands.
        if "," in cell or ("." in cell and (self.delimiter == ";" or self.marks)):
            raise InputError(
                f"line {line}: {cell} could be a decimal or have grouped thousands. "
                "Name the decimal mark with --decimal point or --decimal comma."
            )
        return "."
