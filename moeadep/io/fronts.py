"""Fronts from other programs: which columns are the objectives, the job orders and the runs."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import get_args

import numpy as np

from moeadep.core.checks import one_of
from moeadep.core.limits import MAX_OBJECTIVES
from moeadep.errors import InputError
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.io.cells import Row, Sheet, read_sheet
from moeadep.io.front_file import FrontFile, objective_name
from moeadep.io.headings import folded, means, plain
from moeadep.io.options import DecimalMark, Names, as_names, places_of
from moeadep.io.parsed import Summary
from moeadep.io.table import SheetColumn, SheetTable, find_rows, table_of
from moeadep.io.text import counted, listed, naming, option
from moeadep.io.values import Numbers, is_count, is_number, is_text
from moeadep.jit.arrays import Integers, Reals

__all__ = ["FrontFile", "parse_front", "read_front"]

_FAMILIES = ("numbered objective", "named objective", "function")
_BOOKKEEPING = ("run time", "counter", "variable", "rank", "constraint", "run")
_PROSE = {"of", "the", "for", "after", "at", "in", "from", "per", "final", "last", "best", "all"}


def read_front(
    path: str | os.PathLike[str],
    decimal: str | None = None,
    *,
    objectives: Names | None = None,
    ignore: Names = (),
    sheet: str | int | None = None,
    maximise: Names = (),
) -> FrontFile:
    """Read a front that moeadep or another program wrote, as text or xlsx.

    Args:
        decimal: The decimal mark, "point" or "comma", where numbers such as 1,234 leave it open.
        objectives: Exactly these columns are the objectives, by heading or from 1.
        ignore: Columns to leave out, by heading or from 1.
        sheet: Which sheet of a workbook, by name or from 1.
        maximise: The columns in which more is better, by heading or from 1. They are negated.

    >>> path = getfixture("tmp_path") / "front.csv"
    >>> _ = path.write_text("run,Cmax,flowtime,order\\n1,7,12,2 1\\n2,9,11,1 2\\n")
    >>> front = read_front(path)
    >>> front.names, front.points.tolist(), front.orders.tolist(), front.runs.tolist()
    (('makespan', 'flowtime'), [[7.0, 12.0], [9.0, 11.0]], [[1, 0], [0, 1]], [0, 1])
    """
    with naming(os.fspath(path)):
        front, known = parse_front(read_sheet(Path(path), sheet), decimal, objectives, ignore)
        for name in as_names(ignore):
            if name not in known:
                raise InputError(f"has no column {name!r} for --ignore to leave out.")
        return front.negated(front.to_maximise(maximise))


def parse_front(
    sheet: Sheet, decimal: str | None = None, objectives: Names | None = None, ignore: Names = ()
) -> tuple[FrontFile, set[str]]:
    """The front in a sheet, and the names of `ignore` that the sheet has."""
    if decimal is not None:
        one_of("--decimal", decimal, get_args(DecimalMark))
    table, runs, by_blank_lines = _table(sheet, as_names(objectives), as_names(ignore))
    table.ignore(ignore, number_any=True)
    wanted = as_names(objectives)
    are_numbers = all(map(is_count, wanted))
    chosen = _named(table, wanted) if table.header_line or are_numbers else []
    texts = _order_texts(table, len(chosen))
    for column in table.meaning("run")[:1]:
        runs, by_blank_lines = np.array(table.take(column, "runs").texts), False
    _check_one_source(table)
    if chosen:
        table.leave_out(table.columns, "not in --objectives")
    is_settled = bool(wanted or texts)  # what stands before bare job orders is their objectives
    if not chosen and table.header_line:
        chosen, is_settled = _by_heading(table)
    chosen = chosen or table.columns
    _check_count(chosen)
    points = _points(chosen, decimal, sheet.separator)
    if not is_settled:
        _check_unsettled(chosen, points)
    names = _names(chosen) if table.header_line else None
    if not table.header_line and not are_numbers:
        if len(wanted) != len(chosen):
            raise InputError(f"has {len(chosen)} columns without names. Give --objectives numbers.")
        names = tuple(map(objective_name, wanted))

    number_of = {run: at for at, run in enumerate(dict.fromkeys(runs.tolist()))}
    summary = table.summary
    summary.roles = {"objectives": [column.title for column in chosen]} | summary.roles
    front = FrontFile(
        names,
        points,
        orders=_orders(texts) if texts else None,
        runs=np.array([number_of[run] for run in runs.tolist()]),
        description=f"{counted(len(points), 'point')} in {counted(len(number_of), 'run')}"
        + summary.text(),
        lines=chosen[0].lines,
        order_texts=texts,
        runs_in_doubt=by_blank_lines,
        numbers=tuple(column.number for column in chosen),
    )
    return front, summary.ignored


def order_numbers(text: str) -> list[str]:
    """The numbers in an order such as "3 1 2" or "[3, 1, 2]". Empty if it holds anything else."""
    words = re.sub(r"[,;\[\]()]", " ", text).split()
    return words if all(map(is_count, words)) else []


def _table(
    sheet: Sheet, objectives: list[str], ignore: list[str]
) -> tuple[SheetTable, Integers, bool]:
    """The table, each row's run, and whether mere blank lines under a header separate runs."""
    asked = {plain(name) for name in (*objectives, *ignore) if not is_number(name)}

    def is_key(cell: str) -> bool:
        return (cell in objectives and not is_number(cell)) or means(cell, *OBJECTIVES)

    def is_header(words: list[str]) -> bool:
        has_family = sum(means(word, *_FAMILIES) for word in words) > 1
        has_others = len(words) > 2 and any(
            means(word, "run time", "counter", "variable") for word in words
        )
        is_table = has_family or (has_others and not _PROSE.intersection(map(plain, words)))
        return is_table or any(plain(word) in asked or is_key(word) for word in words)

    if sheet.separator == " ":
        sheet = sheet._replace(rows=_with_whole_orders(sheet.rows))
    summary = Summary()
    header, data = find_rows(sheet, summary, is_key, is_header)
    if not data:
        raise InputError("holds no points.")
    lines = np.array([row.line for row in data])
    gaps = np.diff(lines) > 1
    for at in np.flatnonzero(gaps):  # a cell may hold line breaks
        gaps[at] = lines[at + 1] > lines[at] + 1 + "".join(data[at].cells).count("\n")
    between = [row for row in (*sheet.comments, *sheet.rows) if lines[0] <= row.line <= lines[-1]]
    are_blank = len(between) == len(data)
    if header and are_blank and lines[0] > header.line + 1 and gaps.all():
        gaps[:] = False  # double-spaced throughout
    in_doubt = are_blank and gaps.any() and header in sheet.rows[:20]
    table = table_of(sheet, header, data, summary)
    return table, np.append(0, np.cumsum(gaps)), bool(in_doubt)


