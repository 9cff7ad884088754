"""Durations and calendar dates, as numbers in the shop's one unit of time."""

import datetime
import re
from collections.abc import Sequence
from typing import NamedTuple

from moeadep.errors import InputError, warn
from moeadep.io.labels import unit_of
from moeadep.io.numbers import Numbers, check_not_negative
from moeadep.io.table import Column
from moeadep.io.values import SECONDS, duration, is_date, is_number

DATE_ORDERS = ("day-first", "month-first")
_DAY_AND_MONTH = re.compile(r"\D*(\d\d?)([-/.])(\d\d?)\2")


class Clock(NamedTuple):
    unit: str | None = None  # of the shop's numbers, where it is known
    start: datetime.datetime | None = None  # time zero

    def moment(self, time: float) -> datetime.datetime:
        """The date and time of a number, to the second."""
        assert self.unit and self.start
        try:
            return self.start + datetime.timedelta(seconds=round(time * SECONDS[self.unit]))
        except OverflowError:
            raise InputError(
                f"{time:g} {self.unit} from --start is beyond the calendar. Check --unit."
            ) from None


def parse_start(start: str | datetime.date, order: str | None) -> datetime.datetime:
    text = start.isoformat() if isinstance(start, datetime.date) else str(start).strip()
    if not is_date(text):
        raise InputError(f"--start must be a date and time, as 2026-03-02T06:00 is, not {text!r}.")
    return _parse_date(text, _day_comes_first([text], order, "--start"), "--start")


def shop_unit(given: str | None, machines: Sequence[Column]) -> str | None:
    """The user's unit; or minutes, for durations; or else the first that a heading names."""
    if given:
        return given
    if any(map(has_durations, machines)):
        return "minutes"
    return next(filter(None, (unit_of(column.name) for column in machines)), None)


def has_durations(column: Column) -> bool:
    return any(not text.isdigit() and duration(text) is not None for text in column.texts)


def has_dates(column: Column) -> bool:
    return any(map(is_date, column.texts))


def are_dates_as_numbers(column: Column) -> bool:
    """Whether all are days of these years as a spreadsheet counts them, or like 20260305."""
    spelling = r"4[4-9]\d{3}([.,]\d+)?|20\d\d(0[1-9]|1[0-2])[0-3]\d"
    return all(re.fullmatch(spelling, text) for text in column.texts)


class Times(NamedTuple):
    """Reads columns of times into the unit of `clock`."""

    numbers: Numbers
    clock: Clock
    is_unit_given: bool
    date_order: str | None

    def amounts(self, column: Column, what: str, signed: bool = False) -> list[float]:
        own = unit_of(column.name)
        if has_durations(column) and not own and not self.is_unit_given:
            _check_not_mixed(column, what)
        in_minutes = bool(re.search(r"\bm(m|in):s", column.name.lower()))  # as in "(mm:ss)"
        unit = SECONDS[self.clock.unit or own or "minutes"]
        values = []
        for text, line in column.cells:
            seconds = None if text.isdigit() else duration(text)
            if seconds is not None:
                value = seconds / unit / (60 if in_minutes and text.count(":") == 1 else 1)
            else:
                value = self.numbers.read(text, line, what)
                if own and SECONDS[own] != unit:
                    value = value * SECONDS[own] / unit
            values.append(value if signed else check_not_negative(value, text, line, what))
        return values

    def moments(self, column: Column, what: str, end_of_day: bool) -> list[float]:
        """Due dates or release dates. A date without a time is its day's end or its start."""
        if not has_dates(column):
            self._check_no_times_of_day(column, what)
            return self.amounts(column, what, signed=end_of_day)
        start, unit = self.clock.start, self.clock.unit
        assert start and unit
        day_first = _day_comes_first(column.texts, self.date_order, repr(column.label))
        values = []
        for text, line in column.cells:
            if not is_date(text):
                fault = f"no date ({text[:40]!r})" if text else "empty"
                raise InputError(f"line {line}: {what} is {fault}. Write it as 2026-03-05.")
            moment = _parse_date(text, day_first, f"line {line}: {what}")
            seconds = (moment - start).total_seconds()
            if end_of_day and ":" not in text:
                seconds += SECONDS["days"]
            values.append(seconds / SECONDS[unit])
        return values

    def _check_no_times_of_day(self, column: Column, what: str) -> None:
        start = self.clock.start
        seconds = [duration(text) or 0 for text in column.texts if ":" in text]
        if start and start.time() != datetime.time() and seconds and max(seconds) < SECONDS["days"]:
            text, line = next(cell for cell in column.cells if ":" in cell[0])
            raise InputError(
                f"line {line}: {what} {text} could be a time of day, or count from --start. Write"
                f" it with its date, as {start:%Y-%m-%d %H:%M} is, or as a plain number."
            )


def warn_of_assumed_minutes(what: str) -> None:
    warn(f"beside durations, {what} are taken for minutes. If they are not, give --unit hours.")


def _check_not_mixed(column: Column, what: str) -> None:
    plain = [cell for cell in column.cells if is_number(cell[0]) and cell[0].strip("0.,")]
    durations = [cell for cell in column.cells if duration(cell[0]) is not None]
    if plain:
        text, line = min(durations, plain, key=len)[0]
        raise InputError(
            f"line {line}: {what} is {text}, so its column mixes plain numbers with non-numeric"
            " durations. Give the numbers' unit: --unit minutes or --unit hours."
        )


def _day_comes_first(texts: Sequence[str], order: str | None, where: str) -> bool:
    """In dates such as 05/03/2026. With points between the numbers, the day always does."""
    if order:
        return order == "day-first"
    found = [match for match in map(_DAY_AND_MONTH.match, texts) if match]
    if any(match[2] == "." or int(match[1]) > 12 for match in found):
        return True
    if not any(int(match[3]) > 12 for match in found):
        for match in found:
            if int(match[1]) != int(match[3]):
                raise InputError(
                    f"{where} has {match.string}, where the day or the month could come first."
                    " Say which: --dates day-first or --dates month-first."
                )
    return False


def _parse_date(text: str, day_first: bool, what: str) -> datetime.datetime:
    from dateutil import parser

    found = _DAY_AND_MONTH.match(text)
    try:
        moment = parser.parse(text, dayfirst=day_first and bool(found))
    except (ValueError, OverflowError):
        moment = None
    # dateutil swaps the day and the month where they don't fit.
    if moment is None or (found and moment.day != int(found[1 if day_first else 3])):
        raise InputError(f"{what} is no date of the calendar ({text!r}). Write it as 2026-03-05.")
    if moment.tzinfo:
        raise InputError(f"{what} has a time zone ({text!r}). Give the shop's local time.")
    return moment
