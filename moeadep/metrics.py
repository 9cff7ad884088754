"""Measures of fronts. All objectives are minimised, and a front is an array of points × k."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from moeadep.core.limits import MAX_OBJECTIVES
from moeadep.errors import InputError, warn
from moeadep.fronts.pareto import covered, dominated, nondominated_rows
from moeadep.jit.arrays import Reals

__all__ = [
    "c_metric",
    "epsilon",
    "hypervolume",
    "igd_plus",
    "nondominated",
    "normalise",
    "weak_coverage",
]

REFERENCE = 1.01  # in each normalised objective
# From so many objectives on, the most points whose exact hypervolume takes a few seconds.
_EXACT_POINTS = {
    4: 50_000,
    5: 10_000,
    6: 1000,
    7: 250,
    8: 120,
    9: 70,
    10: 50,
    11: 30,
    13: 20,
    16: 12,
}
_MOST_SAMPLES, _FEWEST_SAMPLES, _SAMPLING_STEPS = 2**18, 2**12, 4 * 10**9
_AT_ONCE = 250_000_000  # pairs that moocore compares in about a second
_IN_A_GROUP = 300_000
_Distance = Callable[[Reals], Reals]  # of rows of differences, point minus reference point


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


def hypervolume(
    points: ArrayLike, reference: ArrayLike = REFERENCE, *, exact: bool | None = None
) -> float:
    """The volume that the points dominate, up to the reference point (Beume et al., 2009).

    The exact value takes time that is exponential in the objectives. Where it is out of reach,
    which it never is for two or three, the result is moocore's deterministic approximation, with
    a warning. `exact` makes that choice instead.

    >>> hypervolume([[0, 1], [1, 0]], reference=2)
    3.0
    """
    import moocore

    (front,) = _fronts(points)
    k = front.shape[1]
    if np.shape(reference) not in ((), (k,)):
        raise InputError(f"the reference point must be one number, or {k}.")
    if k > MAX_OBJECTIVES and not exact:
        raise InputError(f"{k} objectives are beyond the limit of {MAX_OBJECTIVES}.")
    corner = np.full(k, reference, np.float64)
    if exact or (exact is None and is_exact_in_reach(front)):
        return float(moocore.hypervolume(front, ref=corner))
    if exact is None:
        warn(f"the hypervolume of {len(front):,} points in {k} objectives is approximate.")
    inside = front[(front < corner).all(axis=1)]
    if not len(inside):
        return 0.0
    # The samples are directions, so they cover a cube more evenly than a long box.
    sides = corner - inside.min(axis=0)
    scaled = (inside[nondominated_rows(inside)] - corner) / sides
    samples = min(max(_SAMPLING_STEPS // scaled.size, _FEWEST_SAMPLES), _MOST_SAMPLES)
    return float(moocore.hv_approx(scaled, ref=np.zeros(k), nsamples=samples) * sides.prod())


def is_exact_in_reach(points: ArrayLike) -> bool:
    """Whether the exact hypervolume takes no more than a few seconds."""
    (front,) = _fronts(points)
    limits = [most for k, most in _EXACT_POINTS.items() if k <= front.shape[1]]
    return not limits or len(nondominated_rows(front)) <= min(limits)


def epsilon(points: ArrayLike, reference: ArrayLike) -> float:
    """The additive epsilon indicator (Zitzler et al., 2003). Lower is better.

    It is the least amount to take off each objective of the points, so that they dominate or equal
    all of the reference front: the max over r, of the min over p, of the max over k of p[k] - r[k].

    >>> epsilon([[1, 4], [3, 2]], reference=[[1, 3], [2, 1]])
    1.0
    """
    import moocore

    front, wanted = _fronts(points, reference)
    groups = _groups(front, wanted, _AT_ONCE, lambda gaps: gaps.max(axis=1))
    return max(float(moocore.epsilon_additive(near, ref=group)) for near, group in groups)


def igd_plus(points: ArrayLike, reference: ArrayLike) -> float:
    """IGD+ (Ishibuchi et al., 2015). Lower is better.

    It is the mean distance from a reference point r to its nearest point p, where only the
    objectives in which p is worse count: the length of max(p - r, 0).

    >>> igd_plus([[4, 5]], reference=[[1, 1], [9, 4]])
    3.0
    """
    import moocore

    front, wanted = _fronts(points, reference)
    groups = _groups(
        front, wanted, _AT_ONCE, lambda gaps: np.square(np.maximum(gaps, 0)).sum(axis=1)
    )
    return sum(
        float(moocore.igd_plus(near, ref=group)) * (len(group) / len(wanted))
        for near, group in groups
    )


def c_metric(a: ArrayLike, b: ArrayLike) -> float:
    """C(A, B): the share of B that A strictly dominates. An equal point is not dominated.

    >>> c_metric([[1, 1]], [[1, 1], [1, 2]])
    0.5
    """
    left, right = _fronts(a, b)
    return float(dominated(right, by=left).mean())


def weak_coverage(a: ArrayLike, b: ArrayLike) -> float:
    """The share of B that A dominates or equals.

    >>> weak_coverage([[1, 1]], [[1, 1], [1, 2]])
    1.0
    """
    left, right = _fronts(a, b)
    return float(covered(right, by=left).mean())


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


def _groups(
    points: Reals, reference: Reals, most_pairs: int, distance: _Distance
) -> Iterator[tuple[Reals, Reals]]:
    """Split a large reference front into groups, each with the points that can be nearest to it.

    Epsilon and IGD+ look for the nearest point of each reference point. For reference points that
    lie close together, most points cannot be that one, and need not be compared.
    """
    if len(points) * len(reference) <= most_pairs or len(reference) == 1:
        yield points, reference
        return
    by_widest = np.argsort(reference[:, np.ptp(reference, axis=0).argmax()])
    for half in np.array_split(reference[by_widest], 2):
        # A point is farthest from the group's least corner, and nearest to its greatest.
        surely_within = distance(points - half.min(axis=0)).min()
        near = points[distance(points - half.max(axis=0)) <= surely_within]
        yield from _groups(near, half, _IN_A_GROUP, distance)
