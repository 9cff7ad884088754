"""A plain shop's makespan and flowtime for every place of a job, one in each vector lane."""

from typing import NamedTuple

import numpy as np

from moeadep.flowshop.tables import append_plain
from moeadep.flowshop.ticks import lane_type
from moeadep.jit.arrays import (
    Integers,
    Orders,
    aligned_zeros,
    blank_orders,
    padded,
    signed,
    unsigned,
)
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.simd import LANES, load, splat, store, widen


class PlainSchedule(NamedTuple):
    """A sequence of some of the jobs, with its schedule."""

    times: np.ndarray  # jobs × machines
    jobs: Orders
    size: Integers  # its length, and the length up to which `heads` is right
    work: Integers  # one number: the steps spent so far
    columns: np.ndarray  # machines × places: the times of `jobs`, then zeros
    heads: np.ndarray  # machines × places: when the machine is free after so many jobs
    flows: Integers  # the flowtime of so many jobs
    free: np.ndarray  # machines × lanes
    sums: np.ndarray  # per lane
    values: Integers  # objectives × places, with the job put there
    makespans: Integers  # its first row
    flowtimes: Integers  # its second row


def new_schedule(times: Integers) -> PlainSchedule:
    (n, m), dtype = times.shape, lane_type(times)
    columns, heads = (aligned_zeros((m, padded(n)), dtype) for _ in range(2))
    flows, values = np.zeros(padded(n), np.int64), np.zeros((2, padded(n)), np.int64)
    return PlainSchedule(
        times=times.astype(dtype),
        jobs=blank_orders(1, n)[0],
        size=np.zeros(2, np.int64),
        work=np.zeros(1, np.int64),
        columns=columns,
        heads=heads,
        flows=flows,
        free=aligned_zeros((m, LANES), dtype),
        sums=aligned_zeros((LANES,), np.uint32 if dtype == np.uint16 else np.uint64),
        values=values,
        makespans=values[0],
        flowtimes=values[1],
    )


@kernel
def begin(schedule: PlainSchedule, order: Orders) -> None:
    """Make the schedule a whole order."""
    n, m = schedule.times.shape
    for place in range(n):
        schedule.jobs[place] = order[place]
        for i in range(m):
            schedule.columns[i, place] = schedule.times[order[place], i]
    schedule.size[0], schedule.size[1] = n, 0
    schedule.work[0] += n * m


@kernel
def assign(schedule: PlainSchedule, order: Orders, length: int) -> None:
    """Make the sequence the first `length` jobs of an order. Only what differs is copied."""
    m, old = len(schedule.columns), schedule.size[0]
    for place in range(length):
        job = order[unsigned(place)]
        if place >= old or schedule.jobs[unsigned(place)] != job:
            schedule.jobs[unsigned(place)], schedule.size[1] = job, min(schedule.size[1], place)
            for i in range(m):
                schedule.columns[i, unsigned(place)] = schedule.times[job, i]
            schedule.work[0] += m
    for place in range(length, old):
        for i in range(m):
            schedule.columns[i, unsigned(place)] = 0
    schedule.size[0], schedule.size[1] = length, min(schedule.size[1], length)


@kernel
def remove(schedule: PlainSchedule, place: int) -> int:
    """Take out the job at `place`, and return it."""
    job, length = signed(schedule.jobs[place]), schedule.size[0]
    for at in range(place, length, LANES):
        store(schedule.jobs, at, load(schedule.jobs, at + 1))
        for row in range(0, schedule.columns.size, schedule.columns.shape[1]):
            store(schedule.columns, row + at, load(schedule.columns, row + at + 1))
    schedule.size[0], schedule.size[1] = length - 1, min(schedule.size[1], place)
    return job


@kernel
def insert(schedule: PlainSchedule, job: int, place: int) -> None:
    length = schedule.size[0]
    for at in range(place + (length - place) // LANES * LANES, place - 1, -LANES):
        store(schedule.jobs, at + 1, load(schedule.jobs, at))
        for row in range(0, schedule.columns.size, schedule.columns.shape[1]):
            store(schedule.columns, row + at + 1, load(schedule.columns, row + at))
    schedule.jobs[place] = job
    for i in range(len(schedule.columns)):
        schedule.columns[i, place] = schedule.times[job, i]
    schedule.size[0], schedule.size[1] = length + 1, min(schedule.size[1], place)


@kernel
def try_places(schedule: PlainSchedule, job: int, first: int, last: int) -> None:
    """Fill `makespans` and `flowtimes` for `job` at the places `first` to `last`."""
    length, m, width = schedule.size[0], len(schedule.columns), schedule.columns.shape[1]
    _update_heads(schedule, last)
    zero = splat(schedule.free.dtype.type(0))
    for start in range(first, last + 1, LANES):
        d = zero
        for i in range(m):
            d = max(d, load(schedule.heads, i * width + start)) + splat(schedule.times[job, i])
            store(schedule.free, i * LANES, d)
        total, steps = widen(d, schedule.sums), 0
        # Each lane goes on with the jobs after its own place, four at a time. A lane that
        # runs out of jobs meets zeros, and so adds its makespan again at each further step.
        while steps < length - start:
            a = b = c = d = zero
            for i in range(m):
                at = i * width + start + steps
                a = max(a, load(schedule.free, i * LANES)) + load(schedule.columns, at)
                b = max(b, a) + load(schedule.columns, at + 1)
                c = max(c, b) + load(schedule.columns, at + 2)
                d = max(d, c) + load(schedule.columns, at + 3)
                store(schedule.free, i * LANES, d)
            total = total + widen(a, schedule.sums) + widen(b, schedule.sums)
            total = total + widen(c, schedule.sums) + widen(d, schedule.sums)
            steps += 4
        store(schedule.sums, 0, total)
        for lane in range(LANES):
            place, makespan = unsigned(start + lane), signed(schedule.free[m - 1, lane])
            surplus = (steps - (length - start - lane)) * makespan
            schedule.makespans[place] = makespan
            schedule.flowtimes[place] = (
                schedule.flows[place] + signed(schedule.sums[lane]) - surplus
            )
        schedule.work[0] += (steps * (m + 2) * schedule.free.itemsize) // 6 + 4 * m + 60


@inline
def _update_heads(schedule: PlainSchedule, length: int) -> None:
    for place in range(schedule.size[1], length):
        before, after = schedule.heads[:, unsigned(place)], schedule.heads[:, unsigned(place + 1)]
        end = signed(append_plain(before, after, schedule.times[schedule.jobs[place]]))
        schedule.flows[place + 1] = schedule.flows[place] + end
    schedule.work[0] += max(0, length - schedule.size[1]) * len(schedule.heads) * 2 // 3
    schedule.size[1] = max(schedule.size[1], length)
