"""Bounding a front of many objectives, in which hardly any point dominates another."""

import numpy as np

from moeadep.jit.arrays import Integers, Reals

MANY_OBJECTIVES = 4  # a front of fewer is never thinned
_GRID = 2**20  # whole coordinates make the distances exact, and so equal on every CPU


def spread_rows(points: Reals, count: int) -> Integers:
    """The rows to keep, in rising order: at most `count` if the objectives are many, else all.

    The best point in each objective stays. Then each next point is the one farthest from those
    kept, with every objective scaled to its range (greedy distance-based subset selection).

    >>> spread_rows(np.array([[x, -x, 0.0, 0.0] for x in (0, 1, 2, 5, 9, 10)]), 3).tolist()
    [0, 3, 5]
    """
    if points.shape[1] < MANY_OBJECTIVES or len(points) <= count:
        return np.arange(len(points))
    spans = np.ptp(points, axis=0)
    grid = np.rint((points - points.min(axis=0)) / np.where(spans > 0, spans, 1) * _GRID)
    squares = (grid**2).sum(axis=1)
    extremes = np.unique(points.argmin(axis=0))
    nearest, kept = np.full(len(points), np.inf), []  # squared distances to the points kept
    for turn in range(count):
        row = extremes[turn] if turn < len(extremes) else nearest.argmax()
        np.minimum(nearest, squares + squares[row] - 2 * (grid @ grid[row]), out=nearest)
        nearest[row] = -1
        kept.append(row)
    return np.sort(kept)
