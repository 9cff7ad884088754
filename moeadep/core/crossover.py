"""The four crossovers of section 4.4.

The child has the keeper's items in a set of places P, and the other items in the donor's order.
"""

import math

import numpy as np

from moeadep.core.setting import CROSSOVERS
from moeadep.jit.arrays import Orders, unsigned
from moeadep.jit.compiling import inline
from moeadep.jit.orders import compress, expand, lanes_in
from moeadep.jit.rng import Rng, below, reserve, reserved_below
from moeadep.jit.simd import LANES, lane_numbers, load, splat, store, to_bits, where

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
        start, size = random_segment(rng, n)
        keep_segment(start, size, keeper, places, donor, child, n, scratch)
    elif kind == TPII_CR:
        size = math.ceil(rate * n)
        keep_segment(below(rng, n - size + 1), size, keeper, places, donor, child, n, scratch)
    else:
        size = 1 + below(rng, n - 1) if kind == OBX else math.ceil(rate * n)
        _keep_subset(rng, size, keeper, donor, child, n, scratch)


@inline
def random_segment(rng: Rng, n: int) -> tuple[int, int]:
    """The start and the size of the segment between two uniform places."""
    one, other = below(rng, n), below(rng, n)
    return min(one, other), abs(one - other) + 1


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
    rest, kept = scratch[0], scratch[1]
    for at in range(0, n, LANES):
        kept[unsigned(at // LANES)] = to_bits(load(places, at) - start < size)
    _list_free(donor, kept, n, rest)
    place = lane_numbers(child)
    for at in range(0, n, LANES):
        around = where(place < start, load(rest, at), load(rest, max(at - size, -LANES)))
        store(child, at, where(place - start < size, load(keeper, at), around))
        place = place + LANES


@inline
def _keep_subset(
    rng: Rng, size: int, keeper: Orders, donor: Orders, child: Orders, n: int, scratch: Orders
) -> None:
    """P is a uniform set of `size` places."""
    rest, kept, undrawn, drawn = scratch[0], scratch[1], scratch[2], scratch[3]
    for at in range(0, n, LANES):
        store(undrawn, at, load(keeper, at))
        store(drawn, at, splat(np.uint16(0)))
    count = min(size, n - size)  # draw P or its complement, whichever is smaller
    draws = reserve(rng, count)
    for k in range(count):
        slot = unsigned(reserved_below(draws, k, n - k))
        drawn[undrawn[slot]], undrawn[slot] = 1, undrawn[unsigned(n - k - 1)]
    for at in range(0, n, LANES):
        kept[unsigned(at // LANES)] = to_bits(load(drawn, at) == int(2 * size <= n))
    _list_free(donor, kept, n, rest)
    used = 0
    for at in range(0, n, LANES):
        items = load(keeper, at)
        store(child, at, items)
        used = expand(child, at, rest, used, ~lanes_in(kept, n, items))


@inline
def _list_free(donor: Orders, kept: Orders, n: int, rest: Orders) -> None:
    """List the items that are not in the bit set `kept`, in the donor's order."""
    count = 0
    for at in range(0, n, LANES):
        items = load(donor, at)
        count = compress(rest, count, items, ~lanes_in(kept, n, items))
