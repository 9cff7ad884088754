"""A database's export, with a row for each operation: its job, its machine and its time."""

from dataclasses import replace

from moeadep.errors import InputError
from moeadep.io.headings import means, unit_of
from moeadep.io.options import ShopOptions, as_names, places_of
from moeadep.io.shop_values import PER_JOB
from moeadep.io.table import SheetColumn, SheetTable
from moeadep.io.text import option
from moeadep.io.values import is_count

_FORM = "in a table with a row per operation"
Visits = dict[str, dict[str, int]]  # for each job and machine, the place of its row


def by_jobs(table: SheetTable, options: ShopOptions) -> list[str]:
    """If a row is an operation, give the table a row for each job, and return the jobs' names."""
    keys = _keys(table, options)
    if not keys:
        return []
    job, machine, time = keys
    # A job's name may stand only in its first row, as in merged cells.
    names = job.texts[:1]
    for name in job.texts[1:]:
        names.append(name or names[-1])
    if len(set(names)) == len(names) or not names[0] or len(set(machine.texts)) == 1:
        return []
    for column, role in zip(keys, ("job names", "machine names", "times"), strict=True):
        table.take(column, "" if column is job and "name" in options.columns() else role)
    for column in table.meaning("setup"):
        raise InputError(
            f"has a row per operation, and setup times in {column.heading!r}. Add them to the"
            f" times, or give {option('--ignore', column.label)}."
        )
    places = list(range(len(names)))
    for step in table.meaning("step")[:1]:
        if all(map(is_count, step.texts)):
            places.sort(key=list(map(int, table.take(step, "route").texts)).__getitem__)
    visits: Visits = {name: {} for name in names}
    for at in places:
        if visits[names[at]].setdefault(machine.texts[at], at) != at:
            raise InputError(
                f"line {job.lines[at]}: {_FORM}, {names[at]!r} visits {machine.texts[at]!r} twice."
                " In a flow shop, each job visits each machine once."
            )
    asked = [column for name in options.columns().values() for column in table.find(name)]
    data = [each for each in table.columns if each in asked or means(each.heading, *PER_JOB)]
    table.leave_out([each for each in table.columns if each not in data], "no part of an operation")
    if "name" in options.columns() and not table.find(options.columns()["name"]):
        data.append(job)
    unit = f" ({unit_of(time.heading)})" if unit_of(time.heading) else ""
    table.columns = [
        _rows(replace(time, heading=name + unit, number=0), [own[name] for own in visits.values()])
        for name in _route(visits, job.lines, is_given=bool(options.machines))
    ]
    table.columns += [_once_per_job(column, visits) for column in data]
    return list(visits)


def _keys(
    table: SheetTable, options: ShopOptions
) -> tuple[SheetColumn, SheetColumn, SheetColumn] | None:
    """The columns of the job, the machine and the time, if the headings name a machine and time."""
    if any(places_of(name, table.headings) for name in as_names(options.machines)):
        return None
    named = table.find(options.columns().get("name", "?"))
    job = [*named, *table.meaning("jobs"), *table.columns][0]
    machines = table.meaning("resource") + ([] if options.rows else table.meaning("step"))
    machines = [column for column in machines if column is not job]
    times = [each for each in table.meaning("time") if each is not job and each.has_values]
    is_job = named or means(job.heading, "jobs", "items") or not job.has_values
    return (job, machines[0], times[0]) if is_job and machines and times else None


def _route(visits: Visits, lines: list[int], is_given: bool) -> list[str]:
    route = max(map(list, visits.values()), key=len)
    for name, own in visits.items():
        where = f"line {lines[min(own.values())]}: {_FORM}, {name!r}"
        for missing in (machine for machine in route if machine not in own):
            raise InputError(
                f"{where} has none on {missing!r}. In a flow shop, each job visits each machine:"
                " add a time of 0."
            )
        if list(own) != route and not is_given:
            raise InputError(
                f"{where} takes another route than the others, so this is a job shop. If the rows"
                f" are only out of order, give the route, as in {option('--machines', *route)}."
            )
    return route


def _once_per_job(column: SheetColumn, visits: Visits) -> SheetColumn:
    places = []
    for name, own in visits.items():
        first, *others = [at for at in own.values() if column.texts[at]] or own.values()
        for at in (at for at in others if column.texts[at] != column.texts[first]):
            raise InputError(
                f"line {column.lines[at]}: {name!r} has a second value of {column.label!r}. Give"
                f" each job one, or {option('--ignore', column.label)}."
            )
        places.append(first)
    return _rows(column, places)


def _rows(column: SheetColumn, places: list[int]) -> SheetColumn:
    texts, lines = [column.texts[at] for at in places], [column.lines[at] for at in places]
    return replace(column, texts=texts, lines=lines)
