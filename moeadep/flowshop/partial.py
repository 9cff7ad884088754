"""The objectives of one order of some of a shop's jobs, for a user's own compiled algorithm."""

from typing import NamedTuple

import numpy as np

from moeadep.core.evaluator import add_to
from moeadep.flowshop.kinds import VARIANTS
from moeadep.flowshop.objectives import LAST, SUM, Terms
from moeadep.flowshop.tables import append, append_plain, term
from moeadep.flowshop.ticks import ShopTicks
from moeadep.flowshop.timetable import is_plain
from moeadep.jit.arrays import Integers, Reals, unsigned
from moeadep.jit.compiling import allocating, inline, kernel
from moeadep.jit.references import make_callable

_PLAIN = -1


class PartialShop(NamedTuple):
    kind: int  # its place in VARIANTS, or _PLAIN
    times: Integers
    setups: Integers
    releases: Integers
    terms: Terms
    calls: Integers  # one number, or none if they are not counted


def partial_shop(ticks: ShopTicks, terms: Terms, calls: Integers) -> PartialShop:
    kind = _PLAIN if is_plain(ticks) else list(VARIANTS).index(ticks.variant)
    times, setups = np.ascontiguousarray(ticks.times), np.ascontiguousarray(ticks.setups)
    return PartialShop(kind, times, setups, ticks.release_dates, terms, calls)


@allocating
def _evaluate(shop: PartialShop, jobs: Integers) -> Reals:
    """One allocation holds the result and the scratch, so threads may share the evaluator."""
    count = len(shop.terms.caps)
    memory = np.empty(count + 2 * shop.times.shape[1] + len(jobs), np.int64)
    values = memory[:count].view(np.float64)
    _fill(shop, jobs, values, memory[count:])
    return values


@kernel
def _fill(shop: PartialShop, jobs: Integers, values: Reals, scratch: Integers) -> None:
    (n, m), terms = shop.times.shape, shop.terms
    free, setups, finish = scratch[:m], scratch[m : 2 * m], scratch[2 * m :]
    for i in range(m):
        free[i] = setups[i] = 0
    for place in range(len(jobs)):
        job = unsigned(jobs[place])
        if job >= unsigned(n):
            raise IndexError("evaluator got a number that is no job. Jobs are numbered from 0.")
        if shop.kind == _PLAIN:
            finish[place] = append_plain(free, free, shop.times[job])
            continue
        for i in range(m if place and len(shop.setups) else 0):
            setups[i] = shop.setups[min(i, len(shop.setups) - 1), jobs[place - 1], job]
        finish[place] = append(
            shop.kind, free, free, shop.times[job], setups, shop.releases[job], m
        )
    for k in range(len(values)):
        values[k] = _total(terms, k, jobs, finish) / terms.scale
    add_to(shop.calls, 1)


@inline
def _total(terms: Terms, k: int, jobs: Integers, finish: Integers) -> int:
    since, weights, cap, combine = terms.since[k], terms.weights[k], terms.caps[k], terms.combine[k]
    total = 0
    for place in range(max(0, len(jobs) - 1) if combine == LAST else 0, len(jobs)):
        job = unsigned(jobs[unsigned(place)])
        share = term(finish[unsigned(place)], since[job], weights[job], cap)
        total = total + share if combine == SUM else max(total, share)
    return total


make_callable(PartialShop, _evaluate)
