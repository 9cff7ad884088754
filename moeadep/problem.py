"""Any function of a permutation, as a problem for the solvers."""

import contextlib
import copy
import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numba
import numpy as np
from numba.extending import is_jitted, overload
from numpy.typing import ArrayLike

from moeadep.core.checks import permutation, permutations, whole
from moeadep.core.evaluator import CompiledEvaluator, add_to, counting
from moeadep.core.limits import MAX_JOBS, MAX_OBJECTIVES
from moeadep.core.problem import Counter, Evaluator, StoppedError, count_of, evaluate_orders
from moeadep.errors import InputError
from moeadep.jit.arrays import Flags, Integers, Orders, Reals
from moeadep.jit.compiling import allocating
from moeadep.jit.references import FunctionPointer, call, make_callable


class _Calls(NamedTuple):
    """What an evaluator needs to call the user's function."""

    function: Any
    order: Integers  # its argument, which it may change
    last: Integers  # a copy, with which a fault is repeated and named
    stop: Flags  # one flag, which another thread may set
    dry: bool  # whether to make up the values, and never call the function


class Problem:
    """Minimise `evaluate(order)`, which returns one number for each of `objectives`.

    `order` is an int64 array that holds 0 to `size` - 1. The function must give the same
    numbers for the same order. With `numba.njit` on it, the whole run is compiled.

    >>> problem = Problem(4, ("first", "last"), lambda order: (order[0], order[-1]))
    >>> problem.evaluate_many([[0, 1, 2, 3], [2, 3, 0, 1]]).tolist()
    [[0.0, 3.0], [2.0, 1.0]]
    """

    scale = 1
    counter: Counter | None = None
    _evaluator: Any = None
    _counting: Any = None
    _stop = np.zeros(1, np.bool_)
    _dry = False

    def __init__(
        self, size: int, objectives: Sequence[str], evaluate: Callable[[Integers], Any]
    ) -> None:
        self.size = whole("size", size, 1, MAX_JOBS)
        named = isinstance(objectives, Sequence) and not isinstance(objectives, str)
        if not named or not 2 <= len(set(objectives)) == len(objectives) <= MAX_OBJECTIVES:
            raise InputError(
                f"objectives must be 2 to {MAX_OBJECTIVES} different names, "
                f"such as ('length', 'risk'), not {objectives!r}."
            )
        if not callable(evaluate):
            raise InputError(f"evaluate must be a function of an order, not {evaluate!r}.")
        self.objectives = tuple(map(str, objectives))
        self.function = evaluate  # as it was given: it counts nothing

    @property
    def evaluate(self) -> Callable[[Integers], Any]:
        """The function that was given. In a study's run, its calls are counted."""
        if self.counter is None:
            return self.function
        if self._counting is None:
            self._counting = counting(self.function, self.counter)
        return self._counting

    def evaluate_many(self, orders: ArrayLike) -> Reals:
        """The objectives of each order, a row for each. A jitted function runs compiled."""
        checked = permutations("orders", orders, self.size)
        if self.counter:
            self.counter.add(len(checked))
        return evaluate_orders(self, checked)

    @property
    def evaluator(self) -> Callable[[ArrayLike], Reals]:
        """The objectives of a whole order. If `evaluate` is jitted, compiled code can call it."""
        if not is_jitted(self.function):
            return self._evaluate_one
        if self._evaluator is None:
            function = FunctionPointer(self.function, np.arange(self.size))
            record = WholeOrders(function, self.size, len(self.objectives), count_of(self.counter))
            self._evaluator = CompiledEvaluator(record, self)
        return self._evaluator

    def new_evaluator(self) -> Evaluator:
        order = np.arange(self.size)
        calls = _Calls(self.function, order, order.copy(), self._stop, self._dry)
        if is_jitted(self.function):
            # If this fails, the first plain call names the cause, which the compiler would bury.
            with contextlib.suppress(numba.NumbaError, TypeError):
                compiled = calls._replace(function=FunctionPointer(self.function, order))
                FunctionPointer(_evaluate_compiled, compiled, *_NO_ROWS)
                return Evaluator(_evaluate_compiled, compiled, lambda: self._explain(compiled))
        return Evaluator(self._evaluate_rows, calls)

    def seed_orders(self) -> list[Integers]:
        return []

    def stopping_at(self, flag: Flags) -> "Problem":
        """A copy whose evaluators raise `StoppedError` once `flag[0]` is set."""
        problem = copy.copy(self)
        problem._stop = flag
        return problem

    def for_warm_up(self) -> "Problem":
        """A small problem that needs the same compiled code, and never calls `evaluate`."""
        problem = copy.copy(self)
        problem.size, problem._dry = 8, True
        return problem

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_evaluator": None, "_counting": None}

    def _evaluate_one(self, order: ArrayLike) -> Reals:
        checked = permutation("order", order, self.size)
        if self.counter:
            self.counter.add(1)
        return self._checked(checked)

    def _explain(self, calls: _Calls) -> None:
        if not calls.stop[0] and not calls.dry:
            self._checked(calls.last)

    def _checked(self, order: Integers) -> Reals:
        try:
            returned = self.function(order.copy())
        except Exception as error:
            raise _fault(order, f"raised {type(error).__name__}: {error}") from error
        try:
            values = np.array(returned, np.float64)
        except (TypeError, ValueError):
            values = np.empty(0)
        if values.shape != (len(self.objectives),):
            wanted = f"{len(self.objectives)} numbers ({', '.join(self.objectives)})"
            raise _fault(order, f"returned {returned!r}, but must return {wanted}")
        if not np.isfinite(values).all():
            raise _fault(order, f"returned {returned!r}, but no objective may be NaN or infinite")
        return values

    def _evaluate_rows(self, calls: _Calls, orders: Orders, rows: Integers, values: Reals) -> None:
        for row in rows:
            if calls.stop[0]:
                raise StoppedError
            order = orders[row, : self.size].astype(np.int64)
            values[row] = order[0] if calls.dry else self._checked(order)


