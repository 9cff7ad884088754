"""The memetic solver beyond the plain shop with makespan and flowtime."""

import hashlib
import itertools
import os
import subprocess
import sys

import numba
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moeadep import FlowShop, InputError, Problem, solve
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.flowshop.tables import new_tables
from moeadep.flowshop.taillard import generate
from moeadep.jit.arrays import padded_orders
from moeadep.jit.references import Reference
from moeadep.metrics import c_metric, hypervolume, normalise
from moeadep.solvers.insertion import general as insertion
from moeadep.solvers.memetic.general import tour
from moeadep.solvers.memetic.general.rebuilding import (
    FIRST_GUIDE,
    DelayCosts,
    Rearrangement,
    Rebuilder,
)
from moeadep.solvers.memetic.search import Memetic
from moeadep.solvers.registry import KNOWN
from tests import plain
from tests.benchmarks.rivals import generated
from tests.conftest import ROOT
from tests.flowshop.shops import KINDS, random_shop
from tests.solvers.test_memetic import finished

CHOICES = [*itertools.combinations(OBJECTIVES, 2), *itertools.combinations(OBJECTIVES, 3)]


def tables_of(shop):
    return new_tables(shop.in_ticks, shop.terms)


def assert_true_points(problem, search):
    points, orders = search.front()
    assert (points / problem.scale).tolist() == problem.evaluate_many(orders).tolist()
    assert points.tolist() == plain.pareto(points.tolist())


@pytest.mark.parametrize("kind", KINDS, ids=str)
@settings(max_examples=4)
@given(st.integers(2, 36), st.integers(1, 9), st.sampled_from([1, 99]), st.integers(0, 999))
def test_insertion_lanes_agree_with_a_plain_simulation(kind, n, m, longest, seed):
    arguments, rng = random_shop(seed, n, m, longest, kind), np.random.default_rng(seed)
    schedule = Reference(insertion.new_schedule(tables_of(FlowShop(**arguments))))
    jobs = rng.permutation(n).tolist()
    insertion.assign(schedule, padded_orders(jobs, n)[0], n)
    for _ in range(2):
        origin, destination, first = rng.integers(n, size=3).tolist()
        job = insertion.remove(schedule, origin)
        assert job == jobs.pop(origin)
        insertion.try_places(schedule, job, first, n - 1)
        for place in range(first, n):
            expected = plain.shop_objectives(arguments, [*jobs[:place], job, *jobs[place:]])
            assert schedule.values[:, place].tolist() == expected
        insertion.insert(schedule, job, destination)
        jobs.insert(destination, job)


@pytest.mark.parametrize("case", range(len(CHOICES)))
def test_every_choice_of_objectives_gets_the_front_of_brute_force(case):
    arguments = random_shop(case, 6, 3, 9, KINDS[5 * case % len(KINDS)], CHOICES[case])
    front = plain.brute_force(6, lambda order: plain.shop_objectives(arguments, order))
    assert solve(FlowShop(**arguments), "memetic", generations=1000).objectives.tolist() == front


@pytest.mark.parametrize(("n", "m", "longest"), [(1, 1, 9), (2, 1, 9), (3, 2, 1), (4, 2, 0)])
def test_the_smallest_shops_get_their_fronts(n, m, longest):
    for kind in KINDS:
        arguments = random_shop(1, n, m, longest, kind, ("makespan", "weighted-flowtime"))
        front = plain.brute_force(n, lambda order, a=arguments: plain.shop_objectives(a, order))
        assert solve(FlowShop(**arguments), "memetic", generations=600).objectives.tolist() == front


@pytest.mark.parametrize(
    ("part", "variant"),
    [
        ("rebuilding", "blocking"),
        ("iterated_greedy", "blocking"),
        ("annealing", "blocking"),
        ("tours", "no-wait"),
        ("makespan_beams", "standard"),
    ],
)
def test_each_part_improves_on_the_opening_with_true_points(part, variant):
    weights = np.arange(1, 41) / 10
    shop = FlowShop(generate(13_243_546, 40, 6), None, weights, variant=variant)
    shop = shop.with_objectives("weighted-flowtime,makespan")
    search = Memetic(shop, None, 1)
    finished(search.opening)
    opening = search.front()[0]
    for _ in zip(range(100), search.parts[part].search, strict=False):
        pass
    assert (search.front()[0].min(axis=0) < opening.min(axis=0)).any()
    assert_true_points(shop, search)


