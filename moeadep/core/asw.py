"""RandBS: shortest paths of adjacent swaps.

Each swap depends on the one before, so one walk leaves most of the processor idle. But a walk's
number of draws is known at its start. So it reserves them, and two walks advance side by side.
"""

from typing import NamedTuple

import numpy as np

from moeadep.jit.arrays import (
    Integers,
    Orders,
    aligned_zeros,
    blank_orders,
    padded,
    signed,
    unsigned,
)
from moeadep.jit.compiling import inline
from moeadep.jit.orders import compress, copy
from moeadep.jit.rng import Rng, reserve, reserved_below
from moeadep.jit.simd import LANES, exceeds, lane_numbers, load, splat, store, to_bits

_Z, _DESCENTS, _COUNT = range(3)


class SwapWalks(NamedTuple):
    """Two slots, each for a walk in progress. A slot is free when its walk has no move left."""

    items: np.ndarray  # z in the upper 16 bits, the order in the lower, and an end on each side
    descents: Orders  # each i at which `items[i]` exceeds the next,
    counts: Integers  # and how many there are
    draws: Integers  # the reserved ones
    made: Integers  # moves
    left: Integers  # moves
    row: Integers  # of the order that the walk belongs to


def new_swap_walks(n: int) -> SwapWalks:
    items = aligned_zeros((2, padded(n)), np.uint32)
    items[:, n + 1] = 2**32 - 1
    return SwapWalks(items, blank_orders(2, n), *np.zeros((5, 2), np.int64))


@inline
def prepare(z: Orders, n: int, tables: Orders, scratch: Orders) -> int:
    """Note where `z` descends, and return its length: the number of inversions."""
    framed, greater = scratch[0], scratch[2]  # z between a block of lows and a block of highs
    store(framed, 0, splat(np.uint16(0)))
    copy(framed, LANES, z, 0, n)
    store(framed, LANES + n, splat(np.uint16(n)))
    copy(tables[_Z], 0, z, 0, n)
    count, inversions = 0, 0
    for at in range(0, n, LANES):
        values = load(framed, LANES + at)
        falls = to_bits(load(framed, LANES + at - 1) > values)
        count = compress(tables[_DESCENTS], count, lane_numbers(z) + at, falls)
        earlier = splat(np.uint16(0))
        for start in range(1, LANES + at):
            earlier = earlier + exceeds(load(framed, start), values)
        store(greater, 0, earlier)
        for lane in range(LANES):
            inversions += greater[lane]
    tables[_COUNT, 0] = count
    return inversions


@inline
def begin_walk(
    rng: Rng, tables: Orders, n: int, moves: int, orders: Orders, row: int, walks: SwapWalks
) -> None:
    """Make `moves` random sorting moves on z and on `orders[row]`, now or by `finish_walks`."""
    free = unsigned(walks.left[0] > 0)
    items, z, order = walks.items[free], tables[_Z], orders[row]
    for i in range(n):
        items[i + 1] = (z[i] + 1) << 16 | order[i]
    copy(walks.descents[free], 0, tables[_DESCENTS], 0, signed(tables[_COUNT, 0]))
    walks.counts[free], walks.row[free] = tables[_COUNT, 0], row
    walks.draws[free], walks.made[free], walks.left[free] = reserve(rng, moves), 0, moves
    if walks.left[0] and walks.left[1]:
        _advance_both(walks, min(walks.left[0], walks.left[1]))
        for w in range(2):
            if walks.left[w] == 0:
                _write_order(walks.items[w], orders[walks.row[w]], n)


@inline
def finish_walks(walks: SwapWalks, orders: Orders, n: int) -> None:
    """Finish the walk that found no partner, if there is one."""
    w = unsigned(walks.left[0] == 0)
    if walks.left[w]:
        items, descents, count = walks.items[w], walks.descents[w], walks.counts[w]
        for move in range(walks.made[w], walks.made[w] + walks.left[w]):
            i = _take(descents, count, reserved_below(walks.draws[w], move, count))
            count = _swap(items, i, descents, count - 1)
        walks.left[w] = 0
        _write_order(items, orders[walks.row[w]], n)


@inline
def _advance_both(walks: SwapWalks, moves: int) -> None:
    items_a, descents_a, count_a = walks.items[0], walks.descents[0], walks.counts[0]
    items_b, descents_b, count_b = walks.items[1], walks.descents[1], walks.counts[1]
    draws_a, made_a, draws_b, made_b = walks.draws[0], walks.made[0], walks.draws[1], walks.made[1]
    for move in range(moves):
        a = _take(descents_a, count_a, reserved_below(draws_a, made_a + move, count_a))
        b = _take(descents_b, count_b, reserved_below(draws_b, made_b + move, count_b))
        count_a = _swap(items_a, a, descents_a, count_a - 1)
        count_b = _swap(items_b, b, descents_b, count_b - 1)
    walks.counts[0], walks.counts[1] = count_a, count_b
    for w in range(2):
        walks.made[w] += moves
        walks.left[w] -= moves


@inline
def _take(descents: Orders, count: int, slot: int) -> int:
    i = signed(descents[unsigned(slot)])
    descents[unsigned(slot)] = descents[unsigned(count - 1)]
    return i


@inline
def _swap(items: np.ndarray, i: int, descents: Orders, count: int) -> int:
    """Swap at a descent. That may start one on either side, so return their new count."""
    before, high, low, after = items[unsigned(i - 1)], items[i], items[i + 1], items[i + 2]
    items[i], items[i + 1] = low, high
    descents[unsigned(count)] = i - 1
    count += before - low < high - low  # unsigned, so it holds only between the two
    descents[unsigned(count)] = i + 1
    return count + (after - low < high - low)


@inline
def _write_order(items: np.ndarray, order: Orders, n: int) -> None:
    for i in range(n):
        order[i] = items[i + 1] & 0xFFFF
