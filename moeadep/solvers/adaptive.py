"""MOEA/DEP with all three generating sets: the paper's second line of future work.

Each individual carries a set, as it carries F and CR in jDE. The set is redrawn with
probability 0.1, and the new one is kept when the offspring replaces its own parent.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from moeadep.core.algorithm import (
    add_difference,
    choose_parents,
    find_unknown,
    has_room,
    recombine,
    update,
)
from moeadep.core.problem import PermutationProblem
from moeadep.core.search import Search
from moeadep.core.setting import GENERATORS, Setting
from moeadep.core.state import State
from moeadep.jit.arrays import Integers
from moeadep.jit.compiling import kernel
from moeadep.jit.rng import below

_SETS = len(GENERATORS)


@kernel
def _evolve(
    state: State,
    generations: int,
    evaluate: Callable[..., None],
    data: Any,
    held: Integers,
    tried: Integers,
) -> int:
    offspring = state.offspring
    for generation in range(generations):
        if not has_room(state):
            return generation
        _vary(state, held, tried)
        evaluate(data, offspring.orders, offspring.unknown[: find_unknown(state)], offspring.values)
        update(state)
        _inherit(state, held, tried)
    return generations


@kernel
def _vary(state: State, held: Integers, tried: Integers) -> None:
    for i in range(len(held)):
        ticket = below(state.rng, 10 * _SETS)
        tried[i] = ticket if ticket < _SETS else held[i]
        r1, r2 = choose_parents(state, i)
        add_difference(state, i, r1, r2, tried[i])
    for i in range(len(held)):
        recombine(state, i)


@kernel
def _inherit(state: State, held: Integers, tried: Integers) -> None:
    for i in range(len(held)):
        if state.offspring.succeeded[i]:
            held[i] = tried[i]


class Adaptive(Search):
    evolve = staticmethod(_evolve)

    def __init__(self, problem: PermutationProblem, setting: Setting, seed: int) -> None:
        super().__init__(problem, setting, seed)
        self.held = np.arange(len(self.state.controls)) % _SETS
        self.tried = self.held.copy()

    def extras(self) -> tuple[Any, ...]:
        return self.held, self.tried

    def observations(self) -> dict[str, Any]:
        return super().observations() | {"sets": np.bincount(self.held, minlength=_SETS).tolist()}
