"""EP, the archive of non-dominated solutions. It keeps the first order found for each point."""

from typing import NamedTuple

import numpy as np

from moeadep.core.thinning import spread_rows
from moeadep.jit.arrays import Integers, Orders, Reals, blank_orders
from moeadep.jit.compiling import inline
from moeadep.jit.orders import copy


class Archive(NamedTuple):
    values: Reals
    orders: Orders
    size: Integers  # one number: how many rows are in use


def new_archive(capacity: int, n: int, k: int) -> Archive:
    return Archive(np.zeros((capacity, k)), blank_orders(capacity, n), np.zeros(1, np.int64))


def with_room(archive: Archive, n: int, room: int, max_points: int) -> Archive:
    """The archive if it has `room` free rows. Else a copy with more, thinned if need be."""
    if archive.size[0] + room <= len(archive.values):
        return archive
    rows = spread_rows(archive.values[: archive.size[0]], max_points)
    size = len(rows)
    larger = new_archive(2 * (size + room), n, archive.values.shape[1])
    larger.values[:size], larger.orders[:size] = archive.values[rows], archive.orders[rows]
    larger.size[0] = size
    return larger


def sorted_front(archive: Archive, n: int, max_points: int) -> tuple[Reals, Integers]:
    """A copy of the points and their orders, sorted by the objectives."""
    rows = np.lexsort(archive.values[: archive.size[0]].T[::-1])
    rows = rows[spread_rows(archive.values[rows], max_points)]
    return archive.values[rows], archive.orders[rows, :n].astype(np.int64)


@inline
def covers(a: Reals, b: Reals) -> bool:
    """Whether `a` dominates or equals `b`."""
    covered = (a[0] <= b[0]) & (a[1] <= b[1])
    for objective in range(2, len(a)):
        covered &= a[objective] <= b[objective]
    return covered


@inline
def offer(archive: Archive, values: Reals, order: Orders, n: int) -> None:
    """Add a solution unless a member covers it, and drop the members that it dominates."""
    size = archive.size[0]
    for row in range(size):
        if covers(archive.values[row], values):
            return
    for row in range(size - 1, -1, -1):
        if covers(values, archive.values[row]):
            size -= 1
            _put(archive, row, archive.values[size], archive.orders[size], n)
    _put(archive, size, values, order, n)
    archive.size[0] = size + 1


@inline
def _put(archive: Archive, row: int, values: Reals, order: Orders, n: int) -> None:
    for objective in range(len(values)):
        archive.values[row, objective] = values[objective]
    copy(archive.orders[row], 0, order, 0, n)
