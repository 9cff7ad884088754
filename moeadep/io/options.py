"""The options for reading a shop's file, and the rows and columns that options name."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from moeadep.core.checks import one_of, whole
from moeadep.errors import InputError
from moeadep.io.clock import Clock, clock_of
from moeadep.io.headings import plain

Unit = Literal["seconds", "minutes", "hours", "days"]
Rows = Literal["jobs", "machines"]
DecimalMark = Literal["point", "comma"]
DateOrder = Literal["day-first", "month-first"]
ColumnRole = Literal["name", "due", "release", "weight"]
Names = str | int | Sequence[str | int]  # of columns: by heading or from 1; in one text, by commas


@dataclass(frozen=True, kw_only=True)
class ShopOptions:
    """The one list of these options.

    The command line, the keywords of `read_instance` and the keys of a config are made from it.
    """

    variant: str | None = None
    """standard, blocking (a job stays on its machine until the next is ready) or no-wait."""
    setups: str | None = None
    """A file of setup times, from the job of the row to the job of the column."""
    unit: Unit | None = None
    """The unit of plain numbers and of the results. Without it, 1:30 is 90 minutes."""
    start: str | None = None
    """Time zero, for calendar dates and clock times, such as 2026-03-02T06:00."""
    machines: list[str] | None = None
    """Exactly these columns are the machines, in this order, such as Cut,Weld,Paint."""
    column: list[str] | None = None
    """A column's role, such as due=Termin: name, due, release or weight. Repeat it for several."""
    ignore: list[str] | None = None
    """A column or row to leave out, by name. A column without one goes by its number, from 1."""
    rows: Rows | None = None
    """What a row of the file is. This outranks the file's own labels."""
    index: int | None = None
    """Which of the file's instances, from 1."""
    sheet: str | None = None
    """Which sheet of a workbook, by name or from 1."""
    setups_sheet: str | None = None
    """Which sheet of the workbook that --setups names."""
    decimal: DecimalMark | None = None
    """The decimal mark, where numbers such as 1,234 leave it open."""
    dates: DateOrder | None = None
    """How to read dates such as 05/03/2026."""

    def __post_init__(self) -> None:
        choices = {"rows": Rows, "unit": Unit, "dates": DateOrder, "decimal": DecimalMark}
        for name, allowed in choices.items():
            if getattr(self, name) is not None:
                one_of(f"--{name}", getattr(self, name), get_args(allowed))
        if self.index is not None:
            whole("--index", self.index, 1, 10**9)
        if self.setups_sheet is not None and self.setups is None:
            raise InputError("--setups-sheet needs --setups, to name the workbook.")

    def given(self) -> set[str]:
        """The names of the options that are set."""
        return {name for name, value in vars(self).items() if value not in (None, (), [], {})}

    def columns(self) -> dict[str, str]:
        """For each role in --column, the column's name."""
        given = self.column or []
        if isinstance(given, Mapping):
            given = [f"{role}={name}" for role, name in given.items()]
        named: dict[str, str] = {}
        for pair in [given] if isinstance(given, str) else given:
            role, _, name = (part.strip() for part in str(pair).partition("="))
            if not name:
                raise InputError(f"--column takes a role and a heading, as due=When, not {pair!r}.")
            one_of("the role in --column", role, get_args(ColumnRole))
            if named.setdefault(role, name) != name:
                raise InputError(f"--column names two columns for {role}. Keep one.")
        return named

    def named(self) -> list[str]:
        """The names in --machines and --column."""
        return [*as_names(self.machines), *self.columns().values()]

    def direction(self, settled: str | None, doubt: str = "") -> str:
        """What a row is: by --rows, or as the file has `settled` it. Else ask, with the `doubt`."""
        if chosen := self.rows or settled:
            return chosen
        raise InputError(
            f"{doubt}, so a row could be a job or a machine. Say which: --rows jobs or --rows"
            " machines."
        )

    def pick(self, count: int) -> int:
        """Which of a file's `count` instances --index asks for, from 0."""
        if self.index is None and count > 1:
            raise InputError(f"holds {count} instances. Pick one with --index 1 to {count}.")
        if self.index is not None and self.index > count:
            held = f"{count} instances" if count > 1 else "1 instance"
            raise InputError(f"holds only {held}, so there is no --index {self.index}.")
        return (self.index or 1) - 1

    def clock(self, unit: str | None) -> Clock:
        """The shop's clock. `unit` is the one that its file names, if any."""
        return clock_of(self.unit or unit, self.start, self.dates)


def as_names(given: Names | None) -> list[str]:
    """The names in an option, which commas separate."""
    texts = [given] if isinstance(given, str | int) else given or ()
    return [name.strip() for text in texts for name in str(text).split(",") if name.strip()]


def places_of(name: str, headings: Sequence[str]) -> list[int]:
    """Where a name stands: as it is typed, or else apart from case, punctuation and units."""
    if name in headings:
        return [at for at, heading in enumerate(headings) if heading == name]
    return [at for at, heading in enumerate(headings) if plain(heading) == (plain(name) or name)]
