"""Tables from spreadsheets and scripts, with or without names."""

from moeadep.core.limits import MAX_JOBS, check_size
from moeadep.errors import InputError, warn
from moeadep.io.clock import (
    has_durations,
)
from moeadep.io.grid import are_consecutive, find_table
from moeadep.io.labels import corner_axis, means, names_axis, plain
from moeadep.io.layouts import long_form
from moeadep.io.layouts.fields import assign_roles
from moeadep.io.layouts.job_data import read_fields
from moeadep.io.layouts.request import ParsedShop, Request, ShopOptions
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
    without_ignored,
)
from moeadep.io.values import is_number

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
    columns = to_columns(grid)
    last, options = columns[-1].label, request.options
    if grid.header and last not in [*_claims(columns, options), *as_names(options.ignore)]:
        check_last_is_named(columns, grid.header.line)
    # A number may be a job's name, so it stands only for a column without a heading.
    columns = without_ignored(columns, options.ignore, request.roles, any_by_number=False)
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
    parsed = read_fields(layout, by_job, fields, request)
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


def _without_ignored_rows(table: Table, request: Request) -> Table:
    names, dropped = [row.name for row in table.rows], set()
    for name in as_names(request.options.ignore, names):
        if places := places_of(name, names):
            request.roles.ignored.add(name)
            dropped.update(places)
    for at in sorted(dropped):
        request.roles.leave_out(names[at], "--ignore")
    return table.without_rows(dropped)


def _claims(columns: list[Column], options: ShopOptions) -> list[str]:
    """The names in --machines and --column."""
    headings = [column.name for column in columns]
    return [*as_names(options.machines, headings), *options.columns().values()]


def _by_job(
    columns: list[Column], has_header: bool, sheet: Sheet, request: Request
) -> tuple[Table, str]:
    """The table with a row per job, and what a row of the file is."""
    headings = [column.name for column in columns]
    named = request.options.columns()
    claims = _claims(columns, request.options)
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
