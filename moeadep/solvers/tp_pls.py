"""TP+PLS, the two-phase and Pareto local search of Dubois-Lacoste, López-Ibáñez and Stützle (2011).

docs/rivals.md describes it, with what we had to choose.
"""

from collections import Counter
from typing import Any, NamedTuple, cast

import numpy as np

from moeadep.flowshop.bounds import mean_time_of, units_of
from moeadep.flowshop.shop import FlowShop
from moeadep.jit.arrays import Integers, Orders, Reals, blank_orders, signed
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.orders import copy
from moeadep.jit.references import FunctionPointer, Reference, call
from moeadep.jit.rng import Rng, below, random_order
from moeadep.solvers.archive import SortedArchive, add, add_all, is_new, order_of, points_of
from moeadep.solvers.insertion.search import (
    InsertionSearch,
    Mover,
    Pauses,
    assign,
    offer_places,
    place_best,
    remove,
)
from moeadep.solvers.memetic.general.cost import exponential
from moeadep.solvers.solver import CALL

REMOVED = 4  # jobs in an iteration of iterated greedy
TEMPERATURE = 0.04  # of a mean operation, as in Ruiz and Stützle's iterated greedy
WEIGHTED_SUMS = 12
GROWTH = 2  # of the work, from one round of the three steps to the next
EXCHANGES = 32  # that are evaluated together


class GreedyWalk(NamedTuple):
    """Iterated greedy on a weighted sum. It can pause between any two insertions."""

    n: int
    rng: Rng
    mover: Mover
    archive: SortedArchive
    weights: Reals
    current: Orders  # the order that was accepted last
    scores: Reals  # the weighted sums of that order, and of the one in the schedule
    removed: Orders
    turns: Orders  # the jobs, in the order in which the local search takes them
    # One number each.
    missing: Integers  # the removed jobs that are not yet back
    turn: Integers  # the jobs that the local search has taken
    unmoved: Integers  # the last of those that found no better place


class Exploration(NamedTuple):
    """Pareto local search. It can pause between the neighbours of two places."""

    n: int
    mover: Mover
    archive: SortedArchive  # its `visits` mark the explored orders
    rng: Rng
    order: Orders  # the one that is being explored
    left: Integers  # one number: how many of its places are still to do
    # The rest is scratch, for a batch of exchanges.
    orders: Orders
    rows: Integers
    values: Reals


