"""The common scale and the tests between algorithms, against moocore, scipy and scikit-posthocs."""

import csv
import itertools
import shutil
import subprocess

import moocore
import numpy as np
import pytest
import scikit_posthocs
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import stats

from moeadep.analysis import statistics
from moeadep.analysis.registry import table_names
from moeadep.analysis.results import Scale
from moeadep.analysis.significance import against, winners
from moeadep.plots.charts import alike_groups
from tests.analysis.made_up import analysed, entry

SCORES = arrays(
    np.float64, st.tuples(st.integers(3, 9), st.integers(3, 5)), elements=st.integers(0, 5)
)
ODD = r"=a_b} 50% & #1 $(x) \input"


@given(
    st.lists(arrays(np.float64, (4, 3), elements=st.integers(0, 30)), min_size=1, max_size=4),
    st.integers(0, 5),
)
def test_a_front_that_dominates_another_is_never_the_worse(others, shift):
    better, worse = others[0], others[0] + shift
    scale = Scale.over([worse, *others], 1.01)
    good, bad = scale.indicators(better), scale.indicators(worse)
    assert good["hypervolume"] >= bad["hypervolume"] - 1e-12
    assert good["epsilon"] <= bad["epsilon"]
    assert good["igd_plus"] <= bad["igd_plus"] + 1e-12


def test_the_indicators_are_moocores_on_the_scale_of_all_fronts():
    one, best = np.array([[20.0, 300], [30, 200]]), np.array([[10.0, 500], [50, 100]])
    scaled, reference = [[0.25, 0.5], [0.5, 0.25]], [[0, 1], [0.25, 0.5], [0.5, 0.25], [1, 0]]
    assert Scale.over([one, best], 1.01).indicators(one) == pytest.approx(
        {
            "hypervolume": moocore.hypervolume(scaled, ref=[1.01, 1.01]),
            "epsilon": 0.25,
            "igd_plus": moocore.igd_plus(scaled, ref=reference),
        }
    )


@given(SCORES)
def test_friedman_is_scipys(scores):
    found = statistics.friedman(scores)
    if np.ptp(scores, axis=1).any():
        assert found.statistic == pytest.approx(stats.friedmanchisquare(*scores.T)[0], abs=1e-9)
        many = np.tile(scores, (11, 1))
        assert statistics.friedman(many).p == pytest.approx(stats.friedmanchisquare(*many.T)[1])
    else:
        assert found.p == 1


def test_four_wins_of_four_are_not_significant_anywhere():
    tables = analysed(entry("a", [1] * 4), entry("b", [2, 3, 4, 5]))
    assert tables.rankings["hypervolume"].p == 0.125
    assert alike_groups("ab", winners(tables.tests["hypervolume"])) == [["a", "b"]]


@given(st.lists(st.booleans(), min_size=15, max_size=15))
def test_a_bar_of_the_diagram_joins_just_the_pairs_that_no_test_tells_apart(apart):
    both = list(itertools.combinations("abcdef", 2))
    won = {
        frozenset(pair): pair[0] if is_apart else None
        for pair, is_apart in zip(both, apart, strict=True)
    }
    groups = alike_groups("abcdef", won)
    assert [not any(set(pair) <= set(group) for group in groups) for pair in both] == apart


def test_the_winner_is_the_tests_and_not_that_of_the_mean():
    (test,) = analysed(entry("x", [5.01] * 19 + [0]), entry("y", [5] * 20)).tests["hypervolume"]
    assert test.difference > 0
    assert test.winner == against([test], ["x"])[0].winner == "y"


@pytest.mark.parametrize(("algorithms", "needed"), [(2, 6), (3, 7), (4, 8)])
def test_the_warning_of_too_few_instances_ends_where_a_result_becomes_possible(algorithms, needed):
    for count in needed - 1, needed:
        steps = np.linspace(1, 2, count)
        tables = analysed(*(entry(f"a{at}", at * steps) for at in range(algorithms)))
        is_possible = any(test.winner for test in tables.tests["hypervolume"])
        assert is_possible == (count == needed) == (tables.fairness.too_few_instances() is None)


def test_quades_post_hoc_is_that_of_scikit_posthocs():
    scores = np.random.RandomState(1).normal(np.arange(5) / 5, size=(31, 5))
    expected = scikit_posthocs.posthoc_quade(scores, dist="t").to_numpy()
    found = [[statistics.quade_post_hoc(scores, i, j) for j in range(5)] for i in range(5)]
    assert found == pytest.approx(expected)


def test_algorithms_are_paired_by_instance():
    base = np.linspace(2, 8, 8)
    tables = analysed(entry("first", base), entry("a", base * 0.99), entry("b", base[:3]))
    found = tables.tests["hypervolume"]
    assert [(each.instances, each.wins, each.losses, each.effect) for each in found] == [
        (8, 0, 8, -1),
        (3, 0, 0, 0),
        (3, 3, 0, 1),
    ]
    assert [each.p_holm for each in found] == pytest.approx([3 * 2 / 256, 1, 2 * 2 / 8])


def test_wilcoxon_with_holm_is_that_of_scikit_posthocs():
    values = np.random.RandomState(2).uniform(1, 6, (3, 10)) + np.arange(3)[:, None]
    tables = analysed(*map(entry, "abc", values))
    expected = scikit_posthocs.posthoc_wilcoxon(
        tables.runs, "hypervolume", "algorithm", p_adjust="holm"
    )
    assert len(tables.tests["hypervolume"]) == 3
    for test in tables.tests["hypervolume"]:
        assert test.p_holm == pytest.approx(expected.loc[test.algorithm, test.other])


def test_an_algorithm_under_two_names_is_tested_once():
    ones = np.arange(1, 7)
    tables = analysed(
        entry("moeadep", ones, "moeadep", {"seconds": 9}),
        entry("control", ones + 1, "moeadep"),
        entry("again", ones + 1, "moeadep"),
        entry("a", ones + 2),
    )
    assert [test[:2] for test in tables.tests["hypervolume"]] == [("control", "a")]
    assert tables.rankings["epsilon"].mean_ranks == {"control": 1, "a": 2}


def test_an_improvement_is_verified_only_by_its_order():
    tables = analysed(entry("theirs", [4, 11], solver=None), best=[[5.0, 5]])
    assert tables.improvements.csv().splitlines()[1:] == ["theirs,i0,4,4,no,"]


def test_the_best_is_in_bold_and_every_table_compiles(tmp_path):
    made = analysed(entry("instance", [1] * 8 + [3]), entry(ODD, [2] * 9), entry("x", [9], None))
    tables = {table.name: table for table in made.all()}
    assert sorted(tables) == sorted(table_names())
    sizes = list(csv.reader(tables["hypervolume-by-size"].csv().splitlines()))
    own = made.runs[made.runs["algorithm"] == "instance"]["hypervolume"]
    assert [row[0] for row in sizes[1:]] == ["2x2", "all"]
    assert list(map(float, sizes[2][1:4])) == pytest.approx([9, own.mean(), own.std()])
    assert (sizes[2][4], sizes[2][7]) == ("best", "worse")
    assert r"0.656 $\pm$ 0.000$^\dagger$" in tables["hypervolume-by-size"].latex()
    assert r"i0 & \textbf{0.828} & 0.656 & 0.012$^\circ$ \\" in tables["hypervolume"].latex()
    assert r"i8 & 0.300 & \textbf{0.200} & -- \\" in tables["epsilon"].latex()
    assert "instance,instance,'=a_b}" in tables["epsilon"].csv()
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    body = "\n".join(table.latex() for table in tables.values())
    (tmp_path / "t.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}"
    )
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stdout
