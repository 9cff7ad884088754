"""The plots and tables that `solve`, `exact` and `evaluate` can write beside the front."""

from dataclasses import dataclass
from pathlib import Path

from cyclopts import Parameter

from moeadep.cli.console import check_outputs, emit
from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.fronts import decision
from moeadep.io.messages import notice
from moeadep.io.writing import front_csv, number, schedule_csv
from moeadep.jit.arrays import Integers, Reals


@Parameter(name="*", group="Plots and schedules")
@dataclass(frozen=True, kw_only=True)
class Exports:
    plot: Path | None = None
    """Plot the front, as .png, .pdf or .svg."""
    gantt: Path | None = None
    """Draw the chosen schedule, as .png, .pdf or .svg."""
    schedule: Path | None = None
    """Write the chosen schedule's start and end times, as CSV."""
    pick: str = "knee"
    """The schedule to choose: knee, an objective for its end of the front, or a row from 1."""

    def check(self, instance: str, shop: FlowShop, output: Path | None) -> None:
        check_outputs(output, self.plot, self.gantt, self.schedule, inputs=(instance,))
        decision.check_choice(self.pick, shop.objectives)
        for picture in filter(None, (self.plot, self.gantt)):
            if picture.suffix.lower() not in (".png", ".pdf", ".svg"):
                raise InputError(f"{picture}: a picture's name must end in .png, .pdf or .svg.")
        for table in filter(None, (output, self.schedule)):
            if table.suffix.lower() in (".xlsx", ".xls", ".ods"):
                raise InputError(f"{table}: tables are written as CSV. Let the name end in .csv.")

    def write(self, shop: FlowShop, points: Reals, orders: Integers, output: Path | None) -> None:
        emit(front_csv(shop.objectives, points, orders), output)
        if not (self.plot or self.gantt or self.schedule):
            return
        row = decision.pick(self.pick, shop.objectives, points)
        values = ", ".join(
            f"{name} {number(value)}"
            for name, value in zip(shop.objectives, points[row], strict=True)
        )
        notice(f"chose row {row + 1} of {len(points)}: {values}")
        if self.schedule:  # the mark tells Excel that the names are Unicode
            table = schedule_csv(shop, orders[row])
            emit(table if table.isascii() else f"\ufeff{table}", self.schedule)
        if self.plot or self.gantt:
            from moeadep.plots import fronts, gantt, style

            if self.plot:
                style.save(fronts.front_with_choice(shop.objectives, points, row), self.plot)
            if self.gantt:
                style.save(gantt.gantt(shop, orders[row], values), self.gantt)


NO_EXPORTS = Exports()
