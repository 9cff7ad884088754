"""Any shop's objectives for every place at which a job could be put, one in each vector lane."""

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
from moeadep.flowshop.objectives import LAST
from moeadep.flowshop.tables import Tables, append, combined, setups_between, share, term
from moeadep.jit.arrays import (
    Integers,
    Orders,
    aligned_zeros,
    padded,
    padded_orders,
    signed,
    unsigned,
)
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.simd import LANES, load, splat, store, vector_list, widen


class GeneralSchedule(NamedTuple):
    """A sequence of some of the jobs. Its schedule is worked out as far as it is asked for."""

    tables: Tables
    jobs: Orders  # by place; "no job" after the last
    previous: Orders  # the same memory from one place earlier, where "no job" stands
    size: Integers  # its length; the places up to which `heads` is right; and `columns`
    work: Integers  # one number: the steps spent so far
    columns: Columns  # of the sequence
    heads: np.ndarray  # machines × places: when the machine is free after so many jobs
    totals: np.ndarray  # objectives × places: of so many jobs
    setups: np.ndarray  # scratch: one job's
    inserted: Columns  # scratch: of the job that is put in
    free: np.ndarray  # scratch: machines × lanes
    finish: np.ndarray  # scratch: appended jobs × lanes
    values: np.ndarray  # objectives × places, with the job put there


def new_schedule(tables: Tables) -> GeneralSchedule:
    n, m, k = len(tables.times) - 1, tables.times.shape[1], len(tables.caps)
    narrow, wide, places = tables.times.dtype, tables.terms.dtype, padded(n)
    previous = np.full(places + LANES, n, np.uint16)
    return GeneralSchedule(
        tables=tables,
        jobs=previous[1:],
        previous=previous,
        size=np.zeros(3, np.int64),
        work=np.zeros(1, np.int64),
        columns=new_columns(tables, places),
        heads=aligned_zeros((m, places), narrow),
        totals=aligned_zeros((k, places), wide),
        setups=np.zeros(m, narrow),
        inserted=new_columns(tables),
        free=aligned_zeros((m, LANES), narrow),
        finish=aligned_zeros((n + 1, LANES), narrow),
        values=aligned_zeros((k, places), wide),
    )


def heads_of(schedule: Any, order: Integers) -> Integers:
    """(jobs + 1) × machines: when the machine is free after so many jobs of a whole order."""
    assign(schedule, padded_orders(order, len(order))[0], len(order))
    update(schedule, len(order))
    return schedule.heads[:, : len(order) + 1].T.astype(np.int64)


@kernel
def assign(schedule: GeneralSchedule, order: Orders, length: int) -> None:
    """Make the sequence the first `length` jobs of an order."""
    jobs, n = schedule.jobs, len(schedule.tables.times) - 1
    shared = 0
    while shared < length and jobs[shared] == order[shared]:
        shared += 1
    for place in range(shared, length):
        jobs[place] = order[place]
    for place in range(length, schedule.size[0]):
        jobs[place] = n
    _changed(schedule, shared, length)


@kernel
def remove(schedule: GeneralSchedule, place: int) -> int:
    """Take out the job at `place`, and return it."""
    job, length = signed(schedule.jobs[place]), schedule.size[0]
    for at in range(place, length, LANES):
        store(schedule.jobs, at, load(schedule.jobs, at + 1))
    _changed(schedule, place, length - 1)
    return job


@kernel
def insert(schedule: GeneralSchedule, job: int, place: int) -> None:
    length = schedule.size[0]
    for at in range(place + (length - place) // LANES * LANES, place - 1, -LANES):
        store(schedule.jobs, at + 1, load(schedule.jobs, at))
    schedule.jobs[place] = job
    _changed(schedule, place, length + 1)


@kernel
def try_places(schedule: GeneralSchedule, job: int, first: int, last: int) -> None:
    """Fill `values` for `job` at the places `first` to `last`."""
    tables, inserted, length = schedule.tables, schedule.inserted, schedule.size[0]
    free, finish = vector_list(schedule.free, 0, LANES), vector_list(schedule.finish, 0, LANES)
    update(schedule, last)
    for start in range(first, last + 1, LANES):
        before = vector_list(schedule.heads, start, schedule.heads.shape[1])
        previous, jobs = load(schedule.previous, start), splat(np.uint16(job))
        for step in range(2):  # the job and the next one have other setups than in the columns
            fetch_times(tables, inserted, 0, previous, jobs)
            finish[step] = append_columns(tables, before, free, inserted, 0)
            before, previous, jobs = free, jobs, load(schedule.jobs, start)
        # Each lane goes on with the jobs after its own place, and then with "no job".
        steps = max(1, length - start)
        for step in range(1, steps):
            finish[step + 1] = append_columns(tables, free, free, schedule.columns, start + step)
        for objective in range(len(tables.caps)):
            store(schedule.values[objective], start, _total(schedule, objective, job, start, steps))
        schedule.work[0] += (steps + 6) * _step_cost(schedule) // 8


@kernel
def update(schedule: GeneralSchedule, length: int) -> None:
    """Bring all the columns up to date, and the schedule of the first `length` jobs."""
    tables, columns, m = schedule.tables, schedule.columns, len(schedule.heads)
    for at in range(schedule.size[2], schedule.size[0] + LANES, LANES):
        jobs = load(schedule.jobs, at)
        fetch_times(tables, columns, at, load(schedule.previous, at), jobs)
        for objective in range(len(tables.caps)):
            fetch_terms(tables, columns, at, objective, jobs)
        schedule.work[0] += _step_cost(schedule) // 3
    for place in range(schedule.size[1], length):
        here, after = unsigned(place), unsigned(place + 1)
        job, setups = schedule.jobs[here], schedule.setups
        setups_between(tables, schedule.previous[here], job, setups)
        heads, times, release = schedule.heads, tables.times[job], tables.releases[job]
        done = append(tables.kind, heads[:, here], heads[:, after], times, setups, release, m)
        for k in range(len(tables.caps)):
            total = schedule.totals[k, here]
            schedule.totals[k, after] = combined(
                tables.combine[k], total, share(tables, k, job, done)
            )
    schedule.work[0] += max(0, length - schedule.size[1]) * (m + 8)
    schedule.size[1], schedule.size[2] = max(schedule.size[1], length), schedule.size[0] + LANES


@inline
def _total(schedule: GeneralSchedule, objective: int, job: int, start: int, steps: int) -> Any:
    """One objective of each lane, from the times at which `job` and the later jobs finish."""
    tables, columns = schedule.tables, schedule.columns
    finish = vector_list(schedule.finish, 0, LANES)
    since, weight = splat(tables.terms[objective, job, 0]), splat(tables.terms[objective, job, 1])
    combine, cap = tables.combine[objective], splat(tables.caps[objective])
    if combine == LAST:
        return term(widen(finish[steps], schedule.values), since, weight, cap)
    own = term(widen(finish[0], schedule.values), since, weight, cap)
    total = combined(combine, load(schedule.totals[objective], start), own)
    for step in range(steps):
        later = terms_of_columns(tables, columns, start + step, objective, finish[step + 1])
        total = combined(combine, total, later)
    return total


@inline
def _changed(schedule: GeneralSchedule, place: int, length: int) -> None:
    size = schedule.size
    size[0], size[1], size[2] = length, min(size[1], place), min(size[2], place)


@inline
def _step_cost(schedule: GeneralSchedule) -> int:
    """Eight times the steps that appending a job in each lane takes."""
    return 3 * len(schedule.heads) * schedule.heads.itemsize + 4 * schedule.values.itemsize + 24
