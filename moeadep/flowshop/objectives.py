"""The flow shop's objectives.

Each gives a job the term weight · min(max(finish − since, 0), cap), and combines the terms. So an
objective is data, and one kernel serves them all.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from moeadep.flowshop.ticks import ShopTicks
from moeadep.jit.arrays import Integers

SUM, MAX, LAST = range(3)  # LAST is a MAX that the last job is known to give


class Objective(NamedTuple):
    combine: int = SUM
    since: str | None = None  # the field of `ShopTicks` from which a job's time counts; or zero
    weighted: bool = False
    counts: bool = False  # whether a job adds 1 in place of its time

    @property
    def needs(self) -> tuple[str, ...]:
        """The arguments of `FlowShop` that it cannot do without."""
        used = {"due_dates": self.since == "due_dates", "weights": self.weighted}
        return tuple(name for name in used if used[name])

    @property
    def is_time(self) -> bool:
        return not self.weighted and not self.counts


OBJECTIVES = {
    "makespan": Objective(LAST),
    "flowtime": Objective(since="release_dates"),
    "tardiness": Objective(since="due_dates"),
    "weighted-flowtime": Objective(since="release_dates", weighted=True),
    "weighted-tardiness": Objective(since="due_dates", weighted=True),
    "max-tardiness": Objective(MAX, since="due_dates"),
    "tardy-jobs": Objective(since="due_dates", counts=True),
}
PAPER_OBJECTIVES = ("makespan", "flowtime")
NO_CAP = 2**62


class Terms(NamedTuple):
    """Some objectives of one shop. Their values are whole numbers, `scale` to the unit."""

    since: Integers  # objectives × jobs
    weights: Integers  # objectives × jobs
    caps: Integers
    combine: Integers
    scale: int

    def values(self, finish: Integers) -> Integers:
        """The objectives, given when job 0, job 1 and so on are finished."""
        terms = self.weights * np.clip(finish - self.since, 0, self.caps[:, np.newaxis])
        return np.where(self.combine == SUM, terms.sum(axis=1), terms.max(axis=1))


def scale_of(ticks: ShopTicks, names: Sequence[str]) -> int:
    """One scale for all the objectives: the finest that any of them needs."""
    if any(OBJECTIVES[name].weighted for name in names):
        return ticks.time_scale * ticks.weight_scale
    return ticks.time_scale


def terms_of(ticks: ShopTicks, names: Sequence[str]) -> Terms:
    objectives, scale = [OBJECTIVES[name] for name in names], scale_of(ticks, names)
    since, weights = np.zeros((2, len(names), len(ticks.times)), np.int64)
    for k, objective in enumerate(objectives):
        if objective.since:
            since[k] = getattr(ticks, objective.since)
        factor = scale if objective.counts else scale // ticks.time_scale
        if objective.weighted:
            weights[k] = ticks.weights * (factor // ticks.weight_scale)
        else:
            weights[k] = factor
    caps = np.array([1 if objective.counts else NO_CAP for objective in objectives])
    return Terms(since, weights, caps, np.array([each.combine for each in objectives]), scale)
