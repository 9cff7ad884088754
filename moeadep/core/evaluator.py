"""What a user's own algorithm calls to evaluate orders, from Python or from compiled code, and the
counting of those calls."""

import functools
from collections.abc import Callable
from typing import Any, NamedTuple

import numba
import numpy as np
from numba import types
from numba.extending import intrinsic, is_jitted
from numpy.typing import ArrayLike

from moeadep.core.problem import Counter
from moeadep.errors import InputError
from moeadep.jit.arrays import Integers, Reals
from moeadep.jit.compiling import kernel
from moeadep.jit.references import Reference, function_of


class CompiledEvaluator(Reference):
    """`problem.evaluator`. Compiled code calls it directly. From Python, the jobs are checked."""

    def __init__(self, record: Any, problem: Any) -> None:
        super().__init__(record)
        self.problem = problem

    def __call__(self, jobs: ArrayLike) -> Reals:
        given, size = np.asarray(jobs), self.problem.size
        listed = given.tolist() if given.ndim == 1 else [None]
        are_jobs = all(type(job) is int and 0 <= job < size for job in listed)
        if not are_jobs or len(set(listed)) < len(listed):
            raise InputError(
                f"evaluator takes different whole numbers from 0 to {size - 1}, not {jobs!r:.60}."
            )
        return function_of(self.record)(self, given.astype(np.int64))

    def __reduce__(self) -> tuple[Any, ...]:
        return getattr, (self.problem, "evaluator")


@intrinsic
def _add_atomically(_: Any, array: Any, amount: Any) -> Any:
    def build(context: Any, builder: Any, _: Any, args: Any) -> None:
        first = context.make_array(array)(context, builder, args[0]).data
        builder.atomic_rmw("add", first, args[1], "monotonic")

    return types.void(array, types.int64), build


@kernel
def add_to(count: Integers, amount: int) -> None:
    """Raise `count[0]`. An empty array counts nothing."""
    if len(count):
        _add_atomically(count, amount)


def counting(function: Callable[[Integers], Any], counter: Counter) -> Callable[[Integers], Any]:
    """Wrap a function of an order, so that it counts its calls. A jitted one stays jitted."""
    if not is_jitted(function) or function.targetoptions.get("forceobj"):  # type: ignore[attr-defined]
        return functools.partial(_count_and_call, function, counter)
    reference = _CounterReference(counter)  # numba would make a frozen copy of a bare array

    @numba.njit(nogil=True)
    def evaluate(order: Integers) -> Any:
        add_to(reference.calls, 1)
        return function(order)

    return evaluate


def _count_and_call(function: Callable[[Integers], Any], counter: Counter, order: Integers) -> Any:
    counter.add(1)
    return function(order)


class _Count(NamedTuple):
    calls: Integers


class _CounterReference(Reference):
    """A counter for compiled code. Sent to another process, it finds the same counter there."""

    def __init__(self, counter: Counter) -> None:
        super().__init__(_Count(counter.count))
        self.counter = counter

    def __reduce__(self) -> tuple[Any, ...]:
        return _CounterReference, (self.counter,)
