"""An instance of the permutation flow shop problem."""

import copy
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from moeadep.core.checks import one_of, permutation, permutations
from moeadep.core.limits import check_setup_size, check_size
from moeadep.core.problem import Counter, Evaluator, count_of
from moeadep.errors import InputError
from moeadep.flowshop.kinds import VARIANTS
from moeadep.flowshop.objectives import OBJECTIVES, PAPER_OBJECTIVES, scale_of, terms_of
from moeadep.flowshop.ticks import to_ticks
from moeadep.flowshop.timetable import Timetable, departures, is_plain, timetable
from moeadep.jit.arrays import Integers, Reals, padded_orders

_HOW_TO_GIVE = {
    "due_dates": "due dates. Give the table a column named due_date",
    "weights": "weights. Give the table a column named weight",
}


class FlowShop:
    """Jobs that visit the same machines in the same order, and never overtake each other.

    `times` has a row for each job and a column for each machine. `due_dates`, `weights` and
    `release_dates` have a number for each job. `setup_times[i][a][b]` passes on machine i between
    job a and job b; one table `setup_times[a][b]` serves all machines. `variant` is standard,
    blocking or no-wait. `objectives` names two or more of makespan, flowtime, tardiness,
    weighted-flowtime, weighted-tardiness, max-tardiness and tardy-jobs.

    >>> shop = FlowShop([[3, 2], [1, 4]])
    >>> shop.evaluate([1, 0]).tolist()
    [7.0, 12.0]
    >>> FlowShop([[3, 2], [1, 4]], setup_times=[[0, 0], [2, 0]]).evaluate([1, 0]).tolist()
    [9.0, 14.0]
    """

    counter: Counter | None = None
    _evaluator: Any = None

    def __init__(
        self,
        times: ArrayLike,
        due_dates: ArrayLike | None = None,
        weights: ArrayLike | None = None,
        release_dates: ArrayLike | None = None,
        setup_times: ArrayLike | None = None,
        variant: str = "standard",
        objectives: Sequence[str] = PAPER_OBJECTIVES,
        *,
        job_names: Sequence[str] | None = None,
        machine_names: Sequence[str] | None = None,
    ) -> None:
        real_times = _checked_times(times)
        n, m = real_times.shape
        check_size(n, m)
        self.size = n
        self.variant = one_of("variant", variant, VARIANTS)
        self.in_ticks = ticks = to_ticks(
            variant,
            real_times,
            _checked_setups(setup_times, n, m),
            _checked_per_job("release_dates", release_dates, n, default=0),
            _checked_per_job("due_dates", due_dates, n, default=0, may_be_negative=True),
            _checked_per_job("weights", weights, n, default=1),
        )
        self.ticks, self.due_ticks = ticks.times, ticks.due_dates
        self.times = _in_user_units(ticks.times, ticks.time_scale)
        self.due_dates = self.weights = self.release_dates = self.setup_times = None
        if due_dates is not None:
            self.due_dates = _in_user_units(ticks.due_dates, ticks.time_scale)
        if weights is not None:
            self.weights = _in_user_units(ticks.weights, ticks.weight_scale)
        if release_dates is not None:
            self.release_dates = _in_user_units(ticks.release_dates, ticks.time_scale)
        if setup_times is not None:
            self.setup_times = np.broadcast_to(
                _in_user_units(ticks.setups, ticks.time_scale), (m, n, n)
            )
        self.job_names = _checked_names("job_names", job_names, n)
        self.machine_names = _checked_names("machine_names", machine_names, m)
        self._set_objectives(objectives)

    @property
    def is_plain(self) -> bool:
        """Whether it is the textbook shop: standard, with no setups and no release dates."""
        return is_plain(self.in_ticks)

    @property
    def is_as_in_paper(self) -> bool:
        """Whether it is a plain shop with makespan and flowtime, which has kernels of its own."""
        return self.is_plain and set(self.objectives) == set(PAPER_OBJECTIVES)

    def evaluate(self, order: ArrayLike) -> Reals:
        """The objectives of one order of the jobs, which are numbered from 0."""
        jobs, finish = permutation("order", order, self.size), np.empty(self.size, np.int64)
        if self.counter:
            self.counter.add(1)
        finish[jobs] = departures(self.in_ticks, jobs)[:, -1]
        return self.terms.values(finish) / self.scale

    @property
    def evaluator(self) -> Callable[[ArrayLike], Reals]:
        """As `evaluate`, but compiled code can call it too, and it may get only some of the jobs.

        >>> FlowShop([[3, 2], [1, 4]]).evaluator([1]).tolist()
        [5.0, 5.0]
        """
        if self._evaluator is None:
            from moeadep.core.evaluator import CompiledEvaluator
            from moeadep.flowshop.partial import partial_shop

            record = partial_shop(self.in_ticks, self.terms, count_of(self.counter))
            self._evaluator = CompiledEvaluator(record, self)
        return self._evaluator

    def evaluate_many(self, orders: ArrayLike) -> Reals:
        """The objectives of many orders, a row for each, at compiled speed."""
        jobs = permutations("orders", orders, self.size)
        if self.counter:
            self.counter.add(len(jobs))
        rows, values = padded_orders(jobs, self.size), np.empty((len(jobs), len(self.objectives)))
        # Threads must not share working memory, and making it anew costs more than a few orders.
        try:
            evaluator = self._idle_evaluators.pop()
        except IndexError:
            evaluator = self.new_evaluator()
        evaluator.function(evaluator.data, rows, np.arange(len(rows)), values)
        self._idle_evaluators.append(evaluator)
        return values / self.scale

    def schedule(self, order: ArrayLike) -> tuple[Reals, Reals]:
        """When each operation starts and ends. Row `r` belongs to job `order[r]`."""
        times = self.timetable(order)
        return times.starts, times.ends

    def timetable(self, order: ArrayLike) -> Timetable:
        """The schedule with its setups, its blocked time and each job's lateness."""
        jobs = permutation("order", order, self.size)
        return timetable(self.in_ticks, jobs, has_due_dates=self.due_dates is not None)

    def possible_objectives(self) -> tuple[str, ...]:
        """The objectives for which the shop has the data."""
        return tuple(name for name in OBJECTIVES if not self._lacking(name))

    def with_objectives(self, objectives: Sequence[str]) -> "FlowShop":
        """The same shop with other objectives."""
        shop = copy.copy(self)
        shop._set_objectives(objectives)
        return shop

    def with_variant(self, variant: str) -> "FlowShop":
        """The same jobs and machines in another kind of shop."""
        shop = FlowShop(**self._arguments() | {"variant": variant})
        shop.counter = self.counter
        return shop

    def arguments(self) -> dict[str, Any]:
        """Plain lists and strings, from which `FlowShop(**arguments)` makes this shop again."""
        return {
            name: value.tolist() if isinstance(value, np.ndarray) else value
            for name, value in self._arguments().items()
        }

    def new_evaluator(self) -> Evaluator:
        # These imports load numba.
        from moeadep.flowshop import lanes

        in_time_ticks = set(self.objectives) <= set(lanes.MEASURED)
        if self.is_plain and in_time_ticks and self.due_ticks.min() >= 0:
            work = lanes.new_workspace(self.ticks, self.due_ticks, self.objectives)
            return Evaluator(lanes.evaluate, work)
        from moeadep.flowshop import general, tables

        work_of_any = general.new_workspace(tables.new_tables(self.in_ticks, self.terms))
        return Evaluator(general.evaluate, work_of_any)

    def seed_orders(self) -> list[Integers]:
        from moeadep.flowshop.liu_reeves import liu_reeves

        return [liu_reeves(self.ticks)]

    def __repr__(self) -> str:
        kind = "" if self.variant == "standard" else f", {self.variant}"
        return f"<FlowShop: {self.size} jobs, {len(self.machine_names)} machines{kind}>"

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_idle_evaluators": [], "_evaluator": None}

    def _arguments(self) -> dict[str, Any]:
        arguments: dict[str, Any] = {"times": self.times}
        for name in ("due_dates", "weights", "release_dates"):
            if getattr(self, name) is not None:
                arguments[name] = getattr(self, name)
        if self.setup_times is not None:
            shared = len(self.in_ticks.setups) == 1
            arguments["setup_times"] = self.setup_times[0] if shared else self.setup_times
        if self.variant != "standard":
            arguments["variant"] = self.variant
        for name in ("objectives", "job_names", "machine_names"):
            arguments[name] = list(getattr(self, name))
        return arguments

    def _set_objectives(self, objectives: Sequence[str]) -> None:
        names = objectives.split(",") if isinstance(objectives, str) else objectives
        chosen = tuple(one_of("an objective", str(name).strip(), OBJECTIVES) for name in names)
        if len(chosen) < 2 or len(set(chosen)) < len(chosen):
            raise InputError(f"name two or more different objectives of {', '.join(OBJECTIVES)}.")
        self.scale = scale_of(self.in_ticks, chosen)
        for name in chosen:
            if lacking := self._lacking(name):
                raise InputError(f"{name} needs {_HOW_TO_GIVE[lacking[0]]}.")
            if OBJECTIVES[name].counts and self.size * self.scale >= 2**53:
                raise InputError(f"the times have too many decimals for {name}. Round them.")
        self.objectives, self.terms = chosen, terms_of(self.in_ticks, chosen)
        self._idle_evaluators: list[Evaluator] = []

    def _lacking(self, objective: str) -> list[str]:
        return [name for name in OBJECTIVES[objective].needs if getattr(self, name) is None]


