"""One run of a user's algorithm, in a process of its own that can be ended with its children."""

import contextlib
import dataclasses
import multiprocessing
import os
import shlex
import shutil
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path

import numpy as np

from moeadep.errors import InputError, warn
from moeadep.io.atomic import write_atomically
from moeadep.io.names import slug
from moeadep.study import commands, functions
from moeadep.study.instance_data import InstanceData
from moeadep.study.records import RunResult, to_json
from moeadep.study.run import Program, Run
from moeadep.study.user_code import load_function

_START_SECONDS = 15  # allowed for start-up and compilation, on top of the rest


class _RunFailedError(Exception):
    """The message says how, after the run's name."""


def run_program(program: Program, data: InstanceData, run: Run, logs: Path) -> RunResult:
    """The run's files stay in `logs` if it fails, and only its log if it has printed something."""
    name = f"{slug(run.instance.name)}-seed{run.seed}"
    folder, log = logs / name, logs / f"{name}.log"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    limit = _time_limit(program, data, run)  # this compiles the evaluator too, off the run's clock
    if program.python:
        load_function(program.python)
        call = functions.Call(program, data, run.seed, run.offspring_budget)
        words = [sys.executable, "-m", functions.__name__, str(folder / "call.json")]
        make = call.run
    else:
        command = commands.Command(program, data.problem, run.seed, run.offspring_budget, folder)
        words, make = command.words, command.run
    title = f"{run.series.name} on {run.instance.name}, seed {run.seed}"
    try:
        result = _in_own_process(make, log, limit)
    except _RunFailedError as failure:
        if program.python:
            write_atomically(folder / "call.json", to_json(functions.Call, call))
        raise InputError(
            f"{title}: {str(failure).rstrip('.')}. Its log is {log}. Finished runs are kept. To"
            f" repeat this one: {shlex.join(words)}"
        ) from None
    shutil.rmtree(folder)
    if not log.stat().st_size:
        log.unlink()
    _warn_of_excess(title, result, run)
    return dataclasses.replace(result, recipe=run.recipe)


def _time_limit(program: Program, data: InstanceData, run: Run) -> float:
    """By the wall clock, which a busy machine stretches and a sleeping process does not stop."""
    order, budget = np.arange(run.instance.jobs)[np.newaxis], run.offspring_budget
    data.problem.evaluate_many(order)
    if program.timeout:
        return program.timeout
    if budget.seconds:
        return _START_SECONDS + 4 * budget.seconds
    began = time.perf_counter()
    data.problem.evaluate_many(order)
    each = 0.002 + 4 * (time.perf_counter() - began)
    return _START_SECONDS + (budget.evaluations or 0) * each


def _warn_of_excess(title: str, result: RunResult, run: Run) -> None:
    budget = run.offspring_budget
    if budget.seconds and (result.seconds or 0) > 1.2 * budget.seconds + 0.5:
        warn(f"{title} took {result.seconds:.1f} s, where its budget is {budget}.")
    if budget.evaluations and (result.evaluations or 0) > 1.2 * budget.evaluations:
        warn(f"{title} made {result.evaluations:,} evaluations, where its budget is {budget}.")


def _in_own_process(make: Callable[[], RunResult], log: Path, limit: float) -> RunResult:
    # A fork has the problem, its compiled code and the user's imports, so a run starts at once.
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(make, log, theirs))
    process.start()
    theirs.close()
    try:
        deadline = time.monotonic() + limit
        # Its own children may hold the pipe open, so its end shows only in `is_alive`.
        while not ours.poll(0.1) and process.is_alive():
            if time.monotonic() > deadline:
                raise _RunFailedError(
                    f"it was ended after {limit:.0f} s, far past its budget. The entry's key"
                    " `timeout` allows more"
                )
        answer = None
        with contextlib.suppress(EOFError):
            answer = ours.recv() if ours.poll() else None
        if answer is None:
            process.join(1)
            raise _RunFailedError(f"it {commands.ending(process.exitcode or 0)}")
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid or 0, signal.SIGKILL)
        process.kill()
        process.join()
    if isinstance(answer, str):
        raise _RunFailedError(answer)
    return answer


def _work(make: Callable[[], RunResult], log: Path, pipe: Connection) -> None:
    os.setsid()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with log.open("w", buffering=1, encoding="utf-8") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
        sys.stdout = sys.stderr = file
        try:
            answer: RunResult | str = make()
        except InputError as error:
            if error.__cause__:
                traceback.print_exception(error.__cause__)
            answer = str(error)
        file.flush()
        pipe.send(answer)


def _end_with_parent() -> None:
    """In a session of its own, the run gets no signal that ends the study."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os.killpg(0, signal.SIGKILL)
