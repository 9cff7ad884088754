"""The population: one solution for each subproblem, and what is known about it."""

from typing import NamedTuple

import numpy as np

from moeadep.core.moves import same
from moeadep.core.subproblems import Subproblems, aggregate, aggregate_all
from moeadep.jit.arrays import Flags, Integers, Orders, Reals, blank_orders
from moeadep.jit.compiling import inline
from moeadep.jit.simd import copy


class Population(NamedTuple):
    orders: Orders
    values: Reals
    fitness: Reals  # g(π_j | λ_j) under the present z and w
    places: Orders  # the inverse of each order
    labels: Integers  # equal for equal orders, and never used for another order
    next_label: Integers  # one number
    exhausted: Flags  # True only if this solution would improve no subproblem
    scores: Reals  # one point's g in each subproblem


def new_population(count: int, n: int, k: int) -> Population:
    return Population(
        orders=blank_orders(count, n),
        values=np.full((count, k), np.inf),
        fitness=np.zeros(count),
        places=blank_orders(count, n),
        labels=np.full(count, -1),
        next_label=np.zeros(1, np.int64),
        exhausted=np.zeros(count, np.bool_),
        scores=np.zeros(count),
    )


@inline
def replace(population: Population, j: int, order: Orders, values: Reals, n: int) -> None:
    """Make `order` the solution of subproblem j. The caller sets its fitness."""
    label = population.next_label[0]
    for other in range(len(population.labels)):
        if population.values[other, 0] == values[0] and same(population.orders[other], order, n):
            label = population.labels[other]
            break
    population.next_label[0] += 1
    population.labels[j], population.exhausted[j] = label, False
    copy(population.orders[j], 0, order, 0, n)
    for place in range(n):
        population.places[j, order[place]] = place
    for objective in range(len(values)):
        population.values[j, objective] = values[objective]


@inline
def rescale(population: Population, subproblems: Subproblems) -> None:
    """Bring the fitness up to date after z or w has moved."""
    for j in range(len(population.fitness)):
        population.fitness[j] = aggregate(subproblems, population.values[j], j)
        population.exhausted[j] = False


@inline
def improves_any(population: Population, subproblems: Subproblems, values: Reals) -> bool:
    """Whether a point is strictly better in some subproblem. It leaves its g in `scores`."""
    aggregate_all(subproblems, values, population.scores)
    improves = False
    for j in range(len(population.scores)):
        improves |= population.scores[j] < population.fitness[j]
    return improves
