"""A table of setup times, from the job of the row to the job of the column."""

import re
from collections import Counter
from collections.abc import Callable, Collection
from pathlib import Path
from typing import NamedTuple

import numpy as np

from moeadep.core.limits import check_setup_size
from moeadep.errors import InputError
from moeadep.io.cells import Row, check_width, read_sheet
from moeadep.io.headings import folded, means, plain, unit_of
from moeadep.io.options import ShopOptions
from moeadep.io.parsed import ParsedShop, Summary
from moeadep.io.shop_values import amount
from moeadep.io.text import listed, option
from moeadep.io.values import Numbers, is_amount, is_duration, is_number, is_value, not_negative

_FROM, _TO = r"(from|von|previous|prev|predecessor)\b", r"(to|nach|next|successor)\b"
_NO_TIME = re.compile(r"\W*|x|n/?a|nan|inf", re.IGNORECASE)  # how people mark the diagonal
_ONE_TABLE = (
    "--setups takes one table for all machines. For a table for each machine, use Naderi's or"
    " Ruiz's layout, or FlowShop(setup_times=…) in Python."
)


class Changeovers(NamedTuple):
    names: Collection[str]  # folded
    cell: Callable[[str, str], tuple[str, int] | None]  # from a name to a name: text and line
    heading: str = ""  # which may give the unit


def add_changeovers(shop: ParsedShop, options: ShopOptions, summary: Summary) -> None:
    """Give the shop the setup times of --setups, by the jobs' names or by a column like Colour."""
    path, size = Path(options.setups or ""), len(shop.times)
    check_setup_size(size, 1)
    sheet = read_sheet(
        path, options.setups_sheet, prefer=lambda name: means(name, "setup"), flag="--setups-sheet"
    )
    if table := _without_names(sheet.rows, size):
        by, keys = "the jobs' order", list(table.names)
    else:
        table = _list(sheet.rows) or _matrix(sheet.rows)
        by, keys = _keys(table.names, shop)
    jobs = Counter(keys)
    cells = [_cell(table, a, b, is_needed=a != b or jobs[a] > 1) for a in jobs for b in jobs]
    lines = dict(reversed(cells))  # the first line of each text
    unit = _unit(lines, table.heading, options.unit, shop.unit)
    numbers, values = Numbers(options.decimal, lines, sheet.separator), {}
    for text, line in lines.items():
        value = amount(text, line, "a setup", table.heading, numbers, unit)
        values[text] = not_negative(value, line, "a setup")
    matrix = np.array([values[text] for text, _ in cells]).reshape(len(jobs), -1)
    place = {key: at for at, key in enumerate(jobs)}
    places = [place[key] for key in keys]
    shop.setup_times = matrix[np.ix_(places, places)]
    summary.left_out.pop(by, None)
    summary.add("setup times", f"{path}, by {by}")
    if unused := [name for name in table.names if name not in jobs]:
        summary.left_out[listed(unused, 5)] = "setup times that no job needs"


def _unit(texts: Collection[str], heading: str, given: str | None, of_shop: str | None) -> str:
    """The unit to read the table in. Ask if it or the shop has plain numbers of no known unit."""
    has_durations = any(map(is_duration, texts))
    has_plain = not unit_of(heading) and any(is_number(t) and t.strip("0.,") for t in texts)
    if not given and (has_durations or unit_of(heading)) and (has_plain or not of_shop):
        raise InputError(
            "has times with a unit, and it or the shop has plain numbers. Give their unit: --unit"
            " minutes or --unit hours."
        )
    return given or of_shop or "minutes"


def _without_names(rows: list[Row], size: int) -> Changeovers | None:
    """A matrix of just a row and a column for each job."""
    if len(rows) != size or any(len(row.cells) != size for row in rows):
        return None
    corner, *across = rows[0].cells
    has_names = corner != "0" and sorted(across) == sorted(row.cells[0] for row in rows[1:])
    if has_names or not all(is_value(cell) or _NO_TIME.fullmatch(cell) for cell in rows[0].cells):
        return None
    names = [str(job) for job in range(size)]
    return Changeovers(names, lambda a, b: (rows[int(a)].cells[int(b)], rows[int(a)].line))


def _list(rows: list[Row]) -> Changeovers | None:
    """A row for each pair, under the headings From, To and a third."""
    for top, header in enumerate(rows[:10]):
        headings = {at: plain(cell) for at, cell in enumerate(header.cells) if cell}
        sides = [at for side in (_FROM, _TO) for at in headings if re.match(side, headings[at])]
        if len(sides) == 2 and len(headings) > 3:
            raise InputError(f"line {header.line}: keep only from, to and the time. {_ONE_TABLE}")
        if len(sides) == 2 and len(headings) == 3:
            (time,) = headings.keys() - sides
            return _pairs(header, rows[top + 1 :], sides, time)
    return None


