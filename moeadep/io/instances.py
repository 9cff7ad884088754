"""`read_instance`: a benchmark's name, or a file in any of the known layouts."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from moeadep.core.checks import one_of, whole
from moeadep.errors import InputError, warn
from moeadep.flowshop import taillard as benchmark
from moeadep.flowshop.shop import FlowShop
from moeadep.io.cells import Row, Sheet, read_sheet
from moeadep.io.layouts import counted, pairs, paradiseo, spreadsheet, taillard
from moeadep.io.layouts.reading import Reading, Request
from moeadep.io.numbers import Numbers, is_number
from moeadep.io.text import naming


def read_instance(
    source: str | os.PathLike[str],
    *,
    rows: str | None = None,
    index: int | None = None,
    sheet: str | int | None = None,
    ignore: Sequence[str] = (),
    decimal: str | None = None,
) -> FlowShop:
    """Read one of Taillard's instances by its name, "ta001" to "ta120", or a file.

    `rows` says whether the file has a row for each of the "jobs" or of the "machines".
    `index` picks one of several instances, from 1, and `sheet` one sheet of a workbook.
    `ignore` names columns or rows to leave out. `decimal` is "point" or "comma".

    >>> read_instance("ta041")
    <FlowShop: 50 jobs, 10 machines>
    """
    return read_described(source, rows, index, sheet, ignore, decimal)[0]


def read_described(
    source: str | os.PathLike[str],
    rows: str | None = None,
    index: int | None = None,
    sheet: str | int | None = None,
    ignore: Sequence[str] = (),
    decimal: str | None = None,
) -> tuple[FlowShop, str]:
    """The shop, and one line that says what was read."""
    name = os.fspath(source)
    with naming(name):
        if (
            isinstance(source, str)
            and re.fullmatch(r"ta\d+", name.lower())
            and not Path(name).is_file()
        ):
            if name.lower() not in benchmark.catalogue():
                raise InputError("is no file, and Taillard's instances are named ta001 to ta120.")
            if (rows, index, sheet, decimal) != (None,) * 4 or ignore:
                raise InputError("is built in, so the options for reading a file do not apply.")
            shop, layout = FlowShop(benchmark.times_of(name.lower())), "Taillard's benchmark"
        else:
            shop, layout = parse_instance(
                read_sheet(Path(name), sheet), rows, index, ignore, decimal
            )
    n, m = shop.times.shape
    machines = f"{m} machine{'s' * (m > 1)}"
    if shop.machine_names != tuple(map(str, range(1, m + 1))):
        machines += f" ({', '.join(shop.machine_names[:12])}{', …' * (m > 12)})"
    due = "" if shop.due_dates is None else ", due dates"
    return shop, f"{name}: {layout}, {n} job{'s' * (n > 1)}, {machines}{due}"


def parse_instance(
    sheet: Sheet,
    rows: str | None = None,
    index: int | None = None,
    ignore: Sequence[str] = (),
    decimal: str | None = None,
) -> tuple[FlowShop, str]:
    request = Request(
        Numbers(sheet, decimal),
        rows and one_of("--rows", rows, ("jobs", "machines")),
        None if index is None else whole("--index", index, 1, 10**9),
        [ignore] if isinstance(ignore, str) else ignore,
    )
    reading = _read([row for row in sheet.rows if not row.comment], request)
    request.pick(reading.instances)
    times = np.array(reading.times)
    shop = FlowShop(
        times if reading.rows == "jobs" else times.T,
        due_dates=reading.due_dates,
        job_names=reading.job_names,
        machine_names=reading.machine_names,
    )
    n, m = shop.times.shape
    if m > n:
        warn(
            f"machines outnumber jobs, {m} to {n}. If the file runs the other way, say so with"
            " --rows."
        )
    return shop, reading.layout


def _read(rows: list[Row], request: Request) -> Reading:
    reading = taillard.read(rows, request) or pairs.read_library(rows, request)
    # A benchmark's layout may follow a title, but never the header of a table.
    first = next((at for at, row in enumerate(rows) if all(map(is_number, row.words))), len(rows))
    titles, body = rows[:first], rows[first:]
    if (
        not reading
        and body
        and not any(len(row.cells) > 1 and _could_head(row, body) for row in titles)
    ):
        reading = (
            pairs.read(body, request)
            or paradiseo.read(body, request)
            or counted.read(body, request)
        )
    if reading and request.ignore:
        raise InputError("has no named columns for --ignore to leave out.")
    return reading or spreadsheet.read(rows, request)


def _could_head(row: Row, body: list[Row]) -> bool:
    return len(row.cells) == len(body[-1].cells) == len(body[0].cells)