@pytest.mark.parametrize(
    ("options", "is_tour"),
    [
        ({}, True),
        ({"setup_times": np.ones((4, 4))}, True),
        ({"due_dates": [-1] * 4, "objectives": "makespan,tardiness"}, True),
        ({"due_dates": [500] * 4, "objectives": "makespan,tardiness"}, False),
        ({"due_dates": [-1] * 4, "objectives": "makespan,max-tardiness"}, False),
        ({"due_dates": [-1] * 4, "objectives": "makespan,tardy-jobs"}, False),
        ({"release_dates": [0, 0, 0, 900]}, False),
        ({"variant": "blocking"}, False),
    ],
)
def test_tours_serve_only_what_they_evaluate_rightly(options, is_tour):
    shop = FlowShop(generate(777, 4, 3), **{"variant": "no-wait"} | options)
    assert tour.supports(tables_of(shop)) == is_tour


def test_rebuilding_changes_only_its_stretch():
    shop, order = FlowShop(generate(777, 9, 3), variant="blocking"), np.arange(9)[::-1]
    task = Rearrangement(order, range(2, 5), np.ones(2), DelayCosts(np.arange(10.0)[::-1], 1.0))
    rebuilt = finished(Rebuilder(tables_of(shop)).search(task, FIRST_GUIDE, 100))
    assert sorted(map(tuple, rebuilt[:, 2:5])) == list(itertools.permutations((4, 5, 6)))
    assert (np.delete(rebuilt, range(2, 5), axis=1) == np.delete(order, range(2, 5))).all()


@pytest.mark.parametrize("kind", [KINDS[4], KINDS[6], KINDS[12]], ids=str)
def test_it_beats_moeadep(kind):
    shop = FlowShop(**random_shop(1, 60, 8, 99, kind, ("makespan", "flowtime")))
    ours, papers = (
        solve(shop, name, generations=2000).objectives for name in ("memetic", "moeadep")
    )
    assert c_metric(ours, papers) == 1


@pytest.mark.slow
@pytest.mark.parametrize("longest", [10**5, 2**34])
def test_wide_times_give_true_points(longest):
    for kind in KINDS[4::4]:
        shop = FlowShop(**random_shop(1, 25, 4, longest, kind, ("makespan", "weighted-flowtime")))
        search = Memetic(shop, None, 1)
        search.advance(1500)
        assert_true_points(shop, search)


def distances(order):
    steps, weighted = 0, 0
    for place in range(1, len(order)):  # numba takes seconds to compile numpy's functions
        steps += abs(order[place] - order[place - 1])
        weighted += place * order[place]
    return steps, -weighted / 4


COMPILED = numba.njit(distances)


@pytest.mark.parametrize("n", [1, 2, 3, 6])
def test_a_problem_gets_the_front_of_brute_force(n):
    front = plain.brute_force(n, lambda order: distances(np.array(order)))
    result = solve(Problem(n, ("a", "b"), COMPILED), "memetic", generations=60)
    assert result.objectives.tolist() == front


def test_a_python_function_gives_the_same_run_in_a_hundred_calls_a_generation():
    calls = []

    def counted(order):
        calls.append(sorted(order) == list(range(40)))
        return distances(order)

    plainly, compiled = (
        solve(Problem(40, ("a", "b"), function), "memetic", generations=40)
        for function in (counted, COMPILED)
    )
    assert plainly.orders.tolist() == compiled.orders.tolist()
    assert 4000 <= sum(calls) == len(calls) < 4020


