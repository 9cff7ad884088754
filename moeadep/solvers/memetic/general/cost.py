"""The weighted sum that a walk minimises, and how it is drawn from the front so far."""

import math
import random
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from moeadep.core.problem import Evaluator
from moeadep.jit.arrays import Integers, Reals
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.rng import Rng, seeded, uniform
from moeadep.solvers.archive import new_archive, offer_orders, order_of, points_of

_END_CHANCE = 0.3  # of aiming at one objective,
_MINOR_SHARE = 0.03  # where the others have at most this much of their weight
_GOAL_CHANCE = 0.3
_PENALTY = 4.0
LONGEST = 0.05  # of a walk, as a share of all the earlier ones


class Cost(NamedTuple):
    """A weighted sum of the objectives, in which what lies above a goal counts more."""

    weights: Reals
    goals: Reals
    penalties: Reals  # the further weight above the goal
    ranges: Reals  # of the front, when the cost was drawn


def new_cost(k: int) -> Cost:
    return Cost(np.ones(k), np.zeros(k), np.zeros(k), np.ones(k))


def _draw(cost: Cost, points: Reals, units: Reals, random: Callable[[], float]) -> None:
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


class SharedState:
    """What the parts of one run share: the archive, the evaluator and the random numbers."""

    def __init__(
        self,
        evaluator: Evaluator,
        n: int,
        k: int,
        seed: int,
        capacity: int,
        units: Reals | None = None,
    ) -> None:
        """`units` is a small difference of each objective, where one is known."""
        self.evaluator, self.n = evaluator, n
        self.uniform = random.Random(seed).random  # the one method whose stream Python keeps fixed
        self.rng = seeded(seed)
        self.archive = new_archive(n, k, capacity)
        self.units = units

    def offer(self, orders: Integers) -> Reals:
        """Evaluate some orders and offer them to the archive. Return their objectives."""
        return offer_orders(self.archive, self.evaluator, orders)

    def draw_cost(self, drawn: Cost) -> tuple[Integers, Reals]:
        """Draw a new cost, and return the archive's best order for it, with its objectives."""
        points, units = points_of(self.archive), self.units
        if units is None:
            flat = np.ptp(points, axis=0) <= 1e-12 * abs(points[0])
            units = np.where(flat, np.where(points[0] == 0, 1, abs(points[0]) / 100), 0)
        _draw(drawn, points, units, self.uniform)
        best = cheapest(drawn, points.copy())
        return order_of(self.archive, best, self.n), points[best].copy()

    def log_uniform(self, low: float, high: float) -> float:
        """A random number that is about as likely to be in one octave as in another."""
        for _ in range(4):  # square roots are the same on every CPU, and powers are not
            middle = math.sqrt(low * high)
            low, high = (low, middle) if self.uniform() < 0.5 else (middle, high)
        return low
