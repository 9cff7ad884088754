"""Both objectives for every place at which a job could be put, a place in each vector lane."""

from typing import NamedTuple

import numpy as np

from moeadep.flowshop.plain import append_plain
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
from moeadep.jit.simd import LANES, load, maximum, splat, store, widen


class PartialSchedule(NamedTuple):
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
    makespans: Integers  # per place, with the job put there
    flowtimes: Integers


def new_schedule(times: Integers) -> PartialSchedule:
    (n, m), dtype = times.shape, lane_type(times)
    columns, heads = (aligned_zeros((m, padded(n)), dtype) for _ in range(2))
    flows, makespans, flowtimes = np.zeros((3, padded(n)), np.int64)
    return PartialSchedule(
        times=times.astype(dtype),
        jobs=blank_orders(1, n)[0],
        size=np.zeros(2, np.int64),
        work=np.zeros(1, np.int64),
        columns=columns,
        heads=heads,
        flows=flows,
        free=aligned_zeros((m, LANES), dtype),
        sums=aligned_zeros((LANES,), np.uint32 if dtype == np.uint16 else np.uint64),
        makespans=makespans,
        flowtimes=flowtimes,
    )


@kernel
def begin(schedule: PartialSchedule, order: Orders) -> None:
    """Make the schedule a whole order."""
    n, m = schedule.times.shape
    for place in range(n):
        schedule.jobs[place] = order[place]
        for i in range(m):
            schedule.columns[i, place] = schedule.times[order[place], i]
    schedule.size[0], schedule.size[1] = n, 0
    schedule.work[0] += n * m


@kernel
def remove(schedule: PartialSchedule, place: int) -> int:
    """Take out the job at `place`, and return it."""
    job, length = signed(schedule.jobs[place]), schedule.size[0]
    for at in range(place, length, LANES):
        store(schedule.jobs, at, load(schedule.jobs, at + 1))
        for row in range(0, schedule.columns.size, schedule.columns.shape[1]):
            store(schedule.columns, row + at, load(schedule.columns, row + at + 1))
    schedule.size[0], schedule.size[1] = length - 1, min(schedule.size[1], place)
    return job


@kernel
def insert(schedule: PartialSchedule, job: int, place: int) -> None:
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
def try_places(schedule: PartialSchedule, job: int, first: int, last: int) -> None:
    """Fill `makespans` and `flowtimes` for `job` at the places `first` to `last`."""
    length, m, width = schedule.size[0], len(schedule.columns), schedule.columns.shape[1]
    _update_heads(schedule, last)
    zero = splat(schedule.free.dtype.type(0))
    for start in range(first, last + 1, LANES):
        d = zero
        for i in range(m):
            d = maximum(d, load(schedule.heads, i * width + start)) + splat(schedule.times[job, i])
            store(schedule.free, i * LANES, d)
        total, steps = widen(d, schedule.sums), 0
        # Each lane goes on with the jobs after its own place, four at a time. A lane that
        # runs out of jobs meets zeros, and so adds its makespan again at each further step.
        while steps < length - start:
            a = b = c = d = zero
            for i in range(m):
                at = i * width + start + steps
                a = maximum(a, load(schedule.free, i * LANES)) + load(schedule.columns, at)
                b = maximum(b, a) + load(schedule.columns, at + 1)
                c = maximum(c, b) + load(schedule.columns, at + 2)
                d = maximum(d, c) + load(schedule.columns, at + 3)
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
def _update_heads(schedule: PartialSchedule, length: int) -> None:
    for place in range(schedule.size[1], length):
        before, after = schedule.heads[:, unsigned(place)], schedule.heads[:, unsigned(place + 1)]
        end = signed(append_plain(before, after, schedule.times[schedule.jobs[place]]))
        schedule.flows[place + 1] = schedule.flows[place] + end
    schedule.work[0] += max(0, length - schedule.size[1]) * len(schedule.heads) * 2 // 3
    schedule.size[1] = max(schedule.size[1], length)
