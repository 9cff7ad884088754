"""The values of a table's columns, once each has its role: times, names, dates and weights."""

from collections import Counter

from moeadep.errors import InputError, warn
from moeadep.io.clock import (
    Times,
    are_dates_as_numbers,
    has_dates,
    has_durations,
    shop_unit,
    warn_of_assumed_minutes,
)
from moeadep.io.labels import names_axis, stem_of, unit_of
from moeadep.io.layouts.fields import ROLE_NAMES, Fields
from moeadep.io.layouts.request import ParsedShop, Request
from moeadep.io.numbers import fault_of
from moeadep.io.roles import listed, option
from moeadep.io.table import (
    Column,
    Table,
)
from moeadep.io.values import UNSAVED_FORMULA


def read_fields(layout: str, by_job: Table, fields: Fields, request: Request) -> ParsedShop:
    machines, by_role, options = fields.machines, fields.by_role, request.options
    dated = [by_role[role] for role in ("due", "release") if role in by_role]
    unit = shop_unit(options.unit, machines)
    if not unit and any(map(has_durations, dated)):
        unit = "minutes"
    reader = Times(request.numbers, options.clock(unit), bool(options.unit), options.dates)
    times = [
        reader.amounts(column, f"the time for {column.name[:40]!r}" if column.name else "a time")
        for column in machines
    ]
    if not options.unit and any(map(has_durations, machines + dated)):
        bare = [
            repr(column.label)
            for column in machines + dated
            if not (has_durations(column) or has_dates(column) or unit_of(column.name))
        ]
        if bare and unit == "minutes":
            warn_of_assumed_minutes(f"the plain numbers of {listed(bare)}")
    parsed = ParsedShop(layout, times, "machines", unit=unit, job_names=_job_names(by_job, fields))
    parsed.machine_names = [column.name or str(at) for at, column in enumerate(machines, 1)]
    parsed.groups = {c.label: c.texts for c in (*by_job.further_names, *fields.others)}
    if "name" in by_role:
        request.roles.give(ROLE_NAMES["name"], by_role["name"].label)
    if "due" in by_role:
        _read_due_dates(by_role["due"], reader, parsed, request)
    if "release" in by_role:
        parsed.release_dates = _release_dates(by_role["release"], reader, request)
    if "weight" in by_role:
        _read_weights(by_role["weight"], parsed, request)
    return parsed


def _job_names(by_job: Table, fields: Fields) -> list[str]:
    names = [row.name for row in by_job.rows]
    if "name" in fields.by_role:
        names = fields.by_role["name"].texts
    if UNSAVED_FORMULA in names:
        _, line = fields.machines[0].cells[names.index(UNSAVED_FORMULA)]
        raise InputError(f"line {line}: the job's name {fault_of(UNSAVED_FORMULA)}")
    _warn_of_odd_last_job(names)
    if repeated := [name for name, count in Counter(names).items() if name and count > 1]:
        warn(f"each row is taken for a job of its own, though names repeat: {listed(repeated, 5)}.")
    return [name or str(number) for number, name in enumerate(names, 1)]


def _read_due_dates(column: Column, reader: Times, parsed: ParsedShop, request: Request) -> None:
    if has_dates(column) and not reader.clock.start:
        advice = f"To use them, give {_start_options(reader)}."
        request.roles.leave_out(column.label, "calendar dates", advice)
        parsed.unusable["due_dates"] = f"{column.label!r} holds calendar dates. {advice}"
    else:
        parsed.due_dates = reader.moments(column, "the due date", end_of_day=True)
        request.roles.give(ROLE_NAMES["due"], column.label)
        if are_dates_as_numbers(column) and min(parsed.due_dates) > sum(map(sum, parsed.times)):
            advice = "If they are, format them as dates, and give --start."
            doubt = f"the numbers in {column.label!r} look like a spreadsheet's dates. {advice}"
            if reader.clock.start:
                raise InputError(f"{doubt} If not, leave out --start.")
            warn(doubt)


def _release_dates(column: Column, reader: Times, request: Request) -> list[float]:
    if has_dates(column) and not reader.clock.start:
        raise InputError(
            f"{column.label!r} holds release dates from the calendar. Give"
            f" {_start_options(reader)}, or do without them: {option('--ignore', column.label)}."
        )
    filled = column._replace(cells=[cell for cell in column.cells if cell[0]])
    values = iter(reader.moments(filled, "the release date", end_of_day=False))
    if len(filled.cells) < len(column.cells):
        warn(f"the jobs that have nothing under {column.label!r} are released at the start.")
    request.roles.give(ROLE_NAMES["release"], column.label)
    return [max(next(values), 0) if text else 0 for text in column.texts]


def _read_weights(column: Column, parsed: ParsedShop, request: Request) -> None:
    """Few objectives need weights, so priorities such as High and Low don't stop the others."""
    try:
        parsed.weights = [request.numbers.time(*cell, "the weight") for cell in column.cells]
    except InputError as error:
        if "weight" in request.options.columns():
            raise
        advice = f"To weigh the jobs, mend {error}"
        request.roles.leave_out(column.label, "no usable weights", advice)
        parsed.unusable["weights"] = str(error)
    else:
        request.roles.give(ROLE_NAMES["weight"], f"{column.label} (a larger number counts more)")


def _start_options(reader: Times) -> str:
    unit = "" if reader.clock.unit else ", and the times' unit, as --unit hours"
    return f"the start of the plan, as --start 2026-03-02T06:00{unit}"


def _warn_of_odd_last_job(names: list[str]) -> None:
    """A line under the jobs, such as each machine's speed, has no name or one unlike theirs."""
    *others, last = names
    if len(others) < 3 or not all(others):
        return
    if not last:
        warn("the last job has no name, unlike the others. If it is no job, remove it.")
    elif names_axis(others) == "jobs" and stem_of(last) is None and not names_axis([last]):
        warn(f"{last!r} is taken for a job. If it is none, give {option('--ignore', last)}.")
