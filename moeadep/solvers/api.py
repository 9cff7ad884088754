"""`solve`: one or more runs of an algorithm, merged into one front."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from moeadep.core.checks import one_of, permutation, permutations, real, whole
from moeadep.core.limits import MAX_OBJECTIVES, MAX_POINTS
from moeadep.core.problem import evaluate_orders, refuse_under_budget
from moeadep.core.setting import Setting
from moeadep.core.thinning import MANY_OBJECTIVES, spread_rows
from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.ticks import lane_type
from moeadep.fronts.pareto import merge
from moeadep.jit.arrays import Flags, Integers, Reals
from moeadep.solvers.registry import (
    ALGORITHMS,
    KNOWN,
    check_support,
    check_takes_operators,
    setting_for,
)
from moeadep.solvers.running import MAX_GENERATIONS, Front, ParallelRuns
from moeadep.solvers.solver import Solver

if TYPE_CHECKING:
    from moeadep.problem import Problem

GENERATIONS_PER_JOB = 1000  # the paper's budget
WARM_UP_GENERATIONS = 100  # enough for each part of each algorithm to have a turn
_TIMED_GENERATIONS = 10**12  # only a problem of two items, which needs no search, gets this far
MAX_RUNS = 100_000
MAX_WATCHED_RUNS = 100  # with a callback, all runs are in memory at once, with up to 16 MB each


@dataclass(frozen=True, eq=False)
class SingleRun:
    """The front that one seed gave."""

    seed: int
    objectives: Reals
    orders: Integers


@dataclass(frozen=True, eq=False)
class Result:
    """A front, sorted by its objectives."""

    objectives: Reals  # points × k
    orders: Integers  # points × n, numbered from 0
    generations: int  # made by each run; with the same seed, they repeat the result
    runs: tuple[SingleRun, ...] = field(default=(), repr=False)  # what was merged, by seed


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `solve`. `result` is the best front so far."""

    def __init__(self, result: Result) -> None:
        super().__init__()
        self.result = result


def solve(
    problem: "FlowShop | Problem",
    algorithm: str = "moeadep",
    *,
    seed: int = 1,
    generations: int | None = None,
    seconds: float | None = None,
    evaluations: int | None = None,
    runs: int = 1,
    cores: int = 1,
    objectives: Sequence[str] | None = None,
    progress: Callable[[float], object] | None = None,
    callback: Callable[[Result], object] | None = None,
    initial: ArrayLike | None = None,
    max_points: int = MAX_POINTS,
    **parameters: Any,
) -> Result:
    """Approximate the Pareto front of a `FlowShop` or a `Problem`.

    The runs have the seeds `seed`, `seed + 1` and so on, and `cores` of them go at a time.
    Each makes `generations`, by default the paper's n × 1000. Instead, `evaluations` gives each
    run the generations that fit that budget, as in a study. With `seconds`, the first `cores` runs
    go by the clock, and the others make as many generations. `parameters` are the algorithm's.
    Among them, `crossover` and `perturbation` may be your own numba functions.

    `progress` is called with the share of the work done, and `callback` with the `Result` so far,
    several times a second. If `callback` returns true, the search stops with that result, and
    `generations=result.generations` repeats it.

    `initial` holds orders to start from, numbered from 0. The result has each of them, or a point
    at least as good. With four objectives or more, the search keeps `max_points` points: the best
    in each objective, and others spread between them.

    >>> result = solve(FlowShop([[1, 9], [5, 1], [2, 3]]), generations=10)
    >>> result.objectives.tolist()
    [[14.0, 35.0], [15.0, 34.0], [17.0, 30.0]]
    """
    if not hasattr(problem, "new_evaluator"):
        raise InputError(
            f"solve takes a FlowShop or a Problem, not {problem!r:.60}. See read_instance."
        )
    if objectives is not None:
        if not isinstance(problem, FlowShop):
            raise InputError("objectives= is for flow shops. A Problem names its own.")
        problem = problem.with_objectives(objectives)
    functions = _take_functions(parameters)
    setting = setting_for(one_of("algorithm", algorithm, ALGORITHMS), parameters)
    operators = compiled_operators(algorithm, functions)
    check_support(algorithm, problem)
    first, k = whole("seed", seed, 0, 2**62), len(problem.objectives)
    seeds = range(first, first + _checked_runs(runs, callback))
    generations, limit = _budget(problem, algorithm, setting, generations, seconds, evaluations)
    cores = whole("cores", cores, 1, 4096)
    max_points = whole("max_points", max_points, MAX_OBJECTIVES, 10**9)
    bound = max_points if k >= MANY_OBJECTIVES else None
    orders = _checked_orders(initial, problem.size)
    offspring = setting.offspring(k) if KNOWN[algorithm].has_population else 0
    if not offspring:
        refuse_under_budget(problem.counter, algorithm)
    spend = problem.counter.add if problem.counter else lambda _: None
    if seconds is not None:
        warm_up(problem, algorithm, with_operators=bool(operators))

    def evaluated(orders: Integers) -> Front:
        spend(len(orders))
        return evaluate_orders(problem, orders), orders

    def start(seed: int, stop: Flags) -> Solver:
        own = problem if isinstance(problem, FlowShop) else problem.stopping_at(stop)
        return KNOWN[algorithm].start(own, setting, seed, orders, bound, operators)

    def result() -> Result:
        # The time may run out before the first evaluation.
        fronts = made.fronts or {first: (known or [evaluated(np.arange(problem.size)[None])])[0]}
        return _result(fronts, known, made.generations, max_points, problem.scale)

    began = time.perf_counter()
    known = [] if orders is None else [evaluated(orders)]
    limit = max(0.0, limit - (time.perf_counter() - began))
    made = ParallelRuns(start, seeds, cores, offspring, spend, progress or (lambda _: None))
    try:
        made.make(generations, limit, (lambda: callback(result())) if callback else None)
    except KeyboardInterrupt:
        if made.fronts or known:
            raise Interrupted(result()) from None
        raise
    return result()


