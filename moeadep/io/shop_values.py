"""The numbers of a shop's columns, in one unit: times, due and release dates, and weights."""

import math
import re
from dataclasses import replace

import numpy as np

from moeadep.errors import InputError
from moeadep.io.clock import day_comes_first, parse_date
from moeadep.io.headings import unit_of
from moeadep.io.options import ShopOptions
from moeadep.io.parsed import ParsedShop, Summary
from moeadep.io.table import SheetColumn, SheetTable
from moeadep.io.text import option
from moeadep.io.values import (
    SECONDS,
    Numbers,
    duration,
    fault_of,
    is_date,
    is_duration,
    is_number,
    not_negative,
)
from moeadep.jit.arrays import Reals

ROLE_NAMES = {
    "name": "job names",
    "due": "due dates",
    "release": "release dates",
    "weight": "weights",
}
PER_JOB = {"due": math.nan, "release": 0.0, "weight": 1.0}  # with the value of an empty cell
_MASS = re.compile(r"[(\[ _](k?g|lbs?|t|tons?)[)\]]?$", re.IGNORECASE)  # is no weight of a job
_DAY_NUMBER = re.compile(r"4[4-9]\d{3}([.,]\d+)?|20\d\d(0[1-9]|1[0-2])[0-3]\d")  # or 20260305


def job_data(
    table: SheetTable, options: ShopOptions, machines: list[SheetColumn]
) -> dict[str, SheetColumn]:
    """Take the columns of due dates, release dates and weights, by --column or by heading."""
    asked = {role: name for role, name in options.columns().items() if role in PER_JOB}
    found = dict(zip(asked, table.named(list(asked.values()), "--column"), strict=True))
    for column in found.values():
        if column in machines:
            raise InputError(f"the options name {column.label!r} twice. Name it once.")
        table.take(column)
    for role in PER_JOB:
        headed = [c for c in table.meaning(role) if c not in machines and not _MASS.search(c.label)]
        if role in asked:
            table.leave_out(headed, "overruled by --column")
        elif len(headed) > 1:
            raise InputError(
                f"has two sets of {ROLE_NAMES[role]}. Leave one out with"
                f" {option('--ignore', headed[1].label)}."
            )
        elif headed and role != "release" and not any(headed[0].texts):
            table.leave_out(headed, "empty")
        elif headed:
            found[role] = table.take(headed[0])
    return found


def amount(text: str, line: int, what: str, heading: str, numbers: Numbers, unit: str) -> float:
    """A duration or a plain number in `unit`. A unit in its `heading` holds for a plain number."""
    seconds = None if text.isdigit() else duration(text)
    if seconds is not None:
        in_minutes = text.count(":") == 1 and re.search(r"\bm(m|in):s", heading.lower())  # mm:ss
        return seconds / SECONDS[unit] / (60 if in_minutes else 1)
    value, own = numbers.read(text, line, what), unit_of(heading) or unit
    return value if own == unit else value * SECONDS[own] / SECONDS[unit]


def check_one_kind(columns: list[SheetColumn]) -> None:
    """Ask for --unit if durations stand beside plain numbers whose unit no heading gives."""
    if not any(is_duration(text) for column in columns for text in set(column.texts)):
        return
    for column in (column for column in columns if not unit_of(column.heading)):
        for text, line in zip(column.texts, column.lines, strict=True):
            if is_number(text) and text.strip("0.,"):
                raise InputError(
                    f"line {line}: {column.title!r} has the plain number {text}, beside durations."
                    " Give the unit of plain numbers: --unit minutes or --unit hours."
                )


