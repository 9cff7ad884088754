"""The whole Pareto front of makespan and flowtime, by dynamic programming over job subsets.

A partial schedule is dropped in two cases, and neither can lose a point of the front:
another of the same jobs is no later on any machine and has no more flowtime, or a known
schedule is no worse than its lower bounds.
"""

from typing import NamedTuple

import numpy as np

from moeadep.core.problem import refuse_under_budget
from moeadep.errors import InputError, TooLargeError
from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.tables import append_plain
from moeadep.flowshop.timetable import tails_of
from moeadep.fronts.pareto import merge
from moeadep.jit.arrays import Integers, Reals
from moeadep.jit.compiling import inline, kernel
from moeadep.solvers.memetic.search import Memetic

MAX_JOBS = 40
_ADVICE = "`moeadep solve --algorithm memetic` gives a good front without proof."
_BASELINE = 450_000_000  # bytes that Python, numba and the working arrays take
_BATCH = 100_000  # partial schedules a call, so that Ctrl-C and the budget are noticed


class Level(NamedTuple):
    """The partial schedules of a given length that have survived, grouped by their job set."""

    subsets: Integers  # as bit masks, rising
    starts: Integers  # where each subset's schedules start, and where the last one's end
    labels: Integers  # per schedule: when each machine is free, flowtime, parent, last job


def exact_front(shop: FlowShop, gigabytes: float = 2.0) -> tuple[Reals, Integers]:
    """The proved front and its orders, within a memory budget."""
    check_provable(shop)
    return prove(shop, good_front(shop)[1], gigabytes)


def good_front(shop: FlowShop) -> tuple[Reals, Integers]:
    """A front without proof, in ticks, for a proof to start from."""
    search = Memetic(shop.with_objectives(PAPER_OBJECTIVES), None, seed=1)
    search.advance(10 * shop.size**2)
    return search.front()


def check_provable(shop: FlowShop) -> None:
    """Refuse a shop that the proofs do not cover."""
    refuse_under_budget(shop.counter, "a proof")
    has = {
        f"the variant {shop.variant}": shop.variant != "standard",
        "setup times": shop.setup_times is not None,
        "release dates": shop.in_ticks.release_dates.any(),
    } | {f"the objective {name}": name not in PAPER_OBJECTIVES for name in shop.objectives}
    if uncovered := [feature for feature in has if has[feature]]:
        raise InputError(
            "exact fronts are proved for makespan and flowtime in the standard shop only. "
            f"The proof does not cover {' or '.join(uncovered)}. {_ADVICE}"
        )
    if shop.size > MAX_JOBS:
        raise TooLargeError(
            f"{shop.size} jobs are too many for a proof: about 20 is the practical limit. {_ADVICE}"
        )


def prove(shop: FlowShop, known_orders: Integers, gigabytes: float) -> tuple[Reals, Integers]:
    """Complete some orders to the whole front. Good ones save time, and change no point."""
    times, (n, m) = shop.ticks, shop.ticks.shape
    in_ticks = FlowShop(times, objectives=PAPER_OBJECTIVES)
    known = merge([(np.array([in_ticks.evaluate(order) for order in known_orders]), known_orders)])
    level = Level(np.zeros(1, np.int64), np.arange(2), np.zeros((1, m + 3), np.int64))
    trail: list[np.ndarray] = []
    for length in range(1, n + 1):
        room = gigabytes * 1e9 - _BASELINE - level.labels.nbytes - sum(t.nbytes for t in trail)
        grown = _next_level(times, level, known[0].astype(np.int64), room)
        if grown is None:
            raise TooLargeError(
                f"the proof needs more than {gigabytes:g} GB, at {length} of {n} jobs. "
                f"No front is proved. --memory allows more. {_ADVICE}"
            )
        level = grown
        trail.append(level.labels[:, -2:].astype(np.uint32))
    rows, orders = np.arange(len(level.labels)), np.empty((len(level.labels), n), np.int64)
    for place in reversed(range(n)):
        rows, orders[:, place] = trail[place][rows].T
    values, orders = merge([known, (level.labels[:, m - 1 : m + 1].astype(float), orders)])
    return values / shop.scale, orders


