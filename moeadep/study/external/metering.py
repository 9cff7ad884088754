"""What a user's function spends: its processor time, and its evaluations."""

import copy
import resource
import threading
import time
import timeit
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from time import perf_counter, process_time, thread_time
from typing import Any

import numpy as np
from numba.extending import is_jitted

from moeadep.core.evaluator import add_to
from moeadep.flowshop.shop import FlowShop
from moeadep.jit.arrays import Integers
from moeadep.study.external.supervisor import Gauges
from moeadep.study.external.user_code import load_problem
from moeadep.study.instances import InstanceData


class Stopwatch:
    """The processor time of this process and its descendants, less what is not the user's work.

    It begins paused. Pauses may nest, and stop the supervisor's wall clock too.
    """

    def __init__(self, gauges: Gauges, problem: Any) -> None:
        self.gauges, self.began = gauges, 0.0
        self.paused_seconds = self.paused_wall_seconds = 0.0
        self._is_shop, self._pauses = isinstance(problem, FlowShop), _Pauses()
        self.pause()

    def seconds(self) -> float:
        """To be read outside a pause."""
        spent = process_time() + descendants_seconds(self.gauges)
        return spent - self.paused_seconds - self.began

    def reset(self) -> None:
        self.began += self.seconds()

    def pause(self) -> None:
        # Our own work may start threads, as numba's does, and a `Problem` may start processes.
        # But where the user has threads, they may go on during the pause.
        clock = thread_time if threading.active_count() > 1 else process_time
        ours = clock if self._is_shop else _waited_seconds
        self._pauses.starts.append((ours, ours(), perf_counter()))
        self.gauges.is_paused[0] = True

    def resume(self) -> None:
        ours, seconds, wall_seconds = self._pauses.starts.pop()
        if not self._pauses.starts:
            self.gauges.is_paused[0] = False
            self.paused_seconds += ours() - seconds
            self.paused_wall_seconds += perf_counter() - wall_seconds

    def hide_pauses_from_time(self) -> None:
        """Take the pauses off the clocks of the module `time`, for a function that watches one."""
        for name in "process_time", "thread_time":
            _SetBack(name, lambda: self.paused_seconds).install()
        for name in "perf_counter", "monotonic", "time":
            _SetBack(name, lambda: self.paused_wall_seconds).install()
        timeit.default_timer = time.perf_counter


def descendants_seconds(gauges: Gauges) -> float:
    """The processor time of the processes that this one has started."""
    return max(gauges.descendants_seconds[0], _children_seconds())


class _SetBack:
    """One of the module `time`'s clocks, less so many `seconds`."""

    def __init__(self, name: str, seconds: Callable[[], float]) -> None:
        self.name, self.clock, self.seconds = name, getattr(time, name), seconds

    def install(self) -> None:
        setattr(time, self.name, self.read)
        setattr(time, f"{self.name}_ns", self.read_nanoseconds)

    def read(self) -> float:
        return self.clock() - self.seconds()

    def read_nanoseconds(self) -> int:
        return round(self.read() * 1e9)


class _Pauses(threading.local):
    def __init__(self) -> None:
        self.starts: list[tuple[Callable[[], float], float, float]] = []


def _children_seconds() -> float:
    """Exact, but only of those that have ended and were waited for."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _waited_seconds() -> float:
    return process_time() + _children_seconds()


class SharedCounter:
    """A run's evaluations. A copy that is sent to another process raises the same count."""

    def __init__(self, folder: Path, is_budget: bool) -> None:
        self.folder, self.is_budget = folder, is_budget
        self.count = np.frombuffer(Gauges(folder).evaluations, np.int64)

    def add(self, evaluations: int) -> None:
        add_to(self.count, evaluations)

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[Path, bool]]:
        return _counter_in, (self.folder, self.is_budget)


@cache
def _counter_in(folder: Path, is_budget: bool) -> SharedCounter:
    return SharedCounter(folder, is_budget)


def with_counter(data: InstanceData, folder: Path, is_budget: bool) -> Any:
    """A copy of the problem that counts its evaluations in the run's `Gauges`.

    `is_budget` says whether the run's budget is a number of evaluations.
    """
    problem = copy.copy(data.problem)
    problem.counter = _counter_in(folder.absolute(), is_budget)
    problem.counter.add(0)  # loads the kernel
    if not isinstance(problem, FlowShop) and not is_jitted(problem.function):
        # A pool pickles the problem, and a closure cannot be pickled.
        problem.function = partial(_evaluate, data.python or "", data.file)
    return problem


def _evaluate(target: str, file: str | None, order: Integers) -> Any:
    return load_problem(target, file).function(order)
