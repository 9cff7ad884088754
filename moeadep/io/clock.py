"""Calendar dates, and the clock that turns them into a shop's numbers and back."""

import datetime
import re
from collections.abc import Sequence
from typing import NamedTuple

from moeadep.core.checks import one_of
from moeadep.errors import InputError
from moeadep.io.values import SECONDS, is_date

_DAY_AND_MONTH = re.compile(r"\D*(\d\d?)([-/.])(\d\d?)\2(\d+)")  # in either order, and the year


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


def clock_of(
    unit: str | None, start: str | datetime.date | None, dates: str | None = None
) -> Clock:
    """The clock that the options --unit, --start and --dates give."""
    if unit is not None:
        one_of("--unit", unit, SECONDS)
    if start is None:
        return Clock(unit)
    text = str(start).strip()
    if not is_date(text):
        raise InputError(f"--start must be a date and time, as 2026-03-02T06:00 is, not {text!r}.")
    if not unit:
        raise InputError("--start needs the times' unit: give --unit minutes or --unit hours.")
    return Clock(unit, parse_date(text, day_comes_first([text], dates, "--start"), "--start"))


def day_comes_first(texts: Sequence[str], order: str | None, where: str) -> bool:
    """Whether it does in dates such as 05/03/2026: by the user's `order`, or as the dates allow."""
    if order:
        return order == "day-first"
    dates = [match for match in map(_DAY_AND_MONTH.match, texts) if match]
    doubts = [match.string for match in dates if len(match[4]) == 2]  # the year may come first
    if not doubts and any(match[2] == "." or int(match[1]) > 12 for match in dates):
        return True
    if not any(int(match[3]) > 12 for match in dates):
        doubts += [match.string for match in dates if int(match[1]) != int(match[3])]
    if doubts:
        raise InputError(
            f"{where} has {doubts[0]}, whose numbers could stand in several orders. Give --dates"
            " day-first or --dates month-first, or write it as 2026-03-05."
        )
    return False


def parse_date(text: str, day_first: bool, what: str) -> datetime.datetime:
    from dateutil import parser

    numbers, is_numeric = re.findall(r"\d+", text), bool(_DAY_AND_MONTH.match(text))
    if len(numbers[0]) == 4:
        day = numbers[2]
    else:
        day = numbers[1] if is_numeric and not day_first else numbers[0]
    try:
        moment = parser.parse(text, dayfirst=day_first and is_numeric)
    except (ValueError, OverflowError):
        moment = None
    if moment is None or moment.day != int(day):  # dateutil swaps numbers that don't fit
        raise InputError(f"{what} is no date of the calendar ({text!r}). Write it as 2026-03-05.")
    if moment.tzinfo:
        raise InputError(f"{what} has a time zone ({text!r}). Give the shop's local time.")
    return moment
