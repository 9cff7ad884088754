"""A shop from a table: which way it runs, which rows are jobs, and the role of each column."""

from collections import Counter

from moeadep.core.limits import MAX_JOBS, check_size
from moeadep.errors import InputError
from moeadep.io import machines as machine_columns
from moeadep.io.cells import Row, Sheet
from moeadep.io.headings import axis_of, axis_of_names, means
from moeadep.io.layouts import no_layout
from moeadep.io.long_form import by_jobs
from moeadep.io.options import ShopOptions, as_names, places_of
from moeadep.io.parsed import ParsedShop, Summary
from moeadep.io.shop_values import PER_JOB, ShopValues, job_data
from moeadep.io.table import SheetColumn, SheetTable, find_rows, table_of, usual_width
from moeadep.io.text import option
from moeadep.io.values import (
    UNSAVED_FORMULA,
    count_up,
    fault_of,
    is_count,
    is_date,
    is_number,
    is_value,
)

_FIGURES = ("total", "average", "statistic", "makespan", "flowtime")
_SEPARATE = "Separate the cells by commas, semicolons, tabs or spaces, and keep only the times."


def read_table(sheet: Sheet, options: ShopOptions, summary: Summary) -> ParsedShop:
    """The shop in a sheet that has a row for each job, each machine or each operation."""
    table = _table(sheet, options, summary)
    if names := by_jobs(table, options):
        layout = "a table with a row per operation"
    else:
        names, direction = _turn_to_jobs(table, options)
        kind = "table" if table.header_line else "bare matrix"
        layout = f"a {kind} with a row per {direction[:-1]}"
    if "name" in options.columns():
        (column,) = table.named([options.columns()["name"]], "--column")
        names = table.take(column, "job names").texts
    names = _without_ignored_rows(table, names, options)
    if not (options.rows and options.machines and "name" in options.columns()):
        names = _without_totals(table, names)

    route = table.named(as_names(options.machines), "--machines")
    data = job_data(table, options, route)
    others = list(table.columns)
    if route:
        table.leave_out([each for each in table.columns if each not in route], "not in --machines")
    else:
        route = machine_columns.by_headings(table, any(names), bool(options.unit))
    shop = ShopValues(route, data, options, sheet.separator).shop(layout, summary)
    if not options.machines:
        machine_columns.check_sums(route, shop.times, any(names))
    if UNSAVED_FORMULA in names:
        line = route[0].lines[names.index(UNSAVED_FORMULA)]
        raise InputError(f"line {line}: the job's name {fault_of(UNSAVED_FORMULA)}")
    shop.job_names = [name or str(at) for at, name in enumerate(names, 1)]
    shop.other_columns = {each.label: each.texts for each in others if each not in route}
    return shop


def _table(sheet: Sheet, options: ShopOptions, summary: Summary) -> SheetTable:
    asked = {name for name in options.named() if not is_number(name) and options.rows == "jobs"}
    header, data = find_rows(sheet, summary, lambda c: c in asked or axis_of(c), _is_header)
    if not data:
        raise InputError("holds no rows of times.")
    if not any(is_value(cell) for row in data for cell in row.cells):
        raise no_layout(data[0].line, _SEPARATE)
    width = usual_width([row.cells for row in data])
    if max(len(data), width) > 2 * MAX_JOBS and (not header or width > 20):
        check_size(len(data), width)  # too large either way round, whatever is left out
    ragged = [row for row in data if len(row.cells) != width]
    wordy = [row for row in ragged if not any(map(is_value, row.cells))]
    if sheet.separator == " " and (len(ragged) > max(1, len(data) / 4) or len(wordy) > 1):
        raise no_layout(ragged[0].line)
    table = table_of(sheet, header, data, summary)
    if not header and not options.machines:
        _check_bare(data, table)
    table.ignore(options.ignore, number_any=False)
    return table


def _is_header(words: list[str]) -> bool:
    """Whether a comment is the header. One such as "jobs by machines" is not."""
    has_key = means(words[0], "jobs") or any(means(word, *PER_JOB) for word in words)
    return has_key and not any(map(axis_of, words[1:]))


def _check_bare(data: list[Row], table: SheetTable) -> None:
    """Refuse numbers without a header that are probably no plain matrix of times."""
    first, numbers = data[0].filled, [column.label for column in table.columns]
    if len(numbers) == 1 or len(data) == 1:  # perhaps counts and times, as one long list
        raise no_layout(data[0].line, "Give each job a line, under a header such as Job,M1,M2.")
    if len(first) > 2 and first[0] == "0" and count_up(first):
        raise InputError(
            f"line {data[0].line} counts from 0, as pandas' header does. Remove it, or if it holds"
            f" times, give {option('--machines', *numbers)}."
        )


def _turn_to_jobs(table: SheetTable, options: ShopOptions) -> tuple[list[str], str]:
    """Give the table a row for each job. Returns the jobs' names, and what the file's rows are."""
    if len(table.columns[0].texts) > 2 * MAX_JOBS:
        check_size(len(table.columns[0].texts), len(table.columns))
    asked = options.named()
    labels = _label_columns(table, options)
    names = labels[0].texts if labels else [""] * len(table.columns[0].texts)
    for column in labels:
        table.take(column)
    if not table.columns:
        raise no_layout(labels[0].lines[0], _SEPARATE)
    if "name" not in options.columns() or options.rows != "jobs":
        names = _without_ignored_rows(table, names, options)
    if not options.rows and not options.machines:
        _check_distinct(names)
    if any(places_of(name, table.headings) for name in asked):
        settled: str | None = "jobs"
    elif any(places_of(name, names) and not is_number(name) for name in asked):
        settled = "machines"
    else:
        settled = _direction(labels[0].heading if labels else "", table.headings, names)
    direction = options.direction(settled, "no label says Job or Machine")
    first = table.columns[0]
    is_named = direction == "jobs" and any(first in table.find(name) for name in asked)
    if not labels and not is_named and len(table.columns) > 1 and _is_index(first):
        raise machine_columns.index_question(table.columns, direction)
    if labels and (direction == "machines" or "name" not in options.columns()):
        table.summary.add(f"{direction[:-1]} names", labels.pop(0).title)
    table.summary.left_out |= {column.title: "a further name or number" for column in labels}
    if direction == "jobs":
        return names, direction
    jobs, lines = table.columns, table.columns[0].lines
    table.columns = [
        SheetColumn(name, at + 1, [job.texts[at] for job in jobs], [line] * len(jobs))
        for at, (name, line) in enumerate(zip(names, lines, strict=True))
    ]
    return [job.heading for job in jobs], direction


