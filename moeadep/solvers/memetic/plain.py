"""The memetic solver's parts for the plain shop with makespan and flowtime."""

import itertools
import math
import random
from typing import NamedTuple

import numpy as np

from moeadep.core.problem import Evaluator
from moeadep.flowshop import lanes
from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.jit.arrays import Integers, Orders, Reals, blank_orders, signed, unsigned
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.orders import copy, copy_shifted
from moeadep.jit.rng import Rng, below, random_order, seeded, uniform
from moeadep.solvers.archive import (
    SortedArchive,
    add,
    is_new_pair,
    new_archive,
    offer_orders,
    order_of,
    points_of,
)
from moeadep.solvers.insertion.plain import (
    PlainSchedule,
    begin,
    insert,
    new_schedule,
    remove,
    try_places,
)
from moeadep.solvers.memetic import flowtime_beam, makespan_beam
from moeadep.solvers.memetic.flowtime_beam import FlowtimeGuide
from moeadep.solvers.memetic.shortlist import MAX_BEAM_CELLS
from moeadep.solvers.solver import CALL, SearchPart, Work

REMOVED = 6  # jobs in each iteration,
STRETCH = 24  # out of so many adjacent places
MARGIN = 8  # places on either side of the stretch whose jobs move too
REACH = 32  # places that a job may move either way


