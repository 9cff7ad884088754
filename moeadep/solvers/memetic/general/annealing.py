"""Simulated annealing that asks nothing of a problem but the objectives of an order.

Each step evaluates a batch of neighbours, offers them all to the archive, and may move to one.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba.extending import is_jitted

from moeadep.core.problem import PermutationProblem
from moeadep.jit.arrays import Integers, Orders, Reals, blank_orders, unsigned
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.orders import copy
from moeadep.jit.references import FunctionPointer, Reference, call
from moeadep.jit.rng import Rng, below, two_below, uniform
from moeadep.jit.simd import LANES
from moeadep.solvers.archive import SortedArchive, add, is_new
from moeadep.solvers.memetic.general.cost import (
    LONGEST,
    Cost,
    SharedState,
    cost_of,
    exponential,
    new_cost,
    score,
)
from moeadep.solvers.solver import SearchPart, Work

BATCH = LANES
MOVES = 5
INSERTION, BLOCK, REVERSED_BLOCK, REVERSAL, SWAP = range(MOVES)
_LEAST_CHANCE = 0.2  # shared by all moves, whatever they have gained
_MEMORY = 20_000  # tries of a move after which its record is halved
_QUANTILE = 0.05
_HEATS = (0.1, 0.5)  # first temperatures, as shares of a small rise in cost
_SHORTEST = 5  # steps of a walk, for each item


class Annealer(NamedTuple):
    n: int
    rng: Rng
    archive: SortedArchive
    cost: Cost
    current: Orders
    score: Reals  # one number: the cost of `current`
    small_rise: Reals  # one number: a running estimate of a low quantile of the rises in cost
    orders: Orders  # the batch
    rows: Integers
    values: Reals
    moves: Integers  # per neighbour, the move that made it. Each has a far and a near form
    gains: Reals  # per move, the falls in cost that it has brought
    tries: Reals
    chances: Reals


def new_annealer(n: int, rng: Rng, archive: SortedArchive, cost: Cost) -> Annealer:
    return Annealer(
        n=n,
        rng=rng,
        archive=archive,
        cost=cost,
        current=blank_orders(1, n)[0],
        score=np.zeros(1),
        small_rise=np.full(1, 0.01),
        orders=blank_orders(BATCH, n),
        rows=np.arange(BATCH),
        values=np.zeros((BATCH, len(cost.weights))),
        moves=np.zeros(BATCH, np.int64),
        gains=np.ones(2 * MOVES),
        tries=np.ones(2 * MOVES),
        chances=np.zeros(2 * MOVES),
    )


@kernel
def anneal(
    annealer: Annealer, heat: float, first: int, end: int, length: int, evaluate: Any, data: Any
) -> None:
    """The steps from `first` to `end` of a walk of `length` steps, which cools to nothing."""
    for step in range(first, end):
        propose(annealer)
        call(evaluate, data, annealer.orders, annealer.rows, annealer.values)
        choose(annealer, heat * (length - step) / length)


@kernel
def propose(annealer: Annealer) -> None:
    """Fill the batch with neighbours. A move's chance follows what it has gained for each try."""
    chances, total = annealer.chances, 0.0
    for move in range(len(chances)):
        chances[move] = annealer.gains[move] / annealer.tries[move]
        total += chances[move]
    for move in range(len(chances)):
        chances[move] = _LEAST_CHANCE / len(chances) + (1 - _LEAST_CHANCE) * chances[move] / total
    for row in range(BATCH):
        move, rest = 0, uniform(annealer.rng)
        for earlier in range(len(chances) - 1):
            rest -= chances[earlier]
            move += rest >= 0
        annealer.moves[row] = move
        _neighbour(annealer.rng, annealer.orders[row], annealer.current, annealer.n, move)


@kernel
def choose(annealer: Annealer, heat: float) -> None:
    """Move to the best neighbour of those that pass the Metropolis test."""
    small_rise, best, least = annealer.small_rise[0], -1, 0.0
    for row in range(BATCH):
        point = annealer.values[row]
        if is_new(annealer.archive, point):
            add(annealer.archive, point, annealer.orders[row], annealer.n)
        rise = cost_of(annealer.cost, point) - annealer.score[0]
        if rise > 1e-12 * (1 + abs(annealer.score[0])):  # anything less is rounding
            small_rise *= 1 - 0.02 * (1 - _QUANTILE) if rise < small_rise else 1 + 0.02 * _QUANTILE
        _record(annealer, annealer.moves[row], min(max(0.0, -rise) / small_rise, 10.0))
        if rise <= 10 * heat * small_rise:
            rise -= heat * small_rise * exponential(annealer.rng)
            if rise <= least:
                best, least = row, rise
    annealer.small_rise[0] = small_rise
    if best >= 0:
        copy(annealer.current, 0, annealer.orders[best], 0, annealer.n)
        annealer.score[0] = cost_of(annealer.cost, annealer.values[best])


