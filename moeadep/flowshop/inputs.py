"""Checks of what a caller gives to a `FlowShop`."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from moeadep.errors import InputError
from moeadep.flowshop.setups import check_setup_size
from moeadep.jit.arrays import Reals


def times(given: ArrayLike) -> Reals:
    numbers = _numbers("times", given, "a table with a row for each job", dimensions=(2,))
    _check_range("times", numbers)
    return numbers


def per_job(
    name: str, given: ArrayLike | None, jobs: int, default: float, may_be_negative: bool = False
) -> Reals:
    if given is None:
        return np.full(jobs, float(default))
    numbers = _numbers(name, given, "a list", dimensions=(1,))
    _check_range(name, numbers, may_be_negative)
    if len(numbers) != jobs:
        raise InputError(f"there are {jobs} jobs, but {len(numbers)} {name.replace('_', ' ')}.")
    return numbers


def setups(given: Any, jobs: int, machines: int) -> Reals:
    """Tables × jobs × jobs. Machines that all have the same table share it."""
    if given is None:
        return np.zeros((0, jobs, jobs))
    try:  # the first cell tells the shape, before anything is copied
        tables = len(given) if np.ndim(given[0][0]) else 1
    except (TypeError, LookupError, ValueError):
        tables = 1
    check_setup_size(jobs, min(tables, machines))
    shape = f"a table of {jobs} × {jobs} jobs, or {machines} of them, one for each machine"
    numbers = _numbers("setup_times", given, shape, dimensions=(2, 3))
    if numbers.shape not in ((jobs, jobs), (machines, jobs, jobs)):
        raise InputError(f"setup_times must be {shape}, but has the shape {numbers.shape}.")
    numbers[..., range(jobs), range(jobs)] = 0  # no job follows itself
    _check_range("setup_times", numbers)
    numbers = numbers.reshape(-1, jobs, jobs)
    return numbers[:1] if (numbers == numbers[0]).all() else numbers


def names(name: str, given: Sequence[str] | None, count: int) -> tuple[str, ...]:
    texts = tuple(map(str, range(1, count + 1) if given is None else given))
    if len(texts) != count:
        raise InputError(f"{name} must hold {count} names, not {len(texts)}.")
    return texts


def _numbers(name: str, given: ArrayLike, shape: str, dimensions: tuple[int, ...]) -> Reals:
    try:
        numbers = np.array(given, np.float64, order="C")
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be {shape}, of numbers only and with no gaps.") from None
    if numbers.ndim not in dimensions:
        raise InputError(f"{name} must be {shape}, but has the shape {numbers.shape}.")
    return numbers


def _check_range(name: str, numbers: Reals, may_be_negative: bool = False) -> None:
    wrong, wanted = ~np.isfinite(numbers), "a number"
    if not may_be_negative:
        wrong, wanted = wrong | (numbers < 0), "a number from 0 up"
    if wrong.any():
        place = np.argwhere(wrong)[0]
        raise InputError(
            f"{name}{place.tolist()} is {numbers[tuple(place)]:g}, but must be {wanted}."
        )