class PlainParts:
    """Two beam searches and iterated greedy. In their archive, the makespan comes first."""

    def __init__(self, times: Integers, seed: int) -> None:
        self.times, (self.n, self.m) = times, times.shape
        self.uniform = random.Random(seed).random  # the one method whose stream Python keeps fixed
        self.archive = new_archive(self.n, 2)
        self.schedule = new_schedule(times)
        self.rng = seeded(seed)
        workspace = lanes.new_workspace(times, np.zeros(self.n, np.int64), PAPER_OBJECTIVES)
        self.evaluator = Evaluator(lanes.evaluate, workspace)
        self.shortest_first = np.argsort(times.sum(axis=1), kind="stable")
        self.offer(self.shortest_first[np.newaxis])

    def parts(self) -> dict[str, SearchPart]:
        return {
            "makespan_beams": SearchPart(self.makespan_beams(), share=0.15),
            "rebuilding": SearchPart(self.rebuilding(), share=0.55),
            "iterated_greedy": SearchPart(self.iterated_greedy(), share=0.30),
        }

    def opening(self) -> Work:
        """A narrow beam, so that the other parts start from a fair order."""
        yield from self._beam(self.shortest_first, range(self.n), 2, FlowtimeGuide(1, 0.8))

    def makespan_beams(self) -> Work:
        return makespan_beam.widening(self.times, lambda: self.archive.values[0, 0], self.offer)

    def rebuilding(self) -> Work:
        """Rearrange a long stretch of an archived order by beam search, within its makespan."""
        for turn in itertools.count(4):
            last = self.archive.size[0] - 1
            # The two ends come up more often than the points between them.
            point = min(max(0, int((1.2 * self.uniform() - 0.05) * (last + 1))), last)
            order = order_of(self.archive, point, self.n)
            end = self.n - self._below(0.5 * self.uniform() * self.n)
            start = 0 if self.uniform() < 0.5 else self._below(end - 1)
            guide = self._guide()
            if point < last or self.uniform() < 0.2:  # the flowtime end mostly ignores the makespan
                goal, penalty = self.archive.values[0, point], 2 + 12 * self.uniform()
                guide = guide._replace(
                    goal=float(goal), penalty=penalty * self._slope(), slack_reserve=self.uniform()
                )
            width = min(int(100 * math.sqrt(turn)), MAX_BEAM_CELLS // self.n)
            yield from self._beam(order, range(start, end), width, guide)

    def iterated_greedy(self) -> Work:
        """Short walks on random weighted sums, each from the archive's best for that sum."""
        walker, mean_time = self.new_walker(), int(self.times.sum()) / self.times.size
        at_once = max(1, min(20, 40_000 // self.times.size))
        while True:
            share = 0.98 * self.uniform()
            weight = self._slope() * share / (1 - share)
            start_from_best(walker, weight)
            for _ in range(20 // at_once):
                walk(walker, weight, 0.05 * mean_time * (self.n + weight), at_once)
                yield self._take_work()

    def offer(self, orders: Integers) -> None:
        offer_orders(self.archive, self.evaluator, orders)

    def new_walker(self) -> "PlainWalker":
        rows = blank_orders(4, self.n)
        return PlainWalker(
            self.rng, self.schedule, self.archive, rows[0], np.zeros(1), rows[1:], np.zeros(2)
        )

    def _beam(self, order: Integers, stretch: range, width: int, guide: FlowtimeGuide) -> Work:
        orders = yield from flowtime_beam.search(self.times, order, stretch, width, guide)
        self.offer(orders)

    def _take_work(self) -> int:
        """The steps that the kernels have counted since the last call."""
        work, self.schedule.work[0] = int(self.schedule.work[0]), 0
        return work + CALL

    def _guide(self) -> FlowtimeGuide:
        """No one guide is best on all shops, and different ones lead to different orders."""
        return FlowtimeGuide(
            idle_weight=0.5 + 0.9 * self.uniform(), early_machine_bias=0.3 + 0.9 * self.uniform()
        )

    def _slope(self) -> float:
        """The flowtime that a unit of makespan costs, from one end of the front to the other."""
        makespans, flowtimes = points_of(self.archive).T
        return float((flowtimes[0] - flowtimes[-1] + self.n) / (makespans[-1] - makespans[0] + 1))

    def _below(self, bound: float) -> int:
        return int(self.uniform() * bound)


class PlainWalker(NamedTuple):
    """Iterated greedy on flowtime + weight · makespan. It offers each neighbour to the archive."""

    rng: Rng
    schedule: PlainSchedule
    archive: SortedArchive
    current: Orders  # the order that the walk has accepted last
    score: Reals  # one number: its cost
    spare: Orders  # three rows
    point: Reals  # scratch: a makespan and a flowtime


@kernel
def start_from_best(walker: PlainWalker, weight: float) -> None:
    """Put the walker on the archive's best order for the weight."""
    archive, best = walker.archive, 0
    walker.score[0] = np.inf
    for point in range(archive.size[0]):
        score = archive.values[1, point] + weight * archive.values[0, point]
        if score < walker.score[0]:
            best, walker.score[0] = point, score
    copy(walker.current, 0, archive.orders[archive.rows[best]], 0, len(walker.schedule.times))


@kernel
def walk(walker: PlainWalker, weight: float, tolerance: float, iterations: int) -> None:
    for _ in range(iterations):
        _iterate(walker, weight, tolerance)


@inline
def _iterate(walker: PlainWalker, weight: float, tolerance: float) -> None:
    """Take a few jobs out of a stretch, put each back at its best place, and search locally.
    A result that is worse by less than `tolerance` may be accepted."""
    schedule, rng, taken = walker.schedule, walker.rng, walker.spare[0]
    n = len(schedule.times)
    begin(schedule, walker.current)
    length, removed, score = min(n, STRETCH), min(REMOVED, n - 1), np.inf
    start = min(max(0, below(rng, n) - length // 2), n - length)
    first, end = max(0, start - MARGIN), min(n, start + length + MARGIN)
    for k in range(removed):
        taken[k] = remove(schedule, start + below(rng, length - k))
    for k in range(removed):
        score = _place(walker, weight, signed(taken[k]), first, end - removed + k)
    score = _descend(walker, weight, score, first, end)
    if score < walker.score[0] + tolerance * uniform(rng):
        copy(walker.current, 0, schedule.jobs, 0, n)
        walker.score[0] = score


@inline
def _descend(walker: PlainWalker, weight: float, score: float, first: int, end: int) -> float:
    """Move the jobs of a stretch to their best places, until none has a better one in reach."""
    schedule, turns, count = walker.schedule, walker.spare[1], end - first
    n = len(schedule.times)
    random_order(walker.rng, turns, count)
    for k in range(count):
        turns[k] = schedule.jobs[first + turns[k]]
    turn, unmoved = 0, 0
    while unmoved < count:
        place = 0
        while schedule.jobs[place] != turns[turn]:
            place += 1
        low = max(0, min(place - REACH, n - 2 * REACH))
        moved = _place(walker, weight, remove(schedule, place), low, min(n, low + 2 * REACH) - 1)
        unmoved = 1 if moved < score else unmoved + 1
        score, turn = moved, (turn + 1) % count
    return score


@kernel
def _place(walker: PlainWalker, weight: float, job: int, first: int, last: int) -> float:
    """Put `job` at its best place from `first` to `last`, and return the cost."""
    schedule, n = walker.schedule, len(walker.schedule.times)
    try_places(schedule, job, first, last)
    best, least = first, np.inf
    for place in range(first, last + 1):
        score = schedule.flowtimes[unsigned(place)] + weight * schedule.makespans[unsigned(place)]
        if score < least:
            best, least = place, score
    insert(schedule, job, best)
    if schedule.size[0] == n:
        _offer_places(walker, best, first, last)
    return least


@inline
def _offer_places(walker: PlainWalker, home: int, first: int, last: int) -> None:
    """Offer the schedule, and the orders with the job at `home` in the other tried places."""
    schedule, neighbour, n = walker.schedule, walker.spare[2], len(walker.schedule.times)
    own_makespan, own_flowtime = schedule.makespans[home], schedule.flowtimes[home]
    for place in range(first, last + 1):
        makespan = schedule.makespans[unsigned(place)]
        flowtime = schedule.flowtimes[unsigned(place)]
        promising = (makespan < own_makespan) | (flowtime < own_flowtime) | (place == home)
        if promising and is_new_pair(walker.archive, float(makespan), float(flowtime)):
            copy_shifted(neighbour, schedule.jobs, n, home, place)
            walker.point[0], walker.point[1] = makespan, flowtime
            add(walker.archive, walker.point, neighbour, n)
    schedule.work[0] += last - first + 10 * len(schedule.heads)
