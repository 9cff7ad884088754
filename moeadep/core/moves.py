"""Insertion moves, and the comparison of orders."""

from moeadep.jit.arrays import Orders, unsigned
from moeadep.jit.compiling import inline
from moeadep.jit.rng import Rng, two_below, uniform
from moeadep.jit.simd import LANES, copy, differs, load


@inline
def copy_shifted(target: Orders, source: Orders, n: int, origin: int, destination: int) -> None:
    """Copy an order, with the item at `origin` moved to `destination`."""
    low, high, leftward = min(origin, destination), max(origin, destination), destination < origin
    copy(target, 0, source, 0, low)
    copy(target, low + leftward, source, low + 1 - leftward, high - low)
    copy(target, high + 1, source, high + 1, n - high - 1)
    target[unsigned(destination)] = source[unsigned(origin)]


@inline
def copy_perturbed(rng: Rng, target: Orders, source: Orders, n: int, chance: float) -> None:
    """Copy an order, with one random insertion if `chance` comes true."""
    origin, destination = two_below(rng, n)
    copy_shifted(target, source, n, origin, destination if uniform(rng) < chance else origin)


@inline
def same(a: Orders, b: Orders, n: int) -> bool:
    """Whether two padded rows hold the same order."""
    unequal = False
    if n < LANES:
        for i in range(n):
            unequal |= a[i] != b[i]
    else:
        for i in range(0, n, LANES):
            at = min(i, n - LANES)
            unequal |= differs(load(a, at), load(b, at))
    return not unequal
