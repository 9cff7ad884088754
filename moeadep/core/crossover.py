"""The four crossovers of section 4.4.

The child has the keeper's items in a set of places P, and the other items in the donor's order.
"""

import math

import numpy as np

from moeadep.core.setting import CROSSOVERS
from moeadep.jit.arrays import Orders, signed, unsigned
from moeadep.jit.compiling import inline
from moeadep.jit.rng import Rng, below, take
from moeadep.jit.simd import LANES, copy, splat, store

TPII, OBX, TPII_CR, OBX_CR = range(len(CROSSOVERS))


@inline
def cross(
    rng: Rng,
    kind: int,
    rate: float,
    keeper: Orders,
    places: Orders,
    donor: Orders,
    child: Orders,
    n: int,
    scratch: Orders,
) -> None:
    """Write the child. `places` is the inverse of `keeper`, and `rate` is CR."""
    if kind == TPII:
        one, other = below(rng, n), below(rng, n)
        keep_segment(
            min(one, other), abs(one - other) + 1, keeper, places, donor, child, n, scratch
        )
    elif kind == TPII_CR:
        size = math.ceil(rate * n)
        keep_segment(below(rng, n - size + 1), size, keeper, places, donor, child, n, scratch)
    else:
        size = 1 + below(rng, n - 1) if kind == OBX else math.ceil(rate * n)
        _keep_subset(rng, size, keeper, donor, child, n, scratch)


@inline
def keep_segment(
    start: int,
    size: int,
    keeper: Orders,
    places: Orders,
    donor: Orders,
    child: Orders,
    n: int,
    scratch: Orders,
) -> None:
    """P is the `size` places from `start` on."""
    rest, count = scratch[0], unsigned(0)
    for i in range(n):
        item = donor[i]
        rest[count] = item
        count += unsigned(unsigned(signed(places[item]) - start) >= unsigned(size))
    copy(child, 0, rest, 0, start)
    copy(child, start, keeper, start, size)
    copy(child, start + size, rest, start, n - start - size)


@inline
def _keep_subset(
    rng: Rng, size: int, keeper: Orders, donor: Orders, child: Orders, n: int, scratch: Orders
) -> None:
    """P is a uniform set of `size` places. An item is free if its place in `keeper` is not in P."""
    rest, free, undrawn, holes = scratch[0], scratch[1], scratch[2], scratch[3]
    draw_free = 2 * size > n  # draw P or its complement, whichever is smaller
    copy(undrawn, 0, keeper, 0, n)
    for at in range(0, n, LANES):
        store(free, at, splat(np.uint16(not draw_free)))
    for left in range(n, max(size, n - size), -1):
        free[take(rng, undrawn, left)] = draw_free
    count = unsigned(0)
    for i in range(n):
        item = donor[i]
        rest[count] = item
        count += unsigned(free[item])
    count = unsigned(0)
    for i in range(n):
        holes[count] = i
        count += unsigned(free[keeper[i]])
    copy(child, 0, keeper, 0, n)
    for k in range(n - size):
        child[holes[k]] = rest[k]
