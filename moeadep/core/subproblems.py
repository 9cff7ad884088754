"""The decomposition: weight vectors, neighbourhoods, and aggregation (equations 14 and 15)."""

import itertools
import math
from typing import NamedTuple

import numpy as np

from moeadep.jit.arrays import Integers, Orders, Reals
from moeadep.jit.compiling import inline


class Subproblems(NamedTuple):
    weights: Reals  # objectives × subproblems
    closest: Orders  # per subproblem, all of them by distance, itself first
    best: Reals  # z
    worst: Reals  # w
    alpha: float
    tchebycheff: bool


def lattice(at_least: int, k: int) -> Integers:
    """The smallest simplex lattice with `at_least` points, as whole numbers that sum to H."""
    h = next(h for h in itertools.count(1) if math.comb(h + k - 1, k - 1) >= at_least)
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