def _label_columns(table: SheetTable, options: ShopOptions) -> list[SheetColumn]:
    """The columns that name or number the rows, with the best for their names first."""
    asked = options.named() if options.rows != "machines" else []
    claimed = {column for name in asked for column in table.find(name)}
    free, labels = (
        [column for column in table.columns if column not in claimed],
        list[SheetColumn](),
    )
    for at, column in enumerate(free if table.header_line else ()):
        heading, is_leading = column.heading, at == len(labels)
        if means(heading, "index"):  # amid the machines, Index may be an indexing table
            is_distinct = len(set(column.texts)) == len(column.texts)
            counts_up = len(column.texts) > 1 and count_up(column.texts)
            is_key = (is_leading and is_distinct) or counts_up or not column.has_values
            is_label = at == 0 or (bool(heading) and is_key)
        elif means(heading, "items"):
            is_label = is_leading and not any(map(_names_an_axis, labels))
        else:  # further on, a column named Machine is one machine of several
            is_label = means(heading, "jobs") or bool(axis_of(heading) and (at <= 1 or not labels))
        if is_label:
            labels.append(column)
    first = next((column for column in free if column not in labels), None)
    if first and table.columns[0] not in claimed and not any(map(_names_an_axis, labels)):
        is_text = not first.has_values and not any(map(is_date, first.texts))
        if is_text or (options.machines and claimed and not labels and _is_index(first)):
            labels.append(first)

    def fitness(column: SheetColumn) -> tuple[bool, bool, int]:
        return _names_an_axis(column), len(set(column.texts)) == len(column.texts), column.number

    return sorted(labels, key=fitness, reverse=True)


def _names_an_axis(column: SheetColumn) -> bool:
    return bool(axis_of(column.heading)) or means(column.heading, "items")


def _is_index(column: SheetColumn) -> bool:
    """Whether a column counts up by one, for too long to hold times by chance."""
    cells = [text for text in column.texts if is_number(text) or not means(text, "total")]
    return len(cells) >= 4 and count_up(cells) and not axis_of_names([column.heading])


def _direction(corner: str, headings: list[str], names: list[str]) -> str | None:
    """What a row is, if the labels say so and agree. Due dates stand beside the machines."""
    across, down = (
        "machines" if any(means(label, "due") for label in labels) else axis_of_names(labels)
        for labels in (headings, names)
    )
    other_axis = {"jobs": "machines", "machines": "jobs", None: None}
    clues = {axis_of(corner), down, other_axis[across]} - {None}
    return clues.pop() if len(clues) == 1 else None


def _check_distinct(names: list[str]) -> None:
    for name, count in Counter(names).items():
        if name and count > 1 and not means(name, "total"):
            raise InputError(
                f"{name!r} has {count} rows. If each is a job, give --rows jobs. If each is an"
                " operation, head the columns Job, Machine and Time."
            )


def _without_ignored_rows(table: SheetTable, names: list[str], options: ShopOptions) -> list[str]:
    """Drop the rows that --ignore names. Returns the names of the others."""
    dropped = set()
    for name in as_names(options.ignore):
        for at in places_of(name, names):
            table.summary.ignored.add(name)
            table.summary.left_out[names[at]] = "--ignore"
            dropped.add(at)
    if len(dropped) == len(names):
        raise InputError("has nothing left after --ignore.")
    table.drop_rows(dropped)
    return [name for at, name in enumerate(names) if at not in dropped]


def _without_totals(table: SheetTable, names: list[str]) -> list[str]:
    """Drop the last rows if they are named Total or Average. Ask about others named so."""
    end = len(names)
    while end > 1 and means(names[end - 1], "total", "average"):
        end -= 1
    if names[end:] and not _sums_up(table, end, is_total=means(names[end], "total")):
        end += 1
    for at, name in enumerate(names[:end]):
        is_last = 0 < at == end - 1
        if means(name, "total", "capacity", "setup") or (is_last and means(name, *_FIGURES)):
            raise InputError(
                f"line {table.columns[0].lines[at]}: {name!r} may be no job. Give"
                f" {option('--ignore', name)}, or if it is one, rename it."
            )
    if any(names[:end]) and not all(names[:end]):
        line = table.columns[0].lines[names.index("")]
        raise InputError(f"line {line}: a job has no name. Name it, or remove it.")
    table.summary.left_out |= dict.fromkeys(names[end:], "no job")
    table.drop_rows(range(end, len(names)))
    return names[:end]


def _sums_up(table: SheetTable, row: int, is_total: bool) -> bool:
    """Whether a row holds the sum or mean of those above, in some column of whole numbers."""
    columns = [each.texts[: row + 1] for each in table.columns]
    whole = [list(map(int, texts)) for texts in columns if all(map(is_count, texts))]
    share = 1 if is_total else row
    return not whole or any(abs(sum(own[:-1]) / share - own[-1]) <= 0.5 for own in whole)
