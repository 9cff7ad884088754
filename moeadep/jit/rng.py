"""SplitMix64 (Steele, Lea and Flood, 2014). A run's whole random state is one word."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from moeadep.jit.arrays import Orders, aligned_zeros, signed, unsigned
from moeadep.jit.compiling import inline

Rng = NDArray[np.uint64]
_STEP = np.uint64(0x9E3779B97F4A7C15)


def seeded(seed: int) -> Rng:
    """A generator whose stream is far from those of nearby seeds."""
    rng = aligned_zeros((8,), np.uint64)  # a cache line of its own, or threads would share it
    rng[0] = seed * 0xD1342543DE82EF95 % 2**64
    return rng


@inline
def bits(rng: Rng) -> np.uint64:
    rng[0] += _STEP
    return _mix(rng[0])


@inline
def _mix(word: np.uint64) -> np.uint64:
    word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return word ^ (word >> np.uint64(31))


@intrinsic
def _high_product(_: Any, word: Any, bound: Any) -> Any:
    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        wide = ir.IntType(128)
        product = builder.mul(builder.zext(args[0], wide), builder.zext(args[1], wide))
        return builder.trunc(builder.lshr(product, wide(64)), ir.IntType(64))

    return types.int64(types.uint64, types.int64), build


@inline
def below(rng: Rng, bound: int) -> int:
    """A uniform integer in 0..bound-1."""
    return _high_product(bits(rng), bound)


@inline
def reserve(rng: Rng, count: int) -> int:
    """Jump over the next `count` draws. The result lets `reserved_below` make them later."""
    start = rng[0]
    rng[0] = start + unsigned(count) * _STEP
    return signed(start)


@inline
def reserved_below(start: int, index: int, bound: int) -> int:
    """What `below` would have given at the reserved draw `index`, counted from 0."""
    return _high_product(_mix(unsigned(start) + unsigned(index + 1) * _STEP), bound)


@inline
def uniform(rng: Rng) -> float:
    """A uniform real in [0, 1)."""
    return float(signed(bits(rng) >> np.uint64(11))) * 2.0**-53


@inline
def two_below(rng: Rng, bound: int) -> tuple[int, int]:
    """Two distinct uniform integers in 0..bound-1."""
    first, second = below(rng, bound), below(rng, bound - 1)
    return first, second + (second >= first)


@inline
def three_below(rng: Rng, bound: int) -> tuple[int, int, int]:
    """Three distinct uniform integers in 0..bound-1."""
    first, second = two_below(rng, bound)
    third = below(rng, bound - 2)
    third += third >= min(first, second)
    return first, second, third + (third >= max(first, second))


@inline
def take(rng: Rng, items: Orders, count: int) -> int:
    """Remove a uniform one of the first `count` items. The last of them takes its place."""
    slot = unsigned(below(rng, count))
    item = items[slot]
    items[slot] = items[unsigned(count - 1)]
    return item


@inline
def random_order(rng: Rng, order: Orders, size: int) -> None:
    """Fill `order` with a uniform permutation."""
    for place in range(size):
        other = below(rng, place + 1)
        order[place] = order[other]
        order[other] = place