def test_a_fault_of_the_function_is_named():
    def faulty(order):
        return order[0], (np.nan if order[0] == 3 else 1.0)

    for function in faulty, numba.njit(faulty):
        with pytest.raises(InputError, match=r"for the order \[3 .*NaN"):
            solve(Problem(5, ("a", "b"), function), "memetic", generations=50)


def test_many_objectives_keep_to_max_points():
    problem = Problem(
        12, ["a", "b", "c", "d", "e"], lambda order: np.append(order[:4], -order[:4].sum())
    )
    assert len(solve(problem, "memetic", generations=30, max_points=25).objectives) == 25


@pytest.mark.parametrize(
    "problem",
    [
        Problem(30, ("a", "b"), COMPILED),
        FlowShop(**random_shop(1, 20, 4, 99, KINDS[11], CHOICES[-1])),
        FlowShop(generate(777, 20, 4), variant="no-wait"),
    ],
)
def test_how_a_run_is_split_changes_nothing_and_it_starts_from_given_orders(problem):
    whole, split = Memetic(problem, None, 5), Memetic(problem, None, 5)
    whole.advance(700)
    for generations in (1, 2, 97, 600):
        split.advance(generations)
    assert whole.front()[1].tolist() == split.front()[1].tolist()
    assert_true_points(problem, whole)
    again = Memetic(problem, None, 6, initial=whole.front()[1])
    assert plain.pareto([*again.front()[0].tolist(), *whole.front()[0].tolist()]) == (
        again.front()[0].tolist()
    )


def python(code, **environment):
    command, environment = [sys.executable, "-c", code], os.environ | environment
    return subprocess.check_output(command, env=environment, cwd=ROOT, text=True)


RUNS = """
import sys, numba, moeadep
from moeadep.flowshop.taillard import generate
from moeadep.solvers.api import warm_up

def loaded():
    modules = [module for name, module in sys.modules.items() if name.startswith("moeadep.")]
    kernels = {f for m in modules for f in vars(m).values() if numba.extending.is_jitted(f)}
    return sum(len(kernel.signatures) for kernel in kernels)

for variant in "blocking", "no-wait", "standard":
    shop = moeadep.FlowShop(generate(777, 40, 7), range(0, 2000, 50), variant=variant)
    if variant == "standard":
        shop = shop.with_objectives("tardiness,makespan")
    warm_up(shop, "memetic")
    before = loaded()
    print(moeadep.solve(shop, "memetic", generations=3000).orders.tolist())
    assert loaded() == before, variant
"""


@pytest.mark.slow
def test_warming_up_loads_every_kernel_and_every_cpu_gives_the_same_bytes():
    assert python(RUNS) == python(RUNS, NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="")


def test_on_a_no_wait_shop_with_due_dates_walks_on_the_whole_order_earn_their_share():
    volumes = []
    for seed in (1, 2, 3):
        shop = generated(50, 10, seed, "due dates, no-wait, setups, releases")
        solvers = [Memetic(shop, None, 1, without=names) for names in ((), ("whole_greedy",))]
        for solver in solvers:
            solver.advance(3000)
        fronts = normalise(*(solver.front()[0] for solver in solvers))
        volumes.append([hypervolume(front) for front in fronts])
    with_them, without = np.mean(volumes, axis=0)
    assert with_them > without


def test_an_edit_that_changes_these_results_raises_their_version():
    """`known_outputs.py` holds only plain shops, so that a study of those compiles no more."""
    shops = [
        FlowShop(generate(777, 40, 5), variant="no-wait"),
        FlowShop(generate(777, 40, 5), None, None, None, generate(888, 40, 40), "blocking"),
        FlowShop(generate(777, 40, 5), range(0, 2000, 50), objectives="tardiness,makespan"),
    ]
    found = [
        solve(problem, "memetic", generations=3000).orders.tolist()
        for problem in [*shops, Problem(30, ("a", "b"), COMPILED)]
    ]
    digest = hashlib.sha256(repr(found).encode()).hexdigest()[:16]
    assert (KNOWN["memetic"].version, digest) == (1, "aaf62ef206aa66ed")
