"""The parts of the memetic solver. Each is a generator that yields the work it has just done.

Work is counted in steps of about a nanosecond, by formula and never by the clock.
"""

import itertools
import math
import random
from collections.abc import Iterator

import numpy as np

from moeadep.flowshop import lanes
from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.jit.arrays import Integers, blank_orders
from moeadep.jit.rng import seeded
from moeadep.solvers.memetic import flowtime_beam, greedy, makespan_beam, staircase
from moeadep.solvers.memetic.flowtime_beam import Guide
from moeadep.solvers.memetic.insertion import new_draft

Work = Iterator[int]
_CALL = 20_000  # steps that a call from Python costs
_MAX_CELLS = 4_000_000  # width × jobs of a beam, which bounds its memory


class Parts:
    """They share nothing but the archive."""

    def __init__(self, times: Integers, seed: int) -> None:
        self.times, (self.n, self.m) = times, times.shape
        self.uniform = random.Random(seed).random  # the one method whose stream Python keeps fixed
        self.stairs = staircase.new_staircase(self.n)
        self.draft = new_draft(times)
        self.rng = seeded(seed)
        self.workspace = lanes.new_workspace(times, np.zeros(self.n, np.int64), PAPER_OBJECTIVES)
        self.shortest_first = np.argsort(times.sum(axis=1), kind="stable")
        self.offer(self.shortest_first[np.newaxis])

    def opening(self) -> Work:
        """A narrow beam, so that the other parts start from a fair order."""
        yield from self._beam(self.shortest_first, range(self.n), 2, Guide(1, 0.8))

    def makespan_beams(self) -> Work:
        for width, caution in zip(self._growing_widths(), itertools.cycle((0.1, 0.0003, 0.01))):
            orders = yield from makespan_beam.search(
                self.times, width, self.stairs.makespans[0], caution
            )
            if orders is None:
                return
            self.offer(orders)

    def rebuilding(self) -> Work:
        """Rearrange a long stretch of an archived order by beam search, within its makespan."""
        for turn in itertools.count(4):
            last = self.stairs.size[0] - 1
            # The two ends come up more often than the steps between them.
            step = min(max(0, int((1.2 * self.uniform() - 0.05) * (last + 1))), last)
            order = self.stairs.orders[self.stairs.rows[step], : self.n].astype(np.int64)
            end = self.n - self._below(0.5 * self.uniform() * self.n)
            start = 0 if self.uniform() < 0.5 else self._below(end - 1)
            guide = self._guide()
            if step < last or self.uniform() < 0.2:  # the flowtime end mostly ignores the makespan
                goal, penalty = self.stairs.makespans[step], 2 + 12 * self.uniform()
                guide = guide._replace(
                    goal=float(goal), penalty=penalty * self._slope(), thrift=self.uniform()
                )
            width = min(int(100 * math.sqrt(turn)), _MAX_CELLS // self.n)
            yield from self._beam(order, range(start, end), width, guide)

    def iterated_greedy(self) -> Work:
        """Short walks on random weighted sums, each from the archive's best for that sum."""
        rows, mean_time = blank_orders(4, self.n), int(self.times.sum()) / self.times.size
        walker = greedy.Walker(self.rng, self.draft, self.stairs, rows[0], np.zeros(1), rows[1:])
        at_once = max(1, min(20, 40_000 // self.times.size))
        while True:
            share = 0.98 * self.uniform()
            weight = self._slope() * share / (1 - share)
            greedy.start_from_best(walker, weight)
            for _ in range(20 // at_once):
                greedy.walk(walker, weight, 0.05 * mean_time * (self.n + weight), at_once)
                yield self._counted()

    def offer(self, orders: Integers) -> None:
        rows = blank_orders(len(orders), self.n)
        rows[:, : self.n] = orders
        values = np.empty((len(rows), 2))
        lanes.evaluate(self.workspace, rows, np.arange(len(rows)), values)
        staircase.add_all(self.stairs, values, rows, self.n)

    def _beam(self, order: Integers, stretch: range, width: int, guide: Guide) -> Work:
        orders = yield from flowtime_beam.search(self.times, order, stretch, width, guide)
        self.offer(orders)

    def _counted(self) -> int:
        work, self.draft.work[0] = int(self.draft.work[0]), 0
        return work + _CALL

    def _growing_widths(self) -> Iterator[int]:
        width = 8
        while True:
            yield width
            width = min(width * 7 // 4, _MAX_CELLS // self.n)

    def _guide(self) -> Guide:
        """No one guide is best on all shops, and different ones lead to different orders."""
        return Guide(caution=0.5 + 0.9 * self.uniform(), tilt=0.3 + 0.9 * self.uniform())

    def _slope(self) -> float:
        """The flowtime that a unit of makespan costs, from one end of the front to the other."""
        makespans = self.stairs.makespans
        flowtimes = self.stairs.flowtimes
        last = self.stairs.size[0] - 1
        return float(
            (flowtimes[0] - flowtimes[last] + self.n) / (makespans[last] - makespans[0] + 1)
        )

    def _below(self, bound: float) -> int:
        return int(self.uniform() * bound)
