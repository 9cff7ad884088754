"""Measures of fronts. All objectives are minimised, and a front is an array of points × k."""

import numpy as np
from numpy.typing import ArrayLike

from moeadep.errors import InputError
from moeadep.fronts.pareto import nondominated_rows
from moeadep.jit.arrays import Reals

__all__ = ["c_metric", "hypervolume", "nondominated", "normalise", "weak_coverage"]

REFERENCE = 1.01  # in each normalised objective


def nondominated(points: ArrayLike) -> Reals:
    """The distinct points that no other dominates, sorted.

    >>> nondominated([[2, 2], [1, 3], [2, 2], [3, 3]]).tolist()
    [[1.0, 3.0], [2.0, 2.0]]
    """
    (front,) = _fronts(points)
    return front[nondominated_rows(front)]


def normalise(*fronts: ArrayLike) -> list[Reals]:
    """Each front as (f - min) / (max - min), over the union of all. A range of 0 counts as 1.

    >>> [front.tolist() for front in normalise([[10, 5]], [[20, 5], [15, 5]])]
    [[[0.0, 0.0]], [[1.0, 0.0], [0.5, 0.0]]]
    """
    checked = _fronts(*fronts)
    union = np.concatenate(checked)
    low, span = union.min(axis=0), np.ptp(union, axis=0)
    return [(front - low) / np.where(span > 0, span, 1) for front in checked]


def hypervolume(points: ArrayLike, reference: ArrayLike = REFERENCE) -> float:
    """The volume that the points dominate, up to the reference point (Beume et al., 2009).

    >>> hypervolume([[0, 1], [1, 0]], reference=2)
    3.0
    """
    import moocore

    (front,) = _fronts(points)
    if np.shape(reference) not in ((), front.shape[1:]):
        raise InputError(f"the reference point must be one number, or {front.shape[1]}.")
    return float(moocore.hypervolume(front, ref=np.full(front.shape[1], reference, np.float64)))


def c_metric(a: ArrayLike, b: ArrayLike) -> float:
    """C(A, B): the share of B that A strictly dominates. An equal point is not dominated.

    >>> c_metric([[1, 1]], [[1, 1], [1, 2]])
    0.5
    """
    left, right = _fronts(a, b)
    return float(np.mean([((left <= p).all(axis=1) & (left < p).any(axis=1)).any() for p in right]))


def weak_coverage(a: ArrayLike, b: ArrayLike) -> float:
    """The share of B that A dominates or equals.

    >>> weak_coverage([[1, 1]], [[1, 1], [1, 2]])
    1.0
    """
    left, right = _fronts(a, b)
    return float(np.mean([(left <= point).all(axis=1).any() for point in right]))


def _fronts(*given: ArrayLike) -> list[Reals]:
    fronts = [np.array(points, np.float64) for points in given]
    for front in fronts:
        if front.ndim != 2 or not front.size or not np.isfinite(front).all():
            raise InputError(
                "a front must be a table of finite numbers, with a row for each point."
            )
        if front.shape[1] != fronts[0].shape[1]:
            raise InputError(
                f"one front has {fronts[0].shape[1]} objectives, another {front.shape[1]}."
            )
    return fronts
