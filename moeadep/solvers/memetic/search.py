"""The memetic solver: its parts take turns, each by its share of the work done so far.

No part knows the budget. So a run is the beginning of every longer run with its seed.
"""

import math
from collections.abc import Collection
from typing import Any, Protocol

from moeadep.core.limits import MAX_POINTS
from moeadep.core.problem import PermutationProblem
from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.jit.arrays import Integers, Reals
from moeadep.solvers.archive import SortedArchive, capacity_for, sorted_front
from moeadep.solvers.solver import STEPS_PER_MACHINE, SearchPart, Work

EVALUATIONS = 100  # in one generation on any other problem, as in the paper's algorithm


class Searches(Protocol):
    """The searches that suit one sort of problem, and the archive that they share."""

    archive: SortedArchive

    def offer(self, orders: Integers) -> object: ...

    def opening(self) -> Work:
        """The construction of a first order, which ends before any part has a turn."""

    def parts(self) -> dict[str, SearchPart]:
        """The searches that support the problem, by name."""


class Memetic:
    def __init__(
        self,
        problem: PermutationProblem,
        setting: object,
        seed: int,
        initial: Integers | None = None,
        max_points: int = MAX_POINTS,
        without: Collection[str] = (),
    ) -> None:
        """`without` names parts to leave out, to measure what they earn."""
        self.n, self.columns = problem.size, list(range(len(problem.objectives)))
        capacity = capacity_for(len(problem.objectives), max_points)
        self.searches: Searches
        # Each import loads kernels that the other cases have no use for.
        if not isinstance(problem, FlowShop):
            from moeadep.solvers.memetic.general.annealing import ProblemParts

            self.searches = ProblemParts(problem, seed, capacity, lambda: self.credit)
            self.generation = EVALUATIONS
        elif problem.is_as_in_paper:
            from moeadep.solvers.memetic.plain import PlainParts

            self.searches = PlainParts(problem.ticks, seed)
            self.columns = [PAPER_OBJECTIVES.index(name) for name in problem.objectives]
            self.generation = STEPS_PER_MACHINE * problem.ticks.shape[1]
        else:
            from moeadep.solvers.memetic.general.shop_parts import ShopParts

            self.searches = ShopParts(problem, seed, capacity)
            self.generation = STEPS_PER_MACHINE * problem.ticks.shape[1]
        if initial is not None:
            self.searches.offer(initial)
        self.opening = self.searches.opening()
        self.parts = {name: p for name, p in self.searches.parts().items() if name not in without}
        self.due = dict.fromkeys(self.parts, 0.0)  # the total work at which each part's turn comes
        self.credit = 0

    def advance(self, generations: int) -> None:
        self.credit += generations * self.generation
        while self.credit > 0 and self.n > 1:
            self.credit -= next(self.opening, None) or self._take_turn()

    def front(self) -> tuple[Reals, Integers]:
        return sorted_front(self.searches.archive, self.n, self.columns)

    def observations(self) -> dict[str, Any]:
        return {}

    def _take_turn(self) -> int:
        name = min(self.due, key=self.due.__getitem__)
        work = next(self.parts[name].search, None)
        if work is None:  # it has nothing more to find
            self.due[name] = math.inf
        else:
            self.due[name] += work / self.parts[name].share
        return work or 0
