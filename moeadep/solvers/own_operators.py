"""MOEA/DEP and its adaptive variant, with a user's crossover or perturbation.

A user's function works on copies, and its result is checked before the run sees it.
"""

import dataclasses
import random
from collections.abc import Callable
from typing import Any, NamedTuple

import numba
import numpy as np
from numba.extending import is_jitted

from moeadep.core.algorithm import add_difference, choose_parents, finish_mutants, recombine
from moeadep.core.problem import PermutationProblem
from moeadep.core.setting import Setting
from moeadep.core.state import State
from moeadep.errors import InputError
from moeadep.jit.arrays import Integers, Orders, unsigned
from moeadep.jit.compiling import allocating, inline, kernel
from moeadep.jit.references import FunctionPointer, call
from moeadep.jit.rng import Rng, seeded, uniform
from moeadep.solvers.adaptive import Adaptive, choose_set

_ORDER = np.zeros(0, np.int64)
_ARGUMENTS: dict[str, dict[str, Any]] = {
    "crossover": {
        "parent": _ORDER,
        "mutant": _ORDER,
        "child": _ORDER,
        "rate": 0.5,
        "rng": seeded(0),
    },
    "perturbation": {"order": _ORDER, "rng": seeded(0)},
}
_ROLES = tuple(_ARGUMENTS)
_NOBODY, _CROSSOVER, _PERTURBATION = -1, 0, 1
_MARGIN = 64  # items around each array of the user's, so that a slip past its end harms nothing


class Operators:
    """A user's functions by their roles, checked and compiled."""

    def __init__(self, functions: dict[str, Any]) -> None:
        self.functions = functions
        unused = {"crossover": _no_crossover, "perturbation": _no_perturbation}
        self.pointers = [_pointer(role, functions.get(role, unused[role])) for role in _ROLES]


class _NoPermutationError(Exception):
    pass


class OperatorsRun(NamedTuple):
    state: State
    held: Integers  # as in the adaptive variant
    tried: Integers
    adapts: int
    crosses: int  # whether the crossover is the user's
    pm: float  # the chance of the user's perturbation
    crossover: Any
    perturbation: Any
    parent: Integers  # the three arrays that the user's functions get
    mutant: Integers
    result: Integers
    seen: Integers  # per item, the number of the last check that met it
    checks: Integers  # one number
    calling: Integers  # one number: whose turn it is, for the message after a fault


@kernel
def _vary(run: OperatorsRun) -> None:
    """Lines 6 to 12 of Algorithm 1."""
    state = run.state
    parents, offspring = state.population.orders, state.offspring
    for i in range(len(run.held)):
        if run.adapts:
            choose_set(run, i)
        r1, r2 = choose_parents(state, i)
        if run.pm > 0 and uniform(state.rng) < run.pm:
            _widen(run.result, offspring.mutants[i])
            run.calling[0] = _PERTURBATION
            call(run.perturbation, run.result, state.rng)
            _accept(run, offspring.mutants[i])
        add_difference(state, i, r1, r2, run.tried[i])
    finish_mutants(state)
    for i in range(len(run.held)):
        if not run.crosses:
            recombine(state, i)
            continue
        _widen(run.parent, parents[i])
        _widen(run.mutant, offspring.mutants[i])
        for place in range(len(run.result)):
            run.result[unsigned(place)] = -1
        run.calling[0] = _CROSSOVER
        call(run.crossover, run.parent, run.mutant, run.result, offspring.controls[i, 1], state.rng)
        _accept(run, offspring.orders[i])


@inline
def _widen(target: Integers, order: Orders) -> None:
    for place in range(len(target)):
        target[unsigned(place)] = order[unsigned(place)]


