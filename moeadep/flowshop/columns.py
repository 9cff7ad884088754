"""The numbers of many jobs side by side, so that each vector lane can append another job."""

from typing import Any, NamedTuple

import numpy as np

from moeadep.flowshop.tables import Tables, append, term
from moeadep.jit.arrays import aligned_zeros
from moeadep.jit.compiling import inline
from moeadep.jit.rows import rows
from moeadep.jit.simd import LANES, gather, load, splat, store, widen

_SPARE_ROWS = 8  # `gather` fills up to so many rows at a time


class Columns(NamedTuple):
    """A column for each job."""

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
    times = rows(columns.times, at, count)
    setups = rows(columns.setups, at, count if tables.setups.shape[2] > 1 else 0)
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
