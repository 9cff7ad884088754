"""RandBS: shortest paths of adjacent swaps."""

from moeadep.jit.arrays import Orders, signed, unsigned
from moeadep.jit.compiling import inline
from moeadep.jit.rng import Rng, below
from moeadep.jit.simd import copy

_Z, _DESCENTS, _COUNT = range(3)


@inline
def prepare(z: Orders, n: int, tables: Orders) -> int:
    """Note where `z` descends, and return its length: the number of inversions."""
    framed, descents = tables[_Z], tables[_DESCENTS]
    framed[0], framed[n + 1] = 0, n + 1  # so that the ends need no special case
    count, inversions = 0, 0
    for i in range(n):
        framed[i + 1] = z[i] + 1
        for j in range(i):
            inversions += z[j] > z[i]
        if i and z[i - 1] > z[i]:
            descents[count] = i
            count += 1
    tables[_COUNT, 0] = count
    return inversions


@inline
def walk(rng: Rng, tables: Orders, n: int, moves: int, order: Orders, scratch: Orders) -> None:
    """Make `moves` random sorting moves on z, and the same moves on `order`."""
    z, descents, item = scratch[0], scratch[1], scratch[2]
    count = signed(tables[_COUNT, 0])
    copy(z, 0, tables[_Z], 0, n + 2)
    copy(descents, 0, tables[_DESCENTS], 0, count)
    for i in range(n):
        item[z[i + 1]] = order[i]
    for _ in range(moves):
        slot = unsigned(below(rng, count))
        i = signed(descents[slot])
        count -= 1
        descents[slot] = descents[unsigned(count)]
        before, high, low, after = z[unsigned(i - 1)], z[i], z[i + 1], z[i + 2]
        z[i], z[i + 1] = low, high
        # The swap ends no other descent, and may start one on either side.
        descents[unsigned(count)] = i - 1
        count += (low < before) & (before < high)
        descents[unsigned(count)] = i + 1
        count += (low < after) & (after < high)
    for i in range(n):
        order[i] = item[z[i + 1]]
