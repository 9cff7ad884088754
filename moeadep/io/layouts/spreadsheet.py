"""Tables from spreadsheets and scripts, with or without names."""

from collections import Counter

from moeadep.core.limits import MAX_JOBS, check_size
from moeadep.errors import InputError, warn
from moeadep.io.clock import (
    Times,
    are_dates_as_numbers,
    has_dates,
    has_durations,
    shop_unit,
    warn_of_assumed_minutes,
)
from moeadep.io.grid import are_consecutive, find_table
from moeadep.io.labels import corner_axis, means, names_axis, plain, stem_of, unit_of
from moeadep.io.layouts import long_form
from moeadep.io.layouts.fields import ROLE_NAMES, Fields, assign_roles
from moeadep.io.layouts.request import ParsedShop, Request
from moeadep.io.numbers import fault_of
from moeadep.io.roles import as_names, listed, option, places_of
from moeadep.io.rows import Row, Sheet
from moeadep.io.table import (
    Column,
    Table,
    check_last_is_named,
    ends_in_sums,
    label_columns,
    to_columns,
    with_row_names,
)
from moeadep.io.values import UNSAVED_FORMULA, is_number

_OTHER = {"jobs": "machines", "machines": "jobs"}
_PER_JOB = ("due", "release", "weight")


def read(sheet: Sheet, request: Request) -> ParsedShop:
    grid = find_table(sheet, corner_axis, request.roles, _is_header)
    if not grid.data:
        raise InputError("holds no rows of times.")
    if not grid.header and _starts_with_column_numbers(grid.data, sheet.delimiter):
        request.roles.leave_out_lines([grid.data[0].line], "column numbers")
        warn(f"line {grid.data.pop(0).line} counts from 0, so it is taken for a header of pandas.")
    height, width = len(grid.data), max(len(row.cells) for row in grid.data)
    if max(height, width) > 2 * MAX_JOBS and (not grid.header or width > 20):
        check_size(height, width)  # too large either way round, whatever is left out
    columns = _without_ignored(to_columns(grid), request)
    if grid.header and not request.options.machines:
        check_last_is_named(columns, grid.header.line)
    if by_job := long_form.read(columns, request):
        layout = "a table with a row per operation"
        by_job = _without_ignored_rows(by_job, request)
        if hidden := [str(row.line) for row in grid.data if row.line in sheet.hidden_lines]:
            warn(f"the hidden lines {listed(hidden)} are read like the others.")
    else:
        if height > 2 * MAX_JOBS:
            check_size(height, width)
        by_job, direction = _by_job(columns, grid.header is not None, sheet, request)
        layout = f"a {'table' if grid.header else 'bare matrix'} with a row per {direction[:-1]}"
    by_job = _without_summaries(by_job, request)
    has_names = any(row.name for row in by_job.rows)
    fields = assign_roles(by_job.columns, has_names, request)
    if ends_in_sums(by_job._replace(columns=fields.machines).turned().columns):
        warn("the last job's times are the sums of the others', so they are taken for totals.")
        request.roles.leave_out(by_job.rows[-1].name or "the last job", "totals")
        by_job = by_job._replace(rows=by_job.rows[:-1])
        for column in (*by_job.columns, *by_job.further_names):
            column.cells.pop()
    parsed = _read_fields(layout, by_job, fields, request)
    if hidden := [row.label for row in by_job.rows if row.hidden]:
        request.roles.give("hidden, but read as jobs", *hidden)
        advice = f"give {option('--ignore', *hidden)}" if has_names else "delete them"
        warn(f"hidden jobs are scheduled too: {listed(hidden)}. To leave them out, {advice}.")
    return parsed


def _starts_with_column_numbers(rows: list[Row], delimiter: str) -> bool:
    """0, 1, 2 over rows that don't count on."""
    first = rows[0].cells
    if delimiter == " " or len(rows) < 2 or len(first) < 3 or first[0] != "0":
        return False
    return are_consecutive(first) and not are_consecutive(rows[1].cells)


def _is_header(words: list[str]) -> bool:
    """A comment such as "jobs by machines" is none."""
    has_key = any(means(word, *_PER_JOB) for word in words) or means(words[0], "job")
    return has_key and not any(map(corner_axis, words[1:]))


def _without_ignored(columns: list[Column], request: Request) -> list[Column]:
    headings, dropped = [column.name for column in columns], set()
    for name in as_names(request.options.ignore, headings):
        places = places_of(name, headings)
        places = places or [at for at, column in enumerate(columns) if column.label == name]
        if places:
            request.roles.ignored.add(name)
            dropped.update(places)
    for at in sorted(dropped):
        request.roles.leave_out(columns[at].label, "--ignore")
    if len(dropped) == len(columns):
        raise InputError("has no column left after --ignore.")
    return [column for at, column in enumerate(columns) if at not in dropped]


def _without_ignored_rows(table: Table, request: Request) -> Table:
    names, dropped = [row.name for row in table.rows], set()
    for name in as_names(request.options.ignore, names):
        if places := places_of(name, names):
            request.roles.ignored.add(name)
            dropped.update(places)
    for at in sorted(dropped):
        request.roles.leave_out(names[at], "--ignore")
    return table.without_rows(dropped)


