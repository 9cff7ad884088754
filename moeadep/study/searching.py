"""Making one run of one of our algorithms, and checking that a stored one still holds."""

import dataclasses
import itertools
import math
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from moeadep.errors import InputError, edited_meanwhile
from moeadep.fronts.pareto import merge
from moeadep.io.names import file_hash
from moeadep.io.orders import read_orders
from moeadep.jit.arrays import Integers, Reals
from moeadep.solvers.api import compiled_operators, warm_up
from moeadep.solvers.known_outputs import KNOWN_OUTPUTS, changed_results, output_hash
from moeadep.solvers.registry import KNOWN, check_support
from moeadep.solvers.running import Stepper
from moeadep.study.external.user_code import load_function
from moeadep.study.records import SHARES, Checkpoint, RunResult
from moeadep.study.run import Initial, Run, results_version
from moeadep.study.store import Store

_LATEST_SHARE = 1.2  # times a share of the budget, by which its front must be noted
_REPEATED_SECONDS = 0.01  # of a stored run's beginning
StepHook = Callable[[bool], None]  # called with True before each step, and with False after it
_warmed_up: set[tuple[str, str, bool]] = set()


class _TimedRun(Stepper):
    """A solver with its clock, which counts the solver's own processor time."""

    def __init__(self, problem: Any, run: Run, at_step: StepHook | None) -> None:
        name = str(run.series.algorithm)
        check_support(name, problem)
        functions = {each.role: load_function(each.target) for each in run.series.operators}
        operators = compiled_operators(name, functions)
        if (kind := (name, run.instance.identity, bool(operators))) not in _warmed_up:
            warm_up(problem, name, with_operators=bool(operators))
            _warmed_up.add(kind)
        self.scale = problem.scale
        initial = _initial_orders(problem, run.series.initial) if run.series.initial else None
        self.known = [] if initial is None else [(problem.evaluate_many(initial), initial)]
        began = time.process_time()
        self.solver = KNOWN[name].start(
            problem, run.series.setting, run.seed, initial, None, operators
        )
        super().__init__(self._advance, time.process_time)
        self.seconds, self.at_step = time.process_time() - began, at_step or (lambda _: None)

    def _advance(self, generations: int) -> None:
        self.at_step(True)
        self.solver.advance(generations)
        self.at_step(False)

    def front(self) -> tuple[Reals, Integers]:
        """A population may have no room for all the initial orders, so they are merged in."""
        values, orders = self.solver.front()
        found = values / self.scale, orders
        return merge([found, *self.known]) if self.known else found

    def checkpoint(self) -> Checkpoint:
        points, seen = self.front()[0], self.solver.observations()
        return Checkpoint(
            points.tolist(), self.generations, self.seconds, seen.get("distinct"), seen.get("sets")
        )

    def extreme(self, name: str) -> list[float] | None:
        values = self.solver.observations().get(name)
        return None if values is None else [value / self.scale for value in values]


def search(problem: Any, run: Run, at_step: StepHook | None = None) -> RunResult:
    budget, running, trace = run.series.budget, _TimedRun(problem, run, at_step), []
    generations = budget.generations or math.inf
    setting, k = run.series.setting, len(run.instance.objectives)
    if budget.evaluations:
        generations = setting.generations_within(budget.evaluations, k)
    for share in (*SHARES, 1):
        seconds = share * (budget.seconds or math.inf)
        for checkpoint in _checkpoints(running.generations, share * generations):
            running.run(checkpoint, seconds)
            trace.append(running.checkpoint())
            if running.generations < checkpoint:
                break
        if (
            share < 1 and running.seconds <= _LATEST_SHARE * seconds
        ):  # a slow start may have missed it
            trace[-1] = dataclasses.replace(trace[-1], share=share)
    result = RunResult(
        points=trace[-1].points,
        recipe=run.recipe,
        orders=running.front()[1].tolist(),
        seconds=running.seconds,
        best=running.extreme("best"),
        worst=running.extreme("worst"),
        trace=trace,
    )
    if KNOWN[str(run.series.algorithm)].has_population:
        offspring = (running.generations + 1) * setting.offspring(k)
        return dataclasses.replace(result, evaluations=offspring)
    return result


def check_version(algorithm: str, store: Store) -> str:
    """Stop unless the code finds what its results version is known to find. Returns its hash.

    A version that the package does not list yet is known by its first check with this store.
    """
    version, found = results_version(algorithm), output_hash(algorithm)
    known = KNOWN_OUTPUTS.get((algorithm, version)) or store.first_output(algorithm, version, found)
    if found != known:
        raise InputError(changed_results(algorithm))
    return found


def repeats(problem: Any, run: Run, stored: RunResult, at_step: StepHook | None = None) -> bool:
    """Whether today's code begins the run as the stored one began."""
    running = _TimedRun(problem, run, at_step)
    for checkpoint in stored.trace:
        running.run(checkpoint.generation or 0)
        if running.checkpoint().points != checkpoint.points:
            return False
        if running.seconds > _REPEATED_SECONDS:
            break
    return True


def prove(problem: Any, run: Run, gigabytes: float) -> RunResult:
    from moeadep.solvers.exact import exact_front
    from moeadep.solvers.points import prove_points

    warm_up(problem, "memetic")
    began, is_whole = time.process_time(), True
    if run.series.budget.nodes:
        points, orders, is_whole = prove_points(problem, run.series.budget.nodes)
    else:
        points, orders = exact_front(problem, gigabytes)
    seconds = time.process_time() - began
    return RunResult(points.tolist(), run.recipe, orders.tolist(), seconds, is_partial=not is_whole)


def _initial_orders(shop: Any, initial: Initial) -> Integers:
    if file_hash(Path(initial.file)) != initial.hash:
        raise edited_meanwhile(initial.file)
    return read_orders(initial.file, shop)


def _checkpoints(made: int, last: float) -> Iterator[float]:
    """Of the generations 1, 3, 10, 30 and so on, those still to come before `last`. Then that."""
    series = (first * 10**power for power in itertools.count() for first in (1, 3))
    end = last if math.isinf(last) else int(last)
    yield from (each for each in itertools.takewhile(lambda at: at < end, series) if each > made)
    yield end
