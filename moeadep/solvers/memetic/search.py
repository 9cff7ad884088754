"""The memetic solver: its parts take turns, each by its share of the work done so far.

No part knows the budget. So a run is the beginning of every longer run with its seed.
"""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from moeadep.errors import InputError
from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.jit.arrays import Integers, Reals
from moeadep.solvers.memetic.parts import Parts

STEPS_PER_MACHINE = 10_000  # in one generation
SHARES = {"makespan_beams": 0.15, "rebuilding": 0.55, "iterated_greedy": 0.30}


class Memetic:
    def __init__(
        self, problem: object, setting: object, seed: int, shares: Mapping[str, float] = SHARES
    ) -> None:
        if not isinstance(problem, FlowShop) or set(problem.objectives) != set(PAPER_OBJECTIVES):
            raise InputError(
                "memetic serves flow shops with makespan and flowtime only. "
                "For other problems and objectives, use the algorithm moeadep or adaptive."
            )
        self.swapped = problem.objectives != PAPER_OBJECTIVES
        self.parts, self.shares = Parts(problem.ticks, seed), shares
        self.opening = self.parts.opening()
        self.running = {name: getattr(self.parts, name)() for name in shares}
        self.due = dict.fromkeys(shares, 0.0)  # the total work at which each part's turn comes
        self.credit = 0

    def advance(self, generations: int) -> None:
        self.credit += generations * STEPS_PER_MACHINE * self.parts.m
        while self.credit > 0:
            self.credit -= next(self.opening, None) or self._take_turn()

    def front(self) -> tuple[Reals, Integers]:
        stairs, size = self.parts.stairs, self.parts.stairs.size[0]
        values = np.column_stack([stairs.makespans[:size], stairs.flowtimes[:size]]).astype(
            np.float64
        )
        orders = stairs.orders[stairs.rows[:size], : self.parts.n].astype(np.int64)
        return (values[::-1, ::-1], orders[::-1]) if self.swapped else (values, orders)

    def observations(self) -> dict[str, Any]:
        return {}

    def _take_turn(self) -> int:
        name = min(self.due, key=self.due.__getitem__)
        work = next(self.running[name], None)
        if work is None:  # it has nothing more to find
            self.due[name] = math.inf
        else:
            self.due[name] += work / self.shares[name]
        return work or 0
