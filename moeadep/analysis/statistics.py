"""ARPD, Quade's ranks and test, Wilcoxon tests with Holm's correction, and the bootstrap."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from moeadep.jit.arrays import Reals


class Quade(NamedTuple):
    ranks: Reals  # per setting, its average rank; lower is better
    statistic: float
    p: float


def arpd(hypervolumes: ArrayLike) -> Reals:
    """Equation 16, from one instance's hypervolumes as settings × runs.

    >>> arpd([[1.0, 0.5], [0.5, 0.5]]).tolist()
    [25.0, 50.0]
    """
    values = np.asarray(hypervolumes, np.float64)
    return (100 * (values.max() - values) / (values.max() or 1)).mean(axis=1)


def quade(scores: ArrayLike) -> Quade:
    """Quade's average ranks and F test (Derrac et al., 2011), from instances × settings."""
    values = np.asarray(scores, np.float64).round(9)  # so that rounding errors break no tie
    b, k = values.shape
    ranks, weights = stats.rankdata(values, axis=1), stats.rankdata(np.ptp(values, axis=1).round(9))
    average = (weights[:, np.newaxis] * ranks).sum(axis=0) / (b * (b + 1) / 2)
    s = weights[:, np.newaxis] * (ranks - (k + 1) / 2)
    total, between = (s**2).sum(), (s.sum(axis=0) ** 2).sum() / b
    if b < 2 or total <= between:
        return Quade(average, np.nan, np.nan)
    statistic = (b - 1) * between / (total - between)
    return Quade(average, statistic, stats.f.sf(statistic, k - 1, (b - 1) * (k - 1)))


def wilcoxon(differences: ArrayLike) -> float:
    """The two-sided p of the signed-rank test. Differences of zero are left out."""
    values = np.asarray(differences, np.float64).round(9)
    return float(stats.wilcoxon(values[values != 0]).pvalue) if values.any() else 1.0


def holm(p_values: ArrayLike) -> Reals:
    """The p values, corrected for testing them all.

    >>> holm([0.01, 0.04, 0.03]).round(2).tolist()
    [0.03, 0.06, 0.06]
    """
    p = np.asarray(p_values, np.float64)
    rising, adjusted = np.argsort(p, kind="stable"), np.empty(len(p))
    adjusted[rising] = np.maximum.accumulate(p[rising] * np.arange(len(p), 0, -1))
    return np.minimum(adjusted, 1)


def bootstrap_interval(values: ArrayLike) -> tuple[float, float]:
    """The seeded 95% percentile interval of the mean. One value gives none."""
    sample = np.asarray(values, np.float64)
    if len(sample) < 2 or np.isnan(sample).any():
        return np.nan, np.nan
    # RandomState is the generator whose stream numpy keeps fixed.
    means = np.random.RandomState(1).choice(sample, (10_000, len(sample))).mean(axis=1)
    low, high = np.percentile(means, [2.5, 97.5])
    return low, high
