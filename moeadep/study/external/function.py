"""Calling a user's function `search(problem, seed, budget)` in a worker, and taking its orders."""

import random
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from moeadep.core.checks import permutation, permutations
from moeadep.core.evaluator import add_to
from moeadep.errors import InputError
from moeadep.fronts.pareto import merge
from moeadep.jit.arrays import Integers, Reals
from moeadep.jit.compiling import around_compilation
from moeadep.solvers.own_operators import seed_numba
from moeadep.study.external.metering import Stopwatch, with_counter
from moeadep.study.external.supervisor import Gauges
from moeadep.study.external.user_code import described, load_function
from moeadep.study.instances import InstanceData
from moeadep.study.records import SHARES, Checkpoint, RunResult
from moeadep.study.run import Budget, Program, Run

_CHUNK = 4096  # orders that we check and evaluate at a time
_GRACE_SECONDS = 0.02  # past its budget, a function may still hand over what it has


def preload(data: InstanceData) -> None:
    """Load in the job the kernels that each of its workers would load again."""
    seed_numba(0)
    add_to(np.zeros(1, np.int64), 0)
    if not data.python:
        data.problem.evaluate_many([np.arange(data.problem.size)])


def run_function(
    program: Program, run: Run, data: InstanceData, folder: Path, limit: float
) -> RunResult:
    """Call the function until its budget is spent, and for at most `limit` seconds."""
    target, budget, gauges = program.python or "", run.offspring_budget, Gauges(folder)
    clock, found = Stopwatch(gauges, data.problem), _Found(data.problem)
    problem = with_counter(data, folder, is_budget=bool(budget.evaluations))
    spent = _Spending(budget, gauges)
    clock.hide_pauses_from_time()
    gauges.allow(limit)
    with around_compilation(clock.pause, clock.resume):
        clock.resume()
        _seed(run.seed)
        search = load_function(target)
        _seed(run.seed)
        clock.reset()
        try:
            given = search(problem, run.seed, budget, **program.params)
            if not isinstance(given, Iterable):
                raise _BadOutputError(
                    f"it must yield job orders or return a list, not {given!r:.60}"
                )
            _take(given if isinstance(given, Iterator) else iter([given]), found, spent, clock)
        except _BadOutputError as error:
            raise InputError(str(error)) from None
        except (Exception, SystemExit) as error:
            raise InputError(f"it raised {described(error, target)}") from error
    if found.is_empty:
        raise InputError("it gave no job order")
    found.pass_shares(np.inf)
    points, orders = found.front()
    trace = [*found.trace, Checkpoint(points.tolist(), seconds=spent.seconds)]
    return RunResult(
        points.tolist(),
        orders=orders.tolist(),
        seconds=spent.seconds,
        trace=trace if isinstance(given, Iterator) else [],
        evaluations=spent.evaluations or None,
        inferred=spent.evaluations - spent.counted,
    )


def _seed(seed: int) -> None:
    """Seed the global generators of Python, numpy and numba, for code that draws from them."""
    random.seed(seed)
    np.random.seed(seed % 2**32)
    seed_numba(seed % 2**32)


def _take(items: Iterator[Any], found: "_Found", spent: "_Spending", clock: Stopwatch) -> None:
    for item in items:
        # An iterator of orders is still the user's work.
        item = list(item) if isinstance(item, Iterator) else item
        seconds = clock.seconds()
        clock.pause()
        if spent.is_too_late(seconds):  # so the work for this item counts for nothing
            return
        spent.update(seconds)
        orders = _checked(item, found.problem.size)
        spent.add(orders)
        found.pass_shares(spent.share)
        found.add(orders, spent.seconds)
        if spent.has_given_all():
            return
        clock.resume()
    if spent.at_end is None:
        spent.update(clock.seconds())
    clock.pause()


class _BadOutputError(Exception):
    pass


