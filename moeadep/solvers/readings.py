"""MOEA/DEP as it would be under other readings of the paper, and without its central operator."""

from collections.abc import Callable
from typing import Any

from moeadep.core.algorithm import (
    add_difference,
    choose_parents,
    find_unknown,
    has_room,
    recombine,
    update,
)
from moeadep.core.crossover import keep_segment
from moeadep.core.search import Search
from moeadep.core.setting import Setting
from moeadep.core.state import State
from moeadep.core.subproblems import aggregate
from moeadep.flowshop.liu_reeves import liu_reeves
from moeadep.flowshop.shop import FlowShop
from moeadep.jit.arrays import Integers, Orders, Reals, blank_orders
from moeadep.jit.compiling import kernel
from moeadep.jit.rng import below
from moeadep.jit.simd import copy

_NO_DIFFERENCE, _MUTANT_KEEPS, _TWO_CHILDREN = range(3)


@kernel
def _evolve(
    state: State,
    generations: int,
    evaluate: Callable[..., None],
    data: Any,
    reading: int,
    twins: Orders,
    twin_values: Reals,
    everyone: Integers,
) -> int:
    offspring = state.offspring
    for generation in range(generations):
        if not has_room(state):
            return generation
        _vary(state, reading, twins)
        evaluate(data, offspring.orders, offspring.unknown[: find_unknown(state)], offspring.values)
        if reading == _TWO_CHILDREN:
            evaluate(data, twins, everyone, twin_values)
            _keep_better(state, twins, twin_values)
        update(state)
    return generations


@kernel
def _vary(state: State, reading: int, twins: Orders) -> None:
    population, offspring, n = state.population, state.offspring, state.n
    for i in range(len(twins)):
        r1, r2 = choose_parents(state, i)
        if reading != _NO_DIFFERENCE:
            add_difference(state, i, r1, r2, state.generators)
    scratch, mutant_places = state.memo.scratch, state.memo.scratch[1]
    for i in range(len(twins)):
        if reading == _NO_DIFFERENCE:
            recombine(state, i)
            continue
        parent, mutant, child = population.orders[i], offspring.mutants[i], offspring.orders[i]
        for place in range(n):
            mutant_places[mutant[place]] = place
        one, other = below(state.rng, n), below(state.rng, n)
        start, size = min(one, other), abs(one - other) + 1
        keep_segment(start, size, mutant, mutant_places, parent, child, n, scratch)
        if reading == _TWO_CHILDREN:
            keep_segment(start, size, parent, population.places[i], mutant, twins[i], n, scratch)


@kernel
def _keep_better(state: State, twins: Orders, twin_values: Reals) -> None:
    """Of two children, keep the better in their subproblem. A tie goes to the usual child."""
    offspring, subproblems = state.offspring, state.subproblems
    for i in range(len(twins)):
        if aggregate(subproblems, twin_values[i], i) <= aggregate(
            subproblems, offspring.values[i], i
        ):
            copy(offspring.orders[i], 0, twins[i], 0, state.n)
            for objective in range(twin_values.shape[1]):
                offspring.values[i, objective] = twin_values[i, objective]


class _Reading(Search):
    evolve = staticmethod(_evolve)
    reading: int

    def __init__(self, problem: FlowShop, setting: Setting, seed: int) -> None:
        super().__init__(problem, setting, seed)
        offspring = self.state.offspring
        twins = blank_orders(len(offspring.orders), problem.size)
        self.buffers = twins, offspring.values.copy(), offspring.unknown.copy()

    def extras(self) -> tuple[Any, ...]:
        return self.reading, *self.buffers


class NoDifference(_Reading):
    reading = _NO_DIFFERENCE


class MutantKeeps(_Reading):
    reading = _MUTANT_KEEPS


class TwoChildren(_Reading):
    reading = _TWO_CHILDREN


class IntegerWeights(Search):
    def seed_orders(self, problem: Any) -> list[Integers]:
        return [liu_reeves(problem.ticks, whole_weights=True)]
