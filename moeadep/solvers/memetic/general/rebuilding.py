"""Rearrange a stretch of an order by beam search, and keep the rest of it."""

import math
from collections.abc import Callable, Generator
from typing import Any, NamedTuple

import numpy as np

from moeadep.flowshop.objectives import LAST, MAX, Terms
from moeadep.flowshop.tables import Tables
from moeadep.flowshop.timetable import least_remaining
from moeadep.jit.arrays import Integers, Reals
from moeadep.jit.references import Reference
from moeadep.solvers.insertion.general import heads_of, new_schedule
from moeadep.solvers.memetic.general import beam
from moeadep.solvers.solver import CALL

_LEARNING_RATE = 0.1


class DelayCosts(NamedTuple):
    """What a delay of one tick costs in a schedule. It is the unit of guides and temperatures."""

    of_jobs: Reals  # per place, for all the jobs from there on
    of_makespan: float

    @property
    def makespan_counts_most(self) -> bool:
        return bool(self.of_makespan > self.of_jobs[0])


def delay_costs(
    terms: Terms, weights: Reals, order: Integers, finish: Integers, reach: int
) -> DelayCosts:
    """The slopes of the cost, measured `reach` ticks either way: tardy-jobs has none at a point."""
    lateness, caps = finish - terms.since[:, order], terms.caps[:, np.newaxis]
    rises = np.clip(lateness + reach, 0, caps) - np.clip(lateness - reach, 0, caps)
    from_last = (terms.weights[:, order] * (rises / (2 * reach)))[:, ::-1]
    of_jobs, of_makespan = np.zeros(len(order) + 1), 0.0
    for k, combine in enumerate(terms.combine):
        if combine == LAST:
            of_makespan += float(weights[k] * terms.weights[k, 0])
        elif combine == MAX:
            of_jobs[:-1] += weights[k] * np.maximum.accumulate(from_last[k])[::-1]
        else:
            of_jobs[:-1] += weights[k] * from_last[k].cumsum()[::-1]
    return DelayCosts(of_jobs, of_makespan)


class Guide(NamedTuple):
    """How partial schedules are compared. No one guide is best on all shops."""

    idle_weight: float  # of time that is idle, blocked or in setups, for each job that it delays
    work_weight: float  # of processing time, likewise. It brings short jobs forward
    early_machine_bias: float  # how much more the time of early machines counts
    lookahead: float  # the jobs left are priced as if they finished so far into the rest
    bound_share: float  # of the makespan's weight, that goes to its lower bound
    loss_weight: float  # of the time that a job has lost in other orders. It brings those forward
    allowance: float  # the share of the present max-tardiness that is free of charge
    slack_reserve: float  # the share of the slack to a held makespan that is freed level by level
    margin: float  # how far below the lower bound a machine counts as a bottleneck
    bottleneck_weight: float  # of the work left on such machines. It keeps that work balanced


# What is drawn below 0 counts as 0.
_LEAST = Guide(0.7, 0.0, 0.0, 0.3, -0.05, -0.4, 0.6, 0.0, 1.0, -0.1)
_MOST = Guide(1.6, 0.55, 0.5, 0.7, 0.15, 1.2, 1.0, 1.0, 3.0, 1.0)
FIRST_GUIDE = Guide(1.1, 0.25, 0.2, 0.5, 0.05, 0.3, 0.8, 0.5, 1.5, 0.5)


def varied(guide: Guide, uniform: Callable[[], float]) -> Guide:
    """The guide with about half of its numbers drawn anew."""
    numbers = list(guide)
    for field, (least, most) in enumerate(zip(_LEAST, _MOST, strict=True)):
        if uniform() < 0.5:
            numbers[field] = max(0.0, least + (most - least) * uniform())
    return Guide(*numbers)


class Rearrangement(NamedTuple):
    """Which stretch of which order a beam search rearranges, and for what cost."""

    order: Integers
    stretch: range
    weights: Reals  # of the objectives
    delays: DelayCosts  # in `order`
    penalty: float = 0.0  # if any, the makespan is held: this is the cost of a tick more