def _with_whole_orders(rows: list[Row]) -> list[Row]:
    """Where spaces separate the cells, all that stands under a last column "order" is one cell."""
    for at, header in enumerate(rows[:20]):
        if len(header.cells) > 2 and means(header.cells[-1], "permutation"):
            last = len(header.cells) - 1
            return rows[:at] + [
                Row(row.line, [*row.cells[:last], " ".join(row.cells[last:])]) for row in rows[at:]
            ]
    return rows


def _named(table: SheetTable, wanted: list[str]) -> list[SheetColumn]:
    """Take the columns of --objectives. The name makespan finds the heading Cmax too."""
    usual = {objective_name(heading): heading for heading in reversed(table.headings)}
    headings = [
        name if places_of(name, table.headings) else usual.get(objective_name(name), name)
        for name in wanted
    ]
    return list(map(table.take, table.named(headings, "--objectives")))


def _order_texts(table: SheetTable, taken: int) -> list[str] | None:
    """Take the column of whole orders; or without a header, the last ones, with a job in each."""
    for column in table.meaning("permutation")[:1]:
        return table.take(column, "job orders").texts
    for column in table.columns:
        if all(len(jobs) > 2 and _is_order(jobs) for jobs in map(order_numbers, column.texts)):
            if not table.header_line:
                return table.take(column, "job orders").texts
            raise InputError(
                f"{column.title} seems to hold job orders. Give it the heading order, or leave it"
                f" out with {option('--ignore', column.label)}."
            )
    columns = list(table.columns)
    first = [column.texts[0] for column in columns]
    if table.header_line or (not taken and _is_order(first)):
        return None
    for at in range(max(0, 2 - taken), min(MAX_OBJECTIVES, len(columns) - 4) + 1):
        if _is_order(first[at:]):
            orders = list(zip(*(column.texts for column in columns[at:]), strict=True))
            if all(map(_is_order, orders)):
                table.columns = columns[:at]
                table.summary.add("job orders", f"from {columns[at].title} on")
                return list(map(" ".join, orders))
    return None


def _is_order(words: Sequence[str]) -> bool:
    jobs = sorted(map(int, words)) if all(map(is_count, words)) else []
    return jobs[:1] in ([0], [1]) and jobs == list(range(jobs[0], jobs[0] + len(jobs)))


