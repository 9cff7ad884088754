"""What a schedule gains over the current order, in a planner's words."""

from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.io.clock import Clock
from moeadep.io.roles import counted, listed
from moeadep.jit.arrays import Integers


def savings(shop: FlowShop, clock: Clock, current: Integers, chosen: Integers) -> list[str]:
    """A line for each objective. Due dates count even where they are no objective."""
    with_due_dates = () if shop.due_dates is None else ("tardiness", "tardy-jobs")
    shop = shop.with_objectives(list(dict.fromkeys([*shop.objectives, *with_due_dates])))
    lines = ["against the current order:"]
    for name, old, new in zip(shop.objectives, *map(shop.evaluate, (current, chosen)), strict=True):
        before, after = _amount(old, name, clock), _amount(new, name, clock)
        if old == new:
            lines.append(f"  {name} stays at {before}")
            continue
        change = f"{'saves' if new < old else 'costs'} {_amount(abs(old - new), name, clock)}"
        share = f", or {abs(old - new) / old:.1%}" if old else ""
        lines.append(f"  {name} goes from {before} to {after}, which {change}{share}")
    return lines


def outcome(shop: FlowShop, clock: Clock, order: Integers) -> list[str]:
    """When the schedule ends, and which jobs are late."""
    times, lines = shop.timetable(order), []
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


def _amount(value: float, objective: str, clock: Clock) -> str:
    if OBJECTIVES[objective].counts:
        return counted(round(value), "job")
    text = f"{round(value, 2) if clock.unit and value >= 1 else value:.12g}"
    if not clock.unit:
        return text
    if not OBJECTIVES[objective].is_time:
        return f"{text} weighted {clock.unit}"
    if clock.unit == "minutes" and value >= 120:
        hours, minutes = divmod(round(value), 60)
        return f"{text} minutes ({hours}:{minutes:02} h)"
    return f"{text} {clock.unit.removesuffix('s') if value == 1 else clock.unit}"