def _in_user_units(ticks: Integers, scale: int) -> np.ndarray:
    shown = ticks.copy() if scale == 1 else ticks / scale
    shown.flags.writeable = False
    return shown


def _checked_times(given: ArrayLike) -> Reals:
    numbers = _numbers("times", given, "a table with a row for each job", dimensions=(2,))
    _check_range("times", numbers)
    return numbers


def _checked_per_job(
    name: str, given: ArrayLike | None, jobs: int, default: float, may_be_negative: bool = False
) -> Reals:
    if given is None:
        return np.full(jobs, float(default))
    numbers = _numbers(name, given, "a list", dimensions=(1,))
    _check_range(name, numbers, may_be_negative)
    if len(numbers) != jobs:
        raise InputError(f"there are {jobs} jobs, but {len(numbers)} {name.replace('_', ' ')}.")
    return numbers


def _checked_setups(given: Any, jobs: int, machines: int) -> Reals:
    """Tables × jobs × jobs. Machines that all have the same table share it."""
    if given is None:
        return np.zeros((0, jobs, jobs))
    try:  # the first cell tells the shape, before anything is copied
        tables = len(given) if np.ndim(given[0][0]) else 1
    except (TypeError, LookupError, ValueError):
        tables = 1
    check_setup_size(jobs, min(tables, machines))
    shape = f"a table of {jobs} × {jobs} jobs, or {machines} of them, one for each machine"
    numbers = _numbers("setup_times", given, shape, dimensions=(2, 3))
    if numbers.shape not in ((jobs, jobs), (machines, jobs, jobs)):
        raise InputError(f"setup_times must be {shape}, but has the shape {numbers.shape}.")
    numbers[..., range(jobs), range(jobs)] = 0  # no job follows itself
    _check_range("setup_times", numbers)
    numbers = numbers.reshape(-1, jobs, jobs)
    return numbers[:1] if (numbers == numbers[0]).all() else numbers


def _checked_names(name: str, given: Sequence[str] | None, count: int) -> tuple[str, ...]:
    texts = tuple(map(str, range(1, count + 1) if given is None else given))
    if len(texts) != count:
        raise InputError(f"{name} must hold {count} names, not {len(texts)}.")
    return texts


def _numbers(name: str, given: ArrayLike, shape: str, dimensions: tuple[int, ...]) -> Reals:
    try:
        numbers = np.array(given, np.float64, order="C")
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be {shape}, of numbers only and with no gaps.") from None
    if numbers.ndim not in dimensions:
        raise InputError(f"{name} must be {shape}, but has the shape {numbers.shape}.")
    return numbers


def _check_range(name: str, numbers: Reals, may_be_negative: bool = False) -> None:
    wrong, wanted = ~np.isfinite(numbers), "a number"
    if not may_be_negative:
        wrong, wanted = wrong | (numbers < 0), "a number from 0 up"
    if wrong.any():
        place = np.argwhere(wrong)[0]
        raise InputError(
            f"{name}{place.tolist()} is {numbers[tuple(place)]:g}, but must be {wanted}."
        )
