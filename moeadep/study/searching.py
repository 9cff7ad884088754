"""Making one run of one of our algorithms, and checking that a stored one still holds."""

import dataclasses
import itertools
import math
import time
from collections.abc import Iterator
from typing import Any

from moeadep.errors import InputError
from moeadep.solvers.api import warm_up
from moeadep.solvers.known_outputs import KNOWN_OUTPUTS, changed_results, output_hash
from moeadep.solvers.registry import KNOWN, check_support
from moeadep.study.records import Checkpoint, RunResult
from moeadep.study.run import Run, results_version
from moeadep.study.store import Store

_STEP_SECONDS = 0.05  # compiled code sees neither a signal nor the clock, so it runs in steps
_REPEATED_SECONDS = 0.01  # of a stored run's beginning
_warmed_up: set[tuple[str, str]] = set()


class _Search:
    """A solver with its clock, which counts the solver's own processor time."""

    def __init__(self, problem: Any, run: Run) -> None:
        name = str(run.series.algorithm)
        check_support(name, problem)
        if (name, run.instance.identity) not in _warmed_up:
            warm_up(problem, name)
            _warmed_up.add((name, run.instance.identity))
        self.scale, self.generations, self.step = problem.scale, 0, 1
        began = time.process_time()
        self.solver = KNOWN[name].start(problem, run.series.setting, run.seed)
        self.seconds = time.process_time() - began

    def advance(self, generations: float, seconds: float = math.inf) -> None:
        """Go on until the run has made so many generations, or has taken so long."""
        while self.generations < generations and self.seconds < seconds:
            step, began = int(min(self.step, generations - self.generations)), time.process_time()
            self.solver.advance(step)
            taken = max(time.process_time() - began, 1e-9)
            self.generations += step
            self.seconds += taken
            aim = min(_STEP_SECONDS, (seconds - self.seconds) / 2)
            self.step = max(1, min(4 * self.step, int(step * aim / taken)))

    def checkpoint(self) -> Checkpoint:
        points, seen = self.solver.front()[0] / self.scale, self.solver.observations()
        return Checkpoint(
            points.tolist(), self.generations, self.seconds, seen.get("distinct"), seen.get("sets")
        )

    def extreme(self, name: str) -> list[float] | None:
        values = self.solver.observations().get(name)
        return None if values is None else [value / self.scale for value in values]


def search(problem: Any, run: Run) -> RunResult:
    budget, running, trace = run.series.budget, _Search(problem, run), []
    generations = budget.generations or math.inf
    if budget.evaluations:  # the first population counts too
        generations = budget.evaluations // _population(run) - 1
    for checkpoint in _checkpoints(generations):
        running.advance(checkpoint, budget.seconds or math.inf)
        trace.append(running.checkpoint())
        if running.generations < checkpoint:
            break
    result = RunResult(
        points=trace[-1].points,
        recipe=run.recipe,
        orders=running.solver.front()[1].tolist(),
        seconds=running.seconds,
        best=running.extreme("best"),
        worst=running.extreme("worst"),
        trace=trace,
    )
    if KNOWN[str(run.series.algorithm)].has_population:
        offspring = (running.generations + 1) * _population(run)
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


def check_repeats(problem: Any, run: Run, stored: RunResult) -> None:
    """Stop unless today's code begins the run as the stored one began."""
    running = _Search(problem, run)
    for checkpoint in stored.trace:
        running.advance(checkpoint.generation or 0)
        if running.checkpoint().points != checkpoint.points:
            raise InputError(changed_results(str(run.series.algorithm)))
        if running.seconds > _REPEATED_SECONDS:
            return


def prove(problem: Any, run: Run, gigabytes: float) -> RunResult:
    from moeadep.solvers.exact import exact_front

    warm_up(problem, "memetic")
    began = time.process_time()
    points, orders = exact_front(problem, gigabytes)
    return RunResult(points.tolist(), run.recipe, orders.tolist(), time.process_time() - began)


def _population(run: Run) -> int:
    from moeadep.core.subproblems import lattice

    return len(lattice(run.series.setting.population, len(run.instance.objectives)))


def _checkpoints(generations: float) -> Iterator[float]:
    """1, 3, 10, 30 and so on, and the end."""
    series = (first * 10**power for power in itertools.count() for first in (1, 3))
    yield from itertools.takewhile(lambda checkpoint: checkpoint < generations, series)
    yield generations