class ShopValues:
    """Reads the columns of the machines, and the `data` of the jobs by its role.

    The unit is that of --unit; or minutes, for durations; or the first that a heading gives.
    """

    def __init__(
        self,
        machines: list[SheetColumn],
        data: dict[str, SheetColumn],
        options: ShopOptions,
        separator: str,
    ) -> None:
        self.machines, self.data, self.options = machines, data, options
        cells = (text for column in (*machines, *data.values()) for text in column.texts)
        self.numbers = Numbers(options.decimal, cells, separator)
        dated = [column for role, column in data.items() if role != "weight"]
        if not options.unit:
            check_one_kind(machines + dated)
        headed = next(filter(None, (unit_of(column.heading) for column in machines)), None)
        self.clock = options.clock(_minutes(machines) or headed or _minutes(dated))
        for column in machines + dated if self.clock.unit not in (None, "hours") else ():
            if re.search(r"[ _]Std\.?$", column.heading):
                raise InputError(
                    f"in {column.heading!r}, Std may mean hours or standard. For hours, give --unit"
                    " hours. Otherwise, put the unit in the heading, as (min)."
                )

    def shop(self, layout: str, summary: Summary) -> ParsedShop:
        """The shop. Data that only some objectives need is left out if it cannot be used."""
        shop = ParsedShop(layout, np.array(list(map(self.times, self.machines))).T)
        shop.machine_names = [each.heading or str(at) for at, each in enumerate(self.machines, 1)]
        shop.unit = self.clock.unit
        for role, column in self.data.items():
            field = ROLE_NAMES[role].replace(" ", "_")
            if why := self._why_unusable(role, column):
                summary.left_out[column.title] = (
                    "dates, which need --start" if role == "due" else "no numbers of 0 or more"
                )
                shop.unusable[field] = why
                continue
            setattr(shop, field, self._per_job(role, column))
            note = " (a larger number counts more)" if role == "weight" else ""
            summary.add(ROLE_NAMES[role], column.title + note)
        if shop.due_dates is not None:
            self._check_day_numbers(shop.due_dates, shop.times.sum())
        return shop

    def times(self, column: SheetColumn) -> list[float]:
        what = f"the time for {column.heading[:40]!r}" if column.heading else "a time"
        return self._amounts(column, what)

    def _amounts(self, column: SheetColumn, what: str, signed: bool = False) -> list[float]:
        unit, known = self.clock.unit or unit_of(column.heading) or "minutes", dict[str, float]()
        for text, line in zip(column.texts, column.lines, strict=True):
            if text not in known:
                value = amount(text, line, what, column.heading, self.numbers, unit)
                known[text] = value if signed else not_negative(value, line, what)
        return [known[text] for text in column.texts]

    def _why_unusable(self, role: str, column: SheetColumn) -> str:
        if role == "weight":
            for text, line in zip(column.texts, column.lines, strict=True):
                if text and role not in self.options.columns() and not is_number(text):
                    return f"line {line}: the weight {fault_of(text)}"
                if text.startswith("-") and role not in self.options.columns():
                    return f"line {line}: the weight is negative."
        elif not self.clock.start and any(map(is_date, column.texts)):
            unit = "" if self.clock.unit else ", and the times' unit, as --unit hours"
            why = (
                f"{column.label!r} holds calendar dates. To use them, give the start of the plan,"
                f" as --start 2026-03-02T06:00{unit}."
            )
            if role == "release":  # every objective needs them
                raise InputError(f"{why} To do without, give {option('--ignore', column.label)}.")
            return why
        return ""

    def _per_job(self, role: str, column: SheetColumn) -> Reals:
        places, what = np.flatnonzero(list(map(bool, column.texts))), f"the {ROLE_NAMES[role][:-1]}"
        texts, lines = [column.texts[at] for at in places], [column.lines[at] for at in places]
        filled, values = replace(column, texts=texts, lines=lines), np.empty(len(column.texts))
        values[:] = PER_JOB[role]
        if role == "weight":
            values[places] = [
                not_negative(self.numbers.read(text, line, what), line, what)
                for text, line in zip(texts, lines, strict=True)
            ]
        elif any(map(is_date, texts)):
            values[places] = self._moments(filled, what, is_due=role == "due")
        else:
            self._check_times_of_day(filled)
            values[places] = self._amounts(filled, what, signed=role == "due")
        return values

    def _moments(self, column: SheetColumn, what: str, is_due: bool) -> list[float]:
        """A date without a time is its day's end if it is due, and else its start."""
        assert self.clock.start and self.clock.unit
        day_first = day_comes_first(column.texts, self.options.dates, repr(column.label))
        values = []
        for text, line in zip(column.texts, column.lines, strict=True):
            where = f"line {line}: {what}"
            if not is_date(text):
                raise InputError(f"{where} is no date ({text[:40]!r}). Write it as 2026-03-05.")
            seconds = (parse_date(text, day_first, where) - self.clock.start).total_seconds()
            if is_due and ":" not in text:
                seconds += SECONDS["days"]
            values.append((seconds if is_due else max(seconds, 0)) / SECONDS[self.clock.unit])
        return values

    def _check_times_of_day(self, column: SheetColumn) -> None:
        start, clocks = self.clock.start, [text for text in column.texts if ":" in text]
        is_within_a_day = all((duration(text) or 0) < SECONDS["days"] for text in clocks)
        if start and (start.hour or start.minute) and clocks and is_within_a_day:
            raise InputError(
                f"line {column.lines[column.texts.index(clocks[0])]}: {clocks[0]} could be a time"
                f" of day, or count from --start. Write it with its date, as {start:%Y-%m-%d %H:%M}"
                " is, or as a plain number."
            )

    def _check_day_numbers(self, due_dates: Reals, work: float) -> None:
        column = self.data["due"]
        if "due" in self.options.columns() and not self.clock.start:
            return
        if all(map(_DAY_NUMBER.fullmatch, filter(None, column.texts))) and (due_dates > work).any():
            raise InputError(
                f"the numbers in {column.label!r} look like a spreadsheet's dates. If they are,"
                " format them as dates, and give --start. If not, give"
                f" {option('--column', f'due={column.label}')} and no --start."
            )


def _minutes(columns: list[SheetColumn]) -> str | None:
    """The unit of columns that hold durations."""
    texts = {text for column in columns for text in column.texts}
    return "minutes" if any(map(is_duration, texts)) else None
