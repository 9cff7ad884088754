"""A user's algorithm as a function `search(problem, seed, budget)`, which gives job orders.

`python -m moeadep.study.functions call.json` repeats a call that has failed, in the foreground.
"""

import copy
import random
import sys
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from moeadep.core.checks import permutation
from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.fronts.pareto import merge
from moeadep.jit.arrays import Integers
from moeadep.jit.timing import CompilationClock
from moeadep.study.instance_data import InstanceData
from moeadep.study.records import Checkpoint, RunResult, from_json
from moeadep.study.run import Budget, Program
from moeadep.study.user_code import described, file_of, load_function

_CHUNK = 1024  # orders that we evaluate at a time
_LAST_WORDS_SECONDS = 0.02  # past its budget, a function may still hand over what it has


@dataclass(frozen=True)
class Call:
    program: Program
    data: InstanceData
    seed: int
    budget: Budget

    def run(self) -> RunResult:
        target = self.program.python or ""
        search, found = load_function(target), _Found(self.data.problem)
        problem, meter = _metered(self.data.problem)
        random.seed(self.seed)
        np.random.seed(self.seed % 2**32)  # for a function that forgets to seed
        try:
            with meter.compiling:
                meter.resume()
                given = search(problem, self.seed, self.budget, **self.program.params)
                meter.pause()
                self._take(given, found, meter)
        except _BadOutputError as error:
            raise InputError(str(error)) from None
        except (Exception, SystemExit) as error:
            raise InputError(f"it raised {described(error, file_of(target))}") from error
        return found.result(meter, is_anytime=isinstance(given, Iterator))

    def _take(self, given: Any, found: "_Found", meter: "_Meter") -> None:
        if not isinstance(given, Iterable):
            raise _BadOutputError(f"it must yield job orders or return a list, not {given!r:.60}")
        if not isinstance(given, Iterator):
            found.add(given, meter.seconds)
            return
        deadline, spent = np.inf, None
        distinct: set[int] = set()
        for item in meter.timed(given):
            if meter.seconds > deadline or (spent is not None and meter.evaluations > spent):
                return
            orders = found.add(item, meter.seconds)
            if self.budget.evaluations:  # an order that only we evaluate is an evaluation too
                distinct.update(hash(order.tobytes()) for order in orders)
                meter.given = len(distinct)
            if spent is None and self._is_spent(meter):
                deadline, spent = meter.seconds + _LAST_WORDS_SECONDS, meter.evaluations
            if self.budget.evaluations and meter.given >= self.budget.evaluations:
                return

    def _is_spent(self, meter: "_Meter") -> bool:
        if self.budget.seconds:
            return meter.seconds >= self.budget.seconds
        return meter.evaluations >= (self.budget.evaluations or 0)


class _BadOutputError(Exception):
    pass


class _Meter:
    """The function's own processor time, without compilation, and its evaluations."""

    def __init__(self) -> None:
        self.compiling = CompilationClock()
        self.seconds, self.evaluations, self.given = 0.0, 0, 0
        self._resumed = 0.0

    def resume(self) -> None:
        self._resumed = time.process_time() - self.compiling.seconds

    def pause(self) -> None:
        self.seconds += time.process_time() - self.compiling.seconds - self._resumed

    def timed(self, items: Iterator[Any]) -> Iterator[Any]:
        self.resume()
        for item in items:
            self.pause()
            yield item
            self.resume()
        self.pause()


def _metered(problem: Any) -> tuple[Any, _Meter]:
    """A copy of the problem that counts its evaluations."""
    counted, meter = copy.copy(problem), _Meter()

    def evaluate(order: Any) -> Any:
        meter.evaluations += 1
        return problem.evaluate(order)

    def evaluate_many(orders: Any) -> Any:
        values = problem.evaluate_many(orders)
        meter.evaluations += len(values)
        return values

    counted.evaluate_many = evaluate_many
    # A jitted function stays as it is, so that the user's compiled code can call it.
    if isinstance(problem, FlowShop) or not hasattr(problem.evaluate, "py_func"):
        counted.evaluate = evaluate
    return counted, meter


class _Found:
    """The front of the orders so far, by our own evaluation, and its history."""

    def __init__(self, problem: Any) -> None:
        self.problem = problem
        self.front: list[tuple[Any, Integers]] = []
        self.waiting: list[Integers] = []
        self.trace: list[Checkpoint] = []
        self.next_checkpoint = 0.0

    def add(self, item: Any, seconds: float) -> list[Integers]:
        """Take one order, or a list of them."""
        orders = list(map(self._checked, self._rows(item)))
        self.waiting += orders
        if seconds >= self.next_checkpoint and (self.waiting or self.front):
            self.trace.append(Checkpoint(self._merge()[0].tolist(), seconds=seconds))
            self.next_checkpoint = max(1.6 * seconds, 0.001)
        elif len(self.waiting) >= _CHUNK:
            self._merge()
        return orders

    def result(self, meter: _Meter, is_anytime: bool) -> RunResult:
        if not self.waiting and not self.front:
            raise InputError("it gave no job order")
        points, orders = self._merge()
        trace = [*self.trace, Checkpoint(points.tolist(), seconds=meter.seconds)]
        return RunResult(
            points.tolist(),
            orders=orders.tolist(),
            seconds=meter.seconds,
            trace=trace if is_anytime else [],
            evaluations=max(meter.evaluations, meter.given) or None,
        )

    def _rows(self, item: Any) -> list[Any]:
        if isinstance(item, str) or not isinstance(item, Iterable):
            raise _BadOutputError(f"it gave {item!r:.60}, which is no job order")
        if isinstance(item, np.ndarray) and item.ndim == 1 and item.dtype != object:
            return [item]
        rows = list(item)
        return [rows] if rows and np.isscalar(rows[0]) else rows

    def _checked(self, order: Any) -> Integers:
        try:
            return permutation("a job order", order, self.problem.size).copy()
        except ValueError as error:
            reason = error if isinstance(error, InputError) else "that is no job order."
            raise _BadOutputError(f"it gave {order!r:.60}: {reason}") from None

    def _merge(self) -> tuple[Any, Integers]:
        if self.waiting:
            orders, self.waiting = np.array(self.waiting), []
            self.front = [merge([*self.front, (self.problem.evaluate_many(orders), orders)])]
        return self.front[0]


if __name__ == "__main__":
    print(from_json(Call, Path(sys.argv[1]).read_bytes()).run().points)
