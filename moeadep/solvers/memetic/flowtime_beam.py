"""Beam search for flowtime under a goal for the makespan, on all of an order or a stretch of it.

It appends one job a level. As in the iterative beam search of Libralesso, Focke, Secardin
and Jost, its guide starts out as the idle time, which harms all later jobs, and turns into
the flowtime as the order fills. It only proposes orders, so single precision is enough.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from moeadep.flowshop.timetable import completion_times, least_remaining
from moeadep.jit.arrays import Flags, Integers, Reals
from moeadep.jit.compiling import kernel
from moeadep.solvers.memetic.shortlist import Shortlist, chosen, consider, narrowed, new_shortlist


class FlowtimeGuide(NamedTuple):
    idle_weight: float  # the weight of idle time against flowtime
    early_machine_bias: float  # how much more the idle time of early machines counts
    goal: float = 0.0  # for the makespan
    penalty: float = 0.0  # for each unit by which a lower bound of the makespan passes the goal
    slack_reserve: float = 0.0  # the share of the slack to the goal that is freed level by level


class FlowtimeNodes(NamedTuple):
    free: np.ndarray  # nodes × machines: when the machine is free
    rest: np.ndarray  # the least time from the machine's next start to the makespan
    flow: Reals
    idle: Reals  # weighted by machine


def search(
    times: Integers, order: Integers, stretch: range, width: int, guide: FlowtimeGuide
) -> Generator[int, None, Integers]:
    """Yield the work of each level, and return copies of `order` with `stretch` rearranged."""
    n, m = times.shape
    jobs, nodes = order[stretch.start : stretch.stop], _root(times, order, stretch)
    columns = np.ascontiguousarray(times[jobs].T, np.float32)
    left = np.ones((1, len(jobs)), np.bool_)
    weights = (1 + guide.early_machine_bias * (np.arange(m, 0, -1) / m - 0.5)).astype(np.float32)
    saved = guide.slack_reserve * max(0, guide.goal - float((nodes.free + nodes.rest).max()))
    trail = []
    for place in stretch:
        work = len(left) * (len(jobs) * (m + 8) // 5 + 6 * m + 300) + 30_000
        share, shortlist = (place + 1) / n, new_shortlist(width, left)
        goal = guide.goal - saved * (stretch.stop - place - 1) / len(stretch)
        of_idle = guide.idle_weight * (1 - share) * (place + 1) / m
        terms = share, of_idle, share * guide.penalty, goal
        scratch = np.empty((4, len(jobs)), np.float32)
        _rate(nodes, left, columns, weights, np.array(terms, np.float32), shortlist, scratch)
        parents, placed = chosen(shortlist, left)
        nodes = FlowtimeNodes(*(field[parents] for field in nodes))
        _append(nodes, placed, columns, weights)
        trail.append((parents.astype(np.int32), jobs[placed].astype(np.uint16)))
        jobs, columns, left = narrowed(jobs, columns, left, parents, placed)
        yield work
    lineage, orders = np.arange(len(left), dtype=np.int32), np.tile(order, (len(left), 1))
    for place in reversed(stretch):
        elders, appended = trail.pop()
        orders[:, place], lineage = appended[lineage], elders[lineage]
    return orders


def _root(times: Integers, order: Integers, stretch: range) -> FlowtimeNodes:
    before = times[order[: stretch.start]]
    free = completion_times(before)[-1] if len(before) else np.zeros(times.shape[1])
    rest = least_remaining(times[order], stretch)
    return FlowtimeNodes(*np.array([[free], [rest]], np.float32), *np.zeros((2, 1)))


@kernel
def _rate(
    nodes: FlowtimeNodes,
    left: Flags,
    columns: np.ndarray,
    weights: np.ndarray,
    terms: np.ndarray,
    shortlist: Shortlist,
    scratch: np.ndarray,
) -> None:
    ends, waits, bounds, guides = scratch[0], scratch[1], scratch[2], scratch[3]
    of_flow, of_idle, penalty, goal = terms[0], terms[1], terms[2], terms[3]
    for node in range(len(left)):
        for job in range(len(ends)):
            ends[job], waits[job], bounds[job] = nodes.free[node, 0] + columns[0, job], 0, goal
        for i in range(1, len(columns)):
            free, rest, weight = nodes.free[node, i], nodes.rest[node, i], weights[i]
            for job in range(len(ends)):
                start = max(ends[job], free)
                waits[job] += weight * (start - free)
                bounds[job] = max(bounds[job], start + rest)
                ends[job] = start + columns[i, job]
        flow, idle = nodes.flow[node] - nodes.flow[0], nodes.idle[node] - nodes.idle[0]
        inherited = np.float32(of_flow * flow + of_idle * idle)  # less a constant, for precision
        for job in range(len(ends)):
            own = of_flow * ends[job] + of_idle * waits[job] + penalty * (bounds[job] - goal)
            guides[job] = inherited + own
        consider(shortlist, guides, left, node)


@kernel
def _append(
    nodes: FlowtimeNodes, placed: Integers, columns: np.ndarray, weights: np.ndarray
) -> None:
    for node in range(len(placed)):
        free, end = nodes.free[node], np.float32(0)
        for i in range(len(columns)):
            start = max(end, free[i])
            nodes.idle[node] += weights[i] * (start - free[i])
            nodes.rest[node, i] -= columns[i, placed[node]]
            free[i] = end = start + columns[i, placed[node]]
        nodes.flow[node] += end
