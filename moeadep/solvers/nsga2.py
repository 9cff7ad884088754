"""NSGA-II, after Deb, Pratap, Agarwal and Meyarivan (2002).

It takes the population, the archive and the loop over generations from Algorithm 1's search.
docs/rivals.md describes it, with what we had to choose.
"""

from typing import Any, NamedTuple

import numpy as np

from moeadep.core.algorithm import copy_perturbed
from moeadep.core.archive import covers, offer
from moeadep.core.crossover import keep_segment, random_segment
from moeadep.core.problem import PermutationProblem
from moeadep.core.search import Search
from moeadep.core.state import State
from moeadep.jit.arrays import Flags, Integers, Reals, unsigned
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.orders import copy
from moeadep.jit.references import Reference
from moeadep.jit.rng import two_below
from moeadep.solvers.archive import crowding, sort_points


class Pool(NamedTuple):
    """The offspring and the parents together, numbered in that order."""

    state: State
    values: Reals  # objectives × points
    merit: Reals  # two rows: each point's rank, and minus its crowding distance
    ranking: Integers  # the points, sorted by their objectives
    # The rest is scratch.
    last: Integers  # per rank, its last point so far
    earlier: Integers  # per point, the one before it of its rank, or -1
    members: Integers
    survives: Flags


@kernel
def _vary(pool: Pool) -> None:
    """Two tournaments, a two-point order crossover and an insertion make each offspring."""
    state = pool.state
    orders, rng, n = state.population.orders, state.rng, state.n
    for i in range(len(orders)):
        keeper, donor = _tournament(pool), _tournament(pool)
        start, size = random_segment(rng, n)
        crossed = state.offspring.mutants[i]
        places, scratch = state.population.places[keeper], state.memo.scratch
        keep_segment(start, size, orders[keeper], places, orders[donor], crossed, n, scratch)
        copy_perturbed(rng, state.offspring.orders[i], crossed, n, 1.0)


@inline
def _tournament(pool: Pool) -> int:
    """Of two random parents, the one of the lower rank, or else of the larger distance."""
    count = len(pool.state.population.orders)
    ranks, crowded = pool.merit[0, count:], pool.merit[1, count:]
    a, b = two_below(pool.state.rng, count)
    wins = (ranks[b] < ranks[a]) | ((ranks[b] == ranks[a]) & (crowded[b] < crowded[a]))
    return b if wins else a


@kernel
def _update(pool: Pool) -> None:
    """Keep the better half of the pool. Offspring take the places of the parents that go."""
    state = pool.state
    population, offspring, count = state.population, state.offspring, len(state.population.orders)
    for i in range(count):
        for k in range(len(pool.values)):
            pool.values[k, i] = offspring.values[i, k]
            pool.values[k, count + i] = population.values[i, k]
    _choose_survivors(pool, _rank(pool))
    vacant = 0
    for i in range(count):
        if pool.merit[0, i] == 0:  # any other is covered by a point that the archive has met
            offer(state.archive, offspring.values[i], offspring.orders[i], state.n)
        if pool.survives[i]:
            while pool.survives[count + vacant]:
                vacant += 1
            _adopt(pool, i, vacant)
            vacant += 1


@inline
def _rank(pool: Pool) -> int:
    """Sort the points into fronts, and return their number. Copies of a point come last.

    In the order of the objectives, only an earlier point can dominate a later one.
    """
    values, fronts = pool.values, 0
    for point in range(len(pool.ranking)):
        pool.ranking[point] = point
    sort_points(values, pool.ranking)
    for at in range(len(pool.ranking)):
        point, rank = pool.ranking[at], 0
        if at > 0 and covers(values[:, point], values[:, pool.ranking[at - 1]]):
            pool.merit[0, point] = np.inf
        else:
            while rank < fronts and _is_dominated(pool, point, rank):
                rank += 1
            pool.earlier[point] = pool.last[rank] if rank < fronts else -1
            pool.last[rank], pool.merit[0, point], fronts = point, rank, max(fronts, rank + 1)
        pool.merit[1, point], pool.survives[point] = 0.0, False
    return fronts


@inline
def _is_dominated(pool: Pool, point: int, rank: int) -> bool:
    member = pool.last[unsigned(rank)]
    if len(pool.values) == 2:  # the last member has the least second objective
        return pool.values[1, unsigned(member)] <= pool.values[1, unsigned(point)]
    while member >= 0 and not covers(pool.values[:, member], pool.values[:, point]):
        member = pool.earlier[member]
    return member >= 0


@inline
def _choose_survivors(pool: Pool, fronts: int) -> None:
    """Take whole fronts while they fit, and of the next one the points that are least crowded."""
    room = len(pool.state.population.orders)
    for rank in range(fronts):
        start, point = len(pool.members), pool.last[rank]
        while point >= 0:
            start -= 1
            pool.members[start], point = point, pool.earlier[point]
        members = pool.members[start:]
        crowding(pool.values, members, pool.merit[1])
        for member in members:
            pool.merit[1, member] = -pool.merit[1, member]
        if len(members) > room:
            sort_points(pool.merit, members)
        for member in members[:room]:
            pool.survives[member] = True
        room -= len(members)
        if room <= 0:
            return
    for point in range(len(pool.ranking)):  # there are too few different points
        if room > 0 and not pool.survives[point]:
            pool.survives[point], room = True, room - 1


@inline
def _adopt(pool: Pool, i: int, parent: int) -> None:
    population, offspring, n = pool.state.population, pool.state.offspring, pool.state.n
    copy(population.orders[parent], 0, offspring.orders[i], 0, n)
    for place in range(n):
        population.places[parent, offspring.orders[i, place]] = place
    for k in range(len(pool.values)):
        population.values[parent, k] = offspring.values[i, k]
    for row in range(2):
        pool.merit[row, len(population.orders) + parent] = pool.merit[row, i]


class Nsga2(Search):
    vary = staticmethod(_vary)
    update = staticmethod(_update)

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        count, k = self.state.population.values.shape
        ranking, last, earlier, members = np.zeros((4, 2 * count), np.int64)
        values, merit = np.zeros((k, 2 * count)), np.zeros((2, 2 * count))
        survives = np.zeros(2 * count, np.bool_)
        self.pool = Pool(self.state, values, merit, ranking, last, earlier, members, survives)
        pool: Any = Reference(self.pool)
        self.update(pool)  # the first tournaments need ranks too

    def seed_orders(self, problem: PermutationProblem) -> list[Integers]:
        return []

    def run(self, state: State) -> Pool:
        return self.pool._replace(state=state)

    def observations(self) -> dict[str, Any]:
        orders = self.state.population.orders[:, : self.state.n]
        return {"distinct": len(np.unique(orders, axis=0))}
