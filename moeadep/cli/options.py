"""The options that several commands share."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

from cyclopts import Parameter

from moeadep.flowshop.shop import FlowShop
from moeadep.io.instances import read_described
from moeadep.io.messages import notice

Instance = Annotated[str, Parameter(help="A file, or one of Taillard's names such as ta041.")]
Output = Annotated[
    Path | None, Parameter(name=["--output", "-o"], help="Write here, not to standard output.")
]
Objectives = Annotated[
    str, Parameter(help="Two or three of makespan, flowtime and tardiness, parted by commas.")
]


@Parameter(name="*", group="Reading files")
@dataclass(frozen=True, kw_only=True)
class Reading:
    rows: Literal["jobs", "machines"] | None = None
    """What a row of the file is. This outranks the file's own labels."""
    index: int | None = None
    """Which of the file's instances, from 1."""
    sheet: str | None = None
    """Which sheet of a workbook, by name or from 1."""
    ignore: tuple[str, ...] = ()
    """A column or row to leave out, by name. Repeat it for several."""
    decimal: Literal["point", "comma"] | None = None
    """The decimal mark, where numbers such as 1,234 leave it open."""

    def shop(self, instance: str) -> FlowShop:
        shop, description = read_described(
            instance, self.rows, self.index, self.sheet, self.ignore, self.decimal
        )
        notice(f"read {description}")
        return shop


AS_WRITTEN = Reading()
