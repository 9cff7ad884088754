"""An instance of the permutation flow shop problem."""

import copy
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from moeadep.core.checks import one_of, permutation
from moeadep.core.limits import check_size
from moeadep.core.problem import Evaluator
from moeadep.errors import InputError
from moeadep.flowshop.objectives import OBJECTIVES, PAPER_OBJECTIVES, completion_times
from moeadep.flowshop.ticks import to_ticks
from moeadep.jit.arrays import Integers, Orders, Reals


class FlowShop:
    """Jobs that visit the same machines in the same order, and never overtake each other.

    `times` has a row for each job and a column for each machine. `objectives` names two or
    three of makespan, flowtime and tardiness; tardiness needs `due_dates`.

    >>> shop = FlowShop([[3, 2], [1, 4]])
    >>> shop.evaluate([1, 0]).tolist()
    [7.0, 12.0]
    """

    def __init__(
        self,
        times: ArrayLike,
        *,
        due_dates: ArrayLike | None = None,
        objectives: Sequence[str] = PAPER_OBJECTIVES,
        job_names: Sequence[str] | None = None,
        machine_names: Sequence[str] | None = None,
    ) -> None:
        real_times = _numbers("times", times, "a table with a row for each job", dimensions=2)
        n, m = real_times.shape
        check_size(n, m)
        due = np.zeros(n) if due_dates is None else _numbers("due_dates", due_dates, "a list", 1)
        if len(due) != n:
            raise InputError(f"there are {n} jobs, but {len(due)} due dates.")
        self.ticks, self.due_ticks, self.scale = to_ticks(real_times, due)
        self.size = n
        self.times = self._shown(self.ticks)
        self.due_dates = None if due_dates is None else self._shown(self.due_ticks)
        self.job_names = _names("job_names", job_names, n)
        self.machine_names = _names("machine_names", machine_names, m)
        self.objectives = self._checked(objectives)

    def evaluate(self, order: ArrayLike) -> Reals:
        """The objectives of one order of the jobs, which are numbered from 0."""
        return np.array(self._in_ticks(permutation("order", order, self.size))) / self.scale

    def schedule(self, order: ArrayLike) -> tuple[Reals, Reals]:
        """When each operation starts and ends. Row `r` belongs to job `order[r]`."""
        times = self.ticks[permutation("order", order, self.size)]
        ends = completion_times(times)
        return (ends - times) / self.scale, ends / self.scale

    def with_objectives(self, objectives: Sequence[str]) -> "FlowShop":
        """The same shop, judged by other objectives."""
        shop = copy.copy(self)
        shop.objectives = self._checked(objectives)
        return shop

    def __repr__(self) -> str:
        return f"<FlowShop: {self.size} jobs, {len(self.machine_names)} machines>"

    def _checked(self, objectives: Sequence[str]) -> tuple[str, ...]:
        names = objectives.split(",") if isinstance(objectives, str) else objectives
        chosen = tuple(one_of("an objective", str(name).strip(), OBJECTIVES) for name in names)
        if len(chosen) < 2 or len(set(chosen)) < len(chosen):
            raise InputError(f"name two or more different objectives of {', '.join(OBJECTIVES)}.")
        if "tardiness" in chosen and self.due_dates is None:
            raise InputError("tardiness needs due dates. Give the table a column named due_date.")
        return chosen

    def _shown(self, ticks: Integers) -> np.ndarray:
        shown = ticks.copy() if self.scale == 1 else ticks / self.scale
        shown.flags.writeable = False
        return shown

    def _in_ticks(self, jobs: np.ndarray) -> list[int]:
        finish, due = completion_times(self.ticks[jobs])[:, -1], self.due_ticks[jobs]
        return [OBJECTIVES[name](finish, due) for name in self.objectives]

    def evaluator(self) -> Evaluator:
        from moeadep.flowshop.lanes import MEASURED, evaluate, new_workspace  # loads numba

        if set(self.objectives) <= set(MEASURED):
            return Evaluator(evaluate, new_workspace(self.ticks, self.due_ticks, self.objectives))
        return Evaluator(self._evaluate_plainly, None)

    def _evaluate_plainly(self, _: None, orders: Orders, rows: Integers, values: Reals) -> None:
        for row in rows:
            values[row] = self._in_ticks(orders[row, : self.size])

    def seed_orders(self) -> list[Integers]:
        from moeadep.flowshop.liu_reeves import liu_reeves

        return [liu_reeves(self.ticks)]


def _numbers(name: str, given: ArrayLike, shape: str, dimensions: int) -> Reals:
    try:
        numbers = np.array(given, np.float64, order="C")
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be {shape}, of numbers only and with no gaps.") from None
    if numbers.ndim != dimensions:
        raise InputError(f"{name} must be {shape}, but has the shape {numbers.shape}.")
    for place in np.argwhere(~np.isfinite(numbers) | (numbers < 0))[:1]:
        value = numbers[tuple(place)]
        raise InputError(f"{name}{place.tolist()} is {value:g}, but must be a number from 0 up.")
    return numbers


def _names(name: str, given: Sequence[str] | None, count: int) -> tuple[str, ...]:
    names = tuple(map(str, range(1, count + 1) if given is None else given))
    if len(names) != count:
        raise InputError(f"{name} must hold {count} names, not {len(names)}.")
    return names