def _next_level(times: Integers, level: Level, known: Integers, room: float) -> Level | None:
    """All survivors that are one job longer, or None if they do not fit into `room` bytes."""
    n, m = times.shape
    room -= 4 * level.subsets.nbytes * n  # what listing the larger subsets can take
    if room < 0:
        return None
    larger = [level.subsets[level.subsets >> job & 1 == 0] | 1 << job for job in range(n)]
    subsets = np.unique(np.concatenate(larger))
    counts, shortest_first = np.zeros(len(subsets), np.int64), np.argsort(times.T, kind="stable")
    tails = tails_of(times)
    shop = _Shop(
        times, tails, np.ascontiguousarray(shortest_first), known, np.zeros((4, m), np.int64)
    )
    batch, parts, done = np.empty((_BATCH, m + 3), np.int64), [np.empty((0, m + 3), np.int64)], 0
    while done < len(subsets):
        finished = _fill(shop, level, subsets[done : done + 2000], counts[done:], batch)
        if not finished:  # one subset alone overflows the batch
            batch = np.empty((2 * len(batch), m + 3), np.int64)
            room -= batch.nbytes
        parts.append(batch[: counts[done : done + finished].sum()].copy())
        done, room = done + finished, room - 2.25 * parts[-1].nbytes  # joining them copies them
        if room < 0:
            return None
    return Level(
        subsets[counts > 0], np.append(0, counts[counts > 0].cumsum()), np.concatenate(parts)
    )


class _Shop(NamedTuple):
    times: Integers
    tails: Integers  # per job and machine, the job's time on the later machines
    shortest_first: Integers  # per machine, the jobs by their time on it
    known: Integers  # the known front
    rest: Integers  # per machine, four facts about the jobs outside a subset; see `_summarise_rest`


@kernel
def _fill(shop: _Shop, level: Level, subsets: Integers, counts: Integers, batch: Integers) -> int:
    """Write the survivors of as many subsets as fit into `batch`, and return how many fit."""
    n, m = shop.times.shape
    used = 0
    for s in range(len(subsets)):
        first, remaining = used, _summarise_rest(shop, subsets[s])
        for job in range(n):
            group = _find(level.subsets, subsets[s] ^ 1 << job) if subsets[s] >> job & 1 else -1
            if group < 0:
                continue
            for parent in range(level.starts[group], level.starts[group + 1]):
                if used == len(batch):
                    return s
                label = batch[used]
                end = append_plain(level.labels[parent], label, shop.times[job])
                label[m], label[m + 1], label[m + 2] = level.labels[parent, m] + end, parent, job
                if not _is_bounded_out(shop, label, remaining):
                    used = _keep_undominated(batch, first, used, m + 1)
        counts[s] = used - first
    return len(subsets)


@inline
def _summarise_rest(shop: _Shop, subset: int) -> int:
    """Count the jobs outside `subset`, and note for each machine their least time, their load,
    their least tail, and their least flowtime if that machine were the only one to queue at."""
    remaining = 0
    for i in range(shop.times.shape[1]):
        least, load, tail, flow, remaining = 0, 0, 0, 0, 0
        for job in shop.shortest_first[i]:
            if not subset >> job & 1:
                least = least if remaining else shop.times[job, i]
                tail = min(tail, shop.tails[job, i]) if remaining else shop.tails[job, i]
                load += shop.times[job, i]
                flow += load + shop.tails[job, i]
                remaining += 1
        shop.rest[0, i], shop.rest[1, i], shop.rest[2, i], shop.rest[3, i] = least, load, tail, flow
    return remaining


@inline
def _is_bounded_out(shop: _Shop, label: Integers, remaining: int) -> bool:
    """Whether a known point is no worse than the lower bounds of this partial schedule."""
    m = shop.times.shape[1]
    start, makespan, flowtime = 0, 0, 0
    for i in range(m):
        start = max(start, label[i])
        makespan = max(makespan, start + shop.rest[1, i] + shop.rest[2, i])
        flowtime = max(flowtime, label[m] + remaining * start + shop.rest[3, i])
        start += shop.rest[0, i]
    covered = False
    for point in range(len(shop.known)):
        covered |= (shop.known[point, 0] <= makespan) & (shop.known[point, 1] <= flowtime)
    return covered


@inline
def _keep_undominated(batch: Integers, first: int, new: int, width: int) -> int:
    """Let row `new` join the rows from `first` on, and return where they then end."""
    end = new
    for row in range(new - 1, first - 1, -1):
        no_worse, no_better = True, True
        for i in range(width):
            no_worse &= batch[row, i] <= batch[new, i]
            no_better &= batch[row, i] >= batch[new, i]
        if no_worse:  # then `new` has dropped no row, for this one would have dropped it before
            return new
        if no_better:
            end -= 1
            for i in range(batch.shape[1]):
                batch[row, i] = batch[end, i]
    for i in range(batch.shape[1]):
        batch[end, i] = batch[new, i]
    return end + 1


@inline
def _find(rising: Integers, wanted: int) -> int:
    low, high = 0, len(rising)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if rising[middle] <= wanted else (low, middle)
    return low if rising[low] == wanted else -1