class Rebuilder:
    def __init__(self, tables: Tables) -> None:
        self.tables, self.schedule = tables, Reference(new_schedule(tables))
        self.losses = np.zeros(len(tables.times))  # per job, a running mean

    def search(
        self, task: Rearrangement, guide: Guide, width: int
    ) -> Generator[int, None, Integers]:
        """Yield the work of a few levels at a time, and return the rearranged orders."""
        order, stretch, tables = task.order, task.stretch, self.tables
        heads, times = heads_of(self.schedule, order), tables.times[order].astype(np.int64)
        free, rest = heads[stretch.start], least_remaining(times, stretch)
        jobs = np.append(order[stretch.start - 1] if stretch.start else len(order), order[stretch])
        pricing = self._pricing(task, guide, heads, times)
        state: Any = Reference(beam.new_beam(tables, pricing, jobs, free, rest, width))
        slack, m = max(0, int(heads[-1, -1] - (free + rest).max())), len(free)
        mean_time = max(1, int(times.sum()) // times.size)
        gathers = 2 if tables.setups.shape[2] > 1 else 1
        of_child, count, work = (m * tables.times.itemsize * gathers + 50) / 11, 1, 12 * CALL
        for level in range(len(stretch)):
            work += (
                int(count * ((len(stretch) - level + 8) * of_child + 5 * m + 200))
                + 3 * width
                + CALL // 5
            )
            count = beam.advance(
                state, level, count, _rates(task, guide, heads, slack, level, mean_time)
            )
            if work > 10 * CALL or level == len(stretch) - 1:
                yield work
                work = 0
        orders = np.tile(order, (count, 1))
        orders[:, stretch] = state.nodes.jobs[len(stretch) % 2, :count, 1 : len(stretch) + 1]
        return orders

    def learn(self, order: Integers) -> None:
        """Note the time that each job loses. A beam would leave the awkward ones to the end."""
        lost = np.diff(heads_of(self.schedule, order), axis=0) - self.tables.times[order].astype(
            np.int64
        )
        mean = lost[1:].sum(axis=1) / lost.shape[1]  # the first job only fills the line
        self.losses[order[1:]] += _LEARNING_RATE * (mean - self.losses[order[1:]])

    def _pricing(
        self, task: Rearrangement, guide: Guide, heads: Integers, times: Integers
    ) -> beam.Pricing:
        tables, m, loads = self.tables, times.shape[1], guide.loss_weight * self.losses
        early = (times * np.arange(m, 0, -1)).sum(axis=1)
        loads[task.order] += beam.mean_time(times.sum(axis=1), early, m, guide.early_machine_bias)
        since, weights = tables.terms[:, task.order, 0], tables.terms[:, task.order, 1]
        largest = (weights * np.maximum(heads[1:, -1] - since, 0)).max(axis=1)
        return beam.Pricing(
            weights=np.where(tables.combine == LAST, 0.0, task.weights),
            allowances=np.where(tables.combine == MAX, guide.allowance * largest, 0.0),
            loads=loads,
            early_machine_bias=guide.early_machine_bias,
        )


def _rates(
    task: Rearrangement, guide: Guide, heads: Integers, slack: int, level: int, mean_time: int
) -> beam.Rates:
    placed, left = task.stretch.start + level + 1, len(task.stretch) - level - 1
    later = int(heads[placed + int(guide.lookahead * left), -1])
    of_jobs, of_makespan = float(task.delays.of_jobs[placed]), task.delays.of_makespan
    time, bound, goal = guide.idle_weight * of_jobs, task.penalty, 0.0
    if task.penalty:
        goal = float(heads[-1, -1]) - guide.slack_reserve * slack * left / len(task.stretch)
    else:
        time, bound = time + (1 - guide.bound_share) * of_makespan, guide.bound_share * of_makespan
    # Chance differences between the machines' loads grow with the root of the jobs left.
    margin = guide.margin * mean_time * math.sqrt(left + 1)
    strength = 1.2 * guide.bottleneck_weight * guide.bottleneck_weight / heads.shape[1]
    bottleneck = strength * (of_makespan + of_jobs / 2) / margin
    # The time used and the loads left add up to the time lost, and a constant.
    load = time - guide.work_weight * of_jobs
    return beam.Rates(later, time, load, bound, goal, int(margin), bottleneck)
