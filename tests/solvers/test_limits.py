"""The limits of a run: its seconds, and the points of a front of many objectives."""

import time

import numba
import numpy as np
import pytest
from scipy.spatial.distance import cdist

from moeadep import Problem, solve
from moeadep.core.problem import StoppedError
from moeadep.core.search import Search
from moeadep.core.setting import Setting
from moeadep.core.thinning import spread_rows
from tests import plain
from tests.solvers.test_solve import same

COSTS = np.random.default_rng(5).integers(0, 1000, (8, 12, 12))
SMALL = {"population": 10, "neighbours": 4}


def assignment(order, k=2):
    return COSTS[:k, np.arange(12), order].sum(axis=1)


def slow_problem(pause):
    """A problem that takes `pause` seconds or more, and the list of the values that it gave."""
    seen = []

    def evaluate(order):
        time.sleep(pause)
        seen.append(assignment(order))
        return seen[-1]

    return Problem(12, ("a", "b"), evaluate), seen


def test_the_time_can_run_out_in_the_first_population():
    problem, seen = slow_problem(0.02)
    result = solve(problem, seconds=0.3)
    assert len(seen) <= 0.3 / 0.02 + 3  # counted, for a busy machine can only make fewer
    assert result.generations == 0
    assert result.objectives.tolist() == plain.pareto(seen)
    assert result.objectives.tolist() == [assignment(order).tolist() for order in result.orders]


@pytest.mark.parametrize("cores", [1, 3])
def test_runs_that_break_off_in_a_generation_are_repeated_by_their_generations(cores):
    problem, seen = slow_problem(0.01)
    timed = solve(problem, seconds=0.5, runs=3, cores=cores, **SMALL)
    assert len(seen) <= 3 * (0.5 / 0.01 + 10)
    again = solve(slow_problem(0)[0], generations=timed.generations, runs=3, **SMALL)
    assert timed.generations > 0
    assert all(same(*pair) for pair in zip(timed.runs, again.runs, strict=True))


def test_no_time_at_all_still_gives_a_front():
    result = solve(slow_problem(0.06)[0], seconds=0, runs=2)
    assert [len(run.orders) for run in result.runs] == [1, 1]


def test_a_compiled_run_stops_before_its_next_evaluation():
    flag = np.zeros(1, np.bool_)
    problem = Problem(6, ("a", "b"), numba.njit(lambda order: (order[0], order[1])))
    search = Search(problem.stopping_at(flag), Setting(), 1)
    flag[0] = True
    with pytest.raises(StoppedError):
        search.advance(10**9)
    assert solve(problem, seconds=0.1).objectives.tolist() == [[0, 1], [1, 0]]


def many(k, seen):
    def evaluate(order):
        seen.append(assignment(order, k))
        return seen[-1]

    return Problem(12, tuple("abcdefgh"[:k]), evaluate)


@pytest.mark.parametrize("algorithm", ["moeadep", "moead"])
def test_a_front_of_many_objectives_is_bounded_and_keeps_its_extremes(algorithm):
    seen = []
    result = solve(many(8, seen), algorithm, generations=60, runs=2, max_points=25, **SMALL)
    assert [len(front.orders) for front in (result, *result.runs)] == [25] * 3
    assert np.array_equal(result.objectives.min(axis=0), np.min(seen, axis=0))
    assert result.objectives.tolist() == plain.pareto(assignment(o, 8) for o in result.orders)


def test_the_archive_stops_growing_whatever_the_steps():
    whole, stepped = (Search(many(8, []), Setting(**SMALL), 1, max_points=20) for _ in range(2))
    whole.advance(100)
    for _ in range(100):
        stepped.advance(1)
        stepped.front()
    assert np.array_equal(whole.front()[1], stepped.front()[1])
    assert len(whole.state.archive.values) <= 2 * (20 + len(whole.state.controls))


def test_three_objectives_are_never_thinned():
    seen = []
    result = solve(many(3, seen), generations=40, max_points=20, aggregation="tc")
    assert len(result.orders) > 20
    assert result.objectives.tolist() == plain.pareto(seen)


def test_thinning_loses_no_initial_order():
    orders = solve(many(8, []), generations=10, max_points=60, **SMALL).orders
    result = solve(many(8, []), seed=2, generations=10, max_points=20, initial=orders, **SMALL)
    for order in orders:
        assert any(plain.covers(point, assignment(order, 8)) for point in result.objectives)


def test_no_dropped_point_is_farther_from_the_kept_than_those_are_from_each_other():
    points = np.random.default_rng(1).dirichlet([0.3] * 5, 800)
    points = (points - points.min(axis=0)) / np.ptp(points, axis=0)
    rows = spread_rows(points * [1, 10, 1e6, 1e-3, 5], 50)
    others = np.setdiff1d(rows, points.argmin(axis=0))
    apart = np.sort(cdist(points[others], points[rows]), axis=1)[:, 1].min()
    assert cdist(points, points[rows]).min(axis=1).max() <= apart + 1e-5
