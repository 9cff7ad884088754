"""IGD+ and epsilon for fronts that are too large to compare pair by pair.

Both look, for each reference point, for the point that falls least short of it. For a group of
reference points close together, most points cannot be that one, and are set aside.
"""

from collections.abc import Callable, Iterator

import numpy as np

from moeadep.jit.arrays import Reals

_AT_ONCE = 250_000_000  # pairs that moocore compares in about a second
_IN_A_GROUP = 300_000
Distance = Callable[[Reals], Reals]  # of rows of differences, point minus reference point


def epsilon(points: Reals, reference: Reals) -> float:
    import moocore

    groups = _groups(points, reference, _AT_ONCE, lambda gaps: gaps.max(axis=1))
    return max(float(moocore.epsilon_additive(near, ref=group)) for near, group in groups)


def igd_plus(points: Reals, reference: Reals) -> float:
    import moocore

    groups = _groups(
        points, reference, _AT_ONCE, lambda gaps: np.square(np.maximum(gaps, 0)).sum(axis=1)
    )
    return sum(
        float(moocore.igd_plus(near, ref=group)) * (len(group) / len(reference))
        for near, group in groups
    )


def _groups(
    points: Reals, reference: Reals, most_pairs: int, distance: Distance
) -> Iterator[tuple[Reals, Reals]]:
    """The reference points in groups, each with the points that can be nearest to one of them."""
    if len(points) * len(reference) <= most_pairs or len(reference) == 1:
        yield points, reference
        return
    by_widest = np.argsort(reference[:, np.ptp(reference, axis=0).argmax()])
    for half in np.array_split(reference[by_widest], 2):
        # A point is farthest from the group's least corner, and nearest to its greatest.
        surely_within = distance(points - half.min(axis=0)).min()
        near = points[distance(points - half.max(axis=0)) <= surely_within]
        yield from _groups(near, half, _IN_A_GROUP, distance)