def _by_job(
    columns: list[Column], has_header: bool, sheet: Sheet, request: Request
) -> tuple[Table, str]:
    """The table with a row per job, and what a row of the file is."""
    headings = [column.name for column in columns]
    named = request.options.columns()
    claims = [*as_names(request.options.machines, headings), *named.values()]
    claimed = {at for name in claims for at in places_of(name, headings)}
    if request.options.rows != "machines":
        numbers = [str(column.heading.number) for column in columns]
        by_number = [name for name in claims if not places_of(name, headings)]
        claimed |= {at for at, number in enumerate(numbers) if number in by_number}
    free = [column for at, column in enumerate(columns) if at not in claimed]
    labels = label_columns(free, has_header, may_guess=0 not in claimed and len(columns) > 1)
    table = with_row_names(columns, labels, sheet.hidden_lines, request.roles)
    table = _without_ignored_rows(table, request)
    if not table.rows or not table.columns:
        raise InputError("holds no times. Part its cells by commas, semicolons, tabs or spaces.")
    row_names = [row.name for row in table.rows]
    if any(places_of(name, headings) for name in claims):
        settled: str | None = "jobs"
    elif any(places_of(name, row_names) and not is_number(name) for name in claims):
        settled = "machines"
    else:
        settled = _direction(table)
    try:
        direction = request.direction(settled, "no label says Job or Machine")
    except InputError:
        _check_cells(table, request)  # a bad cell is the more useful thing to hear of
        raise
    if labels and (direction == "machines" or "name" not in named):
        request.roles.give(f"{direction[:-1]} names", labels[0].name or f"column {labels[0].label}")
    elif labels:
        request.roles.leave_out(labels[0].label, "overruled")
    return (table if direction == "jobs" else table.turned()), direction


def _direction(table: Table) -> str | None:
    """What a row is, if the labels say so and agree."""

    def axis(names: list[str]) -> str | None:
        # Due dates stand beside the machines: there is one for each job.
        return "machines" if any(means(name, "due") for name in names) else names_axis(names)

    headings = [column.name for column in table.columns]
    across, down = axis(headings), axis([row.name for row in table.rows])
    clues = {corner_axis(table.corner), down, across and _OTHER[across]} - {None}
    if not clues and (
        means(table.corner, "items") or any(means(name, "release") for name in headings)
    ):
        return "jobs"
    return clues.pop() if len(clues) == 1 else None


def _check_cells(table: Table, request: Request) -> None:
    numeric = [
        column.cells
        for column in table.columns
        if any(map(is_number, column.texts[:20]))
        and not has_durations(column)
        and not means(column.name, "total", "remark", *_PER_JOB)
    ]
    for row, cells in zip(table.rows, zip(*numeric, strict=True), strict=False):
        if not means(row.name, "total", *_PER_JOB):
            for cell in cells:
                request.numbers.time(*cell)


def _without_summaries(by_job: Table, request: Request) -> Table:
    """Totals are no jobs, and nor are averages and the like at the table's end."""
    names = [row.name for row in by_job.rows]
    dropped = {at for at, name in enumerate(names) if means(name, "total")}
    for at in sorted(dropped):
        request.roles.leave_out(names[at], "totals")
    for at in reversed(range(1, len(names))):
        if means(names[at], "statistic", "makespan", "flowtime"):
            request.roles.leave_out(names[at], "a statistic", "If it is a job, rename it.")
            dropped.add(at)
        elif at not in dropped:
            break
    for name in names:
        words = ("capacity", "available", "availability", "utilisation", "utilization", "speed")
        if plain(name) in (
            *words,
            "setup",
            "setup time",
            "setup times",
            "cost per hour",
            "hourly rate",
        ):
            raise InputError(
                f"{name!r} seems to describe the machines, and to be no job. Give"
                f" {option('--ignore', name)}, or rename the job."
            )
    if len(dropped) == len(names):
        raise InputError("holds no times of jobs.")
    return by_job.without_rows(dropped)


def _warn_of_odd_last_job(names: list[str]) -> None:
    """A line under the jobs, such as each machine's speed, has no name or one unlike theirs."""
    *others, last = names
    if len(others) < 3 or not all(others):
        return
    if not last:
        warn("the last job has no name, unlike the others. If it is no job, remove it.")
    elif names_axis(others) == "jobs" and stem_of(last) is None and not names_axis([last]):
        warn(f"{last!r} is taken for a job. If it is none, give {option('--ignore', last)}.")


def _read_fields(layout: str, by_job: Table, fields: Fields, request: Request) -> ParsedShop:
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
    names = by_role["name"].texts if "name" in by_role else [row.name for row in by_job.rows]
    if UNSAVED_FORMULA in names:
        _, line = machines[0].cells[names.index(UNSAVED_FORMULA)]
        raise InputError(f"line {line}: the job's name {fault_of(UNSAVED_FORMULA)}")
    _warn_of_odd_last_job(names)
    parsed = ParsedShop(layout, times, "machines", unit=unit)
    parsed.job_names = [name or str(number) for number, name in enumerate(names, 1)]
    if repeated := [name for name, count in Counter(parsed.job_names).items() if count > 1]:
        warn(f"each row is taken for a job of its own, though names repeat: {listed(repeated, 5)}.")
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
