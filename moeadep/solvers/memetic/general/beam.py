"""One level of a beam search on any shop: rate each node's children, and keep the best.

A partial schedule's guide is the cost of its jobs, plus a price for each job that it has left, plus
a charge for the time that its machines have used. `rebuilding.py` sets the rates.
"""

from typing import Any, NamedTuple

import numpy as np

from moeadep.flowshop.general import (
    Columns,
    append_columns,
    fetch_terms,
    fetch_times,
    new_columns,
    terms_of_columns,
)
from moeadep.flowshop.tables import Tables, append, setups_between, share
from moeadep.jit.arrays import Integers, Orders, Reals, aligned_zeros, padded, signed
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.orders import copy
from moeadep.jit.simd import LANES, load, splat, store, vector_list, widen
from moeadep.solvers.memetic.shortlist import Shortlist, replace_worst

_MAX_EXCESS = 2000  # its square, for each of 500 machines, fits into 32 bits


class Pricing(NamedTuple):
    """The terms of the guide that are fixed for a whole search."""

    weights: Reals  # per objective
    allowances: Reals  # per objective, how much of a job's term is free of charge
    loads: Reals  # per job, the time that it is expected to take of a mean machine
    early_machine_bias: float


class Rates(NamedTuple):
    """The terms of the guide that change from level to level."""

    later: int  # the jobs left are priced as if they finished at this time
    time: float  # for a tick that the mean machine has used
    load: float  # for a tick of the loads left
    bound: float  # for a tick by which the lower bound of the makespan passes the goal
    goal: float
    margin: int  # a machine is a bottleneck if its own bound is so close to the largest
    bottleneck: float  # for a tick² by which a machine's bound reaches into the margin


class Nodes(NamedTuple):
    """Two levels of partial schedules. Each array is levels × nodes, or has a further axis."""

    jobs: Orders  # the job ahead of the stretch, the placed jobs, and then the others
    free: np.ndarray  # when each machine is free
    rest: np.ndarray  # the least time from there to the makespan
    cost: Reals  # of the placed jobs
    keys: Integers  # a hash of the set of placed jobs


class Beam(NamedTuple):
    tables: Tables
    pricing: Pricing
    nodes: Nodes
    length: int  # of the stretch
    job_keys: Integers
    shortlist: Shortlist
    # The rest is scratch.
    columns: Columns
    slots: Integers  # a hash table of the shortlist
    prices: Reals  # per job
    lanes: np.ndarray  # (before, after, rest) × machines × lanes
    sums: np.ndarray  # (total time, early time, bound, squares, each objective's term) × children
    guides: Reals  # per child
    setups: np.ndarray  # one job's


