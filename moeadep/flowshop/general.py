"""Evaluate many job orders of any shop at once, one in each vector lane."""

from typing import Any, NamedTuple

import numpy as np

from moeadep.flowshop.objectives import LAST
from moeadep.flowshop.tables import Tables, append, combined, term
from moeadep.jit.arrays import Integers, Orders, Reals, aligned_zeros, padded, unsigned
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.references import Reference
from moeadep.jit.simd import LANES, gather, load, splat, store, vector_list, widen

_SPARE_ROWS = 8  # `gather` fills up to so many rows at a time


class Columns(NamedTuple):
    """The numbers of many jobs side by side, so that each vector lane can append another job."""

    times: np.ndarray  # machines × columns
    setups: np.ndarray  # tables × columns
    releases: np.ndarray
    terms: np.ndarray  # objectives × (since, weight) × columns
    offsets: np.ndarray  # scratch: per lane, where to read in a table
    has_releases: bool


def new_columns(tables: Tables, count: int = LANES) -> Columns:
    narrow = tables.times.dtype
    return Columns(
        times=aligned_zeros((tables.times.shape[1] + _SPARE_ROWS, count), narrow),
        setups=aligned_zeros((tables.setups.shape[2] + _SPARE_ROWS, count), narrow),
        releases=aligned_zeros((count,), narrow),
        terms=aligned_zeros((len(tables.caps), 2, count), tables.terms.dtype),
        offsets=aligned_zeros((LANES,), np.uint32),
        has_releases=bool(tables.releases.any()),
    )


@inline
def fetch_times(tables: Tables, columns: Columns, at: int, previous: Any, jobs: Any) -> None:
    """Fill the columns from `at` on for a vector of jobs, each of which follows its `previous`."""
    offsets, (count, m), setup_tables = columns.offsets, tables.times.shape, tables.setups.shape[2]
    wide_jobs = widen(jobs, offsets)
    store(offsets, 0, wide_jobs * splat(np.uint32(m)))
    _fetch_rows(columns.times, at, tables.times[0], offsets, m)
    if setup_tables:
        pairs = widen(previous, offsets) * splat(np.uint32(count)) + wide_jobs
        store(offsets, 0, pairs * splat(np.uint32(setup_tables)))
        _fetch_rows(columns.setups, at, tables.setups[0, 0], offsets, setup_tables)
    if columns.has_releases:
        store(offsets, 0, wide_jobs)
        store(columns.releases, at, gather(tables.releases, offsets, 0)[0])


@inline
def fetch_terms(tables: Tables, columns: Columns, at: int, objective: int, jobs: Any) -> None:
    store(columns.offsets, 0, widen(jobs + jobs, columns.offsets))  # a job has two numbers
    pair = gather(tables.terms[objective], columns.offsets, 0)
    store(columns.terms[objective, 0], at, pair[0])
    store(columns.terms[objective, 1], at, pair[1])


@inline
def append_columns(tables: Tables, before: Any, after: Any, columns: Columns, at: int) -> Any:
    """Append the jobs in the columns from `at` on, one in each lane, and return their finish."""
    count = len(columns.releases)
    times = vector_list(columns.times, at, count)
    setups = vector_list(columns.setups, at, count if tables.setups.shape[2] > 1 else 0)
    release = load(columns.releases, at)
    return append(tables.kind, before, after, times, setups, release, tables.times.shape[1])


@inline
def terms_of_columns(tables: Tables, columns: Columns, at: int, objective: int, finish: Any) -> Any:
    since, weight = load(columns.terms[objective, 0], at), load(columns.terms[objective, 1], at)
    return term(widen(finish, columns.terms), since, weight, splat(tables.caps[objective]))


@inline
def _fetch_rows(
    target: np.ndarray, at: int, table: np.ndarray, offsets: np.ndarray, count: int
) -> None:
    """Put `count` numbers from each lane's offset into that lane's column."""
    for first in range(0, count, 16 // table.itemsize):
        vectors = gather(table[first:], offsets, 0)
        for k in range(len(vectors)):
            store(target, (first + k) * target.shape[1] + at, vectors[k])


class GeneralWorkspace(NamedTuple):
    tables: Tables
    columns: Columns  # of the jobs at one place
    starts: Integers  # per lane, where its order starts
    jobs: Orders  # places × lanes
    finish: np.ndarray  # places × lanes
    free: np.ndarray  # machines × lanes: when the last job so far left the machine
    totals: np.ndarray  # per lane, one objective


def new_workspace(tables: Tables) -> Reference:
    n, m, narrow = len(tables.times) - 1, tables.times.shape[1], tables.times.dtype
    work = GeneralWorkspace(
        tables=tables,
        columns=new_columns(tables),
        starts=np.zeros(LANES, np.int64),
        jobs=aligned_zeros((padded(n), LANES), np.uint16),
        finish=aligned_zeros((n, LANES), narrow),
        free=aligned_zeros((m, LANES), narrow),
        totals=aligned_zeros((LANES,), tables.terms.dtype),
    )
    return Reference(work)


@kernel
def evaluate(work: GeneralWorkspace, orders: Orders, rows: Integers, values: Reals) -> None:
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
def _schedule(work: GeneralWorkspace) -> None:
    n, free = len(work.finish), vector_list(work.free, 0, LANES)
    for i in range(len(work.free)):
        free[i] = splat(work.free.dtype.type(0))
    previous = splat(np.uint16(n))
    for place in range(n):
        jobs = load(work.jobs, place * LANES)
        fetch_times(work.tables, work.columns, 0, previous, jobs)
        store(work.finish, place * LANES, append_columns(work.tables, free, free, work.columns, 0))
        previous = jobs


@inline
def _measure(work: GeneralWorkspace, objective: int) -> None:
    """Fill `totals` with one objective, from the times at which the jobs finish."""
    tables, n = work.tables, len(work.finish)
    combine, total = tables.combine[objective], splat(work.totals.dtype.type(0))
    for place in range(n - 1 if combine == LAST else 0, n):
        fetch_terms(tables, work.columns, 0, objective, load(work.jobs, place * LANES))
        finish = load(work.finish, place * LANES)
        total = combined(
            combine, total, terms_of_columns(tables, work.columns, 0, objective, finish)
        )
    store(work.totals, 0, total)
