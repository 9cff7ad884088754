"""The one number that a walk minimises, and how each walk's is drawn."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from moeadep.jit.arrays import Reals
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.rng import Rng, uniform

_END_CHANCE = 0.3  # of aiming at one objective,
_MINOR_SHARE = 0.03  # where the others have at most this much of their weight
_GOAL_CHANCE = 0.3
_PENALTY = 4.0


class Cost(NamedTuple):
    """A weighted sum of the objectives, in which what lies above a goal counts more."""

    weights: Reals
    goals: Reals
    penalties: Reals  # the further weight above the goal
    ranges: Reals  # of the front, when the cost was drawn


def new_cost(k: int) -> Cost:
    return Cost(np.ones(k), np.zeros(k), np.zeros(k), np.ones(k))


def draw(cost: Cost, points: Reals, units: Reals, random: Callable[[], float]) -> None:
    """Aim the cost at a random part of the front. `units` are added to the front's ranges."""
    k, low = points.shape[1], points.min(axis=0)
    cost.ranges[:] = ranges = points.max(axis=0) - low + units
    shares = _shares(k, random) + 0.001
    cost.penalties[:] = 0
    kind = random()
    if kind < _END_CHANCE:
        shares *= _MINOR_SHARE * (0.05 + 0.95 * random())
        shares[int(random() * k)] = 1
    elif kind < _END_CHANCE + _GOAL_CHANCE:
        # A weighted sum cannot reach into a dent of the front. The goals are where a ray from
        # a random point meets the region that the front dominates.
        origin = _shares(k, random)
        distance = ((points - low) / ranges - origin).max(axis=1).min()
        cost.goals[:] = low + ranges * (origin + distance)
        cost.penalties[:] = _PENALTY * random() / k / ranges
    cost.weights[:] = shares / ranges


def _shares(k: int, random: Callable[[], float]) -> Reals:
    """Uniform among the k numbers that add up to 1."""
    return np.diff([0, *sorted(random() for _ in range(k - 1)), 1])


@inline
def cost_of(cost: Cost, point: np.ndarray) -> float:
    total = 0.0
    for k in range(len(point)):
        value = float(point[k])
        total += cost.weights[k] * value + cost.penalties[k] * max(0.0, value - cost.goals[k])
    return total


@kernel
def cheapest(cost: Cost, points: Reals) -> int:
    best, least = 0, np.inf
    for row in range(len(points)):
        score = cost_of(cost, points[row])
        if score < least:
            best, least = row, score
    return best


@inline
def exponential(rng: Rng) -> float:
    """Close to -log(uniform). The C library's log differs between CPUs, so this one is linear
    between the powers of two."""
    rest, halvings = 1.0 - uniform(rng), 0
    while rest <= 0.5:
        rest, halvings = 2 * rest, halvings + 1
    return 0.693 * (halvings + 2 * (1 - rest))


@kernel
def score(cost: Cost, point: Reals) -> float:
    """`cost_of`, for calls from Python."""
    return cost_of(cost, point)
