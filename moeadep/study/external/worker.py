"""What a worker does with the user's code: it makes runs, or checks stored ones.

`python -m moeadep.study.external.worker call.json` repeats a failed run in the foreground.
"""

import faulthandler
import gc
import math
import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from types import ModuleType
from typing import Any

import numba
import numpy as np
from pydantic import TypeAdapter

from moeadep.study import searching
from moeadep.study.external.command import run_command
from moeadep.study.external.function import run_function
from moeadep.study.external.hook import sitecustomize
from moeadep.study.external.supervisor import Gauges
from moeadep.study.external.user_code import load_function
from moeadep.study.instances import InstanceData
from moeadep.study.records import RunResult
from moeadep.study.run import Program, Run

Call = tuple[Run, InstanceData]
_START_SECONDS = 15  # allowed for start-up, on top of the rest
_SECONDS_AN_EVALUATION = 0.002  # allowed on top of four times our own


def begin(journal: Path, compiled: Path) -> None:
    """Turn a fork of the job into a worker. `compiled` is a folder for the user's numba cache."""
    # A pool of the user's would run the job's script again in each process that it spawns.
    sys.modules["__main__"] = ModuleType("__main__")
    gc.set_threshold(2000)
    faulthandler.enable(2)  # so that a crash leaves its place in the log
    # numba's cache misses an edit to a callee in another file, so it lasts for one job only.
    numba.config.CACHE_DIR = os.environ["NUMBA_CACHE_DIR"] = str(compiled)
    os.environ[sitecustomize.JOURNAL] = str(journal)
    searched = filter(None, [sitecustomize.FOLDER, os.getenv("PYTHONPATH")])
    os.environ["PYTHONPATH"] = os.pathsep.join(searched)
    sitecustomize.record(str(journal))


def make_runs(calls: Sequence[Call], folder: Path) -> Iterator[RunResult]:
    for run, data in calls:
        program = run.series.algorithm
        if not isinstance(program, Program):
            yield searching.search(data.problem, run, _step_limit(run, data.problem, folder))
            continue
        budget, make = run.offspring_budget, run_command if program.command else run_function
        # By the wall clock, which a busy machine stretches and a sleeping process does not stop.
        limit = _START_SECONDS + 4 * (budget.seconds or 0)
        limit += (budget.evaluations or 0) * _evaluation_limit(data.problem)
        yield make(program, run, data, folder, run.series.timeout or limit)


def check_runs(calls: Sequence[Call], stored: Sequence[RunResult], folder: Path) -> Iterator[bool]:
    """Load the code of each stored run, and yield whether the run is still true to it."""
    repeats: dict[Any, bool] = {}
    for (run, data), result in zip(calls, stored, strict=True):
        program = run.series.algorithm
        if isinstance(program, Program) and program.python:
            load_function(program.python)
        if not isinstance(program, Program) and run.series not in repeats:
            around = _step_limit(run, data.problem, folder)
            repeats[run.series] = searching.repeats(data.problem, run, result, around)
        is_same = not data.python or np.array_equal(
            data.problem.evaluate_many(result.orders), result.points
        )
        yield is_same and repeats.get(run.series, True)


def _step_limit(run: Run, problem: Any, folder: Path) -> Callable[[bool], None]:
    """What to call before and after each step of our solver, to end an operator that hangs."""
    gauges, limit = Gauges(folder), math.inf
    if run.series.operators:
        limit = run.series.timeout or (
            _START_SECONDS + run.series.setting.population * _evaluation_limit(problem)
        )
    return lambda is_starting: gauges.allow(limit if is_starting else math.inf)


def _evaluation_limit(problem: Any) -> float:
    order = np.arange(problem.size)[np.newaxis]
    problem.evaluate_many(order)  # compiles
    began = time.perf_counter()
    problem.evaluate_many(order)
    return _SECONDS_AN_EVALUATION + 4 * (time.perf_counter() - began)


if __name__ == "__main__":
    call_file = Path(sys.argv.pop(1))
    Gauges.new(call_file.parent)
    call = TypeAdapter(Call).validate_json(call_file.read_bytes())
    print(next(make_runs([call], call_file.parent)).points)
