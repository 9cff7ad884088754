"""Checks of single arguments, with messages that name the argument and what it may be."""

import contextlib
import difflib
from collections.abc import Collection, Iterable
from numbers import Integral, Real

import numpy as np

from moeadep.errors import InputError
from moeadep.jit.arrays import Integers


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    """Return `value` if it is one of the choices. The error suggests the closest."""
    if isinstance(value, str) and value in choices:
        return value
    close = difflib.get_close_matches(str(value).lower(), choices, n=1)
    hint = f" Did you mean {close[0]!r}?" if close else ""
    raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}.{hint}")


def whole(name: str, value: object, low: int, high: int, why: str = "") -> int:
    """Return `value` if it is a whole number from `low` to `high`. `why` explains the limits."""
    if isinstance(value, Integral) and not isinstance(value, bool) and low <= int(value) <= high:
        return int(value)
    reason = f": {why}" if why else ""
    raise InputError(f"{name} must be a whole number from {low} to {high}, not {value!r}{reason}.")


def real(name: str, value: object, low: float, high: float) -> float:
    """Return `value` if it is a number from `low` to `high`."""
    if isinstance(value, Real) and not isinstance(value, bool) and low <= float(value) <= high:
        return float(value)
    raise InputError(f"{name} must be a number from {low:g} to {high:g}, not {value!r}.")


def permutation(name: str, value: object, size: int | None = None, first: int = 0) -> Integers:
    """An order numbered from `first`, returned as numbered from 0."""
    order = np.asarray(value)
    if order.ndim != 1 or not len(order) or order.dtype.kind not in "iu":
        raise InputError(f"{name} must be a list of whole numbers.")
    size = len(order) if size is None else size
    order = order.astype(np.int64)
    expected = np.arange(first, first + size)
    if np.array_equal(np.sort(order), expected):
        return order - first
    stray, missing = np.setdiff1d(order, expected), np.setdiff1d(expected, order)
    if len(stray):
        fault = f"has {stray[0]}"
    else:
        fault = f"lacks {missing[0]}" if len(missing) else f"has {len(order)} numbers"
    raise InputError(f"{name} must hold each of {first} to {expected[-1]} once, but {fault}.")


def permutations(name: str, value: object, size: int) -> Integers:
    """Any number of orders, numbered from 0, as the rows of an array."""
    if not isinstance(value, Iterable) or isinstance(value, str):
        raise InputError(f"{name} must be a list of orders, not {value!r:.60}.")
    given = value if isinstance(value, np.ndarray) else list(value)
    with contextlib.suppress(ValueError):  # rows of unequal lengths
        orders = np.asarray(given)
        if orders.dtype.kind in "iu" and orders.shape[1:] == (size,):
            seen = np.zeros((len(orders), size + 2), np.bool_)  # two columns take the strays
            np.put_along_axis(seen, np.clip(orders.astype(np.int64), -1, size), True, axis=1)
            if seen[:, :size].all():
                return orders.astype(np.int64, copy=False)
    checked = [permutation(f"{name}[{row}]", order, size) for row, order in enumerate(given)]
    return np.array(checked, np.int64).reshape(-1, size)
