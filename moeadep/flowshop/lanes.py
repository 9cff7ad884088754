"""Evaluate many job orders of the plain shop at once, one in each lane (equations 1 to 4)."""

from typing import Any, NamedTuple

import numpy as np

from moeadep.flowshop.ticks import lane_type
from moeadep.jit.arrays import Integers, Orders, Reals, aligned_zeros, padded, signed, unsigned
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.simd import LANES, gather, load, splat, store, widen

MEASURED = ("makespan", "flowtime", "tardiness")
MAKESPAN, FLOWTIME, TARDINESS = range(len(MEASURED))


class PlainWorkspace(NamedTuple):
    times: np.ndarray  # groups of machines × jobs × the machines of a group, 16 bytes of them
    machines: int
    paired: bool  # whether each number of `times` holds two machines' times, one in each half
    due: Integers
    objectives: Integers
    starts: Integers  # per lane, where its order starts
    jobs: Orders  # places × lanes: where the job's times start within a group
    finish: np.ndarray  # places × lanes: when the job leaves the last machine so far
    free: np.ndarray  # machines of a group × lanes: when the machine is next free
    totals: Integers  # per lane, one objective


def new_workspace(times: Integers, due: Integers, objectives: tuple[str, ...]) -> PlainWorkspace:
    (n, m), dtype = times.shape, lane_type(times)
    depth, half = 16 // dtype.itemsize, 4 * dtype.itemsize
    paired = bool(times.max() < 2**half)
    columns = times.astype(dtype)
    if paired:
        columns = columns[:, ::2].copy()
        columns[:, : m // 2] += times[:, 1::2].astype(dtype) << half
    grouped = aligned_zeros((-(-columns.shape[1] // depth), n, depth), dtype)
    for column in range(columns.shape[1]):  # the last group is filled up with zeros
        grouped[column // depth, :, column % depth] = columns[:, column]
    return PlainWorkspace(
        times=grouped,
        machines=m,
        paired=paired,
        due=np.array(due),
        objectives=np.array([MEASURED.index(name) for name in objectives]),
        starts=np.zeros(LANES, np.int64),
        jobs=aligned_zeros((padded(n), LANES), np.uint16),
        finish=aligned_zeros((n, LANES), dtype),
        free=aligned_zeros((2 * depth, LANES), dtype),
        totals=aligned_zeros((LANES,), np.int64),
    )


@kernel
def evaluate(work: PlainWorkspace, orders: Orders, rows: Integers, values: Reals) -> None:
    """Write the objectives of `orders[rows]` to `values[rows]`."""
    for first in range(0, len(rows), LANES):
        used = min(LANES, len(rows) - first)
        for lane in range(LANES):
            work.starts[lane] = rows[first + min(lane, used - 1)] * orders.shape[1]
        _load_jobs(work, orders)
        _schedule(work)
        for column in range(len(work.objectives)):
            _measure(work, work.objectives[column])
            for lane in range(used):
                values[unsigned(rows[unsigned(first + lane)]), column] = work.totals[lane]


@inline
def _load_jobs(work: PlainWorkspace, orders: Orders) -> None:
    depth = splat(np.uint16(work.times.shape[2]))
    for place in range(0, len(work.finish), 8):
        jobs = gather(orders[0, place:], work.starts, 0)
        for k in range(len(jobs)):
            store(work.jobs, (place + k) * LANES, jobs[k] * depth)


@inline
def _schedule(work: PlainWorkspace) -> None:
    zero = splat(work.free.dtype.type(0))
    for place in range(len(work.finish)):
        store(work.finish, place * LANES, zero)
    for group in range(len(work.times)):
        for machine in range(len(work.free)):
            store(work.free, machine * LANES, zero)
        if work.paired:
            _schedule_paired(work, work.times[group], work.machines - group * len(work.free))
        else:
            _schedule_group(work, work.times[group])


@inline
def _schedule_group(work: PlainWorkspace, group: np.ndarray) -> None:
    for place in range(len(work.finish)):
        times = gather(group, work.jobs, place * LANES)
        ready = load(work.finish, place * LANES)
        for machine in range(len(times)):
            ready = _process(work.free, machine, ready, times[machine])
        store(work.finish, place * LANES, ready)


@inline
def _schedule_paired(work: PlainWorkspace, group: np.ndarray, machines_left: int) -> None:
    """Fetching the times costs as much as using them, and this fetches twice as many at once."""
    for place in range(len(work.finish)):
        pairs = gather(group, work.jobs, place * LANES)
        ready, half = load(work.finish, place * LANES), 64 // len(pairs)
        for pair in range(len(pairs)):
            if 2 * pair >= machines_left:
                break
            ready = _process(work.free, 2 * pair, ready, pairs[pair] & ((1 << half) - 1))
            ready = _process(work.free, 2 * pair + 1, ready, pairs[pair] >> half)
        store(work.finish, place * LANES, ready)


@inline
def _process(free: np.ndarray, machine: int, ready: Any, time: Any) -> Any:
    """When a job that is `ready` leaves the machine."""
    finish = max(ready, load(free, machine * LANES)) + time
    store(free, machine * LANES, finish)
    return finish


@inline
def _measure(work: PlainWorkspace, objective: int) -> None:
    """Fill `totals` with one objective, from the times at which the jobs finish."""
    n, total = len(work.finish), splat(signed(0))
    if objective == MAKESPAN:
        total = widen(load(work.finish, (n - 1) * LANES), work.totals)
    elif objective == FLOWTIME:
        for place in range(n):
            total = total + widen(load(work.finish, place * LANES), work.totals)
    elif objective == TARDINESS:
        for place in range(n):
            for lane in range(LANES):
                work.totals[lane] = work.due[
                    np.uint32(work.jobs[place, lane]) // np.uint32(work.times.shape[2])
                ]
            due = load(work.totals, 0)
            total = total + max(widen(load(work.finish, place * LANES), work.totals), due) - due
    store(work.totals, 0, total)
