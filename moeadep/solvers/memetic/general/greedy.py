"""Iterated greedy on any shop. Every neighbour that it evaluates is offered to the archive."""

from typing import NamedTuple

import numpy as np

from moeadep.jit.arrays import Orders, Reals, blank_orders, signed
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.orders import copy, copy_shifted
from moeadep.jit.rng import Rng, below, random_order
from moeadep.solvers.archive import SortedArchive, add, is_new
from moeadep.solvers.insertion.general import (
    GeneralSchedule,
    assign,
    insert,
    remove,
    try_places,
)
from moeadep.solvers.memetic.general.cost import Cost, cost_of, exponential

REMOVED = 5  # jobs in each iteration,
STRETCH = 20  # out of so many adjacent places, unless a walk takes the whole order
MARGIN = 8  # places on either side of the stretch whose jobs move too


class Walker(NamedTuple):
    rng: Rng
    schedule: GeneralSchedule
    archive: SortedArchive
    cost: Cost
    current: Orders  # the order that the walk has accepted last
    score: Reals  # one number: its cost
    # The rest is scratch.
    taken: Orders
    turns: Orders
    neighbour: Orders
    point: Reals


def new_walker(rng: Rng, schedule: GeneralSchedule, archive: SortedArchive, cost: Cost) -> Walker:
    current, taken, turns, neighbour = blank_orders(4, len(schedule.tables.times))
    score, point = np.zeros(1), np.zeros(len(cost.weights))
    return Walker(rng, schedule, archive, cost, current, score, taken, turns, neighbour, point)


@kernel
def walk(walker: Walker, temperature: float, stretch: int, reach: int, work: int) -> None:
    """Iterate until the schedule has counted `work`. A job moves up to `reach` places at once."""
    while walker.schedule.work[0] < work:
        _iterate(walker, temperature, stretch, reach)


@inline
def _iterate(walker: Walker, temperature: float, stretch: int, reach: int) -> None:
    """Take a few jobs out of a stretch, put each back at its best place, and search locally."""
    schedule, rng, n = walker.schedule, walker.rng, len(walker.schedule.tables.times) - 1
    assign(schedule, walker.current, n)
    length, removed, score = min(n, stretch), min(REMOVED, n - 1), np.inf
    start = min(max(0, below(rng, n) - length // 2), n - length)
    first, end = max(0, start - MARGIN), min(n, start + length + MARGIN)
    for k in range(removed):
        walker.taken[k] = remove(schedule, start + below(rng, length - k))
    for k in range(removed):
        score = _place(walker, signed(walker.taken[k]), first, end - removed + k)
    score = _descend(walker, score, first, end, reach)
    if score < walker.score[0] + temperature * exponential(rng):
        copy(walker.current, 0, schedule.jobs, 0, n)
        walker.score[0] = score


@inline
def _descend(walker: Walker, score: float, first: int, end: int, reach: int) -> float:
    """Move the jobs of a stretch to their best places, until none has a better one in reach."""
    schedule, n = walker.schedule, len(walker.schedule.tables.times) - 1
    turns, count = walker.turns, end - first
    random_order(walker.rng, turns, count)
    for k in range(count):
        turns[k] = schedule.jobs[first + turns[k]]
    turn, unmoved = 0, 0
    while unmoved < count:
        place = 0
        while schedule.jobs[place] != turns[turn]:
            place += 1
        low = max(0, min(place - reach, n - 2 * reach))
        moved = _place(walker, remove(schedule, place), low, min(n, low + 2 * reach) - 1)
        unmoved = 1 if moved < score else unmoved + 1
        score, turn = moved, (turn + 1) % count
    return score


@kernel
def _place(walker: Walker, job: int, first: int, last: int) -> float:
    """Put `job` at its best place from `first` to `last`, and return the cost."""
    schedule, n = walker.schedule, len(walker.schedule.tables.times) - 1
    try_places(schedule, job, first, last)
    best, least = first, np.inf
    for place in range(first, last + 1):
        score = cost_of(walker.cost, schedule.values[:, place])
        if score < least:
            best, least = place, score
    insert(schedule, job, best)
    if schedule.size[0] == n:
        _offer_places(walker, best, first, last)
    schedule.work[0] += 5 * (last - first) + 100
    return least


@inline
def _offer_places(walker: Walker, home: int, first: int, last: int) -> None:
    """Offer the order, and those with the job at `home` in another place that is not worse."""
    schedule, point, n = walker.schedule, walker.point, walker.schedule.size[0]
    for place in range(first, last + 1):
        promising = place == home
        for k in range(len(point)):
            point[k] = schedule.values[k, place]
            promising |= schedule.values[k, place] < schedule.values[k, home]
        if promising and is_new(walker.archive, point):
            copy_shifted(walker.neighbour, schedule.jobs, n, home, place)
            add(walker.archive, point, walker.neighbour, n)