def new_beam(
    tables: Tables, pricing: Pricing, jobs: Integers, free: Integers, rest: Integers, width: int
) -> Beam:
    """A beam with one node, whose fields are `jobs`, `free` and `rest`."""
    (count, m), narrow = tables.times.shape, tables.times.dtype
    nodes = Nodes(
        jobs=np.zeros((2, width, padded(len(jobs))), np.uint16),
        free=np.zeros((2, width, m), narrow),
        rest=np.zeros((2, width, m), narrow),
        cost=np.zeros((2, width)),
        keys=np.zeros((2, width), np.int64),
    )
    nodes.jobs[0, 0, : len(jobs)], nodes.free[0, 0], nodes.rest[0, 0] = jobs, free, rest
    keys = np.arange(1, count + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    keys = (keys ^ keys >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)  # as in SplitMix64
    return Beam(
        tables=tables,
        pricing=pricing,
        nodes=nodes,
        length=len(jobs) - 1,
        job_keys=(keys >> np.uint64(16)).astype(np.int64),
        shortlist=Shortlist(np.zeros(width), np.zeros(width, np.int64)),
        columns=new_columns(tables),
        slots=np.zeros(2 << width.bit_length(), np.int64),
        prices=np.zeros(count),
        lanes=aligned_zeros((3, m, LANES), narrow),
        sums=aligned_zeros((4 + len(tables.caps), padded(len(jobs))), tables.terms.dtype),
        guides=np.zeros(len(jobs)),
        setups=np.zeros(m, narrow),
    )


def mean_time(total: Any, early: Any, m: int, bias: float) -> Any:
    """A mean over the machines, from their sum and their sum with the weights m, m - 1, ..., 1."""
    return total * ((1 - bias) / m) + early * (2 * bias / (m * (m + 1)))


_mean_time = inline(mean_time)


@kernel
def advance(beam: Beam, level: int, count: int, rates: Rates) -> int:
    """Make the next level from the `count` nodes of this one, and return its number of nodes."""
    shortlist, pricing, nodes, left = beam.shortlist, beam.pricing, beam.nodes, beam.length - level
    for job in nodes.jobs[level % 2, 0, 1 : beam.length + 1]:
        beam.prices[job] = _charge(beam, job, rates.later) + rates.load * pricing.loads[job]
    for entry in range(len(shortlist.guides)):
        shortlist.guides[entry], shortlist.children[entry] = np.inf, -1
    floor, bits = 0, 0
    for i in range(len(beam.setups)):
        floor = max(floor, signed(nodes.free[level % 2, 0, i] + nodes.rest[level % 2, 0, i]))
    floor = max(0, floor - rates.margin)
    while rates.margin >> bits > _MAX_EXCESS // 4:
        bits += 1
    for node in range(count):
        _append_each(beam, level, node, floor, bits)
        _rate_children(beam, level, node, rates, float(1 << bits))
    if left > 2:  # the last levels keep their variety, for what follows the stretch
        _drop_duplicates(beam, level)
    count = 0
    for child in shortlist.children[::-1]:  # the heap has its better children at the end
        if child >= 0:
            _make_child(beam, level, child // left, child % left, count)
            count += 1
    return count


@inline
def _append_each(beam: Beam, level: int, node: int, floor: int, bits: int) -> None:
    """Fill `sums` for each job that a node has left. The squares are of what each machine's
    bound has above `floor`, in units of 2^bits ticks."""
    tables, columns, nodes, m = beam.tables, beam.columns, beam.nodes, len(beam.setups)
    before, after = vector_list(beam.lanes[0], 0, LANES), vector_list(beam.lanes[1], 0, LANES)
    rest, times = vector_list(beam.lanes[2], 0, LANES), vector_list(columns.times, 0, LANES)
    side = level % 2
    for i in range(m):
        before[i], rest[i] = splat(nodes.free[side, node, i]), splat(nodes.rest[side, node, i])
    narrow = beam.lanes.dtype.type
    low, most = splat(narrow(floor)), splat(narrow(_MAX_EXCESS))
    previous = splat(nodes.jobs[side, node, level])
    for first in range(0, beam.length - level, LANES):
        jobs = load(nodes.jobs[side, node], level + 1 + first)
        fetch_times(tables, columns, 0, previous, jobs)
        bound = finish = append_columns(tables, before, after, columns, 0)
        total = early = squares = splat(beam.sums.dtype.type(0))
        for i in range(m):
            total = total + widen(after[i], beam.sums)
            early = early + total
            own = after[i] + rest[i] - times[i]
            bound = max(bound, own)
            excess = widen(min((max(own, low) - low) >> bits, most), beam.sums)
            squares = squares + excess * excess
        store(beam.sums[0], first, total)
        store(beam.sums[3], first, squares)
        store(beam.sums[1], first, early)
        store(beam.sums[2], first, widen(bound, beam.sums))
        for k in range(len(tables.caps)):
            if beam.pricing.weights[k]:
                fetch_terms(tables, columns, 0, k, jobs)
                store(beam.sums[4 + k], first, terms_of_columns(tables, columns, 0, k, finish))


@inline
def _rate_children(beam: Beam, level: int, node: int, rates: Rates, unit: float) -> None:
    """Offer a node's children to the shortlist."""
    pricing, sums, guides, left = beam.pricing, beam.sums, beam.guides, beam.length - level
    jobs = beam.nodes.jobs[level % 2, node, level + 1 :]
    inherited = beam.nodes.cost[level % 2, node]
    for child in range(left):
        guides[child] = price = beam.prices[jobs[child]]
        inherited += price
    of_square = rates.bottleneck * unit * unit
    for child in range(left):
        time = _mean_time(
            sums[0, child], sums[1, child], len(beam.setups), pricing.early_machine_bias
        )
        overrun = max(sums[2, child] - rates.goal, 0.0)
        own = rates.time * time + rates.bound * overrun + of_square * sums[3, child]
        guides[child] = inherited - guides[child] + own
    for k in range(len(pricing.weights)):
        weight, allowance = pricing.weights[k], pricing.allowances[k]
        if weight:
            for child in range(left):
                guides[child] += weight * max(sums[4 + k, child] - allowance, 0.0)
    for child in range(left):
        if guides[child] < beam.shortlist.guides[0]:
            replace_worst(beam.shortlist, guides[child], node * left + child)


@inline
def _drop_duplicates(beam: Beam, level: int) -> None:
    """Of the children with the same set of jobs and the same last job, keep only the best."""
    guides, children, slots = beam.shortlist.guides, beam.shortlist.children, beam.slots
    for slot in range(len(slots)):
        slots[slot] = -1
    for entry in range(len(children)):
        if children[entry] < 0:
            continue
        key = _key(beam, level, children[entry])
        slot = key & (len(slots) - 1)
        while slots[slot] >= 0 and _key(beam, level, children[slots[slot]]) != key:
            slot = (slot + 1) & (len(slots) - 1)
        rival = slots[slot]
        if rival < 0:
            slots[slot] = entry
        elif guides[rival] <= guides[entry]:
            children[entry] = -1
        else:
            children[rival], slots[slot] = -1, entry


@inline
def _key(beam: Beam, level: int, child: int) -> int:
    node, place = divmod(child, beam.length - level)
    job = beam.nodes.jobs[level % 2, node, level + 1 + place]
    return beam.nodes.keys[level % 2, node] + 3 * beam.job_keys[job]


@inline
def _make_child(beam: Beam, level: int, parent: int, child: int, node: int) -> None:
    tables, nodes, old, new = beam.tables, beam.nodes, level % 2, 1 - level % 2
    jobs, m = nodes.jobs[new, node], len(beam.setups)
    copy(jobs, 0, nodes.jobs[old, parent], 0, beam.length + 1)
    job = jobs[level + 1 + child]
    jobs[level + 1 + child], jobs[level + 1] = jobs[level + 1], job
    setups_between(tables, jobs[level], job, beam.setups)
    before, after, times = nodes.free[old, parent], nodes.free[new, node], tables.times[job]
    finish = append(tables.kind, before, after, times, beam.setups, tables.releases[job], m)
    for i in range(m):
        nodes.rest[new, node, i] = nodes.rest[old, parent, i] - times[i]
    nodes.cost[new, node] = nodes.cost[old, parent] + _charge(beam, job, finish)
    nodes.keys[new, node] = nodes.keys[old, parent] + beam.job_keys[job]


@inline
def _charge(beam: Beam, job: int, finish: int) -> float:
    pricing, total = beam.pricing, 0.0
    for k in range(len(pricing.weights)):
        excess = share(beam.tables, k, job, finish) - pricing.allowances[k]
        total += pricing.weights[k] * max(excess, 0.0)
    return total