_NO_ROWS = np.zeros((0, 0), np.uint16), np.zeros(0, np.int64), np.zeros((0, 0))


@allocating
def _evaluate_compiled(calls: _Calls, orders: Orders, rows: Integers, values: Reals) -> None:
    """One cached loop serves all functions that return the same type."""
    for row in rows:
        if calls.stop[0]:
            raise StoppedError
        if calls.dry:
            for objective in range(values.shape[1]):
                values[row, objective] = orders[row, 0]
            continue
        for place in range(len(calls.order)):
            calls.order[place] = calls.last[place] = orders[row, place]
        returned = call(calls.function, calls.order)
        if len(returned) != values.shape[1]:
            raise ValueError("evaluate returned a wrong number of objectives")
        _write(values[row], returned)
        for objective in range(values.shape[1]):
            if not math.isfinite(values[row, objective]):
                raise ValueError("evaluate returned NaN or infinity")


class WholeOrders(NamedTuple):
    """What `Problem.evaluator` needs."""

    function: Any
    size: int
    objectives: int
    calls: Integers  # one number, or none if they are not counted


@allocating
def _evaluate_whole(problem: WholeOrders, order: Integers) -> Reals:
    if len(order) != problem.size:
        raise InputError("a Problem's evaluator takes whole orders only.")
    returned, values = call(problem.function, order.astype(np.int64)), np.empty(problem.objectives)
    if len(returned) != len(values):
        raise InputError("evaluate returned a wrong number of objectives.")
    _write(values, returned)
    add_to(problem.calls, 1)
    return values


make_callable(WholeOrders, _evaluate_whole)


def _write(row: Reals, returned: Any) -> None:
    row[:] = returned


@overload(_write, strict=False)
def _write_compiled(row: Any, returned: Any) -> Callable[..., None]:
    """A tuple may mix integers and floats, and numba cannot loop over such a tuple."""

    def from_tuple(row: Reals, returned: Any) -> None:
        row[0] = returned[0]
        _write(row[1:], returned[1:])

    def from_sequence(row: Reals, returned: Any) -> None:
        for objective in range(len(row)):
            row[objective] = returned[objective]

    mixed = isinstance(returned, numba.types.BaseTuple) and len(set(returned.types)) > 1
    return from_tuple if mixed else from_sequence


def _fault(order: Integers, what: str) -> InputError:
    return InputError(f"for the order {np.array2string(order, threshold=60)}, evaluate {what}.")
