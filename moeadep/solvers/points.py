"""Proofs for single points of makespan and flowtime, where the whole front may be out of reach.

Their limit counts the nodes of a search and never the time, so an answer repeats on any machine.
"""

import math
from fractions import Fraction
from typing import Literal, NamedTuple

import numpy as np

from moeadep.flowshop.shop import FlowShop
from moeadep.jit.arrays import Integers, Reals
from moeadep.solvers.branch_and_bound import best_within
from moeadep.solvers.exact import check_provable, good_front

_NO_LIMIT = 2**62


class Proof(NamedTuple):
    verdict: Literal["optimal", "dominated", "unattainable", "open"]
    nodes: int
    order: Integers | None  # it gives an optimal point, and beats a dominated one


class ProvedPoints(NamedTuple):
    """The exact front from its makespan end on, with no point missing in between."""

    points: Reals
    orders: Integers
    is_whole: bool


def prove_point(shop: FlowShop, makespan: float, flowtime: float, max_nodes: int) -> Proof:
    """A point is optimal if the best of the orders that are no worse in either value gives it."""
    check_provable(shop)
    point = tuple(Fraction(str(value)) * shop.scale for value in (makespan, flowtime))
    found = best_within(shop.ticks, math.floor(point[0]), math.floor(point[1]), max_nodes)
    if found.point is not None and found.point != point:
        return Proof("dominated", found.nodes, found.order)
    if not found.is_finished:
        return Proof("open", found.nodes, None)
    return Proof("unattainable" if found.point is None else "optimal", found.nodes, found.order)


def prove_points(shop: FlowShop, max_nodes: int) -> ProvedPoints:
    """As many points as the nodes allow. The makespan end comes first, because it is the easiest.

    The next point is that of the best order with less flowtime than the last. A known order with
    such a flowtime limits its makespan. That saves work, and changes no point.
    """
    check_provable(shop)
    known = good_front(shop)[0].astype(np.int64)
    points, orders, flowtime = [], [], _NO_LIMIT
    while True:
        makespan = int(known[known[:, 1] <= flowtime, 0].min(initial=_NO_LIMIT))
        found = best_within(shop.ticks, makespan, flowtime, max_nodes)
        if not found.is_finished or found.point is None:
            break
        points.append(found.point)
        orders.append(found.order)
        flowtime, max_nodes = found.point[1] - 1, max_nodes - found.nodes
    return ProvedPoints(
        np.reshape(points, (-1, 2)) / shop.scale,
        np.array(orders, np.int64).reshape(-1, shop.size),
        is_whole=found.is_finished,
    )
