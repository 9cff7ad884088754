"""A budget of evaluations, a callback, and what `solve` adds to a study's count."""

import threading

import numba
import numpy as np
import pytest

from moeadep import FlowShop, InputError, Problem, read_instance, solve
from moeadep.solvers.exact import exact_front
from moeadep.solvers.registry import ALGORITHMS
from tests.solvers.test_limits import slow_problem
from tests.solvers.test_problem import tour
from tests.solvers.test_solve import same

WITH_POPULATION = [name for name in ALGORITHMS if ALGORITHMS[name].has_population]
COMPILED = numba.njit(tour)
PROBLEMS = {
    "shop": lambda: read_instance("ta001"),
    "python": lambda: Problem(7, ("a", "b"), tour),
    "numba": lambda: Problem(7, ("a", "b"), COMPILED),
}


class Counter:
    def __init__(self, is_budget):
        self.count, self.is_budget, self.lock = np.zeros(1, np.int64), is_budget, threading.Lock()

    def add(self, evaluations):
        with self.lock:
            self.count += evaluations


def counted(problem, is_budget=True):
    problem.counter = Counter(is_budget)
    return problem


def stop_at(generations, seen):
    def callback(result):
        seen.append(result)
        return result.generations >= generations

    return callback


@pytest.mark.parametrize("algorithm", WITH_POPULATION)
def test_a_budget_of_evaluations_buys_whole_generations(algorithm):
    shop = read_instance("ta001")
    result = solve(shop, algorithm, evaluations=1199)
    assert result.generations == 10
    assert same(result, solve(shop, algorithm, generations=10))


def test_three_objectives_round_the_population_up_to_a_lattice():
    calls = []
    problem = Problem(9, ["a", "b", "c"], lambda order: calls.append(1) or order[:3])
    assert solve(problem, evaluations=1100).generations == 9  # ten times 105
    assert len(calls) <= 1050


@pytest.mark.parametrize("kind", PROBLEMS)
@pytest.mark.parametrize("algorithm", WITH_POPULATION)
def test_each_offspring_of_each_run_is_counted_once(kind, algorithm):
    problem = counted(PROBLEMS[kind]())
    solve(problem, algorithm, generations=4, runs=3, cores=2, initial=[range(problem.size)])
    assert problem.counter.count == 3 * 500 + 1


@pytest.mark.parametrize("kind", PROBLEMS)
def test_the_warm_up_is_not_counted(kind):
    problem = counted(PROBLEMS[kind]())
    assert solve(problem, seconds=0).generations == 0
    assert problem.counter.count == 100


def test_a_first_population_that_is_broken_off_counts_what_was_evaluated():
    problem, seen = slow_problem(0.02)
    solve(counted(problem), seconds=0.1)
    assert 0 < problem.counter.count == len(seen) < 100


def test_a_shop_keeps_its_counter_under_other_objectives():
    shop = counted(read_instance("ta001"))
    solve(shop, objectives=["flowtime", "makespan"], evaluations=300)
    assert shop.counter.count == 300


@pytest.mark.parametrize("algorithm", [name for name in ALGORITHMS if name not in WITH_POPULATION])
def test_a_solver_of_partial_orders_is_refused_under_a_budget_of_evaluations(algorithm):
    times = [[1, 9], [5, 1], [2, 3]]
    with pytest.raises(InputError, match="`seconds`"):
        solve(counted(FlowShop(times)), algorithm, generations=1)
    with pytest.raises(InputError, match="seconds"):
        solve(FlowShop(times), algorithm, evaluations=1000)
    assert len(solve(counted(FlowShop(times), is_budget=False), algorithm, generations=1).orders)


def test_so_is_a_proof():
    with pytest.raises(InputError, match="`seconds`"):
        exact_front(counted(FlowShop([[1, 9], [5, 1]])))


@pytest.mark.parametrize("kind", ["python", "numba"])
def test_each_way_to_evaluate_a_problem_counts_once(kind):
    problem, order = counted(PROBLEMS[kind]()), np.arange(7)
    assert problem.evaluate(order) == tour(order) == tuple(problem.evaluator(order))
    problem.evaluate_many([order] * 3)
    assert problem.counter.count == 5


def test_compiled_code_counts_its_calls_of_evaluate():
    problem = counted(PROBLEMS["numba"]())
    evaluate, order = problem.evaluate, np.arange(7)
    as_closure = numba.njit(lambda order: evaluate(order)[0] + evaluate(order)[1])
    as_argument = numba.njit(lambda function, order: function(order))
    assert as_closure(order) == sum(as_argument(evaluate, order)) == sum(tour(order))
    assert problem.counter.count == 3


@pytest.mark.parametrize(("runs", "cores"), [(1, 1), (3, 1), (3, 2)])
@pytest.mark.parametrize("algorithm", ["moeadep", "memetic"])
def test_what_a_callback_sees_is_repeated_by_its_generations(algorithm, runs, cores):
    shop, seen = read_instance("ta021"), []
    result = solve(shop, algorithm, runs=runs, cores=cores, callback=stop_at(20, seen))
    assert same(result, seen[-1])
    assert seen[0].generations == 0
    assert seen[-2].generations < 20 <= result.generations < 20_000
    for each in seen[-2], result:
        again = solve(shop, algorithm, runs=runs, generations=each.generations)
        assert all(same(*pair) for pair in zip(each.runs, again.runs, strict=True))


@pytest.mark.parametrize("kind", PROBLEMS)
@pytest.mark.parametrize("budget", [{"generations": 30}, {"evaluations": 700}, {"seconds": 0.1}])
def test_a_callback_that_never_stops_changes_nothing(kind, budget):
    problem, seen = PROBLEMS[kind](), []
    result = solve(problem, runs=2, callback=seen.append, **budget)
    assert result.generations == budget.get("generations", result.generations)
    assert same(result, seen[-1])
    assert same(result, solve(problem, runs=2, generations=result.generations))


def test_a_callbacks_error_reaches_the_caller_and_ends_the_threads():
    before = threading.active_count()
    with pytest.raises(ZeroDivisionError):
        solve(read_instance("ta001"), runs=2, callback=lambda result: 1 / 0)
    assert threading.active_count() == before


@pytest.mark.parametrize("budget", [{"generations": 3000}, {"seconds": 0.15}])
def test_progress_rises_to_one(budget):
    shares = []
    solve(read_instance("ta051"), runs=3, cores=2, progress=shares.append, **budget)
    assert shares == pytest.approx(sorted(shares), abs=0.05)
    assert 0 <= shares[0] <= shares[-1] == 1
