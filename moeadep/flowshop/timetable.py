"""The schedule of one order, without the compiler."""

from typing import NamedTuple

import numpy as np

from moeadep.flowshop.kinds import VARIANTS, standard
from moeadep.flowshop.ticks import ShopTicks
from moeadep.jit.arrays import Integers, Reals


class Timetable(NamedTuple):
    """All the times of a schedule. Row `r` belongs to job `order[r]`, and a column to a machine."""

    order: Integers
    starts: Reals
    ends: Reals
    departures: Reals  # from its end to its departure, a job blocks the machine
    setup_starts: Reals
    setup_ends: Reals
    lateness: Reals | None  # per row, the finish less the due date


def timetable(ticks: ShopTicks, order: Integers, has_due_dates: bool) -> Timetable:
    leaving, setups = departures(ticks, order), _setups(ticks, order)
    previous = np.vstack([np.zeros_like(leaving[0]), leaving[:-1]])
    ends = leaving.copy()
    if VARIANTS[ticks.variant].blocks:  # each operation is as early as it can be
        for row, job in enumerate(order):
            times, release = ticks.times[job], ticks.release_dates[job]
            standard(previous[row], ends[row], times, setups[row], release, len(times))
    scale = ticks.time_scale
    return Timetable(
        order=order,
        starts=(ends - ticks.times[order]) / scale,
        ends=ends / scale,
        departures=leaving / scale,
        setup_starts=previous / scale,
        setup_ends=(previous + setups) / scale,
        lateness=(ends[:, -1] - ticks.due_dates[order]) / scale if has_due_dates else None,
    )


def departures(ticks: ShopTicks, order: Integers) -> Integers:
    """When each job leaves each machine, with the rows in the order of processing."""
    if is_plain(ticks):
        return completion_times(ticks.times[order])
    append, machines = VARIANTS[ticks.variant].append, ticks.times.shape[1]
    leaving, free = np.empty((len(order), machines), np.int64), [0] * machines
    for row, (job, setups) in enumerate(zip(order, _setups(ticks, order), strict=True)):
        times, release = ticks.times[job].tolist(), int(ticks.release_dates[job])
        append(free, free, times, setups.tolist(), release, machines)
        leaving[row] = free
    return leaving


def is_plain(ticks: ShopTicks) -> bool:
    return ticks.variant == "standard" and not len(ticks.setups) and not ticks.release_dates.any()


def completion_times(times: Integers) -> Integers:
    """The plain shop's departures in closed form, for rows in the order of processing."""
    ends, ready = np.empty_like(times), np.zeros(len(times), times.dtype)
    for machine in range(times.shape[1]):
        # A job ends after the machine's work so far, plus the longest wait that it has had.
        work = np.cumsum(times[:, machine])
        waits = ready - (work - times[:, machine])
        ends[:, machine] = ready = work + np.maximum.accumulate(waits)
    return ends


def tails_of(times: Integers) -> Integers:
    """Per job and machine, the job's time on the later machines."""
    return times.sum(axis=1, keepdims=True) - times.cumsum(axis=1)


def least_remaining(times: Integers, stretch: range) -> Integers:
    """Per machine, a lower bound on the time from the start of a stretch of jobs to the makespan.

    The rows of `times` are in the order of processing. The stretch may be rearranged.
    """
    inside, after = times[stretch.start : stretch.stop], times[stretch.stop :]
    if len(after):
        return inside.sum(axis=0) + completion_times(after[::-1, ::-1])[-1, ::-1]
    return inside.sum(axis=0) + tails_of(inside).min(axis=0)


def _setups(ticks: ShopTicks, order: Integers) -> Integers:
    setups = np.zeros((len(order), ticks.times.shape[1]), np.int64)
    if len(ticks.setups):
        setups[1:] = ticks.setups[:, order[:-1], order[1:]].T
    return setups
