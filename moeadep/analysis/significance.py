"""Do the algorithms differ? Tests on each one's mean indicator, with instances as blocks.

Each test takes `means`, as instances × algorithms, and uses those that `Fairness` admits. An
algorithm that a study lists under two names enters a family of tests once.
"""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from moeadep.analysis import statistics
from moeadep.analysis.fairness import Fairness
from moeadep.analysis.registry import INDICATORS, SIGNIFICANCE, instances_needed


class PairTest(NamedTuple):
    """Wilcoxon's signed-rank test of two algorithms. The fields are the columns of tests.csv."""

    algorithm: str
    other: str
    instances: int
    wins: int
    losses: int
    difference: float  # the mean of the first less that of the other
    p: float
    p_holm: float  # corrected for the number of pairs
    effect: float  # the rank-biserial correlation: from -1 to 1, and above 0 if the first is better

    @property
    def winner(self) -> str | None:
        """By the signed ranks, which a difference of means or of mean ranks may oppose."""
        if self.p_holm >= SIGNIFICANCE:
            return None
        return self.algorithm if self.effect > 0 else self.other

    def turned(self) -> "PairTest":
        return self._replace(
            algorithm=self.other,
            other=self.algorithm,
            wins=self.losses,
            losses=self.wins,
            difference=-self.difference,
            effect=-self.effect,
        )


class Ranking(NamedTuple):
    """Friedman's test on one indicator. Two algorithms get the p of their paired test instead."""

    mean_ranks: dict[str, float]  # 1 is the best
    instances: int
    statistic: float
    p: float


def pairwise(means: pd.DataFrame, fairness: Fairness, indicator: str) -> list[PairTest]:
    """Test each pair on the instances where it has values and equal effort."""
    values: dict[Any, dict[Any, float]] = {
        name: own.dropna().to_dict() for name, own in means.items()
    }
    chosen: dict[frozenset[str], tuple[str, str, list[str]]] = {}
    for one, other in fairness.pairs():
        shared = fairness.shared([one, other], [at for at in values[one] if at in values[other]])
        key = frozenset((fairness.identities[one], fairness.identities[other]))
        if len(shared) > len(chosen[key][2] if key in chosen else ()):
            chosen.pop(key, None)
            chosen[key] = one, other, shared
    tests = []
    for one, other, shared in chosen.values():
        differences = np.round([values[one][at] - values[other][at] for at in shared], 9)
        gains = differences if INDICATORS[indicator].higher_is_better else -differences
        counts = len(shared), int((gains > 0).sum()), int((gains < 0).sum())
        p, effect = statistics.wilcoxon(gains), statistics.rank_biserial(gains)
        tests.append(PairTest(one, other, *counts, differences.mean(), p, np.nan, effect))
    corrected = statistics.holm([test.p for test in tests])
    return [test._replace(p_holm=p) for test, p in zip(tests, corrected, strict=True)]


def winners(tests: Sequence[PairTest]) -> dict[frozenset[str], str | None]:
    """For each tested pair, the significantly better one, or None."""
    return {frozenset((test.algorithm, test.other)): test.winner for test in tests}


def against(tests: Sequence[PairTest], names: Collection[str]) -> list[PairTest]:
    """The tests of one algorithm, which may have several names, each with that one as `other`."""
    turned = [test.turned() for test in tests if test.algorithm in names]
    return [test for test in tests if test.other in names] + turned


def instances_lacking(tests: Sequence[PairTest]) -> int | None:
    """The instances that it takes for any of the tests to be significant, if all have fewer."""
    needed = instances_needed(len(tests))
    return needed if tests and max(test.instances for test in tests) < needed else None


def ranking(means: pd.DataFrame, fairness: Fairness, indicator: str) -> Ranking | None:
    """Rank the largest block of algorithms and instances at equal effort, if it has two of each."""
    blocks: list[tuple[list[str], list[str]]] = []
    # The control comes first, or the same algorithm under another name could take its place.
    for first in sorted(means.columns, key=lambda name: name != fairness.control):
        if not any(first in names for names, _ in blocks):
            blocks.append(_block(first, means, fairness))
    names, shared = max(blocks, key=lambda block: (len(block[0]) - 1) * len(block[1]))
    if len(names) < 2 or len(shared) < 2:
        return None
    values = means.loc[shared, names].to_numpy()
    test = statistics.friedman(-values if INDICATORS[indicator].higher_is_better else values)
    ranks = dict(zip(names, test.ranks.tolist(), strict=True))
    if len(names) > 2:
        return Ranking(ranks, len(shared), test.statistic, test.p)
    # Friedman's test would be a second test of the one pair, and could contradict the first.
    tests = pairwise(means, fairness, indicator)
    own = [test.p_holm for test in tests if {test.algorithm, test.other} == set(names)]
    return Ranking(ranks, len(shared), np.nan, max(own, default=np.nan))


def _block(first: str, means: pd.DataFrame, fairness: Fairness) -> tuple[list[str], list[str]]:
    """Algorithms and their shared instances. One joins `first` if it adds more than it costs."""
    names, shared = [first], list(fairness.usages[first])
    for name in means.columns:
        if fairness.identities[name] not in (fairness.identities[member] for member in names):
            fewer = shared
            for member in names:
                fewer = fairness.shared([member, name], fewer)
            if len(names) * len(fewer) > (len(names) - 1) * len(shared):
                names, shared = [*names, name], fewer
    return [name for name in means.columns if name in names], shared