@inline
def _accept(run: OperatorsRun, order: Orders) -> None:
    """Copy the user's result to `order`, and end the run unless it is a permutation."""
    result, seen, check = run.result, run.seen, run.checks[0] + 1
    n, met = len(result), 0
    for place in range(n):  # whatever is no item goes to the last slot
        seen[min(unsigned(result[unsigned(place)]), unsigned(n))] = check
    for place in range(n):
        met += seen[unsigned(place)] == check
        order[unsigned(place)] = result[unsigned(place)]
    if met < n:
        raise _NoPermutationError
    run.checks[0], run.calling[0] = check, _NOBODY


class AdaptiveWithOperators(Adaptive):
    vary: Any = staticmethod(_vary)
    adapts = True

    def __init__(
        self,
        problem: PermutationProblem,
        setting: Setting,
        seed: int,
        operators: Operators,
        **options: Any,
    ) -> None:
        self.operators, self.pm = operators, 0.0
        if "perturbation" in operators.functions:  # it takes the place of the random insertion
            self.pm, setting = setting.pm, dataclasses.replace(setting, pm=0)
        super().__init__(problem, setting, seed, **options)
        if not self.adapts:
            self.held[:] = self.tried[:] = self.state.generators
        self.arrays = np.zeros((3, problem.size + 2 * _MARGIN), np.int64)[:, _MARGIN:-_MARGIN]
        self.calling = np.full(1, _NOBODY)
        seed_numba(seed % 2**32)

    def run(self, state: State) -> Any:
        parent, mutant, result = self.arrays
        return OperatorsRun(
            state,
            self.held,
            self.tried,
            adapts=int(self.adapts),
            crosses=int("crossover" in self.operators.functions),
            pm=self.pm,
            crossover=self.operators.pointers[_CROSSOVER],
            perturbation=self.operators.pointers[_PERTURBATION],
            parent=parent,
            mutant=mutant,
            result=result,
            seen=np.zeros(state.n + 1, np.int64),
            checks=np.zeros(1, np.int64),
            calling=self.calling,
        )

    def advance(self, generations: int) -> None:
        try:
            super().advance(generations)
        except Exception as error:
            if self.calling[0] == _NOBODY:
                raise
            role = _ROLES[self.calling[0]]
            who = _title(role, self.operators.functions[role])
            if isinstance(error, _NoPermutationError):
                raise InputError(
                    f"{who} gave {np.array2string(self.arrays[2], 1000, threshold=60)}, which does"
                    f" not hold each of 0 to {self.state.n - 1} once."
                ) from None
            raise InputError(f"{who} raised {type(error).__name__}: {error}") from error


class WithOperators(AdaptiveWithOperators):
    adapts = False

    def observations(self) -> dict[str, Any]:
        return {key: value for key, value in super().observations().items() if key != "sets"}


def _pointer(role: str, function: Any) -> FunctionPointer:
    who, arguments = _title(role, function), _ARGUMENTS[role]
    if not is_jitted(function):
        raise InputError(f"{who} is not compiled. It must be a function with @numba.njit on it.")
    try:
        pointer = FunctionPointer(function, *arguments.values())
    except (numba.NumbaError, TypeError) as error:
        lines = [line for line in str(error).splitlines() if line and "Failed in" not in line]
        raise InputError(
            f"{who} cannot be compiled for ({', '.join(arguments)}): {lines[0].strip()}"
        ) from error
    signature = pointer.type.signature
    if signature.return_type != numba.none:
        raise InputError(f"{who} must write its result into its argument, and return nothing.")
    return pointer


def _title(role: str, function: Callable[..., Any]) -> str:
    return f"the {role} {getattr(function, '__name__', repr(function))}"


@allocating
def seed_numba(seed: int) -> None:
    """For a function that draws from this thread's `random` or `np.random` in place of `rng`."""
    random.seed(seed)
    np.random.seed(seed)


@kernel
def _no_crossover(
    parent: Integers, mutant: Integers, child: Integers, rate: float, rng: Rng
) -> None:
    """A placeholder for an operator that is not given, so that one compiled loop serves all."""


@kernel
def _no_perturbation(order: Integers, rng: Rng) -> None:
    pass
