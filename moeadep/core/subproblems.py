"""The decomposition (equations 14 and 15), and the population: a solution for each subproblem."""

import itertools
from typing import NamedTuple

import numpy as np

from moeadep.core.setting import lattice_steps
from moeadep.jit.arrays import Flags, Integers, Orders, Reals, blank_orders
from moeadep.jit.compiling import inline
from moeadep.jit.orders import copy, same


class Subproblems(NamedTuple):
    weights: Reals  # objectives × subproblems
    closest: Orders  # per subproblem, all of them by distance, itself first
    best: Reals  # z
    worst: Reals  # w
    alpha: float
    tchebycheff: bool


def lattice(at_least: int, k: int) -> Integers:
    """The smallest simplex lattice with `at_least` points, as whole numbers that sum to H."""
    h = lattice_steps(at_least, k)
    bars = np.array(list(itertools.combinations(range(h + k - 1), k - 1)))
    return np.diff(bars, axis=1, prepend=-1, append=h + k - 1) - 1


def new_subproblems(at_least: int, k: int, aggregation: str, alpha: float) -> Subproblems:
    points = lattice(at_least, k)
    # Whole numbers make equal distances exactly equal, so that ties go to the lower index.
    closest = np.empty((len(points), len(points)), np.uint16)
    for i, point in enumerate(points):
        closest[i] = np.argsort(((points - point) ** 2).sum(axis=1), kind="stable")
    weights = np.ascontiguousarray(points.T / points[0].sum())
    best, worst = np.full(k, np.inf), np.full(k, -np.inf)
    return Subproblems(weights, closest, best, worst, float(alpha), aggregation == "tc")


@inline
def observe(subproblems: Subproblems, values: Reals) -> bool:
    """Widen z and w to take in a point, and say whether they moved."""
    best, worst, moved = subproblems.best, subproblems.worst, False
    for objective in range(len(values)):
        value = values[objective]
        if value < best[objective] or value > worst[objective]:
            best[objective] = min(best[objective], value)
            worst[objective] = max(worst[objective], value)
            moved = True
    return moved


@inline
def aggregate(subproblems: Subproblems, values: Reals, j: int) -> float:
    """g(values | λ_j)."""
    total = 0.0
    for objective in range(len(values)):
        term = subproblems.weights[objective, j] * _normalised(subproblems, values, objective)
        total = max(total, term) if subproblems.tchebycheff else total + term
    return total


@inline
def aggregate_all(subproblems: Subproblems, values: Reals, totals: Reals) -> None:
    """`aggregate` for every subproblem, in loops that the compiler vectorises."""
    weights, tchebycheff = subproblems.weights, subproblems.tchebycheff
    first, second = _normalised(subproblems, values, 0), _normalised(subproblems, values, 1)
    for j in range(len(totals)):
        one, other = weights[0, j] * first, weights[1, j] * second
        totals[j] = max(0.0, max(one, other)) if tchebycheff else one + other
    for objective in range(2, len(values)):
        normalised = _normalised(subproblems, values, objective)
        for j in range(len(totals)):
            term = weights[objective, j] * normalised
            totals[j] = max(totals[j], term) if tchebycheff else totals[j] + term


@inline
def _normalised(subproblems: Subproblems, values: Reals, objective: int) -> float:
    best, alpha = subproblems.best[objective], subproblems.alpha
    span = subproblems.worst[objective] - best
    bound = alpha * best if best >= 0 else (2 - alpha) * best  # αz is below z only if z > 0
    return (values[objective] - bound) / (span if span > 0 else 1.0)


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
