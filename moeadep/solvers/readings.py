"""MOEA/DEP as it would be under other readings of the paper, and without its central operator."""

from typing import Any

from moeadep.core.algorithm import add_difference, choose_parents, finish_mutants, recombine, update
from moeadep.core.crossover import keep_segment, random_segment
from moeadep.core.search import Search
from moeadep.core.state import State
from moeadep.core.subproblems import aggregate
from moeadep.flowshop.liu_reeves import liu_reeves
from moeadep.jit.arrays import Integers
from moeadep.jit.compiling import kernel
from moeadep.jit.orders import copy


@kernel
def _vary_without_difference(state: State) -> None:
    for i in range(len(state.controls)):
        choose_parents(state, i)
    for i in range(len(state.controls)):
        recombine(state, i)


@kernel
def _vary_mutant_keeps(state: State) -> None:
    """The mutant keeps the segment. A second child, if there is one, is the usual one."""
    population, offspring, n = state.population, state.offspring, state.n
    count = len(state.controls)
    for i in range(count):
        r1, r2 = choose_parents(state, i)
        add_difference(state, i, r1, r2, state.generators)
    finish_mutants(state)
    scratch, mutant_places = state.memo.scratch, state.memo.scratch[2]
    for i in range(count):
        parent, mutant, child = population.orders[i], offspring.mutants[i], offspring.orders[i]
        for place in range(n):
            mutant_places[mutant[place]] = place
        start, size = random_segment(state.rng, n)
        keep_segment(start, size, mutant, mutant_places, parent, child, n, scratch)
        if len(offspring.orders) > count:
            second = offspring.orders[count + i]
            keep_segment(start, size, parent, population.places[i], mutant, second, n, scratch)


@kernel
def _update_with_better_child(state: State) -> None:
    """Of two children, keep the better in their subproblem. A tie goes to the usual child."""
    orders, values = state.offspring.orders, state.offspring.values
    subproblems, count = state.subproblems, len(state.controls)
    for i in range(count):
        if aggregate(subproblems, values[count + i], i) <= aggregate(subproblems, values[i], i):
            copy(orders[i], 0, orders[count + i], 0, state.n)
            for objective in range(values.shape[1]):
                values[i, objective] = values[count + i, objective]
    update(state)


class NoDifference(Search):
    vary = staticmethod(_vary_without_difference)


class MutantKeeps(Search):
    vary = staticmethod(_vary_mutant_keeps)


class TwoChildren(MutantKeeps):
    update = staticmethod(_update_with_better_child)
    children = 2


class IntegerWeights(Search):
    def seed_orders(self, problem: Any) -> list[Integers]:
        return [liu_reeves(problem.ticks, whole_weights=True)]
