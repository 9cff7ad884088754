"""Tables from spreadsheets and scripts, with or without names."""

from moeadep.core.limits import MAX_JOBS, check_size
from moeadep.errors import InputError, warn
from moeadep.io.cells import Row
from moeadep.io.grid import find_table
from moeadep.io.labels import corner_axis, means, names_axis, plain
from moeadep.io.layouts.reading import Reading, Request
from moeadep.io.numbers import is_number
from moeadep.io.table import Column, Table, ends_in_sums, to_columns, with_row_names

_OTHER = {"jobs": "machines", "machines": "jobs"}


def read(rows: list[Row], request: Request) -> Reading:
    header, data = find_table(rows, corner_axis)
    if not data:
        raise InputError("holds no rows of times.")
    width = max(len(row.cells) for row in data)
    if max(len(data), width) > 2 * MAX_JOBS:  # too large either way round, whatever is left out
        check_size(len(data), width)
    table = _wanted(to_columns(header, data), header is not None, request)
    try:
        direction = request.direction(_direction(table), "no label says Job or Machine")
    except InputError:
        _check_cells(table, request)  # a bad cell is the more useful thing to hear of
        raise
    by_job = table if direction == "jobs" else table.turned()
    layout = f"a {'table' if header else 'bare matrix'} with a row per {direction[:-1]}"
    return _read_fields(layout, by_job, request)


def _wanted(columns: list[Column], has_header: bool, request: Request) -> Table:
    """The table without its totals, and without what --ignore names."""
    asked = {plain(name) or name: name for name in request.ignore}
    keys = [plain(column.name) if has_header else str(at + 1) for at, column in enumerate(columns)]
    kept = [column for key, column in zip(keys, columns, strict=True) if key not in asked]
    table = with_row_names(kept, has_header)
    for key in asked.keys() - {*keys, *map(plain, table.row_names)}:
        raise InputError(f"has no column or row {asked[key]!r} for --ignore to leave out.")
    table = table.without(lambda name: plain(name) in asked or means(name, "total"))
    if not table.row_names or not table.columns:
        raise InputError("holds no times. Part its cells by commas, semicolons, tabs or spaces.")
    return table


def _direction(table: Table) -> str | None:
    """What a row is, if the labels say so and agree."""

    def axis(names: list[str]) -> str | None:
        # Due dates stand beside the machines: there is one for each job.
        return "machines" if any(means(name, "due") for name in names) else names_axis(names)

    across = axis(table.column_names)
    clues = {corner_axis(table.corner), axis(table.row_names), across and _OTHER[across]} - {None}
    return clues.pop() if len(clues) == 1 else None


def _check_cells(table: Table, request: Request) -> None:
    numeric = [column.cells for column in table.columns if any(map(is_number, column.texts[:20]))]
    for cells in zip(*numeric, strict=True):
        for cell in cells:
            request.numbers.time(*cell)


def _read_fields(layout: str, by_job: Table, request: Request) -> Reading:
    dues = [column for column in by_job.columns if means(column.name, "due")]
    if len(dues) > 1:
        raise InputError("has two sets of due dates. Leave one out with --ignore.")
    machines = [column for column in by_job.columns if _is_machine(column)]
    if not machines:
        raise InputError("holds no times of machines.")
    if ends_in_sums(machines):
        warn("the last machine's times are the sums of the others', so they are taken for totals.")
        machines.pop()
    jobs = by_job._replace(columns=machines).turned().columns
    if ends_in_sums(jobs):
        warn("the last job's times are the sums of the others', so they are taken for totals.")
        jobs.pop()
    described = [f"the time for {name[:40]!r}" if name else "a time" for name, _ in machines]
    time = request.numbers.time
    times = [
        [time(*cell, what) for cell, what in zip(job.cells, described, strict=True)] for job in jobs
    ]
    due = [time(*cell, "the due date") for cell in dues[0].cells[: len(jobs)]] if dues else None
    return Reading(layout, times, "jobs", due, _names(jobs), _names(machines))


def _is_machine(column: Column) -> bool:
    """Else it holds due dates, or something that the model lacks."""
    name, advice = column.name, f"give --ignore {column.name!r}"
    if means(name, "release", "setup"):
        raise InputError(f"the model has no release dates or setup times. To do without, {advice}.")
    if means(name, "weight"):
        warn(f"the weights in {name!r} are ignored: all jobs count the same.")
    elif means(name, "remark"):
        warn(f"{name!r} is taken for remarks, and left out.")
    elif name and not means(name, "due") and not any(map(is_number, column.texts)):
        text, line = column.cells[0]
        fault = f"non-numeric ({text[:40]!r})" if text else "empty"
        raise InputError(f"line {line}: {name!r} is {fault}. If it is no machine, {advice}.")
    return not means(name, "due", "weight", "remark")


def _names(columns: list[Column]) -> list[str]:
    return [column.name or str(number) for number, column in enumerate(columns, 1)]
