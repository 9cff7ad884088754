"""RandSS: shortest paths of exchanges."""

from typing import NamedTuple

import numpy as np

from moeadep.jit.arrays import Orders, aligned_zeros, padded, signed, unsigned
from moeadep.jit.bitset import count_ones
from moeadep.jit.compiling import inline
from moeadep.jit.orders import copy
from moeadep.jit.rng import Rng, reserve, reserved_below
from moeadep.jit.simd import LANES, lane_numbers, load, splat, store, to_bits, where

_CYCLES, _STARTS, _SIZES, _COUNT, _SEEN = range(5)


class Cycles(NamedTuple):
    """The cycles of z during a walk. A move draws one by its number of ordered pairs."""

    places: Orders  # all cycles so far. It has room for the worst walk, and little is ever touched.
    starts: np.ndarray
    sizes: np.ndarray
    pairs_from: np.ndarray  # per cycle, the pairs in it and in those after it


def new_cycles(n: int) -> Cycles:
    places = aligned_zeros((padded(n * (n + 1) // 2),), np.uint16)
    return Cycles(places, *aligned_zeros((3, padded(n)), np.int32))


@inline
def prepare(z: Orders, n: int, tables: Orders) -> int:
    """Write out the cycles of `z`, and return its length: n less the number of cycles."""
    cycles, starts, sizes, seen = tables[_CYCLES], tables[_STARTS], tables[_SIZES], tables[_SEEN]
    for i in range(n):
        seen[i] = z[i] == i
    count, used = 0, 0
    for first in range(n):
        start, place = used, first
        while not seen[place]:
            seen[place], cycles[used] = True, place
            place, used = signed(z[place]), used + 1
        if used > start:
            starts[count], sizes[count] = start, used - start
            count += 1
    tables[_COUNT, 0] = count
    return used - count


@inline
def walk(rng: Rng, tables: Orders, n: int, moves: int, order: Orders, cycles: Cycles) -> None:
    """Make `moves` random sorting moves on z, and the same moves on `order`."""
    places, starts, sizes = cycles.places, cycles.starts, cycles.sizes
    pairs_from = cycles.pairs_from
    count, pairs, used = signed(tables[_COUNT, 0]), 0, n
    copy(places, 0, tables[_CYCLES], 0, n)
    for at in range(0, count + moves, LANES):
        store(pairs_from, at, splat(np.int32(0)))
    for c in range(count - 1, -1, -1):
        pairs += _pairs(tables[_SIZES, c])
        starts[c], sizes[c], pairs_from[c] = tables[_STARTS, c], tables[_SIZES, c], pairs
    draws = reserve(rng, 3 * moves)
    for move in range(moves):
        c = _cycle_of(pairs_from, count, pairs - reserved_below(draws, 3 * move, pairs))
        start, size = signed(starts[c]), signed(sizes[c])
        one = reserved_below(draws, 3 * move + 1, size)
        other = reserved_below(draws, 3 * move + 2, size - 1)
        i, j = min(one, other), max(one, other + (other >= one))
        a, b = places[unsigned(start + i)], places[unsigned(start + j)]
        order[a], order[b] = order[b], order[a]

        # The places after i up to j become a cycle of their own. The rest are written anew.
        inner, outer = j - i, size - (j - i)
        _copy_around(places, used, start, i + 1, inner, outer)
        starts[c], sizes[c], used = used, outer, used + outer
        starts[unsigned(count)], sizes[unsigned(count)] = start + i + 1, inner
        _recount(pairs_from, signed(c), _pairs(outer) - _pairs(size), count, _pairs(inner))
        pairs -= 2 * inner * outer
        count += inner > 1


@inline
def _cycle_of(pairs_from: np.ndarray, count: int, rank: int) -> int:
    """The cycle that holds the pair with this rank, which counts from 1 at the end."""
    reaching = 0
    for at in range(0, count, LANES):
        reaching += count_ones(to_bits(load(pairs_from, at) > rank - 1))
    return unsigned(reaching - 1)


@inline
def _recount(pairs_from: np.ndarray, c: int, change: int, new: int, added: int) -> None:
    """Cycle `c` has `change` pairs more, and the `new` one at the end has `added`."""
    cycle = lane_numbers(pairs_from)
    for at in range(0, new + 1, LANES):
        pairs = load(pairs_from, at)
        pairs = where(cycle > c, pairs, pairs + change)
        store(pairs_from, at, where(cycle > new, pairs, pairs + added))
        cycle = cycle + LANES


@inline
def _copy_around(places: Orders, to: int, start: int, head: int, gap: int, size: int) -> None:
    """Copy `size` places from `start` on, and leave out `gap` of them after the first `head`."""
    offset = lane_numbers(places)
    for at in range(0, size, LANES):
        before, after = load(places, start + at), load(places, start + gap + at)
        store(places, to + at, where(offset < head, before, after))
        offset = offset + LANES


@inline
def _pairs(size: int) -> int:
    return signed(size) * (signed(size) - 1)
