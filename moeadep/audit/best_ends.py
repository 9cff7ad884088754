"""Searches for one end of a best known front, as entries of config/best-fronts.yaml.

`memetic` spreads its work over the whole front. These give all of it to one end, with the
same parts. They start from the best known front, so they are no algorithms to compare.
"""

import itertools
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from moeadep.flowshop import taillard
from moeadep.flowshop.shop import FlowShop
from moeadep.jit.arrays import Integers
from moeadep.solvers.archive import order_of, sorted_front
from moeadep.solvers.memetic import flowtime_beam, makespan_beam
from moeadep.solvers.memetic.flowtime_beam import FlowtimeGuide
from moeadep.solvers.memetic.plain import PlainParts, walk
from moeadep.solvers.memetic.shortlist import MAX_BEAM_CELLS
from moeadep.study.best_known import best_known


def makespan_beams(problem: Any, seed: int, budget: Any) -> Iterator[Integers]:
    """Wide beams with random guides, each followed by a walk from the best order."""
    ends = _EndSearch(problem, seed)
    while True:
        width = int(ends.log_uniform(0.1, 1) * MAX_BEAM_CELLS) // ends.n
        to_beat = ends.archive.values[0, 0]
        orders = _result(
            makespan_beam.search(ends.times, width, to_beat, ends.log_uniform(1e-4, 0.3))
        )
        if orders is not None:
            ends.offer(orders)
        ends.walk(ends.end(0), weight=ends.log_uniform(300, 30_000), heat=0.05, iterations=3000)
        yield from ends.orders()


def makespan_walks(problem: Any, seed: int, budget: Any) -> Iterator[Integers]:
    """Long walks on the makespan, from any order of the front's first half."""
    ends = _EndSearch(problem, seed)
    while True:
        start = order_of(ends.archive, int(ends.uniform() * ends.archive.size[0] / 2), ends.n)
        ends.walk(
            start, ends.log_uniform(300, 30_000), ends.log_uniform(0.06, 0.16), iterations=40_000
        )
        yield from ends.orders()


def flowtime_beams(problem: Any, seed: int, budget: Any) -> Iterator[Integers]:
    """Beams with random guides, each followed by a walk. Every other one keeps part of the end."""
    ends = _EndSearch(problem, seed)
    for turn in itertools.count(1):
        start, stop = 0, ends.n
        if turn % 2:
            stop -= int(0.5 * ends.uniform() ** 2 * ends.n)
            start = int(ends.uniform() * 0.7 * stop) if ends.uniform() < 0.7 else 0
        guide = FlowtimeGuide(ends.log_uniform(0.5, 1.5), 0.2 + ends.uniform())
        width = int(ends.log_uniform(1000, 12_000))
        search = flowtime_beam.search(ends.times, ends.end(-1), range(start, stop), width, guide)
        orders = _result(search)
        ends.offer(orders)
        best = orders[ends.shop.evaluate_many(orders)[:, 1].argmin()]
        ends.walk(best, weight=0.0, heat=ends.log_uniform(0.01, 0.06), iterations=width // 4)
        yield from ends.orders()


class _EndSearch(PlainParts):
    """The memetic solver's parts, with the shop's best known front in their archive."""

    def __init__(self, shop: FlowShop, seed: int) -> None:
        super().__init__(shop.ticks, seed)
        self.shop = shop
        name = next(
            each
            for each in taillard.catalogue()
            if np.array_equal(taillard.times_of(each), shop.ticks)
        )
        self.offer(np.asarray(best_known(name).orders))

    def log_uniform(self, low: float, high: float) -> float:
        return low * math.exp(self.uniform() * math.log(high / low))

    def end(self, point: int) -> Integers:
        return order_of(self.archive, point % self.archive.size[0], self.n)

    def orders(self) -> Integers:
        return sorted_front(self.archive, self.n, [0, 1])[1]

    def walk(self, start: Integers, weight: float, heat: float, iterations: int) -> None:
        """Iterated greedy on flowtime + weight · makespan."""
        walker, (makespan, flowtime) = self.new_walker(), self.shop.evaluate(start)
        walker.current[: self.n], walker.score[0] = start, flowtime + weight * makespan
        walk(walker, weight, heat * self.times.mean() * (self.n + weight), iterations)


def _result(search: Any) -> Any:
    """What a beam search returns, once it has yielded all its work."""
    while True:
        try:
            next(search)
        except StopIteration as end:
            return end.value
