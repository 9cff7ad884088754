"""The archive of the local searches, which is sorted for quick tests, and the crowding distance."""

from typing import NamedTuple

import numpy as np

from moeadep.core.archive import covers
from moeadep.core.problem import Evaluator
from moeadep.core.thinning import MANY_OBJECTIVES
from moeadep.jit.arrays import Integers, Orders, Reals, blank_orders, padded_orders, unsigned
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.orders import copy

CAPACITY = 4096


class SortedArchive(NamedTuple):
    values: Reals  # objectives × points, rising in the first objective
    rows: Integers  # per point, its row in `orders`; then the free rows
    orders: Orders
    visits: Integers  # per row of `orders`: how often a search has started from it
    size: Integers  # one number
    work: Integers  # one number: the steps spent on scans of the points
    last_cover: Reals  # the member that covered the last point tested. It often covers the next
    ranges: Reals  # scratch: the least and the most of each objective


def new_archive(n: int, k: int, capacity: int = CAPACITY) -> SortedArchive:
    return SortedArchive(
        values=np.zeros((k, capacity)),
        rows=np.arange(capacity),
        orders=blank_orders(capacity, n),
        visits=np.zeros(capacity, np.int64),
        size=np.zeros(1, np.int64),
        work=np.zeros(1, np.int64),
        last_cover=np.full(k, np.inf),
        ranges=np.zeros((2, k)),
    )


def capacity_for(k: int, max_points: int) -> int:
    """The points that a run's archive keeps, with k objectives."""
    return max_points if k >= MANY_OBJECTIVES else CAPACITY


def offer_orders(archive: SortedArchive, evaluator: Evaluator, orders: np.ndarray) -> Reals:
    """Evaluate whole orders, add those that are new, and return the objectives of all."""
    count, n = orders.shape
    rows, values = padded_orders(orders, n), np.empty((count, len(archive.values)))
    evaluator.fill(rows, np.arange(count), values)
    add_all(archive, values, rows, n)
    return values


def points_of(archive: SortedArchive) -> Reals:
    """A view of the points, a row for each."""
    return archive.values[:, : archive.size[0]].T


def order_of(archive: SortedArchive, point: int, n: int) -> Integers:
    return archive.orders[archive.rows[point], :n].astype(np.int64)


def sorted_front(archive: SortedArchive, n: int, columns: list[int]) -> tuple[Reals, Integers]:
    """A copy of the points with their objectives in these columns, sorted, and their orders."""
    values = points_of(archive)[:, columns]
    ranking = np.lexsort(values.T[::-1])
    orders = archive.orders[archive.rows[ranking], :n].astype(np.int64)
    return np.ascontiguousarray(values[ranking]), orders


@inline
def clear(archive: SortedArchive) -> None:
    archive.size[0], archive.last_cover[0] = 0, np.inf


@inline
def is_new_pair(archive: SortedArchive, first: float, second: float) -> bool:
    """`is_new` for two objectives, where the second falls as the first rises."""
    count = _count_up_to(archive, first)
    return count == 0 or second < archive.values[1, unsigned(count - 1)]


@inline
def is_new(archive: SortedArchive, point: Reals) -> bool:
    """Whether no member dominates or equals the point."""
    if len(point) == 2:
        return is_new_pair(archive, point[0], point[1])
    if covers(archive.last_cover, point):
        return False
    count = _count_up_to(archive, point[0])
    for member in range(count - 1, -1, -1):
        if covers(archive.values[:, member], point):
            for k in range(len(point)):
                archive.last_cover[k] = archive.values[k, member]
            archive.work[0] += 30 + 2 * (count - member)
            return False
    archive.work[0] += 2 * count
    return True


