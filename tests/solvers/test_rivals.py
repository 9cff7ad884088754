"""NSGA-II, RIPG and TP+PLS, against brute force, plain Python and pymoo."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from moeadep import FlowShop, InputError, Problem, metrics, read_instance, solve
from moeadep.flowshop.kinds import VARIANTS
from moeadep.fronts.pareto import merge
from moeadep.solvers.archive import crowding
from moeadep.solvers.registry import KNOWN, setting_for
from moeadep.study.run import Budget

pytestmark = pytest.mark.xdist_group("rivals")
RIVALS = ["nsga2", "ripg", "tp-pls"]
TA001 = read_instance("ta001")


def small_shop(jobs, variant, objectives):
    dice = np.random.default_rng(jobs)
    due, weights, releases = dice.integers(1, 40, (3, jobs))
    times, setups = dice.integers(0, 20, (jobs, 3)), dice.integers(0, 9, (3, jobs, jobs))
    return FlowShop(times, due, weights, releases, setups, variant, objectives)


def true_front(shop):
    orders = np.array(list(itertools.permutations(range(shop.size))))
    return merge([(shop.evaluate_many(orders), orders)])[0].tolist()


@pytest.mark.parametrize("algorithm", RIVALS)
@pytest.mark.parametrize("jobs", [1, 2, 3, 7])
def test_each_finds_the_whole_front_of_a_small_shop_of_any_kind(algorithm, jobs):
    shops = [FlowShop(TA001.times[:jobs], objectives=["flowtime", "makespan"])]
    shops += [small_shop(jobs, each, ["weighted-tardiness", "makespan"]) for each in VARIANTS]
    if algorithm != "tp-pls":
        shops.append(small_shop(jobs, "standard", ["makespan", "tardy-jobs", "flowtime"]))
    for shop in shops:
        found = solve(shop, algorithm, generations=2000)
        assert found.objectives.tolist() == true_front(shop)
        assert shop.evaluate_many(found.orders).tolist() == found.objectives.tolist()


@pytest.mark.parametrize("algorithm", RIVALS)
def test_steps_and_looks_at_the_front_change_nothing_and_initial_orders_count(algorithm):
    whole, stepped = (KNOWN[algorithm].start(TA001, setting_for(algorithm, {}), 3) for _ in "ab")
    whole.advance(60)
    for step in (1, 2, 20, 37):
        stepped.advance(step)
        stepped.front()
    assert whole.front()[1].tolist() == stepped.front()[1].tolist()
    good = solve(TA001, "ripg", generations=3000)
    started = KNOWN[algorithm].start(TA001, setting_for(algorithm, {}), 3, good.orders)
    assert metrics.weak_coverage(started.front()[0], good.objectives) == 1


def test_what_a_rival_does_not_serve_is_refused():
    problem = Problem(5, ("first", "last"), lambda order: (order[0], order[-1]))
    assert solve(problem, "nsga2", generations=5).objectives.tolist() == [[0, 1], [1, 0]]
    with pytest.raises(InputError, match="ripg serves flow shops only"):
        solve(problem, "ripg")
    with pytest.raises(InputError, match="tp-pls serves flow shops with two objectives only"):
        solve(small_shop(3, "standard", ["makespan", "flowtime", "tardiness"]), "tp-pls")


@given(arrays(np.float64, (12, 3), elements=st.integers(0, 10**6), unique=True))
def test_the_crowding_distance_is_that_of_its_definition(points):
    points = metrics.nondominated(points)
    expected, found = np.zeros((2, len(points)))
    for column in points.T:
        rising = column.argsort()
        expected[rising[1:-1]] += (column[rising[2:]] - column[rising[:-2]]) / np.ptp(column)
        expected[rising[[0, -1]]] = np.inf
    crowding(np.ascontiguousarray(points.T), points[:, 0].argsort(), found)
    assert found == pytest.approx(expected)


@pytest.mark.slow
def test_at_equal_evaluations_nsga2_is_about_as_good_as_pymoos():
    from examples.nsga2 import search

    def theirs(seed):
        generations = search(TA001, seed, Budget(evaluations=4000))
        return TA001.evaluate_many(np.vstack(list(itertools.islice(generations, 40))))

    ours = [run.objectives for run in solve(TA001, "nsga2", generations=39, runs=6).runs]
    fronts = metrics.normalise(*ours, *(metrics.nondominated(theirs(seed)) for seed in range(6)))
    volumes = np.reshape([metrics.hypervolume(front) for front in fronts], (2, 6)).mean(axis=1)
    assert volumes[0] > 0.9 * volumes[1] > 0
