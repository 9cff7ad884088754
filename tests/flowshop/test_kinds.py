import hashlib
import json
import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moeadep import FlowShop, InputError, InputWarning, solve
from moeadep.flowshop import suites, tables, taillard
from moeadep.flowshop.bounds import bounds
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.solvers.exact import exact_front
from tests import plain
from tests.conftest import ROOT, data_file
from tests.flowshop.shops import KINDS, random_shop


def check_against_the_simulation(arguments, seed):
    shop, rng = FlowShop(**arguments), np.random.default_rng(seed)
    orders = [rng.permutation(shop.size).tolist() for _ in range(18)]
    expected = [plain.shop_objectives(arguments, order) for order in orders]
    assert shop.evaluate_many(orders).tolist() == expected
    assert shop.evaluate(orders[0]).tolist() == expected[0]
    table = shop.timetable(orders[0])
    simulated = np.array(plain.simulate(arguments, orders[0]))
    assert np.dstack([table.starts, table.ends, table.departures]).tolist() == simulated.tolist()
    for name, values in zip(shop.objectives, np.transpose(expected), strict=True):
        assert bounds(shop)[name][0] <= values.min() <= values.max() <= bounds(shop)[name][1]


@pytest.mark.parametrize("kind", KINDS, ids=str)
@settings(max_examples=12)
@given(
    st.integers(1, 20),
    st.integers(1, 11),
    st.sampled_from([0, 1, 99, 2000, 2**36]),
    st.integers(0, 999),
)
def test_every_kind_agrees_with_a_plain_simulation(kind, n, m, longest, seed):
    check_against_the_simulation(random_shop(seed, n, m, longest, kind), seed)


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind[0] == "no-wait"], ids=str)
def test_no_wait_shops_too_large_for_a_table_of_delays_agree_too(monkeypatch, kind):
    monkeypatch.setattr(tables, "MAX_SETUPS", 0)
    check_against_the_simulation(random_shop(1, 9, 4, 99, kind), 1)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS, ids=str)
def test_sums_widen_when_only_the_weights_or_dates_are_large(kind):
    arguments = random_shop(2, 9, 3, 99, kind)
    check_against_the_simulation(arguments | {"weights": [10**7] * 9}, 1)
    check_against_the_simulation(arguments | {"due_dates": [-(2**31), 2**40, 5] * 3}, 1)


@pytest.mark.parametrize("kind", KINDS, ids=str)
def test_moeadep_finds_the_front_of_brute_force(kind):
    names = list(OBJECTIVES)
    seed = KINDS.index(kind)
    arguments = random_shop(seed, 5, 3, 9, kind, [names[seed % 7], names[(seed + 3) % 7]])
    front = plain.brute_force(5, lambda order: plain.shop_objectives(arguments, order))
    assert solve(FlowShop(**arguments), generations=20, runs=4).objectives.tolist() == front


def test_a_schedule_worked_by_hand():
    setups = [[[0, 1], [0, 0]], [[0, 3], [0, 0]]]
    shop = FlowShop([[2, 5], [1, 1]], [-1, 20], None, [1, 0], setups, "blocking")
    table = shop.timetable([0, 1])
    assert table.starts.tolist() == [[1, 3], [4, 11]]
    assert table.ends.tolist() == [[3, 8], [5, 12]]
    assert table.departures.tolist() == [[3, 8], [11, 12]]
    assert table.setup_starts.tolist() == [[0, 0], [3, 8]]
    assert table.setup_ends.tolist() == [[0, 0], [4, 11]]
    assert table.lateness.tolist() == [9, -8]
    assert shop.with_variant("no-wait").schedule([0, 1])[0].tolist() == [[1, 3], [10, 11]]
    assert FlowShop([[1]]).timetable([0]).lateness is None


@pytest.mark.parametrize("kind", KINDS[5::6], ids=str)
def test_decimal_times_and_weights_give_exact_results(kind):
    whole = random_shop(3, 6, 3, 99, kind)
    units = {"times": 100, "due_dates": 10, "weights": 10, "release_dates": 100, "setup_times": 100}
    exact = whole | {key: np.array(whole[key], object) * Fraction(1, units[key]) for key in units}
    expected = list(map(float, plain.shop_objectives(exact, range(6))))
    shop = FlowShop(**exact)
    assert shop.evaluate(range(6)).tolist() == expected
    assert shop.evaluate_many([range(6)]).tolist() == [expected]
    assert shop.with_objectives("makespan,flowtime").evaluate(range(6)).tolist() == expected[:2]


