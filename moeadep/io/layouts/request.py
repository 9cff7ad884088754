"""What the readers of the layouts are given, and what they return."""

import datetime
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import NamedTuple

from moeadep.core.checks import one_of, whole
from moeadep.errors import InputError
from moeadep.io.clock import DATE_ORDERS, Clock, parse_start
from moeadep.io.numbers import Numbers
from moeadep.io.roles import Names, Roles, counted
from moeadep.io.rows import Row
from moeadep.io.values import SECONDS, is_count

COLUMN_ROLES = ("name", "due", "release", "weight")


@dataclass(frozen=True)
class ShopOptions:
    """The user's word on a file. `read_instance` explains each."""

    rows: str | None = None
    index: int | None = None
    sheet: str | int | None = None
    ignore: Names = ()
    decimal: str | None = None
    machines: Names | None = None
    column: Mapping[str, str | int] | Sequence[str] = ()
    unit: str | None = None
    start: str | datetime.date | None = None
    dates: str | None = None
    setups: str | os.PathLike[str] | None = None
    setups_sheet: str | int | None = None
    variant: str | None = None

    def __post_init__(self) -> None:
        choices = {"rows": ("jobs", "machines"), "unit": tuple(SECONDS), "dates": DATE_ORDERS}
        for name, allowed in choices.items():
            if getattr(self, name) is not None:
                one_of(f"--{name}", getattr(self, name), allowed)
        if self.index is not None:
            whole("--index", self.index, 1, 10**9)
        if self.setups_sheet is not None and self.setups is None:
            raise InputError("--setups-sheet needs --setups, to name the workbook.")

    def given(self) -> set[str]:
        return {
            option.name
            for option in fields(self)
            if getattr(self, option.name) not in (None, (), [], {})
        }

    def columns(self) -> dict[str, str]:
        """Per role, the column that the user named."""
        if isinstance(self.column, Mapping):
            pairs = [f"{role}={name}" for role, name in self.column.items()]
        else:
            pairs = [self.column] if isinstance(self.column, str) else list(self.column or ())
        named: dict[str, str] = {}
        for pair in pairs:
            role, _, name = (part.strip() for part in str(pair).partition("="))
            if not name:
                raise InputError(
                    f"--column takes a role and a heading, as due=Termin, not {pair!r}."
                )
            if named.setdefault(one_of("the role in --column", role, COLUMN_ROLES), name) != name:
                raise InputError(f"--column names two columns for {role}. Keep one.")
        return named

    def clock(self, unit: str | None) -> Clock:
        """`unit` is what the file says of its times."""
        unit = self.unit or unit
        if self.start is None:
            return Clock(unit)
        start = parse_start(self.start, self.dates)
        if not unit:
            raise InputError("--start needs the times' unit: give --unit minutes or --unit hours.")
        return Clock(unit, start)


class Request(NamedTuple):
    numbers: Numbers
    options: ShopOptions
    roles: Roles

    def direction(self, settled: str | None, why_not: str = "") -> str:
        """What a row is: the user's word, or else the file's."""
        if chosen := self.options.rows or settled:
            return chosen
        raise InputError(
            f"{why_not}, so a row could be a job or a machine. Say which: --rows jobs or --rows"
            " machines."
        )

    def pick(self, count: int) -> int:
        """Which of `count` instances is wanted, from 0."""
        held, index = counted(count, "instance"), self.options.index
        if index is None and count > 1:
            raise InputError(f"holds {held}. Pick one of these several with --index 1 to {count}.")
        if index is not None and index > count:
            raise InputError(f"holds only {held}, so there is no --index {index}.")
        return (index or 1) - 1

    def times(self, rows: Sequence[Row], what: str = "a time") -> list[list[float]]:
        return [
            list(map(float, row.cells))
            if all(map(is_count, row.cells))
            else [self.numbers.time(cell, row.line, what) for cell in row.cells]
            for row in rows
        ]


@dataclass
class ParsedShop:
    layout: str
    times: list[list[float]]  # as in the file
    rows: str  # "jobs" or "machines"
    due_dates: list[float] | None = None
    release_dates: list[float] | None = None
    weights: list[float] | None = None
    setup_times: list[list[list[float]]] | None = None
    job_names: list[str] | None = None
    machine_names: list[str] | None = None
    instances: int = 1  # in the file
    unit: str | None = None  # where the file tells it
    unusable: dict[str, str] = field(default_factory=dict)  # why due_dates or weights are None
    groups: dict[str, list[str]] = field(default_factory=dict)  # other columns, such as Colour

    @property
    def size(self) -> int:
        return len(self.times if self.rows == "jobs" else self.times[0])
