"""Proofs for single points of makespan and flowtime, where the whole front may be out of reach.

They search by depth-first branch and bound. A node has fixed some jobs at the front of the order,
and some at the back. It is dropped only if a lower bound on the makespan or on the flowtime passes
its limit. The children of a node are bounded together, one job in each vector lane. A search is
limited by its nodes and never by the time, so an answer repeats on any machine.
"""

import math
from fractions import Fraction
from typing import Literal, NamedTuple

import numpy as np

from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.tables import append_plain
from moeadep.flowshop.timetable import tails_of
from moeadep.jit.arrays import Integers, Reals, signed
from moeadep.jit.bitset import count_ones, trailing_zeros
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.simd import LANES, load, splat, store, to_bits
from moeadep.solvers.exact import check_provable, good_front

_NO_LIMIT = 2**62
FRONT, BACK = 0, 1  # the back sees the machines in reverse
_BACK_WEIGHT = 1.25
_NODES_A_CALL = 1_000_000  # so that Ctrl-C is noticed


class Proof(NamedTuple):
    verdict: Literal["optimal", "dominated", "unattainable", "open"]
    nodes: int
    order: Integers | None  # it gives an optimal point, and beats a dominated one


class ProvedPoints(NamedTuple):
    """The exact front from its makespan end on, with no point missing in between."""

    points: Reals
    orders: Integers
    is_whole: bool


def prove_point(shop: FlowShop, makespan: float, flowtime: float, max_nodes: int) -> Proof:
    """A point is optimal if the best of the orders that are no worse in either value gives it."""
    check_provable(shop)
    point = tuple(Fraction(str(value)) * shop.scale for value in (makespan, flowtime))
    found = best_within(shop.ticks, math.floor(point[0]), math.floor(point[1]), max_nodes)
    if found.point is not None and found.point != point:
        return Proof("dominated", found.nodes, found.order)
    if not found.is_finished:
        return Proof("open", found.nodes, None)
    return Proof("unattainable" if found.point is None else "optimal", found.nodes, found.order)


def prove_points(shop: FlowShop, max_nodes: int) -> ProvedPoints:
    """As many points as the nodes allow. The makespan end comes first, because it is the easiest.

    The next point is that of the best order with less flowtime than the last. A known order with
    such a flowtime limits its makespan. That saves work, and changes no point.
    """
    check_provable(shop)
    known = good_front(shop)[0].astype(np.int64)
    points, orders, flowtime = [], [], _NO_LIMIT
    while True:
        makespan = int(known[known[:, 1] <= flowtime, 0].min(initial=_NO_LIMIT))
        found = best_within(shop.ticks, makespan, flowtime, max_nodes)
        if not found.is_finished or found.point is None:
            break
        points.append(found.point)
        orders.append(found.order)
        flowtime, max_nodes = found.point[1] - 1, max_nodes - found.nodes
    return ProvedPoints(
        np.reshape(points, (-1, 2)) / shop.scale,
        np.array(orders, np.int64).reshape(-1, shop.size),
        is_whole=found.is_finished,
    )


class BestFound(NamedTuple):
    is_finished: bool  # if not, the nodes ran out, and a better order may exist
    nodes: int
    point: tuple[int, int] | None  # of the best order found
    order: Integers | None


class _Tree(NamedTuple):
    times: np.ndarray  # sides × jobs × machines
    columns: np.ndarray  # sides × machines × jobs, padded to whole vectors
    limits: Integers  # of the makespan and the flowtime
    best: Integers  # makespan, flowtime and jobs of the best order found
    order: Integers  # the node's fixed jobs, in their places
    fixed: Integers  # per side, how many they are
    busy: np.ndarray  # sides × number of jobs × machines: how long they occupy each machine
    flowtimes: Integers  # of the front, by its number of jobs
    ends: np.ndarray  # scratch, per machine
    # The others have a row for each depth. A set of jobs is a bit mask.
    free: Integers  # the jobs that are not fixed
    sides: Integers  # where the node's children fix a job
    waiting: Integers  # the jobs of the children that are still to visit
    loads: np.ndarray  # per machine, the free jobs' times
    queues: np.ndarray  # per machine, their least flowtime if only that machine had a queue
    shares: np.ndarray  # per machine and job, by how much that falls when the job is fixed


