"""RandIS: shortest paths of insertions. Each takes a value into a longest increasing subsequence.

Values and places count from 1, as in `lis`. The two walks make the same moves from the same draws.
"""

import numpy as np

from moeadep.core import lis
from moeadep.jit import bitset
from moeadep.jit.arrays import Orders, signed, unsigned
from moeadep.jit.compiling import inline
from moeadep.jit.orders import copy
from moeadep.jit.rng import Rng, below, take
from moeadep.jit.simd import LANES, equals, exceeds, load, splat, store

_MAX_TO_SHIFT = 600  # items. Shifting is quadratic, but up to here it is the faster walk.


@inline
def prepare(z: Orders, n: int, tables: Orders, scratch: Orders) -> int:
    """Fill the tables, and return the length of `z`."""
    return n - lis.find_all(z, n, tables, scratch)


@inline
def walk(rng: Rng, tables: Orders, n: int, moves: int, order: Orders, scratch: Orders) -> None:
    """Make `moves` random sorting moves on z, and the same moves on `order`."""
    count = lis.draw(rng, tables, n, scratch[0], scratch[1])
    copy(scratch[2], 0, tables[lis.HOME], 0, n + 2)
    copy(scratch[3], 1, order, 0, n)
    if n <= _MAX_TO_SHIFT:
        _walk_shifting(rng, tables, n, count, moves, order, scratch)
    else:
        _walk_noting(rng, tables[lis.HOME], n, count, moves, order, scratch)


@inline
def _walk_shifting(
    rng: Rng, tables: Orders, n: int, count: int, moves: int, order: Orders, scratch: Orders
) -> None:
    """A move updates each value's place, which needs no search and no branch."""
    rising, outside, places, old = scratch[0], scratch[1], scratch[2], scratch[3]
    for left in range(count, count - moves, -1):
        value = take(rng, outside, left)
        low = signed(places[bitset.previous(rising, value)])
        high = signed(places[bitset.following(rising, value)])
        origin, gap = signed(places[value]), low + 1 + below(rng, high - low)
        _shift(places, n, origin, gap - (gap > origin))
        bitset.add(rising, value)
    for value in range(tables[lis.SIZES, 2], tables[lis.SIZES, 3] + 1):
        order[unsigned(places[unsigned(value)] - 1)] = old[tables[lis.HOME, unsigned(value)]]


@inline
def _shift(places: Orders, n: int, origin: int, destination: int) -> None:
    """Move the value at `origin` to `destination`. Those between make way by one place."""
    taken, before = splat(np.uint16(origin)), splat(np.uint16(destination - 1))
    jump = splat(np.uint16(destination - origin - (origin >= destination)))
    for at in range(0, n + 1, LANES):
        old = load(places, at)
        closed = old - exceeds(old, taken)
        store(places, at, closed + exceeds(closed, before) + equals(old, taken) * jump)


@inline
def _walk_noting(
    rng: Rng, home: Orders, n: int, count: int, moves: int, order: Orders, scratch: Orders
) -> None:
    """A move only notes the place in z after which its value goes. The order changes once."""
    rising, outside, after, old = scratch[0], scratch[1], scratch[2], scratch[3]
    loose, moved, vacated, gaps = scratch[4], scratch[5], scratch[6], scratch[7]
    for row in range(4, 7):
        bitset.clear(scratch[row], n + 2)
        bitset.add(scratch[row], n + 1)
    for k in range(count):
        bitset.add(loose, home[outside[k]])
    for left in range(count, count - moves, -1):
        value, found = take(rng, outside, left), 0
        # It goes right after its smaller neighbour, or after a loose value before the greater.
        place = signed(after[bitset.previous(rising, value)])
        end = min(n, signed(after[bitset.following(rising, value)]))
        while place <= end:
            gaps[unsigned(found)] = place
            found, place = found + 1, signed(bitset.following(loose, place + 1))
        after[value] = gaps[unsigned(below(rng, found))]
        bitset.add(rising, value)
        bitset.add(moved, value)
        bitset.remove(loose, home[value])
        bitset.add(vacated, home[value])
    _rearrange(order, old, n, home, after, moved, vacated)


@inline
def _rearrange(
    order: Orders, old: Orders, n: int, home: Orders, after: Orders, moved: Orders, vacated: Orders
) -> None:
    """Copy the stretches between the places that items leave or enter. Moved values rise."""
    read, written, value = 0, 0, 0
    hole = signed(bitset.following(vacated, 0))
    while value <= n:
        value = signed(bitset.following(moved, value + 1))
        end = min(n, signed(after[unsigned(value)]))
        while hole <= end:
            copy(order, written, old, read + 1, hole - 1 - read)
            read, written = hole, written + hole - 1 - read
            hole = signed(bitset.following(vacated, hole + 1))
        copy(order, written, old, read + 1, end - read)
        order[unsigned(written + end - read)] = old[home[unsigned(value)]]
        read, written = end, written + end - read + 1