class TpPls(InsertionSearch):
    def __init__(
        self, shop: FlowShop, setting: object, seed: int, initial: Integers | None = None
    ) -> None:
        super().__init__(shop, seed)
        n, shared = self.n, (self.mover, self.archive)
        if initial is not None:
            self.offer(initial, self.archive)
        current, removed, turns, order = blank_orders(4, n)
        *counts, left = np.zeros((4, 1), np.int64)
        weights, scores = np.zeros((2, 2))
        walk = GreedyWalk(n, self.rng, *shared, weights, current, scores, removed, turns, *counts)
        self.walk = cast(GreedyWalk, Reference(walk))
        batch: Any = blank_orders(EXCHANGES, n), np.arange(EXCHANGES), np.zeros((EXCHANGES, 2))
        exploration = Exploration(n, self.mover, self.archive, self.rng, order, left, *batch)
        self.exploration: Any = Reference(exploration)
        self.evaluate = FunctionPointer(self.evaluator.function, self.evaluator.data, *batch)
        self.units = units_of(self.shop)
        # A count of jobs does not grow with the times.
        times = np.where(self.shop.terms.caps > 1, mean_time_of(self.shop), 5)
        self.temperatures = TEMPERATURE * times * self.units
        _iterated_greedy(self.walk, 0.0, 0)  # loads the kernels before the clock starts
        self._explore(0)

    def search(self) -> Pauses:
        for objective in range(2):
            order = yield from self.neh(objective)
            self.offer(order[np.newaxis], self.archive)
        # At first, a weighted sum gets about one iteration.
        work = self.n**2 * self.shop.ticks.size // 16 + 20 * CALL
        while True:
            for objective, end in enumerate((0, -1)):
                yield from self._minimise(self.weights_of(objective), end, work)
            yield from self._two_phase(work // 2)
            end = self.work[0] + 8 * work // 3  # a quarter of the round
            while self._explore(min(end, self.budget)) and self.work[0] < end:
                yield
            work *= GROWTH

    def _two_phase(self, work: int) -> Pauses:
        """Aim weighted sums at the largest gaps of the front."""
        tries: Counter[tuple[float, float]] = Counter()  # by the point that a gap starts at
        for _ in range(WEIGHTED_SUMS):
            points = points_of(self.archive)
            if len(points) == 1:
                yield from self._minimise(1 / self.units, 0, work)
                continue
            sides = abs(np.diff(points, axis=0))
            lengths = np.sqrt(((sides / sides.sum(axis=0)) ** 2).sum(axis=1))
            starts = [(first, second) for first, second in points[:-1].tolist()]
            gap = int(np.argmax(lengths / [1 + tries[start] for start in starts]))
            tries[starts[gap]] += 1
            yield from self._minimise(sides[gap, ::-1], gap + tries[starts[gap]] % 2, work)

    def _minimise(self, weights: Reals, start: int, work: int) -> Pauses:
        """Iterated greedy from one of the archive's points."""
        walk, start = self.walk, start % self.archive.size[0]
        walk.weights[:], walk.current[: self.n] = weights, order_of(self.archive, start, self.n)
        walk.scores[0] = (weights * points_of(self.archive)[start]).sum()
        walk.missing[0], walk.unmoved[0], walk.scores[1] = 0, self.n, np.inf
        temperature, end = float((weights * self.temperatures).sum()), self.work[0] + work
        self.work[0] += CALL
        while True:
            _iterated_greedy(walk, temperature, min(end, self.budget))
            if self.work[0] >= end:
                return
            yield

    def _explore(self, budget: int) -> bool:
        cost = self.shop.ticks.size // 8 + self.n  # of evaluating an order
        return _pareto_search(self.exploration, budget, self.evaluate, self.evaluator.data, cost)


@kernel
def _iterated_greedy(walk: GreedyWalk, temperature: float, budget: int) -> None:
    """Put removed jobs back at their best places, and then move jobs until none gains."""
    mover, schedule, n = walk.mover, walk.mover.schedule, walk.n
    while schedule.work[0] < budget:
        if walk.missing[0] == 0 and walk.unmoved[0] == n:
            _start_iteration(walk, temperature)
        if walk.missing[0]:
            walk.missing[0] -= 1
            job = signed(walk.removed[walk.missing[0]])
        else:
            job, place = signed(walk.turns[walk.turn[0] % n]), 0
            while schedule.jobs[place] != job:
                place += 1
            remove(schedule, place)
            walk.turn[0] += 1
        score = place_best(mover, job, walk.weights)
        if walk.missing[0] == 0:
            walk.unmoved[0] = 1 if score < walk.scores[1] else walk.unmoved[0] + 1
            walk.scores[1] = score
            if is_new(walk.archive, mover.point):
                add(walk.archive, mover.point, schedule.jobs, n)


@inline
def _start_iteration(walk: GreedyWalk, temperature: float) -> None:
    """Accept the local optimum as annealing would, and remove random jobs of the current order."""
    schedule, n = walk.mover.schedule, walk.n
    if walk.scores[1] <= walk.scores[0] + temperature * exponential(walk.rng):
        copy(walk.current, 0, schedule.jobs, 0, n)
        walk.scores[0] = walk.scores[1]
    assign(schedule, walk.current, n)
    walk.missing[0], walk.turn[0], walk.scores[1] = min(REMOVED, n - 1), 0, np.inf
    for k in range(walk.missing[0]):
        walk.removed[k] = remove(schedule, below(walk.rng, n - k))
    random_order(walk.rng, walk.turns, n)


@kernel
def _pareto_search(state: Exploration, budget: int, evaluate: Any, data: Any, cost: int) -> bool:
    """Offer the neighbours of unexplored orders. Returns whether any may be left to explore."""
    schedule, archive, n = state.mover.schedule, state.archive, state.n
    while schedule.work[0] < budget:
        if state.left[0] == 0 and not _take_unexplored(state):
            return False
        state.left[0] -= 1
        place = state.left[0]
        assign(schedule, state.order, n)
        offer_places(state.mover, remove(schedule, place), signed(0), n - 1, archive)
        # To exchange two neighbours is an insertion.
        for first in range(place + 2, n, EXCHANGES):
            count = min(EXCHANGES, n - first)
            for row in range(count):
                order, other = state.orders[row], first + row
                copy(order, 0, state.order, 0, n)
                order[place], order[other] = order[other], order[place]
            call(evaluate, data, state.orders, state.rows[:count], state.values)
            add_all(archive, state.values[:count], state.orders, n)
            schedule.work[0] += (count + 8) * cost
    return True


@inline
def _take_unexplored(state: Exploration) -> bool:
    """Mark the first unexplored order from a random point on, and begin to explore it."""
    archive = state.archive
    start = below(state.rng, archive.size[0])
    for step in range(archive.size[0]):
        row = archive.rows[(start + step) % archive.size[0]]
        if archive.visits[row] == 0:
            archive.visits[row], state.left[0] = 1, state.n
            copy(state.order, 0, archive.orders[row], 0, state.n)
            return True
    return False
