"""Insertion moves, and the comparison of orders."""

import numpy as np

from moeadep.jit.arrays import Orders, unsigned
from moeadep.jit.compiling import inline
from moeadep.jit.rng import Rng, two_below, uniform
from moeadep.jit.simd import LANES, lane_numbers, load, splat, store, to_bits, where


@inline
def copy_shifted(target: Orders, source: Orders, n: int, origin: int, destination: int) -> None:
    """Copy an order, with the item at `origin` moved to `destination`.

    It may read the item before `source`, and `aligned_zeros` leaves room for that.
    """
    item, low, high = source[unsigned(origin)], min(origin, destination), max(origin, destination)
    step, place = 1 if origin < destination else -1, lane_numbers(source)
    for at in range(0, n, LANES):  # the same work for any move, so that no branch is mispredicted
        neighbours = load(source, at + step)
        items = where(place - low < high - low + 1, neighbours, load(source, at))
        store(target, at, where(place == destination, splat(item), items))
        place = place + LANES


@inline
def copy_perturbed(rng: Rng, target: Orders, source: Orders, n: int, chance: float) -> None:
    """Copy an order, with one random insertion if `chance` comes true."""
    origin, destination = two_below(rng, n)
    copy_shifted(target, source, n, origin, destination if uniform(rng) < chance else origin)


@inline
def same(a: Orders, b: Orders, n: int) -> bool:
    """Whether two padded rows hold the same order."""
    last = (n - 1) // LANES * LANES
    difference = load(a, last) ^ load(b, last)
    difference = where(lane_numbers(a) < n - last, difference, splat(np.uint16(0)))
    for at in range(0, last, LANES):
        difference = difference | (load(a, at) ^ load(b, at))
    return to_bits(difference > 0) == 0
