"""The magnitudes of a shop's objectives: their bounds, and units for weights and temperatures."""

import numpy as np

from moeadep.flowshop.objectives import OBJECTIVES, SUM, terms_of
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.ticks import horizon
from moeadep.flowshop.timetable import tails_of
from moeadep.jit.arrays import Reals


def bounds(shop: FlowShop) -> dict[str, tuple[float, float]]:
    """Per objective, the least and the most. The least makespan is Taillard's bound.

    They hold for every shop. But the least values leave out setups, blocking and no-wait, which
    only ever delay a job, and those of the other objectives than makespan and flowtime let no job
    queue. So they can be far from the optimum. An objective that lacks its data has 0 and infinity.
    """
    ticks, times, n = shop.in_ticks, shop.ticks, shop.size
    heads = ticks.release_dates[:, np.newaxis] + times.cumsum(axis=1) - times
    tails = tails_of(times)
    # With a queue at one machine only, shortest first is best.
    queued = n * heads.min(0) + np.sort(times, axis=0).cumsum(axis=0).sum(0) + tails.sum(0)
    by_machine = {
        "makespan": (heads.min(0) + times.sum(0) + tails.min(0)).max(),
        "flowtime": queued.max() - ticks.release_dates.sum(),
    }
    earliest = ticks.release_dates + times.sum(axis=1)
    latest = np.full(n, int(horizon(shop.variant, times, ticks.setups, ticks.release_dates)))
    found = dict.fromkeys(OBJECTIVES, (0.0, np.inf))
    for name in shop.possible_objectives():
        if OBJECTIVES[name].counts:  # the scale of times is no part of a count
            terms = terms_of(ticks._replace(time_scale=1), [name])
        else:
            terms = terms_of(ticks, [name])
        least = max(terms.values(earliest)[0], by_machine.get(name, 0))
        found[name] = (least / terms.scale, terms.values(latest)[0] / terms.scale)
    return found


def units_of(shop: FlowShop) -> Reals:
    """Per objective, about what it changes by if every job is a tick later."""
    terms = shop.terms
    adds_times = (terms.combine == SUM) & (terms.caps > 1)
    units = np.where(adds_times, terms.weights.sum(axis=1), terms.weights.max(axis=1))
    return np.maximum(units, 1.0)


def mean_time_of(shop: FlowShop) -> int:
    """The ticks of a mean operation, or of a mean setup if that is longer."""
    setups, n = shop.in_ticks.setups, shop.size
    mean_setup = int((setups.sum(axis=2) // n).sum()) // max(1, len(setups) * n)
    return max(1, int(shop.ticks.sum()) // shop.ticks.size, mean_setup)
