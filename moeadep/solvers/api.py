"""`solve`: one or more runs of an algorithm, merged into one front."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from moeadep.core.checks import one_of, real, whole
from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.ticks import lane_type
from moeadep.fronts.pareto import merge
from moeadep.jit.arrays import Integers, Reals
from moeadep.solvers.parallel import MAX_GENERATIONS, ParallelRuns
from moeadep.solvers.registry import ALGORITHMS, KNOWN, check_support, setting_for

if TYPE_CHECKING:
    from moeadep.problem import Problem

GENERATIONS_PER_JOB = 1000  # the paper's budget
WARM_UP_GENERATIONS = 100  # enough for each part of each algorithm to have a turn


@dataclass(frozen=True, eq=False)
class Result:
    """A front, sorted by its objectives."""

    objectives: Reals  # points × k
    orders: Integers  # points × n, numbered from 0
    generations: int  # made by each run; with the same seed, they repeat the result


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
    runs: int = 1,
    cores: int = 1,
    objectives: Sequence[str] | None = None,
    progress: Callable[[float], object] | None = None,
    **parameters: Any,
) -> Result:
    """Approximate the Pareto front of a `FlowShop` or a `Problem`.

    The runs have the seeds `seed`, `seed + 1` and so on, and `cores` of them go at a time.
    Each makes `generations`, by default the paper's n × 1000. With `seconds` instead, the
    first run goes by the clock and the others make as many generations as it did.
    `progress` is called with the share of the work done. `parameters` are the algorithm's.

    >>> result = solve(FlowShop([[1, 9], [5, 1], [2, 3]]), generations=10)
    >>> result.objectives.tolist()
    [[14.0, 35.0], [15.0, 34.0], [17.0, 30.0]]
    """
    if not hasattr(problem, "evaluator"):
        raise InputError(
            f"solve takes a FlowShop or a Problem, not {problem!r:.60}. See read_instance."
        )
    if objectives is not None:
        if not isinstance(problem, FlowShop):
            raise InputError("objectives= is for flow shops. A Problem names its own.")
        problem = problem.with_objectives(objectives)
    setting = setting_for(one_of("algorithm", algorithm, ALGORITHMS), parameters)
    check_support(algorithm, problem)
    first = whole("seed", seed, 0, 2**62)
    seeds = range(first, first + whole("runs", runs, 1, 10**5))
    if generations is not None and seconds is not None:
        raise InputError("give generations or seconds, not both.")
    if generations is None:
        generations = GENERATIONS_PER_JOB * problem.size
    parallel = ParallelRuns(
        start=lambda seed: KNOWN[algorithm].start(problem, setting, seed),
        generations=whole("generations", generations, 0, MAX_GENERATIONS),
        seconds=None if seconds is None else real("seconds", seconds, 0, 10**9),
        seeds=seeds,
    )
    if seconds is not None:
        _compile(problem, algorithm)
    parallel.work(whole("cores", cores, 1, 4096), progress or (lambda _: None))
    if not parallel.fronts:
        raise KeyboardInterrupt
    values, orders = merge([parallel.fronts[seed] for seed in sorted(parallel.fronts)])
    result = Result(values / problem.scale, orders, parallel.made[min(parallel.fronts)])
    if parallel.stop.is_set():
        raise Interrupted(result)
    return result


def _compile(problem: "FlowShop | Problem", algorithm: str) -> None:
    """Load the kernels before the clock starts. A few jobs with times as wide need the same."""
    if isinstance(problem, FlowShop):
        bits = 8 * lane_type(problem.ticks).itemsize
        times = np.arange(1, 25).reshape(8, 3) * 2 ** (bits // 2 - 1)
        small = FlowShop(times, due_dates=np.zeros(8), objectives=problem.objectives)
        solve(small, algorithm, generations=WARM_UP_GENERATIONS)
    else:
        solve(problem, algorithm, generations=1)
