"""Both objectives for every place at which a job could be put, a place in each vector lane."""

from typing import NamedTuple

import numpy as np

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


class Draft(NamedTuple):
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


def new_draft(times: Integers) -> Draft:
    (n, m), dtype = times.shape, lane_type(times)
    columns, heads = (aligned_zeros((m, padded(n)), dtype) for _ in range(2))
    flows, makespans, flowtimes = np.zeros((3, padded(n)), np.int64)
    return Draft(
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
def begin(draft: Draft, order: Orders) -> None:
    """Make the draft a whole order."""
    n, m = draft.times.shape
    for place in range(n):
        draft.jobs[place] = order[place]
        for i in range(m):
            draft.columns[i, place] = draft.times[order[place], i]
    draft.size[0], draft.size[1] = n, 0
    draft.work[0] += n * m


@kernel
def remove(draft: Draft, place: int) -> int:
    """Take out the job at `place`, and return it."""
    job, length = signed(draft.jobs[place]), draft.size[0]
    for at in range(place, length, LANES):
        store(draft.jobs, at, load(draft.jobs, at + 1))
        for row in range(0, draft.columns.size, draft.columns.shape[1]):
            store(draft.columns, row + at, load(draft.columns, row + at + 1))
    draft.size[0], draft.size[1] = length - 1, min(draft.size[1], place)
    return job


@kernel
def insert(draft: Draft, job: int, place: int) -> None:
    length = draft.size[0]
    for at in range(place + (length - place) // LANES * LANES, place - 1, -LANES):
        store(draft.jobs, at + 1, load(draft.jobs, at))
        for row in range(0, draft.columns.size, draft.columns.shape[1]):
            store(draft.columns, row + at + 1, load(draft.columns, row + at))
    draft.jobs[place] = job
    for i in range(len(draft.columns)):
        draft.columns[i, place] = draft.times[job, i]
    draft.size[0], draft.size[1] = length + 1, min(draft.size[1], place)


@kernel
def try_places(draft: Draft, job: int, first: int, last: int) -> None:
    """Fill `makespans` and `flowtimes` for `job` at the places `first` to `last`."""
    length, m, width = draft.size[0], len(draft.columns), draft.columns.shape[1]
    _update_heads(draft, last)
    zero = splat(draft.free.dtype.type(0))
    for start in range(first, last + 1, LANES):
        d = zero
        for i in range(m):
            d = maximum(d, load(draft.heads, i * width + start)) + splat(draft.times[job, i])
            store(draft.free, i * LANES, d)
        total, steps = widen(d, draft.sums), 0
        # Each lane goes on with the jobs after its own place, four at a time. A lane that
        # runs out of jobs meets zeros, and so adds its makespan again at each further step.
        while steps < length - start:
            a = b = c = d = zero
            for i in range(m):
                at = i * width + start + steps
                a = maximum(a, load(draft.free, i * LANES)) + load(draft.columns, at)
                b = maximum(b, a) + load(draft.columns, at + 1)
                c = maximum(c, b) + load(draft.columns, at + 2)
                d = maximum(d, c) + load(draft.columns, at + 3)
                store(draft.free, i * LANES, d)
            total = total + widen(a, draft.sums) + widen(b, draft.sums)
            total = total + widen(c, draft.sums) + widen(d, draft.sums)
            steps += 4
        store(draft.sums, 0, total)
        for lane in range(LANES):
            place, makespan = unsigned(start + lane), signed(draft.free[m - 1, lane])
            surplus = (steps - (length - start - lane)) * makespan
            draft.makespans[place] = makespan
            draft.flowtimes[place] = draft.flows[place] + signed(draft.sums[lane]) - surplus
        draft.work[0] += (steps * (m + 2) * draft.free.itemsize) // 6 + 4 * m + 60


@inline
def _update_heads(draft: Draft, length: int) -> None:
    for place in range(draft.size[1], length):
        end, at = 0, unsigned(place)
        for i in range(len(draft.heads)):
            end = max(end, signed(draft.heads[i, at])) + signed(draft.columns[i, at])
            draft.heads[i, unsigned(place + 1)] = end
        draft.flows[place + 1] = draft.flows[place] + end
    draft.work[0] += max(0, length - draft.size[1]) * len(draft.heads) * 2 // 3
    draft.size[1] = max(draft.size[1], length)
