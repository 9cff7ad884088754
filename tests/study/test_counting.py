"""A study counts what a user's function spends through `solve` and through compiled code."""

from pathlib import Path

import pytest

from moeadep import InputError, read_instance, solve
from tests.study.entries import function, made

JITTED = """
import moeadep, numba
def make():
    return moeadep.Problem(9, ("a", "b"), numba.njit(lambda order: (order[0], order[1])))
"""


def test_solve_spends_a_budget_of_evaluations_as_a_studys_run_does():
    alone = solve(read_instance("ta001"), evaluations=1150)
    body = "import moeadep\nreturn moeadep.solve(problem, evaluations=budget.evaluations).orders"
    for entry in {"algorithm": "moeadep"}, function(body):
        found = made(entry, evaluations=1150)
        assert (found.points, found.runs[0].evaluations) == (alone.objectives.tolist(), 1100)


def test_memetic_within_a_function_needs_a_budget_of_seconds():
    entry = function(
        "import moeadep\nreturn moeadep.solve(problem, 'memetic', generations=1).orders"
    )
    with pytest.raises(InputError, match=r"memetic .* budget of `seconds`"):
        made(entry, evaluations=1000)


def test_a_jitted_evaluate_is_counted_in_compiled_code_and_in_a_worker():
    Path("problem.py").write_text(JITTED)
    body = (
        "import multiprocessing, numba\n"
        "evaluate, order = problem.evaluate, np.arange(9)\n"
        "numba.njit(lambda order: evaluate(order)[0] + evaluate(order)[1])(order)\n"
        "with multiprocessing.get_context('spawn').Pool(1) as pool:\n"
        "    pool.map(evaluate, [order] * 28)\n"
        "return [order]"
    )
    instances = [{"name": "ends", "python": "problem.py:make"}]
    assert made(function(body), evaluations=30, instances=instances).runs[0].evaluations == 30
