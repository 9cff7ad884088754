"""What a command writes beside a front: plots, the chosen schedule, and what that saves."""

import sys
from dataclasses import dataclass
from pathlib import Path

from cyclopts import Parameter

from moeadep.cli.console import check_outputs, emit, write
from moeadep.cli.options import FileToWrite
from moeadep.errors import InputError
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.fronts import decision
from moeadep.io import schedules
from moeadep.io.clock import Clock
from moeadep.io.instances import ShopFile
from moeadep.io.messages import notice, silence
from moeadep.io.text import counted, listed
from moeadep.io.writing import front_csv
from moeadep.jit.arrays import Integers, Reals


@Parameter(name="*", group="Plots and schedules")
@dataclass(frozen=True, kw_only=True)
class Exports:
    plot: FileToWrite = None
    """Plot the front, as .png, .pdf or .svg."""
    gantt: FileToWrite = None
    """Draw the chosen schedule, as .png, .pdf or .svg."""
    schedule: FileToWrite = None
    """Write the chosen schedule's times and lateness, as .csv or .xlsx."""
    pick: str | None = None
    """The schedule to choose: knee, an objective for its end of the front, or a row from 1.
    Default: the knee; or given a current order, the one that gains most and loses nothing."""

    def check(self, source: ShopFile, output: Path | None, *inputs: Path | None) -> None:
        """Refuse, before any search, the outputs that could not be written."""
        all_inputs = [*source.paths, *filter(None, inputs)]
        check_outputs(output, self.plot, self.gantt, self.schedule, inputs=all_inputs)
        decision.check_choice(self.pick or "knee", source.shop.objectives)
        for picture in filter(None, (self.plot, self.gantt)):
            if picture.suffix.lower() not in (".png", ".pdf", ".svg"):
                raise InputError(f"{picture}: a picture's name must end in .png, .pdf or .svg.")
        if output and output.suffix.lower() in (".xlsx", ".xls", ".ods"):
            raise InputError(
                f"{output}: fronts are written as CSV. Let the name end in .csv. For a workbook of"
                " the chosen schedule, give --schedule."
            )
        if self.schedule and self.schedule.suffix.lower() in (".xls", ".ods", ".xlsm"):
            raise InputError(f"{self.schedule}: a schedule's name must end in .csv or .xlsx.")
        if self.schedule and self.schedule.suffix.lower() == ".xlsx":
            schedules.check_fits_a_sheet(source.shop)

    def write(
        self,
        source: ShopFile,
        points: Reals,
        orders: Integers,
        output: Path | None,
        current: Integers | None = None,
    ) -> None:
        """Write the front, then the other files, even if standard output is a closed pipe."""
        try:
            emit(front_csv(source.shop.objectives, points, orders), output)
        except BrokenPipeError:
            silence(sys.stdout)
            self._write_choice(source, points, orders, current)
            raise
        self._write_choice(source, points, orders, current)

    def _write_choice(
        self, source: ShopFile, points: Reals, orders: Integers, current: Integers | None
    ) -> None:
        if not (self.plot or self.gantt or self.schedule or current is not None):
            return
        shop, clock = source.shop, source.clock
        now = None if current is None else shop.evaluate(current)
        if self.pick is None and now is not None:
            row = decision.best_gain(points, now)
        else:
            row = decision.pick(self.pick or "knee", shop.objectives, points)
        values = ", ".join(
            f"{name} {_rounded(value, clock)}"
            for name, value in zip(shop.objectives, points[row], strict=True)
        )
        if self.schedule and self.schedule.suffix.lower() == ".xlsx":
            write(schedules.schedule_xlsx(shop, orders[row], clock, source.undated), self.schedule)
        elif self.schedule:
            emit(schedules.schedule_csv(shop, orders[row], clock, source.undated), self.schedule)
        if self.plot or self.gantt:
            from moeadep.plots import fronts, gantt, style

            if self.plot:
                labels = [_with_unit(name, clock.unit) for name in shop.objectives]
                style.save(fronts.front_with_choice(labels, points, row, now), self.plot)
            if self.gantt:
                title = f"{values} (times in {clock.unit})" if clock.unit else values
                style.save(gantt.gantt(shop, orders[row], title, clock), self.gantt)
        lines = [f"chose row {row + 1} of {len(points)}: {values}"]
        lines += [f"  {line}" for line in _outcome(shop, clock, orders[row])]
        if current is not None:
            lines += _savings(shop, clock, current, orders[row])
        notice("\n".join(lines))


NO_EXPORTS = Exports()


def _with_unit(objective: str, unit: str | None) -> str:
    return f"{objective} ({unit})" if unit and OBJECTIVES[objective].is_time else objective


def _savings(shop: FlowShop, clock: Clock, current: Integers, chosen: Integers) -> list[str]:
    """A line for each objective on what `chosen` gains. Any due dates are always covered."""
    with_due_dates = () if shop.due_dates is None else ("tardiness", "tardy-jobs")
    shop = shop.with_objectives(list(dict.fromkeys([*shop.objectives, *with_due_dates])))
    lines = ["against the current order:"]
    for name, old, new in zip(shop.objectives, *map(shop.evaluate, (current, chosen)), strict=True):
        if old == new:
            lines.append(f"  {name} stays at {_amount(old, name, clock)}")
            continue
        gap = abs(old - new)
        change = f"{'saves' if new < old else 'costs'} {_amount(gap, name, clock)}"
        share = f", or {gap / old:.1%}" if old else ""
        before, after = _rounded(old, clock), _rounded(new, clock)
        lines.append(f"  {name} goes from {before} to {after}, which {change}{share}")
    return lines


def _outcome(shop: FlowShop, clock: Clock, order: Integers) -> list[str]:
    """The order by names, when the schedule ends, and which jobs are late."""
    times, lines = shop.timetable(order), []
    if shop.job_names != tuple(map(str, range(1, shop.size + 1))):
        lines.append(f"order: {listed((shop.job_names[job] for job in order), 50)}")
    if clock.start:
        lines.append(f"the last job ends on {clock.moment(times.ends.max()):%a %Y-%m-%d at %H:%M}")
    if times.lateness is not None:
        late = [
            f"{shop.job_names[job]} by {_amount(lateness, 'tardiness', clock)}"
            for lateness, job in sorted(zip(times.lateness, order, strict=True), reverse=True)
            if lateness > 0
        ]
        lines.append(f"late: {listed(late, 8)}" if late else "no job is late")
    return lines


def _rounded(value: float, clock: Clock) -> str:
    """A value as text, with at most two decimals if its unit is known."""
    return f"{round(value, 2) if clock.unit and value >= 1 else value:.12g}"


def _amount(value: float, objective: str, clock: Clock) -> str:
    if OBJECTIVES[objective].counts:
        return counted(round(value), "job")
    text = _rounded(value, clock)
    if not clock.unit:
        return text
    if not OBJECTIVES[objective].is_time:
        return f"{text} weighted {clock.unit}"
    if clock.unit == "minutes" and value >= 120:
        hours, minutes = divmod(round(value), 60)
        return f"{text} minutes ({hours}:{minutes:02} h)"
    return f"{text} {clock.unit.removesuffix('s') if value == 1 else clock.unit}"
