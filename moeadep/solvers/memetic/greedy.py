"""Iterated greedy on the cost flowtime + weight · makespan.

Every neighbour that it evaluates is offered to the archive.
"""

from typing import NamedTuple

import numpy as np

from moeadep.core.moves import copy_shifted
from moeadep.jit.arrays import Orders, Reals, signed, unsigned
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.rng import Rng, below, random_order, uniform
from moeadep.jit.simd import copy
from moeadep.solvers.memetic.insertion import Draft, begin, insert, remove, try_places
from moeadep.solvers.memetic.staircase import Staircase, add, is_new

REMOVED = 6  # jobs in each iteration,
STRETCH = 24  # out of so many adjacent places
MARGIN = 8  # places on either side of the stretch whose jobs move too
REACH = 32  # places that a job may move either way


class Walker(NamedTuple):
    rng: Rng
    draft: Draft
    stairs: Staircase
    current: Orders  # the order that the walk has accepted last
    score: Reals  # one number: its cost
    spare: Orders  # three rows


@kernel
def start_from_best(walker: Walker, weight: float) -> None:
    """Put the walker on the archive's best order for the weight."""
    stairs, best = walker.stairs, 0
    walker.score[0] = np.inf
    for step in range(stairs.size[0]):
        score = stairs.flowtimes[step] + weight * stairs.makespans[step]
        if score < walker.score[0]:
            best, walker.score[0] = step, score
    copy(walker.current, 0, stairs.orders[stairs.rows[best]], 0, len(walker.draft.times))


@kernel
def walk(walker: Walker, weight: float, tolerance: float, iterations: int) -> None:
    for _ in range(iterations):
        _iterate(walker, weight, tolerance)


@inline
def _iterate(walker: Walker, weight: float, tolerance: float) -> None:
    """Take a few jobs out of a stretch, put each back at its best place, and search locally.
    A result that is worse by less than `tolerance` may be accepted."""
    draft, rng, n, taken = walker.draft, walker.rng, len(walker.draft.times), walker.spare[0]
    begin(draft, walker.current)
    length, removed, score = min(n, STRETCH), min(REMOVED, n - 1), np.inf
    start = min(max(0, below(rng, n) - length // 2), n - length)
    first, end = max(0, start - MARGIN), min(n, start + length + MARGIN)
    for k in range(removed):
        taken[k] = remove(draft, start + below(rng, length - k))
    for k in range(removed):
        score = _place(walker, weight, signed(taken[k]), first, end - removed + k)
    score = _descend(walker, weight, score, first, end)
    if score < walker.score[0] + tolerance * uniform(rng):
        copy(walker.current, 0, draft.jobs, 0, n)
        walker.score[0] = score


@inline
def _descend(walker: Walker, weight: float, score: float, first: int, end: int) -> float:
    """Move the jobs of a stretch to their best places, until none has a better one in reach."""
    draft, n, turns, count = walker.draft, len(walker.draft.times), walker.spare[1], end - first
    random_order(walker.rng, turns, count)
    for k in range(count):
        turns[k] = draft.jobs[first + turns[k]]
    turn, unmoved = 0, 0
    while unmoved < count:
        place = 0
        while draft.jobs[place] != turns[turn]:
            place += 1
        low = max(0, min(place - REACH, n - 2 * REACH))
        moved = _place(walker, weight, remove(draft, place), low, min(n, low + 2 * REACH) - 1)
        unmoved = 1 if moved < score else unmoved + 1
        score, turn = moved, (turn + 1) % count
    return score


@kernel
def _place(walker: Walker, weight: float, job: int, first: int, last: int) -> float:
    """Put `job` at its best place from `first` to `last`, and return the cost."""
    draft, n = walker.draft, len(walker.draft.times)
    try_places(draft, job, first, last)
    best, least = first, np.inf
    for place in range(first, last + 1):
        score = draft.flowtimes[unsigned(place)] + weight * draft.makespans[unsigned(place)]
        if score < least:
            best, least = place, score
    insert(draft, job, best)
    if draft.size[0] == n:
        _offer_places(walker, best, first, last)
    return least


@inline
def _offer_places(walker: Walker, home: int, first: int, last: int) -> None:
    """Offer the draft, and the orders with the job at `home` in the other tried places."""
    draft, neighbour, n = walker.draft, walker.spare[2], len(walker.draft.times)
    own_makespan, own_flowtime = draft.makespans[home], draft.flowtimes[home]
    for place in range(first, last + 1):
        makespan, flowtime = draft.makespans[unsigned(place)], draft.flowtimes[unsigned(place)]
        promising = (makespan < own_makespan) | (flowtime < own_flowtime) | (place == home)
        if promising and is_new(walker.stairs, makespan, flowtime):
            copy_shifted(neighbour, draft.jobs, n, home, place)
            add(walker.stairs, makespan, flowtime, neighbour, n)
    draft.work[0] += last - first + 10 * len(draft.heads)