def compiled_operators(algorithm: str, functions: dict[str, Any]) -> Any:
    """A user's `crossover` and `perturbation` as a solver takes them, or None without either."""
    if not functions:
        return None
    from moeadep.solvers.own_operators import Operators

    check_takes_operators(algorithm)
    return Operators(functions)


def warm_up(problem: "FlowShop | Problem", algorithm: str, with_operators: bool = False) -> None:
    """Compile or load each kernel that a run on this problem needs, before its clock starts."""
    known, generations = KNOWN[algorithm], 1
    if not isinstance(problem, FlowShop):
        problem = problem.for_warm_up()
    elif problem.is_as_in_paper:
        # A few jobs with times as wide need the same kernels.
        bits = 8 * lane_type(problem.ticks).itemsize
        times = np.arange(1, 25).reshape(8, 3) * 2 ** (bits // 2 - 1)
        problem = FlowShop(times, objectives=problem.objectives)
        generations = 1 if known.has_population else WARM_UP_GENERATIONS
    operators = None
    if with_operators:  # none of the user's, which may not work on the small problem
        from moeadep.solvers.own_operators import Operators

        operators = Operators({})
    known.start(problem, setting_for(algorithm, {}), 1, operators=operators).advance(generations)
    evaluate_orders(problem, np.arange(problem.size)[None])


def _checked_runs(runs: int, callback: object) -> int:
    if callback is None:
        return whole("runs", runs, 1, MAX_RUNS)
    if not callable(callback):
        raise InputError(f"callback must be a function of a Result, not {callback!r:.60}.")
    return whole("runs", runs, 1, MAX_WATCHED_RUNS, "with a callback, all are in memory at once")


def _budget(
    problem: "FlowShop | Problem",
    algorithm: str,
    setting: Setting,
    generations: int | None,
    seconds: float | None,
    evaluations: int | None,
) -> tuple[int, float]:
    """The most generations and the most seconds of one run."""
    budgets = {"generations": generations, "seconds": seconds, "evaluations": evaluations}
    given = [name for name in budgets if budgets[name] is not None]
    if len(given) > 1:
        raise InputError(f"give {given[0]} or {given[1]}, not both.")
    if seconds is not None:
        return _TIMED_GENERATIONS, real("seconds", seconds, 0, 10**9)
    if evaluations is not None:
        if not KNOWN[algorithm].has_population:
            raise InputError(
                f"{algorithm} does not count its work in whole evaluations. Give it seconds."
            )
        k = len(problem.objectives)
        least = 2 * setting.offspring(k)
        why = f"the first two populations take {least}"
        budget = whole("evaluations", evaluations, least, MAX_GENERATIONS, why)
        return setting.generations_within(budget, k), math.inf
    if generations is None:
        return GENERATIONS_PER_JOB * problem.size, math.inf
    return whole("generations", generations, 0, MAX_GENERATIONS), math.inf


def _take_functions(parameters: dict[str, Any]) -> dict[str, Any]:
    """Remove the user's operators from the parameters. A name stands for one of our crossovers."""
    functions = {}
    if callable(parameters.get("crossover")):
        functions["crossover"] = parameters.pop("crossover")
    if (perturbation := parameters.pop("perturbation", None)) is not None:
        functions["perturbation"] = perturbation
    return functions


def _checked_orders(initial: Any, size: int) -> Integers | None:
    """`initial` as rows, or None if it has none. One order may come without a list around it."""
    if initial is None:
        return None
    if isinstance(initial, Sequence | np.ndarray) and len(initial) and np.isscalar(initial[0]):
        return permutation("initial", initial, size)[None]
    orders = permutations("initial", initial, size)
    return orders if len(orders) else None


def _result(
    fronts: dict[int, Front], initial: list[Front], generations: int, max_points: int, scale: int
) -> Result:
    """The runs' fronts and their union, each with the evaluated `initial` orders merged in."""

    def merged(parts: list[Front]) -> Front:
        values, orders = merge(parts)
        rows = spread_rows(values, max_points)
        values, orders = merge([(values[rows], orders[rows]), *initial])  # no thinning loses these
        return values / scale, orders

    runs = tuple(SingleRun(seed, *merged([front])) for seed, front in fronts.items())
    return Result(*merged(list(fronts.values())), generations, runs)