@inline
def _record(annealer: Annealer, move: int, gain: float) -> None:
    annealer.gains[move] += gain
    annealer.tries[move] += 1
    if annealer.tries[move] > _MEMORY:
        annealer.gains[move] = annealer.gains[move] / 2 + 0.01
        annealer.tries[move] /= 2


@inline
def _neighbour(rng: Rng, target: Orders, source: Orders, n: int, move: int) -> None:
    """Copy an order, with a move made on the places from `low` to `high`."""
    if move < MOVES:
        a, b = two_below(rng, n)
        low, high = min(a, b), max(a, b)
    else:
        distance = _mostly_small(rng, n - 1)
        low = below(rng, n - distance)
        high = low + distance
    kind = move % MOVES
    if kind in (SWAP, REVERSAL):
        copy(target, 0, source, 0, n)
        target[unsigned(low)], target[unsigned(high)] = source[high], source[low]
        if kind == REVERSAL:
            _put_reversed(target, low, source, low, high - low + 1)
        return
    count = 1 if kind == INSERTION else _mostly_small(rng, high - low)
    forward = uniform(rng) < 0.5
    cut = low + count if forward else high + 1 - count  # the jobs on its two sides change places
    copy(target, 0, source, 0, low)
    copy(target, low, source, cut, high + 1 - cut)
    copy(target, low + high + 1 - cut, source, low, cut - low)
    copy(target, high + 1, source, high + 1, n - high - 1)
    if kind == REVERSED_BLOCK and forward:
        _put_reversed(target, high + 1 - count, source, low, count)
    elif kind == REVERSED_BLOCK:
        _put_reversed(target, low, source, cut, count)


@inline
def _put_reversed(target: Orders, at: int, source: Orders, start: int, count: int) -> None:
    for k in range(count):
        target[unsigned(at + k)] = source[unsigned(start + count - 1 - k)]


@inline
def _mostly_small(rng: Rng, most: int) -> int:
    """A number from 1 to `most`."""
    return 1 + int(most * uniform(rng) * uniform(rng) * uniform(rng))


class Annealing:
    """One annealing walk after another. How the steps are split into calls changes nothing."""

    def __init__(self, shared: SharedState) -> None:
        self.shared, k = shared, len(shared.archive.values)
        annealer = new_annealer(shared.n, shared.rng, shared.archive, new_cost(k))
        self.annealer = Reference(annealer)
        self.evaluate: Any = shared.evaluator.function
        self.data = shared.evaluator.data
        self.anneal = anneal.py_func  # type: ignore[attr-defined]
        if is_jitted(self.evaluate):
            batch = annealer.orders, annealer.rows, annealer.values
            self.evaluate = FunctionPointer(self.evaluate, self.data, *batch)
            self.anneal = anneal
        self.heat, self.step, self.length, self.total = 0.0, 0, 0, 0
        self.anneal(self.annealer, 0.0, 0, 0, 1, self.evaluate, self.data)  # only loads it

    def advance(self, steps: int) -> None:
        while steps:
            if self.step == self.length:
                self._start_walk()
            end = min(self.length, self.step + steps)
            with self.shared.evaluator.explaining():
                self.anneal(
                    self.annealer, self.heat, self.step, end, self.length, self.evaluate, self.data
                )
            steps -= end - self.step
            self.step = end

    def _start_walk(self) -> None:
        shared, annealer = self.shared, self.annealer
        order, point = shared.draw_cost(annealer.cost)
        annealer.current[: shared.n] = order
        annealer.score[0] = score(annealer.cost, point)
        self.total += self.length
        shortest = _SHORTEST * shared.n
        self.step = 0
        self.length = int(shared.log_uniform(shortest, max(shortest, LONGEST * self.total)))
        self.heat = shared.log_uniform(*_HEATS)


class ProblemParts:
    """The memetic solver's only part for a `Problem`. Its work is counted in evaluations."""

    def __init__(
        self, problem: PermutationProblem, seed: int, capacity: int, credit: Callable[[], int]
    ) -> None:
        """`credit` gives the evaluations that are due. A turn makes no more than those, because
        a single one may take long."""
        n, k = problem.size, len(problem.objectives)
        self.shared = SharedState(problem.new_evaluator(), n, k, seed, capacity)
        self.credit = credit
        self.archive, self.offer = self.shared.archive, self.shared.offer
        self.offer(np.arange(n)[np.newaxis])

    def opening(self) -> Work:
        return iter(())

    def parts(self) -> dict[str, SearchPart]:
        return {"annealing": SearchPart(self.annealing(), share=1.0)}

    def annealing(self) -> Work:
        annealing = Annealing(self.shared)
        while True:
            steps = -(-self.credit() // BATCH)
            annealing.advance(steps)
            yield steps * BATCH