def _pairs(header: Row, rows: list[Row], sides: list[int], time: int) -> Changeovers:
    pairs: dict[tuple[str, ...], tuple[str, int]] = {}
    for row in rows:
        check_width(row, len(header.cells))
        pair = tuple(folded(row.cells[at]) for at in sides)
        if pairs.setdefault(pair, (row.cells[time], row.line))[0] != row.cells[time]:
            raise InputError(f"line {row.line}: this pair has a second time. {_ONE_TABLE}")
    names = dict.fromkeys(name for pair in pairs for name in pair)
    return Changeovers(names, lambda a, b: pairs.get((a, b)), header.cells[time])


def _matrix(rows: list[Row]) -> Changeovers:
    """Names down and across, perhaps under a title that gives the unit."""
    last = next((row for row in reversed(rows) if any(map(is_amount, row.cells))), rows[-1])
    left = last.cells.index(last.filled[0])
    rows = [Row(row.line, row.cells[left:]) for row in rows if row.cells[left:]]
    down = {folded(row.cells[0]) for row in rows} - {""}
    # The header is the first row in which half of the names stand in the first column too.
    beside = [set(map(folded, row.cells[1:])) for row in rows[:10]]
    top = next((at for at, own in enumerate(beside) if 2 * len(own & down) >= len(own) > 0), None)
    if top is None:
        raise InputError(
            "is no table of setup times. It needs the jobs' names down its first column and across"
            " its first row, or the three columns From, To and Time."
        )
    header, body = rows[top], [row for row in rows[top + 1 :] if len(row.filled) > 1]
    row_at = _places([row.cells[0] for row in body], header.line)
    corner, *across = ["", *header.cells] if folded(header.cells[0]) in row_at else header.cells
    column_at = _places(across, header.line)
    for row in body:
        if len(row.cells) > len(across) + 1:
            check_width(row, len(across) + 1)
    is_turned = re.match(_TO, plain(corner))

    def cell(a: str, b: str) -> tuple[str, int] | None:
        a, b = (b, a) if is_turned else (a, b)
        if a not in row_at or b not in column_at:
            return None
        line, cells = body[row_at[a]]
        return cells[column_at[b] + 1] if column_at[b] + 1 < len(cells) else "", line

    titles = [corner, *(" ".join(row.cells) for row in rows[:top])]
    return Changeovers(column_at | row_at, cell, next(filter(unit_of, titles), ""))


def _places(names: list[str], line: int) -> dict[str, int]:
    places: dict[str, int] = {}
    for at, name in enumerate(names):
        if name and places.setdefault(folded(name), at) != at:
            raise InputError(f"line {line}: the table has {name!r} twice. Keep one. {_ONE_TABLE}")
    return places


def _keys(names: Collection[str], shop: ParsedShop) -> tuple[str, list[str]]:
    """What the table's names stand for, and each job's."""
    numbers = [str(job) for job in range(1, len(shop.times) + 1)]
    choices = {"job name": shop.job_names or numbers, **shop.other_columns}
    if set(names) == set(numbers):
        choices["job number"] = numbers
    keys = {by: list(map(folded, own)) for by, own in choices.items()}
    missing = {by: [key for key in own if key not in names] for by, own in keys.items()}
    fitting = [by for by in keys if not missing[by]]
    if not fitting:
        by = next((by for by in missing if 2 * len(missing[by]) <= len(numbers)), "job name")
        raise InputError(
            f"has no setup times for {listed(map(repr, dict.fromkeys(missing[by])), 5)}. Add a row"
            f" and a column for each {by}. The table has {listed(names, 5)}."
        )
    if fitting[0] != "job name" and any(keys[by] != keys[fitting[0]] for by in fitting):
        raise InputError(
            f"its names fit {listed(map(repr, fitting))}. Leave out the shop's columns that are"
            f" not meant, as with {option('--ignore', fitting[0])}."
        )
    return fitting[0], keys[fitting[0]]


def _cell(table: Changeovers, a: str, b: str, is_needed: bool) -> tuple[str, int]:
    text, line = table.cell(a, b) or ("", 0)
    if a == b:
        is_mark = text.startswith(("-", "−")) or not is_amount(text)
        if _NO_TIME.fullmatch(text) or (is_mark and not is_needed):
            return "0", line
    if not line:
        raise InputError(f"has no setup from {a!r} to {b!r}. Add it, and check how both are spelt.")
    if not text:
        raise InputError(f"line {line}: the setup from {a!r} to {b!r} is empty. For none, write 0.")
    return text, line