def _orders(texts: list[str]) -> Integers | None:
    """None unless all are orders of the same jobs, numbered from 1 or all from 0."""
    try:
        orders = np.array([np.array(order_numbers(text), np.int64) for text in texts])
    except ValueError:
        return None
    first = 0 if 0 in orders[0] else 1
    is_right = (np.sort(orders, axis=1) == np.arange(orders.shape[1]) + first).all()
    return orders - first if is_right and orders.size else None


def _check_one_source(table: SheetTable) -> None:
    for column in table.meaning("source"):
        if len(set(map(folded, column.texts))) > 1:
            raise InputError(
                f"its column {column.heading!r} has several values. Keep only the rows of one, or"
                f" merge them with {option('--ignore', column.heading)}."
            )


def _by_heading(table: SheetTable) -> tuple[list[SheetColumn], bool]:
    """The columns that may be objectives, and whether their headings settle that they are."""
    table.leave_out(table.meaning("index", "source"), "a name or an index")
    known = [column for name in OBJECTIVES for column in table.meaning(name)]
    numeric = [column for column in table.columns if column in known or column.has_values]
    families = [[each for each in table.meaning(family) if each in numeric] for family in _FAMILIES]
    if len(known) < 2 and (family := next((each for each in families if len(each) > 1), None)):
        table.leave_out([each for each in table.columns if each not in family], "no objective")
        return family, True
    text = [each for each in table.columns if each not in numeric and is_text(each.texts[0])]
    table.leave_out(text, "text")
    others = [each for each in table.columns if each.hidden or means(each.heading, *_BOOKKEEPING)]
    rest = [each for each in table.columns if each not in others]
    if len(rest) < 2:  # then a run time may be the second objective
        return table.columns, len(table.columns) == 2 and others == table.meaning("run time")
    table.leave_out(others, "no objective")
    # Beside a flow shop's objective, ms may be the makespan or a run's milliseconds.
    has_ms = bool(known) and "ms" in map(plain, table.headings)
    if len(known) == len(rest):
        return known, True
    return rest, len(rest) == 2 and not has_ms


def _check_count(chosen: list[SheetColumn]) -> None:
    if len(chosen) < 2:
        where = f"line {chosen[0].lines[0]}: " if chosen else ""
        raise InputError(f"{where}a front needs two or more columns of objectives.")
    if len(chosen) > MAX_OBJECTIVES:
        raise InputError(
            f"has {len(chosen)} columns of numbers, too many objectives: the limit is"
            f" {MAX_OBJECTIVES}. Name them with --objectives. jMetal writes them to FUN, not VAR."
        )


def _points(columns: list[SheetColumn], decimal: str | None, separator: str) -> Reals:
    numbers = Numbers(decimal, (text for column in columns for text in column.texts), separator)
    values = []
    for column in columns:
        what = f"the objective in {column.title!r}"
        try:
            cells = zip(column.texts, column.lines, strict=True)
            values.append([numbers.read(text, line, what) for text, line in cells])
        except InputError as error:
            others = [each.label for each in columns if each is not column]
            way_out = f" If it is no objective, give {option('--objectives', *others)}."
            raise InputError(f"{error}{way_out if len(others) > 1 else ''}") from None
    return np.column_stack(values)


def _check_unsettled(columns: list[SheetColumn], points: Reals) -> None:
    """Ask for --objectives, except for two columns without headings that raise no doubt."""
    labels, first = [column.label for column in columns], points[0].tolist()
    if columns[0].heading or len(columns) > 2:
        some = f"{option('--objectives', *labels[:2])} or " if len(labels) > 2 else ""
        raise InputError(
            f"nothing says which of the columns {listed(labels, 20)} are objectives. Name them, as"
            f" in {some}{option('--objectives', *labels)}."
        )
    could_head = first in ([0, 1], [2, len(points) - 1], [len(points) - 1, 2])
    if could_head and len(points) > 2 and (points[1:] > first).all():
        raise InputError(
            f"line {columns[0].lines[0]} would beat every point, and may count the points or"
            f" number the columns. Remove it, or give {option('--objectives', *labels)}."
        )


def _names(chosen: list[SheetColumn]) -> tuple[str, ...]:
    names = [objective_name(column.title) for column in chosen]
    for at, name in enumerate(names):
        if name in names[:at]:
            raise InputError(
                f"has two columns for {name}. Rename one, or give --ignore {chosen[at].number}."
            )
    return tuple(names)
