"""Annealing for shops that are a travelling salesman's tour, as no-wait shops are.

Each job finishes a fixed delay after the job ahead of it. When two neighbouring blocks of jobs
change places, each block and all the later jobs shift as one. So any objective that is a weighted
sum of finishing times is known in constant time.
"""

from typing import NamedTuple

import numpy as np

from moeadep.flowshop.objectives import LAST, SUM
from moeadep.flowshop.tables import Tables
from moeadep.jit.arrays import Integers, Orders, Reals, blank_orders, unsigned
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.orders import copy
from moeadep.jit.rng import Rng, below
from moeadep.solvers.archive import SortedArchive, add, is_new
from moeadep.solvers.memetic.general.cost import Cost, cost_of, exponential

CANDIDATES = 12  # successors of a job that are tried most


class Tour(NamedTuple):
    """Job n stands for the start, at place 0, and for the end, at place n + 1."""

    rng: Rng
    archive: SortedArchive
    cost: Cost
    delays: Integers  # jobs × jobs
    successors: Orders  # jobs × the most promising
    weights: Integers  # jobs × objectives. The makespan is the weight of the end
    jobs: Orders  # by place
    places: Integers  # by job
    finish: Integers  # by place
    weight_sums: Integers  # places × objectives: up to and with that place
    point: Reals  # the objectives
    trial: Reals  # those of a neighbour
    spare: Orders


def supports(tables: Tables) -> bool:
    """Whether the shop is one machine with setups, no job waits for its release, and each
    objective is linear in the finishing times."""
    n = len(tables.times) - 1
    if tables.times.shape[1] > 1 or not tables.setups.size or n < 3:
        return False
    linear = np.isin(tables.combine, (SUM, LAST)).all() and (tables.caps > 1).all()
    earliest = tables.releases[:n].astype(np.int64) + tables.times[:n, 0]
    if not linear or (tables.terms[:, :n, 0] > earliest).any():
        return False
    starts = earliest[:, np.newaxis] + tables.setups[:n, :n, 0].astype(np.int64)
    return bool((starts >= tables.releases[:n].astype(np.int64)).all())


def new_tour(tables: Tables, rng: Rng, archive: SortedArchive, cost: Cost) -> Tour:
    n, k = len(tables.times) - 1, len(tables.caps)
    delays = tables.setups[:, :, 0].astype(np.int64)
    delays[n] = tables.releases
    delays += tables.times[:, 0].astype(np.int64)
    weights = np.array(tables.terms[:, :, 1].T, np.int64, order="C")
    is_makespan = tables.combine == LAST
    weights[n, is_makespan], weights[:n, is_makespan] = weights[0, is_makespan], 0
    jobs, spare = blank_orders(2, n + 2)
    return Tour(
        rng=rng,
        archive=archive,
        cost=cost,
        delays=delays,
        successors=_successors(delays),
        weights=weights,
        jobs=jobs,
        places=np.full(n + 1, n + 1),
        finish=np.zeros(n + 2, np.int64),
        weight_sums=np.zeros((n + 2, k), np.int64),
        point=np.zeros(k),
        trial=np.zeros(k),
        spare=spare,
    )


