"""A table of setup times, from the job of the row to the job of the column."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain
from pathlib import Path

import numpy as np

from moeadep.core.limits import check_setup_size
from moeadep.errors import InputError, warn
from moeadep.io.cells import read_sheet
from moeadep.io.clock import Clock
from moeadep.io.labels import folded, means, plain, unit_of
from moeadep.io.layouts.request import ParsedShop
from moeadep.io.numbers import Numbers, decimal_of
from moeadep.io.options import ShopOptions, listed
from moeadep.io.rows import Row, Sheet, check_width
from moeadep.io.tables.read_shop import amounts
from moeadep.io.tables.spec import Cell, Part, TableSpec
from moeadep.io.tables.units import check_not_mixed, has_durations, warn_of_assumed_minutes
from moeadep.io.text import naming
from moeadep.io.values import is_amount, is_value
from moeadep.jit.arrays import Reals

_FROM, _TO = r"(from|von|previous|prev|predecessor)\b", r"(to|nach|next|successor)\b"
_NO_TIME = re.compile(r"\W*|x|n/?a|nan|inf", re.IGNORECASE)  # how people mark the diagonal
_ONE_TABLE = (
    "--setups takes one table for all machines. For a table for each machine, use Naderi's or"
    " Ruiz's layout, or FlowShop(setup_times=…) in Python."
)
Pairs = dict[str, dict[str, Cell]]  # from a name to a name


def read_changeovers(
    parsed: ParsedShop, clock: Clock, options: ShopOptions, spec: TableSpec
) -> tuple[Reals, Clock]:
    """The jobs × jobs table, and the clock, whose unit the table may settle.

    The names in the file are those of the jobs, or of another column, such as their colours.
    """
    path = Path(options.setups or "")
    with naming(path):
        check_setup_size(parsed.size, 1)
        sheet = read_sheet(
            path,
            options.setups_sheet,
            prefer=lambda name: means(name, "setup"),
            option="--setups-sheet",
        )
        if numbered := _numbered(sheet.rows, parsed.size):
            pairs, heading = _matrix(numbered)
            by, names = "the jobs' order", numbered[0].cells[1:]
        else:
            pairs, heading = _listed_pairs(sheet) or _matrix(sheet.rows)
            by, names = _keys(pairs, parsed)
        jobs = Counter(names)
        used = list(jobs)
        cells = [_cell(pairs, a, b, is_needed=a != b or jobs[a] > 1) for a in used for b in used]
        column = Part(heading or "the table", cells=cells, unit=unit_of(heading))
        if not options.unit:
            check_not_mixed(column)
        if not clock.unit and has_durations(column):
            warn_of_assumed_minutes("the shop's times")
            clock = Clock("minutes")
        texts = (text for row in sheet.rows for text in row.cells[1:])
        numbers = Numbers(decimal_of(options.decimal, chain(texts, column.texts), sheet.delimiter))
        table = np.reshape(amounts(column, numbers, clock, "a setup"), (len(used), len(used)))
    spec.decided = [part for part in spec.decided if part.label != by]  # it was left out so far
    spec.give("setup times", Part(f"{path}, by {by}"))
    place = {name: at for at, name in enumerate(used)}
    if unused := [name for name in pairs if name not in place]:
        spec.leave_out(Part(listed(unused, 5)), "setup times that no job needs")
    places = [place[name] for name in names]
    return table[np.ix_(places, places)], clock


def _listed_pairs(sheet: Sheet) -> tuple[Pairs, str] | None:
    """A row for each pair, under the headings From, To and a third."""
    for at, header in enumerate(sheet.rows[:10]):
        places = [
            [place for place, cell in enumerate(header.cells) if re.match(side, plain(cell))]
            for side in (_FROM, _TO)
        ]
        if len(header.filled) < 3 or not all(places):
            continue
        (a, *_), (b, *_) = places
        time, *more = [i for i, cell in enumerate(header.cells) if cell and i not in (a, b)]
        listed_pairs = [
            (row.cells[a : a + 1], row.cells[b : b + 1]) for row in sheet.rows[at + 1 :]
        ]
        if more and listed_pairs[:1] and listed_pairs.count(listed_pairs[0]) > 1:
            raise InputError(f"gives each pair several times, as for each machine. {_ONE_TABLE}")
        if more:
            raise InputError(f"line {header.line}: keep three columns: from, to and the time.")
        pairs: Pairs = {}
        for row in sheet.rows[at + 1 :]:
            check_width(row, len(header.cells))
            onward, cell = pairs.setdefault(folded(row.cells[a]), {}), (row.cells[time], row.line)
            if onward.setdefault(folded(row.cells[b]), cell)[0] != cell[0]:
                raise InputError(
                    f"line {row.line}: this pair has a second time. Keep one. {_ONE_TABLE}"
                )
            pairs.setdefault(folded(row.cells[b]), {})
        return pairs, header.cells[time]
    return None


def _numbered(rows: list[Row], size: int) -> list[Row]:
    """A matrix without names, with the jobs' numbers put down and across. Else nothing."""
    if len(rows) != size or any(len(row.cells) != size for row in rows):
        return []
    first = rows[0].cells
    has_names = first[0] != "0" and sorted(first[1:]) == sorted(_firsts(rows[1:]))
    if has_names or not all(is_value(cell) or _NO_TIME.fullmatch(cell) for cell in first):
        return []
    numbers = [str(job) for job in range(1, size + 1)]
    body = [Row(row.line, [job, *row.cells]) for job, row in zip(numbers, rows, strict=True)]
    return [Row(0, ["", *numbers]), *body]


