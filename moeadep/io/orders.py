"""Job orders as people write them: by numbers from 1, or by the jobs' names."""

import csv
import os
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from moeadep.core.checks import permutation
from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.io.cells import Row, Sheet, read_sheet
from moeadep.io.fronts import order_numbers, parse_front
from moeadep.io.headings import folded, means, plain
from moeadep.io.text import listed, naming
from moeadep.io.values import Numbers, is_count
from moeadep.jit.arrays import Integers

_BY_NAME, _BY_NUMBER = "names:", "numbers:"  # for jobs whose names are themselves numbers from 1
_POSITIONS = ("position", "pos", "place", "seq", "sequence", "rank")
_OVER_JOBS = ("jobs", "items", "index", "permutation")  # the headings of a list of jobs
Lines = list[tuple[int, str]]  # each with its number in the file


class JobNames:
    """Turns text into orders of one shop."""

    def __init__(self, shop: FlowShop) -> None:
        self.names, self.size = shop.job_names, shop.size
        self.job_of = {_key(name): job for job, name in enumerate(self.names)}
        self.job_of |= {name: job for job, name in enumerate(self.names)}
        self.numbers = [str(job) for job in range(1, self.size + 1)]
        self.are_numbers = set(self.names) == set(self.numbers)

    def knows(self, word: str) -> bool:
        return word in self.job_of or _key(word) in self.job_of

    def order(self, text: str, what: str = "the order") -> Integers:
        """The order, from 0. Numbers from 1 to n count the file's jobs. All else is their names."""
        if numbers := list(map(int, order_numbers(text.removeprefix(_BY_NUMBER)))):
            are_names = not self.are_numbers and all(self.knows(str(each)) for each in numbers)
            if not are_names or sorted(numbers) == list(range(1, self.size + 1)):
                return permutation(what, numbers, self.size, first=1)
        return self._named(_split(text.removeprefix(_BY_NAME)), what)

    def typed_order(self, text: str, what: str) -> Integers:
        """As `order`, for one that a person wrote, who may mean names where we read numbers."""
        if self.are_numbers and list(self.names) != self.numbers and order_numbers(text):
            raise InputError(
                f"{what} has numbers that could be the jobs' names, or count the file's jobs. Put"
                f" {_BY_NAME} or {_BY_NUMBER} before them."
            )
        return self.order(text, what)

    def _named(self, words: Sequence[str], what: str) -> Integers:
        for word in words:
            if not self.knows(word):
                raise InputError(
                    f"{what} has {word[:40]!r}, which is no job. Give job numbers such as 3 1 2, or"
                    f" names separated by commas: {listed(self.names, 5)}."
                )
        for name, count in Counter(self.names).most_common(1):
            if count > 1:
                raise InputError(f"several jobs are named {name!r}. Give {what} by job numbers.")
        jobs = [self.job_of[word if word in self.job_of else _key(word)] for word in words]
        for job, count in Counter(jobs).most_common(1):
            if count > 1:
                raise InputError(
                    f"{what} must hold each job once, but repeats {self.names[job]!r}."
                )
        if missing := sorted(set(range(self.size)) - set(jobs)):
            lacks = listed((repr(self.names[job]) for job in missing), 5)
            raise InputError(f"{what} must hold each job once, but lacks {lacks}.")
        return np.array(jobs)


def read_orders(path: str | os.PathLike[str], shop: FlowShop) -> Integers:
    """Orders × jobs, from 0: from an order a line, a front file, or a column of jobs."""
    jobs = JobNames(shop)
    with naming(os.fspath(path)):
        sheet = read_sheet(
            Path(path),
            prefer=lambda name: plain(name) == "jobs",
            is_data=lambda cell: jobs.knows(cell) or jobs.knows(_split(cell)[0]),  # as job #7 is
        )
        lines = [(row.line, _text(row.filled, sheet.separator, jobs)) for row in sheet.rows]
        if not _is_order(lines[0][1], jobs):
            if found := _under_headings(sheet, jobs) or _after_objectives(sheet, jobs):
                return np.array([jobs.order(text, f"line {at}: the order") for at, text in found])
            if jobs.knows(lines[-1][1]) or is_count(lines[-1][1]):  # a job a line
                names = [text for _, text in lines]
                if not jobs.knows(names[0]) and means(names[0], *_OVER_JOBS):
                    del names[0]
                lines = [(lines[0][0], "\t".join(names))]
        return np.array([jobs.typed_order(text, f"line {at}: the order") for at, text in lines])


