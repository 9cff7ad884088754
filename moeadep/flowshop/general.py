"""Evaluate many job orders of any shop at once, one in each vector lane."""

from typing import NamedTuple

import numpy as np

from moeadep.flowshop.objectives import LAST
from moeadep.flowshop.tables import Tables, append, combined, term
from moeadep.jit.arrays import Integers, Orders, Reals, aligned_zeros, padded, unsigned
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.rows import rows as rows_of
from moeadep.jit.simd import LANES, gather, load, splat, store, widen


class Workspace(NamedTuple):
    tables: Tables
    has_releases: bool
    starts: Integers  # per lane, where its order starts
    jobs: Orders  # places × lanes
    offsets: np.ndarray  # per lane, where to read in a table
    finish: np.ndarray  # places × lanes
    free: np.ndarray  # machines × lanes: when the last job so far left the machine
    times: np.ndarray  # machines × lanes: of the jobs at one place
    setups: np.ndarray
    totals: np.ndarray  # per lane, one objective


def new_workspace(tables: Tables) -> Workspace:
    n, m, narrow = len(tables.times) - 1, tables.times.shape[1], tables.times.dtype
    return Workspace(
        tables=tables,
        has_releases=bool(tables.releases.any()),
        starts=np.zeros(LANES, np.int64),
        jobs=aligned_zeros((padded(n), LANES), np.uint16),
        offsets=aligned_zeros((LANES,), np.uint32),
        finish=aligned_zeros((n, LANES), narrow),
        free=aligned_zeros((m, LANES), narrow),
        times=aligned_zeros((m + 8, LANES), narrow),  # `gather` fills up to 8 rows at a time
        setups=aligned_zeros((m + 8, LANES), narrow),
        totals=aligned_zeros((LANES,), tables.terms.dtype),
    )


@kernel
def evaluate(work: Workspace, orders: Orders, rows: Integers, values: Reals) -> None:
    """Write the objectives of `orders[rows]` to `values[rows]`."""
    for first in range(0, len(rows), LANES):
        used = min(LANES, len(rows) - first)
        for lane in range(LANES):
            work.starts[lane] = rows[first + min(lane, used - 1)] * orders.shape[1]
        for place in range(0, len(work.finish), 8):
            jobs = gather(orders[0, place:], work.starts, 0)
            for k in range(len(jobs)):
                store(work.jobs, (place + k) * LANES, jobs[k])
        _schedule(work)
        for objective in range(len(work.tables.caps)):
            _measure(work, objective)
            for lane in range(used):
                values[unsigned(rows[unsigned(first + lane)]), objective] = work.totals[lane]


@inline
def _schedule(work: Workspace) -> None:
    tables, n, m = work.tables, len(work.finish), len(work.free)
    setup_tables = tables.setups.shape[2]
    free, times = rows_of(work.free, 0, LANES), rows_of(work.times, 0, LANES)
    setups = rows_of(work.setups, 0, LANES if setup_tables > 1 else 0)
    release = splat(work.free.dtype.type(0))
    for i in range(m):
        free[i] = release
    previous = splat(np.uint32(n))
    for place in range(n):
        jobs = widen(load(work.jobs, place * LANES), work.offsets)
        store(work.offsets, 0, jobs * splat(np.uint32(m)))
        _fetch(work.times, tables.times[0], work.offsets, m)
        if setup_tables:
            pairs = previous * splat(np.uint32(n + 1)) + jobs
            store(work.offsets, 0, pairs * splat(np.uint32(setup_tables)))
            _fetch(work.setups, tables.setups[0, 0], work.offsets, setup_tables)
        if work.has_releases:
            release = gather(tables.releases, work.jobs, place * LANES)[0]
        finish = append(tables.kind, free, free, times, setups, release, m)
        store(work.finish, place * LANES, finish)
        previous = jobs


@inline
def _fetch(target: np.ndarray, table: np.ndarray, offsets: np.ndarray, count: int) -> None:
    """Put `count` numbers from each lane's offset into the rows of `target`."""
    for first in range(0, count, 16 // table.itemsize):
        vectors = gather(table[first:], offsets, 0)
        for k in range(len(vectors)):
            store(target, (first + k) * LANES, vectors[k])


@inline
def _measure(work: Workspace, objective: int) -> None:
    """Fill `totals` with one objective, from the times at which the jobs finish."""
    tables, n = work.tables, len(work.finish)
    combine, cap = tables.combine[objective], splat(tables.caps[objective])
    total = splat(work.totals.dtype.type(0))
    for place in range(n - 1 if combine == LAST else 0, n):
        jobs = load(work.jobs, place * LANES)
        store(work.jobs, n * LANES, jobs + jobs)  # a job has two numbers in `terms`
        pair = gather(tables.terms[objective], work.jobs, n * LANES)
        finish = widen(load(work.finish, place * LANES), work.totals)
        total = combined(combine, total, term(finish, pair[0], pair[1], cap))
    store(work.totals, 0, total)
