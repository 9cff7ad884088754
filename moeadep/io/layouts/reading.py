"""What the readers of the layouts are given, what they return, and the checks that they share."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from moeadep.core.limits import MAX_JOBS, MAX_MACHINES, check_size
from moeadep.errors import InputError
from moeadep.io.cells import Row
from moeadep.io.numbers import Numbers, is_count


class Request(NamedTuple):
    numbers: Numbers
    rows: str | None  # what the user says that a row is
    instance: int | None  # which of several, from 1
    ignore: Sequence[str]

    def direction(self, settled: str | None, why_not: str = "") -> str:
        """What a row is: the user's word, or else the file's."""
        if chosen := self.rows or settled:
            return chosen
        raise InputError(
            f"{why_not}, so a row could be a job or a machine. Say which: --rows jobs or --rows"
            " machines."
        )

    def pick(self, count: int) -> int:
        """Which of `count` instances is wanted, from 0."""
        held = f"{count} instance{'s' * (count > 1)}"
        if self.instance is None and count > 1:
            raise InputError(f"holds {held}. Pick one with --index 1 to {count}.")
        if self.instance is not None and not 1 <= self.instance <= count:
            raise InputError(f"holds only {held}, so there is no --index {self.instance}.")
        return (self.instance or 1) - 1

    def times(self, rows: Sequence[Row]) -> list[list[float]]:
        return [[self.numbers.time(cell, row.line) for cell in row.cells] for row in rows]


@dataclass
class Reading:
    layout: str
    times: list[list[float]]  # as in the file
    rows: str  # "jobs" or "machines"
    due_dates: list[float] | None = None
    job_names: list[str] | None = None
    machine_names: list[str] | None = None
    instances: int = 1  # in the file


def by_words(rows: Sequence[Row]) -> list[Row]:
    """The rows with a cell for each word: benchmark files mix tabs and spaces freely."""
    return [Row(row.line, row.words) for row in rows]


def are_counts(row: Row, *lengths: int) -> bool:
    return len(row.cells) in lengths and all(map(is_count, row.cells))


def announced(line: int, n: str, m: str) -> tuple[int, int]:
    """The counts of a header, which may stand either way round."""
    jobs, machines = int(n), int(m)
    if not (0 < jobs <= MAX_MACHINES and 0 < machines <= MAX_JOBS):
        try:
            check_size(jobs, machines)
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    return jobs, machines


def check_shape(rows: Sequence[Row], height: int, width: int, header_line: int) -> None:
    for row in rows[:height]:
        check_width(row, width, f"the {width} that line {header_line} announces")
    if len(rows) < height:
        raise InputError(
            f"line {header_line}: {height} rows were announced, but {len(rows)} found. The file is"
            " truncated, or its header is wrong."
        )
    if len(rows) > height:
        raise InputError(
            f"line {rows[height].line}: a surplus row, after the {height} that line {header_line}"
            " announced. Remove it, or correct the header."
        )


def check_width(row: Row, width: int, wanted: str = "") -> None:
    count, wanted = len(row.cells), wanted or str(width)
    if count > width:
        raise InputError(
            f"line {row.line}: the row is ragged, with {count} values instead of {wanted}. Remove "
            f"the extra value ({row.cells[-1][:20]!r}), or look for a stray decimal comma."
        )
    if count < width:
        raise InputError(
            f"line {row.line}: the row is ragged or truncated, with {count} values instead of "
            f"{wanted}. Fill in the empty ones."
        )