def _key(name: str) -> str:
    """Our tables put ' before a name that a spreadsheet would run, and Python puts it round one."""
    return folded(name.strip("'"))


def _split(text: str) -> list[str]:
    """The names in a line, by the first kind of separator that it has outside quotes."""
    text = re.sub(r"->|→|[\r\n]", "\t", re.sub(r"^\[(.*,.*)\]$", r"\1", text.strip()))
    unquoted = re.sub(r'"[^"]*"', "", text)
    separator = next((mark for mark in "\t;,|>" if mark in unquoted), " ")
    try:
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        cells = text.split(separator)
    return [cell.strip() for cell in cells if cell.strip()]


def _text(cells: list[str], separator: str, jobs: JobNames) -> str:
    """Cells as one line again. Where spaces separate them, they may be the words of a name."""
    if separator == " " and (jobs.knows(" ".join(cells)) or not all(map(jobs.knows, cells))):
        return " ".join(cells)
    return "\t".join(cells)


def _is_order(text: str, jobs: JobNames) -> bool:
    try:
        jobs.order(text)
    except InputError:
        return False
    return True


def _under_headings(sheet: Sheet, jobs: JobNames) -> Lines:
    """The orders under a heading such as Order, or the one order of a column of jobs."""
    for top, header in enumerate(sheet.rows[:20]):
        rows = [row for row in sheet.rows[top + 1 :] if row.cells != header.cells]
        for lines in _columns(header, rows, "permutation"):
            if not jobs.knows(lines[0][1]) and not is_count(lines[0][1]):
                return lines
        for lines in _columns(header, rows, "jobs", "items") + _columns(header, rows, "index"):
            if jobs.knows(lines[0][1]) and (header.cells[1:] or not is_count(lines[0][1])):
                names = dict.fromkeys(_by_position(header, rows, dict(lines)))
                return [(header.line, _BY_NAME + "\t".join(names))]
    return []


def _columns(header: Row, rows: list[Row], *meanings: str) -> list[Lines]:
    """The filled cells, apart from Total, under each heading with one of these meanings."""
    columns = []
    for at, heading in enumerate(header.cells):
        if heading and means(heading, *meanings):
            end = at + 1 if header.cells[at + 1 :] else None  # spaces may split the last column
            cells = [(row.line, " ".join(row.cells[at:end])) for row in rows]
            columns.append([cell for cell in cells if cell[1] and not means(cell[1], "total")])
    return list(filter(None, columns))


def _by_position(header: Row, rows: list[Row], names: dict[int, str]) -> list[str]:
    """The name of each line, in the order of a column such as Position if there is one."""
    for at, heading in enumerate(header.cells):
        if plain(heading) in _POSITIONS:
            cells = {row.line: "".join(row.cells[at : at + 1]) for row in rows}
            numbers = Numbers("point", (), "")
            position = {line: numbers.read(cells[line], line, heading) for line in names}
            return [names[line] for line in sorted(names, key=position.__getitem__)]
    return list(names.values())


def _after_objectives(sheet: Sheet, jobs: JobNames) -> Lines:
    try:
        front = parse_front(sheet)[0]
    except InputError:
        return []
    if front.order_texts is None and front.points.shape[1] < jobs.size and front.names:
        raise InputError("is a front without job orders. It needs a column named order.")
    return list(zip(front.lines, front.order_texts or [], strict=False))