def test_minutes_that_are_given_in_hours_meet_their_due_date():
    shop = FlowShop([[40 / 60]] * 3, due_dates=[2] * 3, objectives="makespan,tardy-jobs")
    assert shop.evaluate(range(3)).tolist() == [2, 0]
    assert FlowShop(**shop.arguments()).ticks.tolist() == [[40]] * 3


def test_endless_weights_are_rounded_with_a_warning():
    with pytest.warns(InputWarning, match="weights are rounded"):
        assert FlowShop([[1]], weights=[1 / 3]).weights.tolist() == [0.3333]


@pytest.mark.parametrize("kind", KINDS, ids=str)
def test_arguments_rebuild_the_shop(kind):
    shop = FlowShop(**random_shop(4, 4, 2, 9, kind), job_names="abcd")
    values = shop.evaluate_many([range(4)]).tolist()
    for again in (
        FlowShop(**json.loads(json.dumps(shop.arguments()))),
        pickle.loads(pickle.dumps(shop)),
    ):
        assert again.arguments() == shop.arguments()
        assert again.evaluate_many([range(4)]).tolist() == values


def test_a_plain_shop_has_no_further_arguments():
    assert FlowShop([[1.5, 2]]).arguments() == {
        "times": [[1.5, 2]],
        "objectives": ["makespan", "flowtime"],
        "job_names": ["1"],
        "machine_names": ["1", "2"],
    }


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"variant": "nowait"}, "Did you mean 'no-wait'"),
        ({"weights": [1]}, "2 jobs, but 1 weights"),
        ({"weights": [1, -1]}, r"weights\[1\] is -1"),
        ({"weights": [1, 2**53]}, "times and weights are so large"),
        ({"release_dates": [-1, 0]}, r"release_dates\[0\] is -1"),
        ({"due_dates": [np.inf, 0]}, r"due_dates\[0\] is inf"),
        ({"setup_times": [[0, -1], [0, 0]]}, r"setup_times\[0, 1\] is -1"),
        ({"setup_times": np.zeros((2, 2, 2))}, "or 3 of them"),
        ({"setup_times": 5}, "a table of 2 × 2 jobs"),
        ({"objectives": "makespan,weighted-flowtime"}, "needs weights"),
        ({"objectives": "makespan,tardy-jobs"}, "needs due dates"),
        ({"objectives": "makespan,weighted-tardiness", "due_dates": [1, 1]}, "needs weights"),
    ],
)
def test_bad_data_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        FlowShop(np.ones((2, 3)), **options)


def test_too_many_setups_are_refused_before_they_are_copied():
    with pytest.raises(InputError, match="limit of 10,000,000"):
        FlowShop(np.ones((5000, 500)), setup_times=np.broadcast_to(1, (500, 5000, 5000)))


@pytest.mark.parametrize(
    ("orders", "message"),
    [
        ([[0, 1], [1, 1]], r"orders\[1\] .* lacks 0"),
        ([[1, 2]], "has 2"),
        ([0, 1], "must be a list"),
        ([[0, 1], [0]], r"orders\[1\] .* lacks 1"),
        ([[0.0, 1.0]], "whole numbers"),
    ],
)
def test_evaluate_many_refuses_what_is_no_order(orders, message):
    with pytest.raises(InputError, match=message):
        FlowShop([[1], [2]]).evaluate_many(orders)


def test_evaluate_many_takes_no_orders():
    assert FlowShop([[1], [2]]).evaluate_many([]).shape == (0, 2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"variant": "blocking"}, "the variant blocking"),
        ({"setup_times": np.ones((2, 2)), "release_dates": [0, 1]}, "setup times or release dates"),
        ({"due_dates": [1, 1], "objectives": "makespan,tardiness"}, "the objective tardiness"),
    ],
)
def test_exact_says_what_it_does_not_cover(options, message):
    with pytest.raises(InputError, match=f"does not cover {message}"):
        exact_front(FlowShop([[1], [2]], **options))


def test_one_order_needs_no_compiler():
    code = (
        "import sys; from moeadep import FlowShop; shop = FlowShop([[1]], variant='blocking');"
        " shop.evaluate([0]); shop.timetable([0]); assert 'numba' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)


def test_the_best_known_makespans_rise_with_the_constraints():
    for facts in taillard.catalogue().values():
        assert facts.best_makespan <= facts.best_blocking_makespan <= facts.best_no_wait_makespan


def test_the_catalogue_knows_the_samples_by_their_checksums():
    assert len(suites.catalogue()) == 980
    for name in ("vallada001", "ssd125-ta081"):
        instance = suites.catalogue()[name]
        assert hashlib.sha256(data_file(instance.path).read_bytes()).hexdigest() == instance.sha256
