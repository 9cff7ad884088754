"""What every algorithm offers: a description, and a solver that makes one run."""

import importlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from moeadep.core.problem import PermutationProblem
from moeadep.core.setting import Setting
from moeadep.jit.arrays import Integers, Reals

# Solvers without a population count their work in steps of about a nanosecond, by formula.
STEPS_PER_MACHINE = 10_000  # in one generation on a shop
CALL = 20_000  # steps that a call from Python costs


Work = Iterator[int]  # a search that yields the steps which it has just made


class SearchPart(NamedTuple):
    """One of the searches that take turns in the memetic solver."""

    search: Work
    share: float  # of all the work


class Solver(Protocol):
    """One run. How its generations are split into calls of `advance` changes nothing."""

    def advance(self, generations: int) -> None: ...

    def front(self) -> tuple[Reals, Integers]:
        """The points so far, in the problem's ticks and sorted, and their orders."""

    def observations(self) -> dict[str, Any]:
        """Figures on the state of the run, which a study records. There may be none."""


@dataclass(frozen=True, kw_only=True)
class Algorithm:
    """The description of an algorithm, which can be read without loading its code."""

    label: str
    module: str
    solver: str  # the class in that module
    version: int  # of its results. Raise it when a seed gives another front.
    # Added to the version on one variant of shop, so that the runs on the others stay valid.
    revisions: Mapping[str, int] = field(default_factory=dict)
    cost: Callable[[int, int, Setting], float]  # seconds a generation, by jobs and machines
    parameters: tuple[str, ...] = ()
    defaults: Mapping[str, Any] = field(default_factory=dict)
    has_population: bool = True  # whether a generation is one offspring for each subproblem
    supports: Callable[[PermutationProblem], bool] = lambda problem: True
    scope: str = "any problem"  # `supports`, in words
    with_operators: str | None = None  # its class in own_operators.py, if it takes a user's

    def start(
        self,
        problem: PermutationProblem,
        setting: Setting,
        seed: int,
        initial: Integers | None = None,
        max_points: int | None = None,
        operators: Any = None,
    ) -> Solver:
        """A run that starts from the `initial` orders too. See `solve` for `max_points`."""
        options = {"initial": initial, "max_points": max_points, "operators": operators}
        given = {name: value for name, value in options.items() if value is not None}
        module, name = self.module, self.solver
        if operators:
            module, name = "moeadep.solvers.own_operators", str(self.with_operators)
        solver = getattr(importlib.import_module(module), name)
        return solver(problem, setting, seed, **given)
