"""What a user's function spends: its processor time, and its evaluations."""

import copy
import resource
import threading
import time
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
from numba.extending import is_jitted

from moeadep.core.evaluator import add_to
from moeadep.flowshop.shop import FlowShop
from moeadep.jit.arrays import Integers
from moeadep.study.gauges import Gauges
from moeadep.study.instance_data import InstanceData
from moeadep.study.user_code import load_problem


class Clock:
    """The processor time of this process and its descendants, less what is not the user's work.

    It begins paused. Pauses may nest, and stop the supervisor's wall clock too.
    """

    def __init__(self, gauges: Gauges, problem: Any) -> None:
        self.gauges, self.excused = gauges, 0.0
        # The user's other threads may work during a pause. But to evaluate a `Problem`, we run
        # code that may have threads and subprocesses itself.
        self._our_seconds = time.thread_time if isinstance(problem, FlowShop) else _waited_seconds
        self._pauses = _Pauses()
        self.pause()

    def seconds(self) -> float:
        """To be read outside a pause."""
        descendants = max(self.gauges.descendants_seconds[0], _children_seconds())
        return time.process_time() + descendants - self.excused

    def reset(self) -> None:
        self.excused += self.seconds()

    def pause(self) -> None:
        self._pauses.starts.append(self._our_seconds())
        self.gauges.is_paused[0] = True

    def resume(self) -> None:
        began = self._pauses.starts.pop()
        if not self._pauses.starts:
            self.gauges.is_paused[0] = False
            self.excused += self._our_seconds() - began


class _Pauses(threading.local):
    def __init__(self) -> None:
        self.starts: list[float] = []


def _children_seconds() -> float:
    """Exact, but only of those that have ended and were waited for."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _waited_seconds() -> float:
    return time.process_time() + _children_seconds()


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


def counted(data: InstanceData, folder: Path, is_budget: bool) -> Any:
    """A copy of the problem that counts its evaluations in the run's `Gauges`.

    `is_budget` says whether the run's budget is a number of evaluations.
    """
    problem = copy.copy(data.problem)
    problem.counter = _counter_in(folder.absolute(), is_budget)
    problem.counter.add(0)  # loads the kernel
    if not isinstance(problem, FlowShop) and not is_jitted(problem.function):
        problem.function = partial(_evaluate, data.python or "")  # a closure cannot be pickled
    return problem


def _evaluate(target: str, order: Integers) -> Any:
    return load_problem(target).function(order)
