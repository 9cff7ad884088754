"""Filtering and merging fronts."""

from collections.abc import Sequence

import numpy as np

from moeadep.jit.arrays import Integers, Reals


def nondominated_rows(points: Reals) -> Integers:
    """The rows of the non-dominated points, sorted by point. Of equal points, the first."""
    rows = np.lexsort(points.T[::-1])
    if points.shape[1] == 2:  # the usual case needs no library, which keeps `solve` quick to start
        best_before = np.minimum.accumulate(np.append(np.inf, points[rows[:-1], 1]))
        return rows[points[rows, 1] < best_before]
    import moocore

    distinct = rows[np.append(True, np.diff(points[rows], axis=0).any(axis=1))]
    return distinct[moocore.is_nondominated(points[distinct])]


def dominated(points: Reals, by: Reals) -> np.ndarray:
    """For each point, whether one of `by` dominates it. An equal point does not."""
    front = by[nondominated_rows(by)]
    if points.shape[1] == 2:  # of the front's points that are not to the right, the last is lowest
        place = np.searchsorted(front[:, 0], points[:, 0], side="right") - 1
        last = front[place]
        return (place >= 0) & (last[:, 1] <= points[:, 1]) & (last != points).any(axis=1)
    import moocore

    union = np.vstack([points, front])
    found = ~moocore.is_nondominated(union, keep_weakly=True)[: len(points)]
    # The union does not tell which side dominates a point that its own side dominates.
    for row in np.flatnonzero(~moocore.is_nondominated(points, keep_weakly=True)):
        found[row] = ((front <= points[row]).all(axis=1) & (front < points[row]).any(axis=1)).any()
    return found


def covered(points: Reals, by: Reals) -> np.ndarray:
    """For each point, whether one of `by` dominates or equals it."""
    known = set(map(tuple, by.tolist()))
    return dominated(points, by) | np.array([tuple(point) in known for point in points.tolist()])


def merge(fronts: Sequence[tuple[Reals, Integers]]) -> tuple[Reals, Integers]:
    """One front from several, each with its orders. A shared point keeps the earliest order."""
    points, orders = (np.concatenate(part) for part in zip(*fronts, strict=True))
    rows = nondominated_rows(points)
    return points[rows], orders[rows]