class _Spending:
    """How much of its budget a function has spent.

    A function may evaluate orders with code of its own, which we cannot count. So a new order
    costs an evaluation at least, and so does each yield since the last evaluation that we counted.
    """

    def __init__(self, budget: Budget, gauges: Gauges) -> None:
        self.budget, self.gauges = budget, gauges
        self.seconds, self.counted = 0.0, 0
        self.distinct: set[int] = set()
        self.yields = 0  # since the last counted evaluation
        self.repeats = 0  # orders since the last new one, or the last counted evaluation
        self.at_end: tuple[float, int] | None = None  # seconds and counted, once all was spent

    @property
    def evaluations(self) -> int:
        return max(self.counted, len(self.distinct), self.yields)

    @property
    def share(self) -> float:
        if self.budget.seconds:
            return self.seconds / self.budget.seconds
        return self.evaluations / (self.budget.evaluations or 1)

    def update(self, seconds: float) -> None:
        self.seconds = max(self.seconds, seconds)
        if self.gauges.evaluations[0] > self.counted:
            self.counted, self.yields, self.repeats = self.gauges.evaluations[0], 0, 0

    def add(self, orders: Integers) -> None:
        if self.budget.evaluations:
            known = len(self.distinct)
            self.distinct.update(hash(order.tobytes()) for order in orders)
            self.yields += 1
            self.repeats = 0 if len(self.distinct) > known else self.repeats + len(orders)
        if self.at_end is None and self.share >= 1:
            self.at_end = self.seconds, self.counted

    def is_too_late(self, now: float) -> bool:
        if self.at_end is None:
            return False
        seconds, counted = self.at_end
        grace = min(_GRACE_SECONDS, (self.budget.seconds or np.inf) / 10)
        return now > seconds + grace or self.gauges.evaluations[0] > counted

    def has_given_all(self) -> bool:
        """Whether its orders alone have used up the evaluations, or it has converged."""
        given = max(len(self.distinct), self.yields, self.repeats)
        return given >= (self.budget.evaluations or np.inf)


class _Found:
    """The front of the orders so far, by our own evaluation, and its history."""

    def __init__(self, problem: Any) -> None:
        self.problem, self.seconds, self.next_checkpoint = problem, 0.0, 0.0
        self.merged: list[tuple[Reals, Integers]] = []
        self.waiting: list[Integers] = []
        self.waiting_orders = 0
        self.trace: list[Checkpoint] = []
        self.shares = list(SHARES)  # those still to come

    @property
    def is_empty(self) -> bool:
        return not self.merged and not self.waiting_orders

    def add(self, orders: Integers, seconds: float) -> None:
        if len(orders):
            self.waiting.append(orders)
            self.waiting_orders += len(orders)
        self.seconds = seconds
        if seconds >= self.next_checkpoint and not self.is_empty:
            self.trace.append(Checkpoint(self.front()[0].tolist(), seconds=seconds))
            self.next_checkpoint = max(1.6 * seconds, 0.001)
        elif self.waiting_orders >= _CHUNK:
            self.front()

    def pass_shares(self, spent: float) -> None:
        """Note the front for each share of the budget that the next orders come too late for."""
        while self.shares and self.shares[0] < spent:
            share = self.shares.pop(0)
            if not self.is_empty:
                points = self.front()[0].tolist()
                self.trace.append(Checkpoint(points, seconds=self.seconds, share=share))

    def front(self) -> tuple[Reals, Integers]:
        if self.waiting:
            orders, self.waiting, self.waiting_orders = np.concatenate(self.waiting), [], 0
            for first in range(0, len(orders), _CHUNK):
                chunk = orders[first : first + _CHUNK]
                self.merged = [merge([*self.merged, (self.problem.evaluate_many(chunk), chunk)])]
        return self.merged[0]


def _checked(item: Any, size: int) -> Integers:
    """One order or a list of them, as rows that the function can no longer change."""
    if isinstance(item, str) or not isinstance(item, Iterable):
        raise _BadOutputError(f"it gave {item!r:.60}, which is no job order")
    rows = item if isinstance(item, np.ndarray) and item.dtype != object else list(item)
    if len(rows) and np.isscalar(rows[0]):
        return _checked_order(rows, size)[np.newaxis]
    try:
        return permutations("orders", rows, size).copy()
    except ValueError:
        return np.array([_checked_order(order, size) for order in rows])


def _checked_order(order: Any, size: int) -> Integers:
    try:
        return permutation("a job order", order, size)
    except ValueError as error:
        reason = error if isinstance(error, InputError) else "that is no job order."
        raise _BadOutputError(f"it gave {order!r:.60}: {reason}") from None
