"""RandSS: shortest paths of exchanges."""

from moeadep.jit.arrays import Orders, signed, unsigned
from moeadep.jit.compiling import inline
from moeadep.jit.rng import Rng, below, two_below
from moeadep.jit.simd import copy

_CYCLES, _STARTS, _SIZES, _COUNT, _SEEN = range(5)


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
def walk(rng: Rng, tables: Orders, n: int, moves: int, order: Orders, scratch: Orders) -> None:
    """Make `moves` random sorting moves on z, and the same moves on `order`."""
    cycles, starts, sizes, spare = scratch[0], scratch[1], scratch[2], scratch[3]
    count = signed(tables[_COUNT, 0])
    copy(cycles, 0, tables[_CYCLES], 0, n)
    pairs = 0
    for c in range(count):
        starts[c], sizes[c] = tables[_STARTS, c], tables[_SIZES, c]
        pairs += _pairs(sizes[c])
    for _ in range(moves):
        c, ticket = unsigned(0), below(rng, pairs)
        while ticket >= _pairs(sizes[c]):
            ticket -= _pairs(sizes[c])
            c += unsigned(1)
        start, size = signed(starts[c]), signed(sizes[c])
        one, other = two_below(rng, size)
        i, j = start + min(one, other), start + max(one, other)
        a, b = cycles[unsigned(i)], cycles[unsigned(j)]
        order[a], order[b] = order[b], order[a]

        # The places after i up to j become a cycle of their own: move them behind the rest.
        inner, outer = j - i, size - (j - i)
        end = start + size
        copy(spare, 0, cycles, j + 1, end - j - 1)
        copy(spare, end - j - 1, cycles, i + 1, inner)
        copy(spare, end - i - 1, cycles, end, 1)  # what the next copy overshoots
        copy(cycles, i + 1, spare, 0, end - i - 1)
        pairs -= 2 * inner * outer
        sizes[c] = outer
        starts[unsigned(count)], sizes[unsigned(count)] = start + outer, inner
        count += inner > 1


@inline
def _pairs(size: int) -> int:
    return signed(size) * (signed(size) - 1)