def best_within(times: Integers, makespan: int, flowtime: int, max_nodes: int) -> BestFound:
    """Of the orders within both limits, one with the least makespan, and then the least flowtime.

    The times are those of a plain shop with at most 63 jobs.
    """
    tree, nodes, is_finished = _root(times, makespan, flowtime), 0, False
    while nodes < max_nodes and not is_finished:
        allowed = min(_NODES_A_CALL, max_nodes - nodes)
        visited = _visit(tree, allowed, nodes == 0)
        nodes, is_finished = nodes + visited, not tree.waiting.any()
    if tree.best[0] > makespan:
        return BestFound(is_finished, nodes, None, None)
    return BestFound(is_finished, nodes, (int(tree.best[0]), int(tree.best[1])), tree.best[2:])


def _root(times: Integers, makespan: int, flowtime: int) -> _Tree:
    n, m = times.shape
    most = 2 * n * int(times.sum())  # no bound is greater
    dtype = np.int32 if most < 2**31 else np.int64
    sided = np.array([times, times[:, ::-1]], dtype)
    columns = np.zeros((2, m, -(-n // LANES) * LANES), dtype)
    columns[:, :, :n] = sided.transpose(0, 2, 1)
    loads, queues = np.zeros((2, n + 1, m), dtype)
    shares = np.zeros((n + 1, *columns[FRONT].shape), dtype)
    # With the shortest job first, the shorter job of each pair delays the other.
    tails = tails_of(times)
    delays = np.minimum(times[:, np.newaxis], times).sum(axis=1) - times
    shares[0, :, :n] = (times + tails + delays).T
    queues[0] = (times + tails).sum(axis=0) + delays.sum(axis=0) // 2
    loads[0] = times.sum(axis=0)
    return _Tree(
        times=sided,
        columns=columns,
        limits=np.array([min(makespan, most), min(flowtime, most)]),
        best=np.full(n + 2, max(makespan, most) + 1),
        order=np.zeros(n, np.int64),
        fixed=np.zeros(2, np.int64),
        busy=np.zeros((2, n + 1, m), dtype),
        flowtimes=np.zeros(n + 1, np.int64),
        ends=np.zeros(m, dtype),
        free=np.full(n + 1, 2**n - 1),
        sides=np.zeros(n + 1, np.int64),
        waiting=np.zeros(n + 1, np.int64),
        loads=loads,
        queues=queues,
        shares=shares,
    )


@kernel
def _visit(tree: _Tree, allowed: int, is_start: bool) -> int:
    """Go on with the search for at most so many nodes, and return how many it took."""
    depth, nodes = tree.fixed[FRONT] + tree.fixed[BACK], 0
    if is_start:
        _branch(tree, 0)
    while nodes < allowed:
        if tree.waiting[depth] == 0:
            if depth == 0:
                break
            depth -= 1
            tree.fixed[tree.sides[depth]] -= 1
            continue
        job = trailing_zeros(tree.waiting[depth])
        tree.waiting[depth] ^= 1 << job
        _fix(tree, depth, job)
        depth, nodes = depth + 1, nodes + 1
        if depth == len(tree.order):
            _keep_if_best(tree)
        else:
            _branch(tree, depth)
    return nodes


@inline
def _fix(tree: _Tree, depth: int, job: int) -> None:
    """Go from the node at `depth` to its child."""
    side, (m, width) = tree.sides[depth], tree.columns.shape[1:]
    count = tree.fixed[side]
    end = append_plain(tree.busy[side, count], tree.busy[side, count + 1], tree.times[side, job])
    if side == FRONT:
        tree.order[count] = job
        tree.flowtimes[count + 1] = tree.flowtimes[count] + end
    else:
        tree.order[len(tree.order) - 1 - count] = job
    tree.fixed[side] = count + 1
    tree.free[depth + 1] = tree.free[depth] ^ 1 << job
    for i in range(m):
        time = tree.times[FRONT, job, i]
        tree.loads[depth + 1, i] = tree.loads[depth, i] - time
        tree.queues[depth + 1, i] = tree.queues[depth, i] - tree.shares[depth, i, job]
        for first in range(0, width, LANES):
            at = (depth * m + i) * width + first
            delays = min(load(tree.columns, i * width + first), splat(time))
            store(tree.shares, at + m * width, load(tree.shares, at) - delays)


@inline
def _branch(tree: _Tree, depth: int) -> None:
    """Choose the side, and note the children that the bounds leave."""
    front = _within_makespan(tree, depth, FRONT) & tree.free[depth]
    if front:
        front &= _within_flowtime(tree, depth)
    if front:
        back = _within_makespan(tree, depth, BACK) & tree.free[depth]
        # A job at the back does little for the flowtime's bound, so the back must save more.
        side = BACK if _BACK_WEIGHT * count_ones(back) < count_ones(front) else FRONT
        tree.sides[depth], tree.waiting[depth] = side, back if side == BACK else front


@inline
def _within_makespan(tree: _Tree, depth: int, side: int) -> int:
    """The jobs that can be next at a side, if each machine then works without a break."""
    m, width = tree.columns.shape[1:]
    own, other = tree.busy[side, tree.fixed[side]], tree.busy[1 - side, tree.fixed[1 - side]]
    jobs = 0
    for first in range(0, width, LANES):
        ends = bounds = splat(own[0])
        for i in range(m):
            rest = tree.loads[depth, i if side == FRONT else m - 1 - i] + other[m - 1 - i]
            starts = max(ends, splat(own[i]))
            bounds = max(bounds, starts + rest)
            ends = starts + load(tree.columns, (side * m + i) * width + first)
        jobs |= to_bits(bounds < tree.limits[0] + 1) << first
    return jobs


@inline
def _within_flowtime(tree: _Tree, depth: int) -> int:
    """The jobs that can be next at the front, if the others then queue at one machine only."""
    m, width = tree.columns.shape[1:]
    own, others = tree.busy[FRONT, tree.fixed[FRONT]], len(tree.order) - depth - 1
    room = tree.limits[1] - tree.flowtimes[tree.fixed[FRONT]] - _flowtime_of_back(tree, depth)
    jobs = 0
    for first in range(0, width, LANES):
        ends = splat(own[0])
        bounds = ends * 0
        for i in range(m):
            ends = max(ends, splat(own[i])) + load(tree.columns, i * width + first)
            shares = load(tree.shares, (depth * m + i) * width + first)
            bounds = max(bounds, ends * others + tree.queues[depth, i] - shares)
        jobs |= to_bits(ends + bounds < room + 1) << first
    return jobs


@inline
def _flowtime_of_back(tree: _Tree, depth: int) -> int:
    """A lower bound, which is exact when no job is free. `tree.ends` gets the last job's ends."""
    n, ends, flowtime = len(tree.order), tree.ends, 0
    for i in range(len(ends)):
        ends[i] = tree.busy[FRONT, tree.fixed[FRONT], i] + tree.loads[depth, i]
    for place in range(n - tree.fixed[BACK], n):
        flowtime += append_plain(ends, ends, tree.times[FRONT, tree.order[place]])
    return flowtime


@inline
def _keep_if_best(tree: _Tree) -> None:
    n, best = len(tree.order), tree.best
    flowtime = tree.flowtimes[tree.fixed[FRONT]] + _flowtime_of_back(tree, n)
    makespan = signed(tree.ends[-1])
    is_within = makespan <= tree.limits[0] and flowtime <= tree.limits[1]
    if is_within and (makespan < best[0] or flowtime < best[1]):
        best[0], best[1], tree.limits[0] = makespan, flowtime, makespan
        for place in range(n):
            best[2 + place] = tree.order[place]