def _matrix(rows: list[Row]) -> tuple[Pairs, str]:
    """Names down and across, perhaps under a title that gives the unit."""
    last = next((row for row in reversed(rows) if any(map(is_amount, row.cells))), rows[-1])
    left = next(at for at, cell in enumerate(last.cells) if cell)
    rows = [Row(row.line, row.cells[left:]) for row in rows if row.cells[left:]]
    down = {folded(row.cells[0]) for row in rows} - {""}
    shared = [len(down & set(map(folded, row.cells[1:]))) for row in rows[:10]]
    if not max(shared):
        raise InputError(
            "is no table of setup times. It needs the jobs' names down its first column and across"
            " its first row, or the three columns From, To and Time."
        )
    top = next(at for at, count in enumerate(shared) if 2 * count > max(shared))
    header, body = rows[top], [row for row in rows[top + 1 :] if len(row.filled) > 1]
    across = (
        header.cells if folded(header.cells[0]) in map(folded, _firsts(body)) else header.cells[1:]
    )
    corner = header.cells[0] if len(across) < len(header.cells) else ""
    _check_distinct(across, header.line)
    _check_distinct(_firsts(body), header.line)
    is_turned, keys = bool(re.match(_TO, plain(corner))), list(map(folded, across))
    pairs: Pairs = {key: {} for key in (*keys, *map(folded, _firsts(body))) if key}
    for row in body:
        if len(row.cells) > len(across) + 1:
            check_width(row, len(across) + 1)
        own, texts = folded(row.cells[0]), row.cells[1:] + [""] * len(across)
        cell_of = {text: (text, row.line) for text in set(texts)}  # shared, to save memory
        for other, text in zip(keys, texts, strict=False):
            if own and other:
                a, b = (other, own) if is_turned else (own, other)
                pairs[a][b] = cell_of[text]
    titles = [corner, *(" ".join(row.cells) for row in rows[:top])]
    return pairs, next((title for title in titles if unit_of(title)), "")


def _firsts(rows: Sequence[Row]) -> list[str]:
    return [row.cells[0] for row in rows]


def _check_distinct(names: Sequence[str], line: int) -> None:
    seen = set()
    for name in filter(None, names):
        if folded(name) in seen:
            raise InputError(f"line {line}: the table has {name!r} twice. Keep one. {_ONE_TABLE}")
        seen.add(folded(name))


def _keys(pairs: Pairs, parsed: ParsedShop) -> tuple[str, list[str]]:
    """What the table's names stand for, and each job's."""
    numbers = [str(job) for job in range(1, parsed.size + 1)]
    options = {"job name": parsed.job_names or numbers, **parsed.groups}
    if set(pairs) == set(numbers):
        options["job number"] = numbers
    missing = {
        by: [name for name in names if folded(name) not in pairs] for by, names in options.items()
    }
    fitting = [by for by in options if not missing[by]]
    if not fitting:
        by = next((by for by in missing if 2 * len(missing[by]) <= parsed.size), "job name")
        raise InputError(
            f"has no setup times for {listed(map(repr, dict.fromkeys(missing[by])), 5)}. Add a row"
            f" and a column for each {by}. The table has {listed(pairs, 5)}."
        )
    if fitting[0] != "job name" and fitting[1:]:
        warn(f"its names are taken for {fitting[0]!r}, though they fit {fitting[1]!r} too.")
    return fitting[0], [folded(name) for name in options[fitting[0]]]


def _cell(pairs: Pairs, a: str, b: str, is_needed: bool) -> Cell:
    text, line = pairs[a].get(b, ("", 0))
    is_no_time = not is_needed and (text.startswith(("-", "−")) or not is_amount(text))
    if is_no_time or (a == b and _NO_TIME.fullmatch(text)):
        return "0", line
    if not line:
        raise InputError(f"has no setup from {a!r} to {b!r}. Add it, and check how both are spelt.")
    if not text:
        raise InputError(
            f"line {line}: the setup from {a!r} to {b!r} is empty. If it needs none, write 0."
        )
    return text, line
