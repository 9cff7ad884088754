import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from moeadep import InputError, InputWarning, metrics
from moeadep.fronts.comparison import compare
from moeadep.fronts.decision import knee
from moeadep.fronts.pareto import merge
from moeadep.metrics import c_metric, epsilon, hypervolume, igd_plus, nondominated, weak_coverage
from tests import plain


def fronts(k):
    return st.lists(st.tuples(*[st.integers(0, 6)] * k), min_size=1, max_size=12)


two_fronts = st.integers(2, 3).flatmap(lambda k: st.tuples(fronts(k), fronts(k)))


@given(two_fronts)
def test_metrics_agree_with_counting(pair):
    a, b = pair
    cells = itertools.product(range(5), repeat=len(a[0]))
    assert hypervolume(a, 5) == sum(any(plain.covers(point, cell) for point in a) for cell in cells)
    assert c_metric(a, b) == sum(any(plain.covers(p, q) and p != q for p in a) for q in b) / len(b)
    assert weak_coverage(a, b) == sum(any(plain.covers(p, q) for p in a) for q in b) / len(b)
    assert nondominated(a).tolist() == plain.pareto(a)


@given(two_fronts)
def test_merging_keeps_the_earliest_order_of_a_point(pair):
    a, b = pair
    labels = np.arange(len(a) + len(b))[:, np.newaxis]
    points, orders = merge([(np.array(a), labels[: len(a)]), (np.array(b), labels[len(a) :])])
    assert orders[:, 0].tolist() == [(a + b).index(tuple(point)) for point in plain.pareto(a + b)]
    assert points.tolist() == plain.pareto(a + b)


@given(two_fronts)
def test_a_comparison_ignores_units_duplicates_and_dominated_points(pair):
    a, b = (np.array(front, float) for front in pair)
    assert compare(8 * np.vstack([a, a, a + 50]) - 3, 8 * b - 3) == pytest.approx(compare(a, b))


def test_a_comparison_worked_by_hand():
    found = compare(np.array([[0, 10], [10, 0]]), np.array([[0, 10], [5, 5]]))
    expected = {
        "hv_a": 0.0201,
        "hv_b": 0.2651,
        "c_ab": 0,
        "c_ba": 0,
        "weak_ab": 0.5,
        "weak_ba": 0.5,
        "epsilon_a": 0.5,
        "epsilon_b": 0.5,
        "igd_plus_a": 0.5 / 3,
        "igd_plus_b": 0.5 / 3,
        "points_a": 2,
        "points_b": 2,
    }
    assert found == pytest.approx(expected)


def test_single_equal_points_have_ranges_of_zero():
    found = compare(np.array([[3, 4]]), np.array([[3, 4]]))
    assert [found[name] for name in ("hv_a", "hv_b", "c_ab", "weak_ab")] == pytest.approx(
        [1.0201, 1.0201, 0, 1]
    )


def test_the_knee_is_farthest_below_the_line_between_the_ends():
    assert knee(np.array([[0, 1000], [1, 300], [5, 100], [10, 0]])) == 1
    assert knee(np.array([[0, 2], [1, 1], [2, 0]])) == 1
    assert knee(np.array([[7, 7]])) == 0


@pytest.mark.parametrize(
    ("a", "b"), [([], [[1, 2]]), ([[1, np.nan]], [[1, 2]]), ([[1, 2, 3]], [[1, 2]])]
)
def test_bad_fronts_are_refused(a, b):
    with pytest.raises(InputError):
        c_metric(a, b)


@given(two_fronts)
def test_epsilon_and_igd_plus_follow_their_formulas(pair):
    points, reference = (np.array(front, float) for front in pair)
    gaps = points[:, np.newaxis] - reference
    assert epsilon(points, reference) == gaps.max(axis=2).min(axis=0).max()
    lengths = np.sqrt(np.square(gaps.clip(0)).sum(axis=2))
    assert igd_plus(points, reference) == pytest.approx(lengths.min(axis=0).mean())


@pytest.mark.parametrize("k", [2, 3, 6])
@pytest.mark.parametrize("shift", [0, 0.02, 1, -1])
def test_large_fronts_are_measured_in_groups_with_the_same_result(monkeypatch, k, shift):
    points, reference = np.random.default_rng(k).dirichlet(np.ones(k), (2, 300)).round(2)
    whole = epsilon(points + shift, reference), igd_plus(points + shift, reference)
    monkeypatch.setattr(metrics, "_AT_ONCE", 200)
    monkeypatch.setattr(metrics, "_IN_A_GROUP", 200)
    assert epsilon(points + shift, reference) == whole[0]
    assert igd_plus(points + shift, reference) == pytest.approx(whole[1], rel=1e-12)


@given(st.integers(4, 5).flatmap(lambda k: st.tuples(fronts(k), fronts(k))))
def test_coverage_in_many_objectives_agrees_with_counting(pair):
    a, b = pair
    assert c_metric(a, b) == sum(any(plain.covers(p, q) and p != q for p in a) for q in b) / len(b)
    assert weak_coverage(a, b) == sum(any(plain.covers(p, q) for p in a) for q in b) / len(b)


def test_a_hypervolume_out_of_reach_is_approximated_with_a_warning():
    units = 10.0 ** np.arange(7)
    points = np.random.default_rng(1).dirichlet(np.ones(7), 260) * units
    exact = hypervolume(points[:100], units)
    assert hypervolume(points[:100], units, exact=False) == pytest.approx(exact, rel=0.01)
    with pytest.warns(InputWarning, match="260 points in 7 objectives is approximate"):
        assert exact < hypervolume(points, units) < units.prod()
    with pytest.raises(InputError, match="21 objectives are beyond the limit"):
        compare(np.eye(21), np.eye(21))
