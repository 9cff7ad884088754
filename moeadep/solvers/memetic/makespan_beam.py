"""Beam search for makespan, after Libralesso, Focke, Secardin and Jost's iterative beam search.

It builds an order from both ends. Each node grows at the end where its lower bound cuts
off more children. Side 0 is the front; side 1 is the back, with the machines reversed.
"""

import itertools
from collections.abc import Callable, Generator
from typing import NamedTuple

import numpy as np

from moeadep.jit.arrays import Flags, Integers, signed
from moeadep.jit.compiling import inline, kernel
from moeadep.solvers.memetic.shortlist import (
    MAX_BEAM_CELLS,
    Shortlist,
    chosen,
    consider,
    narrowed,
    new_shortlist,
)
from moeadep.solvers.solver import Work

_TINY = np.float32(1e-6)  # keeps 0/0 away


class MakespanNodes(NamedTuple):
    busy: np.ndarray  # nodes × sides × machines: how long the side occupies the machine
    idle: np.ndarray  # how much of that the machine waits
    side: Integers  # where the node grows


def widening(
    times: Integers, best_makespan: Callable[[], float], offer: Callable[[Integers], object]
) -> Work:
    """Ever wider searches of a plain shop, until one has been exhaustive."""
    width = 8
    for idle_weight in itertools.cycle((0.1, 0.0003, 0.01)):
        orders = yield from search(times, width, best_makespan(), idle_weight)
        if orders is None:
            return
        offer(orders)
        width = min(width * 7 // 4, MAX_BEAM_CELLS // len(times))


def search(
    times: Integers, width: int, to_beat: float, idle_weight: float
) -> Generator[int, None, Integers | None]:
    """Yield the work of each level, and return orders with a makespan under `to_beat`.

    `idle_weight` weighs idle time against the bound. None says that no wider beam can do better.
    """
    n, m = times.shape
    jobs, columns = np.arange(n), np.ascontiguousarray([times.T, times.T[::-1]], np.float32)
    loads = np.array([times.sum(axis=0), times.sum(axis=0)[::-1]], np.float32)
    busy, idle = np.zeros((2, 1, 2, m), np.float32)
    left, nodes = np.ones((1, n), np.bool_), MakespanNodes(busy, idle, np.zeros(1, np.int64))
    trail, was_full = [], False
    for level in range(n):
        work = len(left) * (len(jobs) * (m + 5) // 2 + 15 * m + 300) + 30_000
        share, shortlist = (level + 1) / n, new_shortlist(width, left)
        scratch = np.empty((5, len(jobs)), np.float32)
        bound, mix = np.float32(to_beat), np.float32(idle_weight * (1 - share) / share)
        _rate(nodes, left, columns, loads, level, bound, mix, shortlist, scratch)
        parents, placed = chosen(shortlist, left)
        nodes = MakespanNodes(*(field[parents] for field in nodes))
        was_full = was_full or len(parents) == width
        _attach(nodes, placed, columns)
        trail.append((parents.astype(np.int32), nodes.side == 1, jobs[placed].astype(np.uint16)))
        yield work
        if not len(parents):
            return np.empty((0, n), np.int64) if was_full else None
        jobs, columns, left = narrowed(jobs, columns, left, parents, placed)
    lineage, places = np.arange(len(left), dtype=np.int32), np.empty((len(left), n), np.int64)
    for level in reversed(range(n)):
        elders, at_back, attached = trail[level]
        places[np.arange(len(left)), attached[lineage]] = np.where(
            at_back[lineage], 2 * n - level, level
        )
        lineage = elders[lineage]
    return np.argsort(places, axis=1)


@kernel
def _rate(
    nodes: MakespanNodes,
    left: Flags,
    columns: np.ndarray,
    loads: np.ndarray,
    level: int,
    to_beat: np.float32,
    mix: np.float32,
    shortlist: Shortlist,
    scratch: np.ndarray,
) -> None:
    bounds, ends, wasted, guides = scratch[:2], scratch[2], scratch[3], scratch[4]
    for node in range(len(left)):
        survivors, total = 0, 0  # at the front, less those at the back
        for side in range(2):
            _bound(nodes.busy[node], nodes.idle[node], side, columns, loads, ends, bounds[side])
            for job in range(len(ends)):
                sign = (1 - 2 * side) * (left[node, job] & (bounds[side, job] < to_beat))
                survivors += sign
                total += sign * signed(bounds[side, job])
        side = level if level < 2 else signed(survivors > 0 or (survivors == 0 and total < 0))
        nodes.side[node] = side
        _waste(nodes.busy[node], nodes.idle[node], side, columns, ends, wasted)
        for job in range(len(ends)):
            bound = bounds[side, job]
            guides[job] = (
                bound + bound * mix * wasted[job] if bound < to_beat else np.float32(np.inf)
            )
        consider(shortlist, guides, left, node)


@inline
def _bound(
    busy: np.ndarray,
    idle: np.ndarray,
    side: int,
    columns: np.ndarray,
    loads: np.ndarray,
    ends: np.ndarray,
    bounds: np.ndarray,
) -> None:
    """Per job attached at `side`, the most that any machine has of load and idle time."""
    m = busy.shape[1]
    for job in range(len(ends)):
        ends[job], bounds[job] = 0, 0
    for i in range(m):
        free = busy[side, i]
        rest = loads[side, i] + idle[side, i] + idle[1 - side, m - 1 - i] - free
        for job in range(len(ends)):
            start = max(ends[job], free)
            bounds[job] = max(bounds[job], start + rest)
            ends[job] = start + columns[side, i, job]


@inline
def _waste(
    busy: np.ndarray,
    idle: np.ndarray,
    side: int,
    columns: np.ndarray,
    ends: np.ndarray,
    wasted: np.ndarray,
) -> None:
    """Per job attached at `side`, the idle share of each machine's time at each side, summed."""
    other = np.float32(0)
    for i in range(busy.shape[1]):
        other += (idle[1 - side, i] + _TINY) / (busy[1 - side, i] + _TINY)
    for job in range(len(ends)):
        ends[job], wasted[job] = 0, other
    for i in range(busy.shape[1]):
        free, worked = busy[side, i], busy[side, i] - idle[side, i]
        for job in range(len(ends)):
            start = max(ends[job], free)
            ends[job] = end = start + columns[side, i, job]
            wasted[job] += (start - worked) / (end + _TINY)


@kernel
def _attach(nodes: MakespanNodes, placed: Integers, columns: np.ndarray) -> None:
    for node in range(len(placed)):
        side, end = nodes.side[node], np.float32(0)
        busy, idle = nodes.busy[node, side], nodes.idle[node, side]
        for i in range(len(busy)):
            start = max(end, busy[i])
            idle[i] += start - busy[i]
            busy[i] = end = start + columns[side, i, placed[node]]
