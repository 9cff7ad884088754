"""LR(x), the constructive heuristic for flowtime of Liu and Reeves (EJOR 132, 2001)."""

import numpy as np

from moeadep.flowshop.tables import append_plain
from moeadep.jit.arrays import Integers, Reals
from moeadep.jit.compiling import allocating

# LR(n/m) takes n³/2 steps. Beyond this many, about a second, it is cut down.
MAX_STEPS = 500_000_000


def liu_reeves(times: Integers, whole_weights: bool = False) -> Integers:
    """LR(n/m) for n > 2. `whole_weights` divides by n - 2 as integers in the weights.

    A large shop gets fewer starts. If even one is too many, each place is given to one of
    the unplaced jobs that ranked best for the first place.
    """
    n, m = times.shape
    starts = max(1, min(n // m, MAX_STEPS // (n * n * m // 2)))
    window = n if n * n * m // 2 <= MAX_STEPS else MAX_STEPS // (n * m)
    real_times = np.array(times, np.float64, order="C")
    index, idle = np.empty(n), np.empty(n)
    _indices(
        real_times, np.arange(n), 0, np.zeros(m), real_times.sum(0), whole_weights, index, idle
    )
    ranking = np.lexsort((idle, index))
    built = [_build(real_times, ranking, start, window, whole_weights) for start in range(starts)]
    return min(built, key=lambda order_and_flowtime: order_and_flowtime[1])[0]


@allocating
def _build(
    times: Reals, ranking: Integers, start: int, window: int, whole_weights: bool
) -> tuple[Integers, float]:
    n, m = times.shape
    order, index, idle = ranking.copy(), np.empty(n), np.empty(n)
    free, load, flowtime = np.zeros(m), np.zeros(m), 0.0
    for job in range(n):
        for i in range(m):
            load[i] += times[job, i]
    for k in range(n):
        left, best = order[k : k + window], start if k == 0 else 0
        if 0 < k < n - 1:
            _indices(times, left, k, free, load, whole_weights, index, idle)
            for c in range(len(left)):
                if (index[c], idle[c], left[c]) < (index[best], idle[best], left[best]):
                    best = c
        job = order[k + best]
        for place in range(k + best, k, -1):
            order[place] = order[place - 1]
        order[k] = job
        for i in range(m):
            load[i] -= times[job, i]
        flowtime += append_plain(free, free, times[job])
    return order, flowtime


@allocating
def _indices(
    times: Reals,
    jobs: Integers,
    k: int,
    free: Reals,
    load: Reals,
    whole_weights: bool,
    index: Reals,
    idle: Reals,
) -> None:
    """ξ and IT of each of `jobs`, as the next after k placed ones."""
    n, m = times.shape
    weights = np.empty(m)
    for j in range(1, m + 1):
        rise = k * (m - j) // (n - 2) if whole_weights else k * (m - j) / (n - 2)
        weights[j - 1] = m / (j + rise)
    for c in range(len(jobs)):
        waited, end, artificial = 0.0, 0.0, 0.0
        for i in range(m):
            time = times[jobs[c], i]
            waited += weights[i] * max(end - free[i], 0.0)
            end = max(end, free[i]) + time
            artificial = max(artificial, end) + (load[i] - time) / (n - k - 1)
        index[c], idle[c] = (n - k - 2) * waited + end + artificial, waited
