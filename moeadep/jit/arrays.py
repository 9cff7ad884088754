"""The kinds of array that kernels exchange."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Orders = NDArray[np.uint16]  # one permutation, or one a row
Reals = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

# Casts for kernels. numba checks each signed index for being negative, which costs in hot
# loops. And it makes a float of a variable that is signed on one path and unsigned on another.
signed: Callable[[Any], int] = np.int64  # type: ignore[assignment]
unsigned: Callable[[Any], int] = np.uintp  # type: ignore[assignment]

BLOCK = 32  # items that `orders.copy` moves at a time


def padded(size: int) -> int:
    """The length of a row for `size` items, with room for block copies to overshoot."""
    return (size // BLOCK + 2) * BLOCK


def aligned_zeros(shape: tuple[int, ...], dtype: type | np.dtype) -> np.ndarray:
    """Zeros that start on a cache line, so that aligned vectors never straddle two.

    A vector may be loaded from up to one line before their start.
    """
    size = int(np.prod(shape)) * np.dtype(dtype).itemsize
    memory = np.zeros(size + 128, np.uint8)
    start = 64 + -memory.ctypes.data % 64
    return memory[start : start + size].view(dtype).reshape(shape)


def blank_orders(count: int, size: int) -> Orders:
    """Padded rows for `count` permutations of `size` items."""
    return aligned_zeros((count, padded(size)), np.uint16)


def padded_orders(orders: ArrayLike, size: int) -> Orders:
    """Permutations of `size` items, copied into padded rows."""
    given = np.reshape(orders, (-1, size))
    rows = blank_orders(len(given), size)
    rows[:, :size] = given
    return rows
