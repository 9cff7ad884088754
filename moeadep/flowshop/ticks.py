"""Times as whole numbers of a common unit, the tick, so that every sum of them is exact."""

from typing import NamedTuple

import numpy as np

from moeadep.errors import InputError, warn
from moeadep.jit.arrays import Integers, Reals

_FINEST_TIME = 10**22  # the largest power of ten that a float holds exactly
_FINEST_WEIGHT = 10**4
_CLOCK_SCALES = (60, 600, 3600, 6000, 36_000, 86_400, 360_000, 864_000)


class ShopTicks(NamedTuple):
    """A shop's numbers in ticks. Missing dates are zeros, and missing weights are ones."""

    variant: str
    times: Integers  # jobs × machines
    setups: Integers  # tables × jobs × jobs: no table, one for all machines, or one for each
    release_dates: Integers
    due_dates: Integers
    weights: Integers
    time_scale: int  # ticks in a unit of time
    weight_scale: int  # ticks in a unit of weight


def makespan_bound(times: np.ndarray) -> float:
    """No order of a plain shop takes longer: a critical path enters each job and machine once."""
    real = times.astype(np.float64)
    return float(min(real.sum(), real.max(axis=1).sum() + real.max(axis=0).sum()))


def horizon(variant: str, times: np.ndarray, setups: np.ndarray, releases: np.ndarray) -> float:
    """A time by which every order of a shop is finished."""
    busy = float(times.sum(dtype=np.float64))  # one job at a time
    if variant == "standard":
        busy = makespan_bound(times)
    if variant == "blocking":  # or all jobs move on in step
        busy = min(busy, float(times.max()) * (sum(times.shape) - 1))
    longest_setups = setups.max(axis=(0, 2), initial=0)
    return busy + float(longest_setups.sum(dtype=np.float64)) + float(releases.max())


def type_for(latest: float) -> np.dtype:
    """The narrowest unsigned type, from 16 bits up, that holds times up to `latest`."""
    return np.min_scalar_type(max(int(latest), 2**15))


def lane_type(times: Integers) -> np.dtype:
    """The type that holds every completion time of a plain shop."""
    return type_for(makespan_bound(times))


def to_ticks(
    variant: str, times: Reals, setups: Reals, releases: Reals, due: Reals, weights: Reals
) -> ShopTicks:
    weight_scale, is_exact = _decimal_scale([weights], weights.sum(), _FINEST_WEIGHT)
    if not is_exact:
        _warn_of_rounding("weights", weight_scale)
    total_weight = weight_scale * max(len(times), weights.sum())
    longest = horizon(variant, times, setups, releases) + max(0, -due.min())
    largest_sum = max(total_weight * longest, due.max())
    if max(largest_sum, total_weight) >= 2**53:
        what = "times" if (weights == 1).all() else "times and weights"
        raise InputError(f"the {what} are so large that their sums are inexact. Use a larger unit.")
    scale = _time_scale(times, [setups, releases, due], largest_sum)
    return ShopTicks(
        variant=variant,
        times=_whole(times, scale),
        setups=_whole(setups, scale),
        release_dates=_whole(releases, scale),
        due_dates=_whole(due, scale),
        weights=_whole(weights, weight_scale),
        time_scale=scale,
        weight_scale=weight_scale,
    )


def _time_scale(times: Reals, others: list[Reals], largest_sum: float) -> int:
    scale, is_exact = _decimal_scale([times, *others], largest_sum, _FINEST_TIME)
    if is_exact:
        return scale
    # Three times 40 minutes, in hours, must meet a due date of 2. A shop of nothing but
    # processing times has no such date, and rounds as stored runs expect it to.
    if any(numbers.any() for numbers in others):
        for clock in _CLOCK_SCALES:
            if clock < scale and all(_is_whole(numbers * clock) for numbers in [times, *others]):
                return clock
    _warn_of_rounding("times", scale)
    return scale


def _decimal_scale(arrays: list[Reals], largest_sum: float, finest: int) -> tuple[int, bool]:
    """The least power of ten that makes all the numbers whole, and True. Or else the largest
    with which sums stay exact, and False."""
    scale = 1
    while not all(_is_whole(numbers * scale) for numbers in arrays):
        if largest_sum * scale >= 1e14 or scale == finest:
            return scale, False
        scale *= 10
    return scale, True


def _warn_of_rounding(name: str, scale: int) -> None:
    warn(f"the {name} are rounded to multiples of {1 / scale:g}, so that sums are exact.")


def _is_whole(numbers: Reals) -> bool:
    # A float has 15 good digits. What lies beyond, as in 0.1 + 0.2, is no part of a time.
    return np.allclose(np.rint(numbers), numbers, rtol=1e-15, atol=0)


def _whole(numbers: Reals, scale: int) -> Integers:
    return np.rint(numbers * scale).astype(np.int64)
