"""Choosing one point of a front."""

import numpy as np

from moeadep.errors import InputError
from moeadep.jit.arrays import Reals
from moeadep.metrics import normalise


def knee(points: Reals) -> int:
    """The least sum of normalised objectives. With two, that is the point farthest below the
    line between the ends. A tie goes to the point closest to the ideal."""
    (scaled,) = normalise(points)
    return int(np.lexsort(((scaled**2).sum(axis=1), scaled.sum(axis=1).round(12)))[0])


def best_gain(points: Reals, current: Reals) -> int:
    """Of the points that are in no objective worse than `current`, the one that gains most.

    Each objective's gain counts as a share of the most that any of those points gains in it.
    """
    rows = np.flatnonzero((points <= current).all(axis=1))
    if not len(rows):
        return knee(points)
    return int(rows[min(knee(np.vstack([points[rows], current])), len(rows) - 1)])


def check_choice(choice: str, names: tuple[str, ...]) -> None:
    if choice not in ("knee", *names) and not (
        choice.isascii() and choice.isdigit() and int(choice) > 0
    ):
        raise InputError(
            f"--pick must be knee, {', '.join(names)} or a row number from 1, not {choice!r}."
        )


def pick(choice: str, names: tuple[str, ...], points: Reals) -> int:
    """The row, from 0, of the knee, of an objective's best point, or of a number from 1."""
    check_choice(choice, names)
    if choice == "knee":
        return knee(points)
    if choice in names:
        return int(points[:, names.index(choice)].argmin())
    if int(choice) > len(points):
        raise InputError(f"--pick {choice}: the front has only {len(points)} rows.")
    return int(choice) - 1
