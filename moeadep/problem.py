"""Any function of a permutation, as a problem for the engine."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numba
import numpy as np
from numba.extending import overload

from moeadep.core.checks import whole
from moeadep.core.limits import MAX_JOBS, MAX_OBJECTIVES
from moeadep.core.problem import Evaluator
from moeadep.errors import InputError
from moeadep.jit.arrays import Integers, Orders, Reals


class Problem:
    """Minimise `evaluate(order)`, which returns one number for each of `objectives`.

    `order` is an int64 array that holds 0 to `size` - 1. The function must give the same
    numbers for the same order. With `numba.njit` on it, the whole run is compiled.

    >>> problem = Problem(4, ("first", "last"), lambda order: (order[0], order[-1]))
    >>> problem.objectives
    ('first', 'last')
    """

    scale = 1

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
        self.evaluate = evaluate

    def evaluator(self) -> Evaluator:
        order = np.arange(self.size)
        self._checked(order)  # before compiling, which would bury the cause in its own errors
        if not numba.extending.is_jitted(self.evaluate):
            return Evaluator(self._evaluate_rows, order)
        # Compiled code leaves its last order in `order`. Repeating it here names the fault.
        return Evaluator(self._compiled, order, explain=lambda: self._checked(order))

    def seed_orders(self) -> list[Integers]:
        return []

    def _checked(self, order: Integers) -> Reals:
        try:
            returned = self.evaluate(order.copy())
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

    def _evaluate_rows(self, _: Integers, orders: Orders, rows: Integers, values: Reals) -> None:
        for row in rows:
            values[row] = self._checked(orders[row, : self.size].astype(np.int64))

    @cached_property
    def _compiled(self) -> Callable[..., None]:
        function, k = self.evaluate, len(self.objectives)

        @numba.njit(nogil=True)
        def evaluate(last: Integers, orders: Orders, rows: Integers, values: Reals) -> None:
            order = last.copy()  # the function may change its argument
            for row in rows:
                for place in range(len(order)):
                    order[place] = last[place] = orders[row, place]
                returned = function(order)
                if len(returned) != k:
                    raise ValueError("evaluate returned a wrong number of objectives")
                _write(values[row], returned)
                for objective in range(k):
                    if not math.isfinite(values[row, objective]):
                        raise ValueError("evaluate returned NaN or infinity")

        return evaluate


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
