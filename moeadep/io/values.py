"""What a cell holds: a number, a duration, a date, or a failed calculation."""

import math
import re
from collections.abc import Iterable
from functools import cached_property

from moeadep.errors import InputError

SECONDS = {"seconds": 1, "minutes": 60, "hours": 3600, "days": 86400}  # in each unit
UNSAVED_FORMULA = "#UNSAVED!"  # stands for a workbook's formula that has no stored value

_NUMBER = {  # by decimal mark. The other mark, an apostrophe or a space may group thousands
    mark: re.compile(
        rf"[-+−]?((\d+|[1-9]\d{{0,2}}([{other}'’ \u00a0\u202f]\d{{3}})+)"
        rf"(\{mark}\d*)?|\{mark}\d+)([eE][-+−]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
_UNITS = {
    "seconds": "s|secs?|seconds?",
    "minutes": "mins?|minutes?|minuten",
    "hours": "h|hrs?|hours?|std|stunden",
    "days": "d|days?|tage",
}
_CLOCK = re.compile(r"(-?)(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,6})?))?(?: ?h)?", re.ASCII)
_HOURS_AND_MINUTES = re.compile(r"(\d{1,6}) ?h ?([0-5]?\d) ?(?:m|min)?", re.ASCII | re.IGNORECASE)
_WITH_UNIT = re.compile(r"(-?\d{1,9}(?:[.,]\d{1,2})?) ?([a-z]+|[A-Za-z]{2,})\.?", re.ASCII)
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_DATE = re.compile(
    r"((mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?"
    r"(\d{4}([-/.])\d\d?\4\d\d?|\d\d?([-/.])\d\d?\5(\d\d){1,2}"
    rf"|\d\d?\.?[- ]{_MONTH}[- ](\d\d){{1,2}}|{_MONTH} \d\d?,? \d{{4}})"
    r"(,?[ T]+\d\d?:\d\d[\d:.]*( ?[ap]m)?( ?z|[+-]\d\d:?\d\d)?)?",
    re.ASCII | re.IGNORECASE,
)
_ERROR = re.compile(r"#(N/A|NV|[A-ZÀ-Ü¡¿/0_]+[!?])|Err:\d+")


def is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 19


def is_number(cell: str) -> bool:
    return is_count(cell) or bool(_NUMBER["."].fullmatch(cell) or _NUMBER[","].fullmatch(cell))


def is_duration(cell: str) -> bool:
    return not cell.isdigit() and duration(cell) is not None


def is_amount(cell: str) -> bool:
    return is_number(cell) or is_duration(cell)


def is_date(cell: str) -> bool:
    return bool(_DATE.fullmatch(cell))


def is_error(cell: str) -> bool:
    """Whether a spreadsheet could not work the cell out, as #DIV/0! says."""
    return bool(_ERROR.fullmatch(cell))


def is_value(cell: str) -> bool:
    """Whether a cell is data, good or bad, and no name."""
    not_finite = ("nan", "inf", "infinity", "na")
    return is_amount(cell) or cell.lower().lstrip("+-") in not_finite or is_error(cell)


def is_text(cell: str) -> bool:
    """Whether a cell is plainly no attempt at a number, as $5, ~30 and np.float64(2) are."""
    return is_date(cell) or (cell[:1].isalpha() and not re.search(r"\w\([-\d]", cell))


def count_up(cells: list[str]) -> bool:
    """Whether the cells are whole numbers, each one more than the last."""
    return all(is_count(cell) and int(cell) == int(cells[0]) + at for at, cell in enumerate(cells))


def unit_named(word: str) -> str | None:
    """The unit of time that a word names. A capital letter alone, as in Hall H, names none."""
    word = word.lower() if len(word) > 1 else word
    return next((unit for unit, words in _UNITS.items() if re.fullmatch(words, word)), None)


def duration(cell: str) -> float | None:
    """The seconds in a duration. None if the cell is none.

    >>> [duration(cell) for cell in ("1:30", "0:01:30", "1h30", "1.5 h", "90")]
    [5400.0, 90.0, 5400.0, 5400.0, None]
    """
    if found := _CLOCK.fullmatch(cell):
        sign, hours, minutes, seconds = found.groups()
        total = int(hours) * 3600 + int(minutes) * 60 + float(seconds or 0)
        return -total if sign else total
    if found := _HOURS_AND_MINUTES.fullmatch(cell):
        return int(found[1]) * 3600.0 + int(found[2]) * 60
    if (found := _WITH_UNIT.fullmatch(cell)) and (unit := unit_named(found[2])):
        return round(float(found[1].replace(",", ".")) * SECONDS[unit], 6)
    return None


class Numbers:
    """Reads numbers that share one decimal mark.

    Args:
        decimal: "point" or "comma", if the user has named the mark.
        cells: All the numbers. They are looked at only if one, such as 1,234, has two readings.
        separator: That of the file's cells.
    """

    def __init__(self, decimal: str | None, cells: Iterable[str], separator: str) -> None:
        self.decimal, self.cells, self.separator = decimal, cells, separator

    @cached_property
    def mark(self) -> str | None:
        """The user's decimal mark, or the only one that reads all the numbers."""
        if self.decimal:
            return {"point": ".", "comma": ","}[self.decimal]
        numbers = set(filter(is_number, self.cells))
        marks = [mark for mark, grammar in _NUMBER.items() if all(map(grammar.fullmatch, numbers))]
        # Points group thousands only in the languages that separate cells by semicolons.
        if len(marks) == 2 and self.separator != ";" and not any("," in each for each in numbers):
            return "."
        return marks[0] if len(marks) == 1 else None

    def read(self, cell: str, line: int, what: str) -> float:
        """The number in a cell. An error calls the cell `what`."""
        if is_count(cell):
            return float(cell)
        marks = [mark for mark, grammar in _NUMBER.items() if grammar.fullmatch(cell)]
        if not marks:
            raise InputError(f"line {line}: {what} {fault_of(cell)}")
        mark = self.mark if len(marks) == 2 and ("," in cell or "." in cell) else marks[0]
        if not mark:
            raise InputError(
                f"line {line}: {cell} could be a decimal or have grouped thousands. "
                "Name the decimal mark with --decimal point or --decimal comma."
            )
        value = float(cell.translate(_AS_PYTHON[mark]))
        if not math.isfinite(value):
            raise InputError(f"line {line}: {what} is too large ({cell[:40]!r}).")
        return value


_AS_PYTHON = {
    ".": str.maketrans("−", "-", ",'’ \u00a0\u202f"),
    ",": str.maketrans("−,", "-.", ".'’ \u00a0\u202f"),
}


def not_negative(value: float, line: int, what: str) -> float:
    if value < 0:
        advice = "For a skipped machine, write 0." if " time" in what else "Write 0 or more."
        raise InputError(f"line {line}: {what} is negative ({value:g}). {advice}")
    return value


def fault_of(cell: str) -> str:
    """Why a cell is no number, and what to do."""
    shown = repr(cell[:40])
    if not cell:
        return "is empty. Fill it in."
    if cell == UNSAVED_FORMULA:
        return "is a formula with no stored value. Open the workbook in a spreadsheet, and save it."
    if cell.startswith("="):
        return f"is a formula ({shown}). Save its value instead."
    if is_error(cell):
        return f"is a spreadsheet's error value ({shown}). Mend its formula, or remove the row."
    if is_date(cell):
        return f"is a date ({shown}). If a spreadsheet made it of a number, type that again."
    return f"is {'NaN' if cell.lower() == 'nan' else 'non-numeric'} ({shown}). Put a number there."
