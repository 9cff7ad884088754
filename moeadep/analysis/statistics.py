"""ARPD, the rank tests of Quade, Friedman and Wilcoxon, Holm's correction, and the bootstrap."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from moeadep.jit.arrays import Reals


class RankTest(NamedTuple):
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


def quade(scores: ArrayLike) -> RankTest:
    """Quade's average ranks and F test (Derrac et al., 2011), from instances × settings."""
    s, average = _quade_scores(np.asarray(scores, np.float64).round(9)), quade_ranks(scores)
    b, k = s.shape
    total, between = (s**2).sum(), (s.sum(axis=0) ** 2).sum() / b
    if b < 2 or total <= between:
        return RankTest(average, np.nan, np.nan)
    statistic = (b - 1) * between / (total - between)
    return RankTest(average, statistic, stats.f.sf(statistic, k - 1, (b - 1) * (k - 1)))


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


def friedman(scores: ArrayLike) -> RankTest:
    """Friedman's mean ranks and χ² test, corrected for ties, from instances × algorithms."""
    ranks = stats.rankdata(np.asarray(scores, np.float64).round(9), axis=1)
    centred = ranks - (ranks.shape[1] + 1) / 2
    if not centred.any():
        return RankTest(ranks.mean(axis=0), 0.0, 1.0)
    freedom = ranks.shape[1] - 1
    statistic = freedom * (centred.sum(axis=0) ** 2).sum() / (centred**2).sum()
    return RankTest(ranks.mean(axis=0), float(statistic), float(stats.chi2.sf(statistic, freedom)))


def critical_difference(algorithms: int, instances: int, level: float = 0.05) -> float:
    """The least difference of mean ranks that Nemenyi's test tells apart (Demšar, 2006)."""
    q = stats.studentized_range.isf(level, algorithms, np.inf) / np.sqrt(2)
    return float(q * np.sqrt(algorithms * (algorithms + 1) / (6 * instances)))


def rank_biserial(differences: ArrayLike) -> float:
    """The effect size of the signed-rank test: the share of ranks for, less the share against.

    >>> rank_biserial([3, 2, -1, 0])
    0.6666666666666666
    """
    values = np.asarray(differences, np.float64).round(9)
    values = values[values != 0]
    ranks = stats.rankdata(np.abs(values))
    return float((np.sign(values) * ranks).sum() / ranks.sum()) if len(values) else 0.0


def quade_post_hoc(scores: ArrayLike, one: int, other: int) -> float:
    """The two-sided p of Conover's comparison of two settings after Quade's test, uncorrected."""
    s = _quade_scores(np.asarray(scores, np.float64).round(9))
    b, k = s.shape
    sums = s.sum(axis=0)
    residual, freedom = (s**2).sum() - (sums**2).sum() / b, (b - 1) * (k - 1)
    if sums[one] == sums[other]:
        return 1.0
    if not freedom or residual <= 0:
        return np.nan
    t = abs(sums[one] - sums[other]) / np.sqrt(2 * b * residual / freedom)
    return float(2 * stats.t.sf(t, freedom))


def quade_ranks(scores: ArrayLike) -> Reals:
    """Each setting's average rank, with each instance weighted by the rank of its range."""
    values = np.asarray(scores, np.float64).round(9)  # so that rounding errors break no tie
    weights = _range_ranks(values)
    return (weights * stats.rankdata(values, axis=1)).sum(axis=0) / weights.sum()


def _quade_scores(values: Reals) -> Reals:
    return _range_ranks(values) * (stats.rankdata(values, axis=1) - (values.shape[1] + 1) / 2)


def _range_ranks(values: Reals) -> Reals:
    return stats.rankdata(np.ptp(values, axis=1).round(9))[:, np.newaxis]