def _successors(delays: Integers) -> Orders:
    """Every tour leaves and enters each job once. So what matters of a delay is how it compares
    with the other good ones in its row and its column."""
    reduced, count = delays.copy(), min(CANDIDATES, len(delays) - 1)
    np.fill_diagonal(reduced, 2**61)
    good = min(3, count)
    for _ in range(min(30, 1 + 3_000_000 // delays.size)):
        reduced -= np.partition(reduced, good - 1, axis=1)[:, :good].sum(axis=1)[:, None] // good
        reduced -= np.partition(reduced, good - 1, axis=0)[:good].sum(axis=0) // good
    return np.argsort(reduced, axis=1, kind="stable")[:, :count].astype(np.uint16)


@kernel
def begin(tour: Tour, order: Integers, point: Reals) -> None:
    n = len(order)
    tour.jobs[0] = tour.jobs[n + 1] = n
    for place in range(n):
        tour.jobs[place + 1] = order[place]
    for k in range(len(point)):
        tour.point[k] = point[k]
    _update(tour, 1)


@kernel
def walk(tour: Tour, temperature: float, steps: int) -> int:
    """Try so many exchanges of blocks, and return the work."""
    n, jobs = len(tour.places) - 1, tour.jobs
    score, work = cost_of(tour.cost, tour.point), 25 * steps
    for _ in range(steps):
        first = below(tour.rng, n + 1)
        second = _next_cut(tour, first)
        third = _next_cut(tour, second)
        if (first < second) + (second < third) + (third < first) != 2:
            continue  # these new neighbours would not make one tour
        low, high = min(first, second, third), max(first, second, third)
        middle = first + second + third - low - high
        if _try(tour, low, middle, high) and is_new(tour.archive, tour.trial):
            _exchange(tour.spare, jobs, n, low, middle, high)
            add(tour.archive, tour.trial, tour.spare[1:], n)
        trial = cost_of(tour.cost, tour.trial)
        if trial - score < 10 * temperature and trial - score < temperature * exponential(tour.rng):
            _exchange(tour.spare, jobs, n, low, middle, high)
            copy(jobs, 0, tour.spare, 0, n + 2)
            _update(tour, low + 1)
            for k in range(len(tour.point)):
                tour.point[k] = tour.trial[k]
            score, work = trial, work + 3 * (n - low) + 50
    return work


@inline
def _try(tour: Tour, low: int, middle: int, high: int) -> bool:
    """Set `trial` to the objectives after `_exchange`, and say whether any of them falls."""
    jobs, finish, sums, delays = tour.jobs, tour.finish, tour.weight_sums, tour.delays
    a, b, c = unsigned(low), unsigned(middle), unsigned(high)
    after_a, after_b, after_c = unsigned(low + 1), unsigned(middle + 1), unsigned(high + 1)
    # The shifts of the block that moves ahead, of the one that moves back, and of the rest.
    ahead = finish[a] + delays[jobs[a], jobs[after_b]] - finish[after_b]
    back = finish[c] + ahead + delays[jobs[c], jobs[after_a]] - finish[after_a]
    rest = finish[b] + back + delays[jobs[b], jobs[after_c]] - finish[after_c]
    falls = False
    for k in range(len(tour.point)):
        change = back * (sums[b, k] - sums[a, k]) + ahead * (sums[c, k] - sums[b, k])
        change += rest * (sums[len(sums) - 1, k] - sums[c, k])
        tour.trial[k] = tour.point[k] + change
        falls |= change < 0
    return falls


@inline
def _next_cut(tour: Tour, place: int) -> int:
    """The place ahead of a job that might well follow the job at `place`."""
    count = tour.successors.shape[1]
    rank = below(tour.rng, below(tour.rng, count + 2) + 1)
    if rank >= count:
        return below(tour.rng, len(tour.places))
    return tour.places[tour.successors[tour.jobs[unsigned(place)], unsigned(rank)]] - 1


@inline
def _exchange(target: Orders, jobs: Orders, n: int, a: int, b: int, c: int) -> None:
    """Copy `jobs`, with the blocks after the places `a` and `b` exchanged. They end at `c`."""
    copy(target, 0, jobs, 0, a + 1)
    copy(target, a + 1, jobs, b + 1, c - b)
    copy(target, a + 1 + c - b, jobs, a + 1, b - a)
    copy(target, c + 1, jobs, c + 1, n + 1 - c)


@inline
def _update(tour: Tour, first: int) -> None:
    for place in range(first, len(tour.finish)):
        here, ahead = unsigned(place), unsigned(place - 1)
        job = tour.jobs[here]
        tour.places[job] = place
        tour.finish[here] = tour.finish[ahead] + tour.delays[tour.jobs[ahead], job]
        for k in range(len(tour.point)):
            tour.weight_sums[here, k] = tour.weight_sums[ahead, k] + tour.weights[job, k]