@kernel
def add(archive: SortedArchive, point: Reals, order: Orders, n: int) -> None:
    """Add a point that is new, and drop those that it dominates."""
    kept = 0
    for member in range(archive.size[0]):
        if not covers(point, archive.values[:, member]):
            if kept < member:
                _exchange(archive, member, kept)
            kept += 1
    archive.size[0] = kept
    if kept == len(archive.rows):
        for member in range(_member_to_replace(archive, point), kept - 1):
            _exchange(archive, member, member + 1)
        archive.size[0] -= 1
    size, place = archive.size[0], _count_up_to(archive, point[0])
    for member in range(size, place, -1):
        _exchange(archive, member, member - 1)
    for k in range(len(point)):
        archive.values[k, place] = point[k]
    copy(archive.orders[archive.rows[place]], 0, order, 0, n)
    archive.visits[archive.rows[place]], archive.size[0] = 0, size + 1
    archive.work[0] += 2 * len(point) * size


@kernel
def add_all(archive: SortedArchive, values: Reals, orders: Orders, n: int) -> None:
    for row in range(len(values)):
        if is_new(archive, values[row]):
            add(archive, values[row], orders[row], n)


@inline
def _count_up_to(archive: SortedArchive, value: float) -> int:
    """How many members have at most this value of the first objective."""
    first, count = 0, archive.size[0] + 1
    while count > 1:
        half = count >> 1
        first += half if archive.values[0, unsigned(first + half - 1)] <= value else 0
        count -= half
    return first


@inline
def _member_to_replace(archive: SortedArchive, point: Reals) -> int:
    """The member of a full archive that a new point replaces: a neighbour, but never an end."""
    values, size = archive.values, archive.size[0]
    least, most = archive.ranges[0], archive.ranges[1]
    if len(point) == 2:
        return min(max(_count_up_to(archive, point[0]), 1), size - 2)
    for k in range(len(point)):
        least[k] = most[k] = point[k]
        for member in range(size):
            least[k], most[k] = min(least[k], values[k, member]), max(most[k], values[k, member])
    nearest, shortest = 0, np.inf
    for member in range(size):
        distance = 0.0
        for k in range(len(point)):
            if values[k, member] == least[k] < point[k]:
                distance += len(point)  # further than any member that is no end
            if most[k] > least[k]:
                distance += abs(values[k, member] - point[k]) / (most[k] - least[k])
        if distance < shortest:
            nearest, shortest = member, distance
    archive.work[0] += 4 * len(point) * size
    return nearest


@inline
def _exchange(archive: SortedArchive, a: int, b: int) -> None:
    values, rows = archive.values, archive.rows
    for k in range(len(values)):
        values[k, a], values[k, b] = values[k, b], values[k, a]
    rows[a], rows[b] = rows[b], rows[a]


@kernel
def crowding(values: Reals, members: Integers, distances: Reals) -> None:
    """Write each member's crowding distance (Deb et al., 2002), which is infinite at the ends.

    `values` is objectives × points. No member covers another, and they rise in the first
    objective. With more than two objectives, `members` is left in another order.
    """
    for member in members:
        distances[member] = 0.0
    for k in range(len(values)):
        if k > 0 and len(values) > 2:  # of two objectives, the second falls as the first rises
            sort_points(values[k : k + 1], members)
        row, first, last = values[k], members[0], members[len(members) - 1]
        span = abs(row[last] - row[first])
        for at in range(1, len(members) - 1 if span > 0 else 0):
            gap = abs(row[unsigned(members[at + 1])] - row[unsigned(members[at - 1])])
            distances[unsigned(members[at])] += gap / span
        distances[first] = distances[last] = np.inf


@kernel
def sort_points(values: Reals, points: Integers) -> None:
    """Sort numbers of points by the rows of `values` in turn, and last by the numbers.

    It is Shell's sort, since a kernel cannot allocate what numpy's would.
    """
    gap = 1
    while gap < len(points) // 9:
        gap = 3 * gap + 1
    while gap > 0:
        for end in range(gap, len(points)):
            point, at = points[unsigned(end)], end
            while at >= gap and _precedes(values, point, points[unsigned(at - gap)]):
                points[unsigned(at)] = points[unsigned(at - gap)]
                at -= gap
            points[unsigned(at)] = point
        gap //= 3


@inline
def _precedes(values: Reals, a: int, b: int) -> bool:
    for k in range(len(values)):
        if values[k, unsigned(a)] != values[k, unsigned(b)]:
            return values[k, unsigned(a)] < values[k, unsigned(b)]
    return a < b
