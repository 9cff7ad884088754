"""An archive for two objectives, sorted so that it can be asked about every neighbour."""

from typing import NamedTuple

import numpy as np

from moeadep.jit.arrays import Integers, Orders, Reals, blank_orders, signed, unsigned
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.simd import copy

CAPACITY = 4096


class Staircase(NamedTuple):
    makespans: Integers  # rising
    flowtimes: Integers  # falling
    rows: Integers  # per step, its row in `orders`; then the free rows
    orders: Orders
    size: Integers  # one number


def new_staircase(n: int) -> Staircase:
    makespans, flowtimes = np.zeros((2, CAPACITY), np.int64)
    orders, size = blank_orders(CAPACITY, n), np.zeros(1, np.int64)
    return Staircase(makespans, flowtimes, np.arange(CAPACITY), orders, size)


@inline
def steps_up_to(stairs: Staircase, makespan: int) -> int:
    """How many steps have at most this makespan."""
    first, count = 0, stairs.size[0] + 1
    while count > 1:
        half = count >> 1
        first += half if stairs.makespans[unsigned(first + half - 1)] <= makespan else 0
        count -= half
    return first


@inline
def is_new(stairs: Staircase, makespan: int, flowtime: int) -> bool:
    """Whether no step dominates or equals the point."""
    step = steps_up_to(stairs, makespan)
    return step == 0 or flowtime < stairs.flowtimes[unsigned(step - 1)]


@kernel
def add(stairs: Staircase, makespan: int, flowtime: int, order: Orders, n: int) -> None:
    """Add a point if it is new, and drop those that it dominates."""
    if not is_new(stairs, makespan, flowtime):
        return
    step = steps_up_to(stairs, makespan - 1)
    while step < stairs.size[0] and stairs.flowtimes[step] >= flowtime:
        _drop(stairs, step)
    if stairs.size[0] == CAPACITY:  # a neighbour gives way, but never an end
        _drop(stairs, min(max(step, 1), CAPACITY - 2))
        step = steps_up_to(stairs, makespan)
    size = stairs.size[0]
    row = stairs.rows[size]
    for later in range(size, step, -1):
        _move(stairs, later - 1, later)
    stairs.makespans[step], stairs.flowtimes[step], stairs.rows[step] = makespan, flowtime, row
    stairs.size[0] = size + 1
    copy(stairs.orders[row], 0, order, 0, n)


@kernel
def add_all(stairs: Staircase, values: Reals, orders: Orders, n: int) -> None:
    for row in range(len(values)):
        makespan, flowtime = signed(values[row, 0]), signed(values[row, 1])
        if is_new(stairs, makespan, flowtime):
            add(stairs, makespan, flowtime, orders[row], n)


@inline
def _drop(stairs: Staircase, step: int) -> None:
    row, size = stairs.rows[step], stairs.size[0] - 1
    for later in range(step, size):
        _move(stairs, later + 1, later)
    stairs.rows[size], stairs.size[0] = row, size


@inline
def _move(stairs: Staircase, origin: int, destination: int) -> None:
    stairs.makespans[destination] = stairs.makespans[origin]
    stairs.flowtimes[destination] = stairs.flowtimes[origin]
    stairs.rows[destination] = stairs.rows[origin]
