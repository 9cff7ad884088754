import itertools

import numpy as np
import pytest
from scipy import stats

from moeadep.analysis import statistics
from moeadep.analysis.statistics import arpd, bootstrap_interval, holm, quade, wilcoxon

ROWS = [
    (2.711, 3.147, 2.515, 2.612),
    (7.832, 9.828, 7.832, 7.921),
    (0.012, 0.532, 0.122, 0.005),
    (3.431, 4.111, 3.401, 3.401),
]


def test_quade_gives_the_known_ranks():
    assert quade(ROWS).ranks == pytest.approx([2.3, 4.0, 1.55, 2.15])


def test_quades_statistic_is_the_two_way_f_of_the_weighted_ranks():
    s = np.array([2, 4, 1, 3])[:, np.newaxis] * (stats.rankdata(ROWS, axis=1) - 2.5)
    between, residual = 4 * (s.mean(axis=0) ** 2).sum() / 3, ((s - s.mean(axis=0)) ** 2).sum() / 9
    assert quade(ROWS).statistic == pytest.approx(between / residual)
    assert quade(ROWS).p == pytest.approx(stats.f.sf(between / residual, 3, 9), abs=0.005)


@pytest.mark.parametrize("scores", [[[1, 2, 3]], [[1, 1], [2, 2]], [[1], [2]]])
def test_quade_gives_no_p_where_there_is_nothing_to_test(scores):
    assert np.isnan(quade(scores).p)


def test_arpd_is_measured_from_the_best_run_of_any_setting():
    assert arpd([[0.8, 0.6], [0.4, 0.4]]) == pytest.approx([12.5, 50])
    assert arpd([[0, 0]]).tolist() == [0]


def test_wilcoxon_agrees_with_counting_signs():
    sums = [
        sum(itertools.compress(range(1, 7), signs)) for signs in itertools.product((0, 1), repeat=6)
    ]
    assert wilcoxon([1, -2, 3, 4, 5, 6, 0]) == pytest.approx(2 * np.mean(np.array(sums) <= 2))
    assert wilcoxon([0, 0]) == 1


def test_holm_is_monotone_and_capped():
    assert holm([0.01, 0.011, 0.6, 0.7]) == pytest.approx([0.04, 0.04, 1, 1])


def test_the_bootstrap_agrees_with_scipys():
    values = np.random.default_rng(1).random(30)
    theirs = stats.bootstrap([values], np.mean, method="percentile", rng=2).confidence_interval
    assert bootstrap_interval(values) == pytest.approx(tuple(theirs), abs=0.005)
    assert np.isnan(bootstrap_interval([1])).all()


@pytest.mark.slow
@pytest.mark.parametrize("algorithms", [2, 3, 5, 8])
@pytest.mark.parametrize("instances", [2, 3, 4, 6, 8, 12, 30])
def test_with_equal_algorithms_no_test_claims_a_difference_too_often(algorithms, instances):
    """400 studies give 5% a standard error of 1.1%. Half of them have ties."""
    dice, claims = np.random.default_rng([algorithms, instances]), []
    tied = np.arange(algorithms) // 2
    for study in range(400):
        scores = dice.normal(size=(instances, algorithms))
        if study % 2:
            scores = dice.permuted(
                np.tile(tied + (algorithms == 2) * np.arange(algorithms), (instances, 1)), axis=1
            )
        pairs = itertools.combinations(scores.T, 2)
        paired = statistics.holm([statistics.wilcoxon(one - other) for one, other in pairs]).min()
        tests = statistics.friedman(scores).p, statistics.quade(scores).p
        claims.append([paired, *tests, statistics.quade_post_hoc(scores, 0, 1)])
    assert ((np.array(claims) < 0.05).mean(axis=0) <= 0.08).all()


@pytest.mark.parametrize("seed", range(4))
def test_small_p_values_are_those_of_counting_every_permutation(seed):
    scores = np.random.default_rng(seed).integers(0, 4, (4, 3)) + np.arange(3)
    tables = itertools.product(*map(itertools.permutations, scores.tolist()))
    sums = [(stats.rankdata(table, axis=1).sum(axis=0) ** 2).sum() for table in tables]
    assert statistics.friedman(scores).p == pytest.approx(np.mean(np.array(sums) >= sums[0]))
    differences = np.random.default_rng(seed).normal(0.5, size=5 + 3 * seed)
    exact = stats.wilcoxon(differences, method="exact").pvalue
    assert statistics.wilcoxon(differences) == pytest.approx(exact)
