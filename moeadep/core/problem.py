"""What a solver asks of a problem."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, Protocol

import numpy as np

from moeadep.errors import InputError
from moeadep.jit.arrays import Integers, Orders, Reals, padded_orders


class StoppedError(Exception):
    """An evaluator was told to stop, by the clock or by Ctrl-C. The run cannot go on."""

    evaluated: tuple[Reals, Integers] | None = None  # of an unfinished first population


class Evaluator(NamedTuple):
    """`function(data, orders, rows, values)` fills `values[rows]` for `orders[rows]`."""

    function: Callable[..., None]
    data: Any
    explain: Callable[[], object] = lambda: None  # may raise a clearer error after a failure

    def fill(self, orders: Orders, rows: Integers, values: Reals) -> None:
        with self.explaining():
            self.function(self.data, orders, rows, values)

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """Wrap calls of `function`, so that a failure is reported with the order that caused it."""
        try:
            yield
        except Exception:
            self.explain()
            raise


class Counter(Protocol):
    """The count of a problem's evaluations, which a study keeps while a user's function runs."""

    count: Integers  # one number, which compiled code raises by itself
    is_budget: bool  # whether the function's budget is a number of evaluations

    def add(self, evaluations: int) -> None: ...


def count_of(counter: Counter | None) -> Integers:
    """The counter's one number, or no number if nobody counts."""
    return counter.count if counter else np.zeros(0, np.int64)


def refuse_under_budget(counter: Counter | None, solver: str) -> None:
    """Stop a solver whose work cannot be counted, if the count is what limits its caller."""
    if counter and counter.is_budget:
        raise InputError(
            f"{solver} does not count its work in whole evaluations, so it cannot be used under a"
            " budget of evaluations or generations. Give the study a budget of `seconds`."
        )


class PermutationProblem(Protocol):
    @property
    def size(self) -> int: ...

    @property
    def objectives(self) -> tuple[str, ...]: ...

    def new_evaluator(self) -> Evaluator:
        """An evaluator with working memory of its own, so that runs can be concurrent."""

    def seed_orders(self) -> list[Integers]:
        """Orders from a heuristic for the first population, if there is one."""


def evaluate_orders(problem: PermutationProblem, orders: Integers) -> Reals:
    """The objectives of checked orders, as the solvers see them."""
    values = np.empty((len(orders), len(problem.objectives)))
    problem.new_evaluator().fill(
        padded_orders(orders, problem.size), np.arange(len(orders)), values
    )
    return values
