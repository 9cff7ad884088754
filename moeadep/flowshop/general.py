"""Evaluate many job orders of any shop at once, one in each vector lane."""

from typing import NamedTuple

import numpy as np

from moeadep.flowshop.columns import (
    Columns,
    append_columns,
    fetch_terms,
    fetch_times,
    new_columns,
    terms_of_columns,
)
from moeadep.flowshop.objectives import LAST
from moeadep.flowshop.tables import Tables, combined
from moeadep.jit.arrays import Integers, Orders, Reals, aligned_zeros, padded, unsigned
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.references import Reference
from moeadep.jit.rows import rows as rows_of
from moeadep.jit.simd import LANES, gather, load, splat, store


class Workspace(NamedTuple):
    tables: Tables
    columns: Columns  # of the jobs at one place
    starts: Integers  # per lane, where its order starts
    jobs: Orders  # places × lanes
    finish: np.ndarray  # places × lanes
    free: np.ndarray  # machines × lanes: when the last job so far left the machine
    totals: np.ndarray  # per lane, one objective


def new_workspace(tables: Tables) -> Reference:
    n, m, narrow = len(tables.times) - 1, tables.times.shape[1], tables.times.dtype
    work = Workspace(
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
    n, free = len(work.finish), rows_of(work.free, 0, LANES)
    for i in range(len(work.free)):
        free[i] = splat(work.free.dtype.type(0))
    previous = splat(np.uint16(n))
    for place in range(n):
        jobs = load(work.jobs, place * LANES)
        fetch_times(work.tables, work.columns, 0, previous, jobs)
        store(work.finish, place * LANES, append_columns(work.tables, free, free, work.columns, 0))
        previous = jobs


@inline
def _measure(work: Workspace, objective: int) -> None:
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
