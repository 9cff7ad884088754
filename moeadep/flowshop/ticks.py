"""Times as whole numbers of a common decimal unit, so that every sum of them is exact."""

import warnings

import numpy as np

from moeadep.errors import InputError, InputWarning
from moeadep.jit.arrays import Integers, Reals


def makespan_bound(times: np.ndarray) -> float:
    """No order takes longer: a critical path enters each job and each machine once."""
    real = times.astype(np.float64)
    return float(min(real.sum(), real.max(axis=1).sum() + real.max(axis=0).sum()))


def lane_type(times: Integers) -> np.dtype:
    """The narrowest unsigned type, from 16 bits up, that holds every completion time."""
    return np.min_scalar_type(max(int(makespan_bound(times)), 2**15))


def to_ticks(times: Reals, due: Reals) -> tuple[Integers, Integers, int]:
    """The times and due dates in ticks, and the number of ticks in a unit."""
    largest_sum = max(len(times) * makespan_bound(times), due.max())
    if largest_sum >= 2**53:
        raise InputError("the times are so large that their sums are inexact. Use a larger unit.")
    numbers, scale = np.append(times, due), 1
    # A float has 15 good digits. What lies beyond, as in 0.1 + 0.2, is no part of a time.
    while not np.allclose(np.rint(numbers * scale), numbers * scale, rtol=1e-15, atol=0):
        if largest_sum * scale >= 1e14 or scale == 10**22:
            message = (
                f"the times are rounded to multiples of {1 / scale:g}, so that sums are exact."
            )
            warnings.warn(message, InputWarning, stacklevel=3)
            break
        scale *= 10
    return np.rint(times * scale).astype(np.int64), np.rint(due * scale).astype(np.int64), scale
