"""The algebra of permutations: ⊕, ⊖ and ⊙ (equations 8 to 10).

A permutation is an array that holds 0 to n - 1, and (x ∘ y)[i] = x[y[i]]. `generators` is
"asw" (adjacent swaps), "exc" (exchanges) or "ins" (insertions).
"""

import numpy as np
from numpy.typing import ArrayLike

from moeadep.core.checks import one_of, permutation, real, whole
from moeadep.core.difference import Memo, add_scaled, find_difference, finish_adding, new_memo
from moeadep.core.limits import MAX_JOBS
from moeadep.core.setting import GENERATORS
from moeadep.jit.arrays import Integers, Orders, padded_orders
from moeadep.jit.compiling import kernel
from moeadep.jit.rng import Rng, seeded

__all__ = ["add", "length", "scale", "subtract"]


def add(x: ArrayLike, y: ArrayLike) -> Integers:
    """x ⊕ y = x ∘ y.

    >>> add([2, 0, 1], [1, 0, 2]).tolist()
    [0, 2, 1]
    """
    left = permutation("x", x)
    return left[permutation("y", y, len(left))]


def subtract(x: ArrayLike, y: ArrayLike) -> Integers:
    """x ⊖ y = y⁻¹ ∘ x, the permutation that leads from y to x.

    >>> add([2, 0, 1], subtract([0, 2, 1], [2, 0, 1])).tolist()
    [0, 2, 1]
    """
    left = permutation("x", x)
    return np.argsort(permutation("y", y, len(left)))[left]


def length(x: ArrayLike, generators: str = "ins") -> int:
    """|x|, the fewest moves that lead from the identity to x.

    >>> [length([3, 0, 1, 2], generators) for generators in ("asw", "exc", "ins")]
    [3, 3, 1]
    """
    return _scaled(0.0, x, generators, seed=0)[1]


def scale(
    factor: float,
    x: ArrayLike,
    generators: str = "ins",
    rng: np.random.Generator | int | None = None,
) -> Integers:
    """factor ⊙ x: the first ⌈factor·|x|⌉ moves of a random shortest path from the identity to x.

    `rng` is a numpy generator, or a seed for one.

    >>> scale(0.5, [2, 0, 1], "asw", rng=1).tolist()
    [0, 2, 1]
    """
    seed = int(np.random.default_rng(rng).integers(2**63))
    return _scaled(real("factor", factor, 0, 1), x, generators, seed)[0]


def _scaled(factor: float, x: ArrayLike, generators: str, seed: int) -> tuple[Integers, int]:
    target = permutation("x", x)
    n = whole("the length of x", len(target), 1, MAX_JOBS)
    kind = GENERATORS.index(one_of("generators", generators, GENERATORS))
    rows = padded_orders([np.argsort(target), np.arange(n)], n)
    moves = step_towards(seeded(seed), new_memo(n, max_slots=1), kind, factor, rows, n)
    return rows[1, :n].astype(np.int64), moves


@kernel
def step_towards(rng: Rng, memo: Memo, generators: int, factor: float, rows: Orders, n: int) -> int:
    """The rows are a⁻¹ and b. Turn b into b ⊕ factor ⊙ (a ⊖ b), and return the length of a ⊖ b."""
    slot = find_difference(memo, generators, rows[0], rows[1], n, (0, 1))
    add_scaled(rng, memo, slot, factor, rows, 1, n)
    finish_adding(memo, rows, n)
    return memo.keys[slot, 3]
