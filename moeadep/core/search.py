"""One run of Algorithm 1 that Python can start, advance by steps and look at."""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np
from numba.extending import is_jitted

from moeadep.core import algorithm
from moeadep.core.archive import sorted_front, with_room
from moeadep.core.limits import MAX_POINTS
from moeadep.core.problem import PermutationProblem, StoppedError
from moeadep.core.setting import Setting
from moeadep.core.state import State, new_state
from moeadep.jit.arrays import Integers, Orders, Reals, padded_orders
from moeadep.jit.references import FunctionPointer, Reference


class Search:
    """MOEA/DEP on a problem. How the generations are split into steps changes nothing.

    Another algorithm of the MOEA/D family replaces some of the three kernels below, and `run`.
    """

    sample: Any = staticmethod(algorithm.sample)
    vary: Any = staticmethod(algorithm.vary)
    update: Any = staticmethod(algorithm.update)
    children = 1  # of each subproblem in a generation

    def __init__(
        self,
        problem: PermutationProblem,
        setting: Setting,
        seed: int,
        initial: Integers | None = None,
        max_points: int = MAX_POINTS,
    ) -> None:
        self.state = new_state(problem.size, len(problem.objectives), setting, seed, self.children)
        self.evaluator, self.max_points = problem.new_evaluator(), max_points
        self._evolve: Callable[[int], int] | None = None
        state: Any = Reference(self.state)
        offspring = self.state.offspring
        self.sample(state, self._first_orders(problem, initial))
        everyone = np.arange(len(self.state.controls))
        try:
            self.evaluator.fill(offspring.orders, everyone, offspring.values)
        except StoppedError as stopped:
            done = np.isfinite(offspring.values).all(axis=1)
            orders = offspring.orders[done, : problem.size].astype(np.int64)
            stopped.evaluated = offspring.values[done], orders
            raise
        algorithm.initialise(state)

    def seed_orders(self, problem: PermutationProblem) -> list[Integers]:
        return problem.seed_orders()

    def run(self, state: State) -> tuple[Any, ...]:
        """The argument of `vary` and `update`: the state, or a named tuple that holds it."""
        return state

    def advance(self, generations: int) -> None:
        while generations and self.state.n > 2:
            room = len(self.state.controls)
            archive = with_room(self.state.archive, self.state.n, room, self.max_points)
            if self._evolve is None or archive is not self.state.archive:
                self.state = self.state._replace(archive=archive)
                self._evolve = self._bound_loop()
            with self.evaluator.explaining():
                generations -= self._evolve(generations)

    def front(self) -> tuple[Reals, Integers]:
        return sorted_front(self.state.archive, self.state.n, self.max_points)

    def observations(self) -> dict[str, Any]:
        """The number of distinct orders in the population, and z and w, for a study's records."""
        return {
            "distinct": len(np.unique(self.state.population.labels)),
            "best": self.state.subproblems.best.tolist(),
            "worst": self.state.subproblems.worst.tolist(),
        }

    def _first_orders(self, problem: PermutationProblem, initial: Integers | None) -> Orders:
        """The user's orders and the heuristic's, for the first population."""
        n = problem.size
        if n <= 2:  # Liu and Reeves divide by n - 2, and there are at most two orders to try
            return padded_orders(list(itertools.permutations(range(n))), n)
        orders = self.seed_orders(problem)
        if initial is not None:
            count = min(len(initial), len(self.state.controls) - len(orders))
            orders = [*initial[np.linspace(0, len(initial) - 1, count).astype(int)], *orders]
        return padded_orders(orders, n)

    def _bound_loop(self) -> Callable[[int], int]:
        """`algorithm.evolve`, with all of its arguments but the generations."""
        state, run = Reference(self.state), Reference(self.run(self.state))
        evolve: Any = algorithm.evolve
        evaluate: Any = self.evaluator.function
        vary, update, data, offspring = self.vary, self.update, self.evaluator.data, state.offspring
        if is_jitted(evaluate):  # one compiled loop then serves every problem of a kind
            rows = offspring.orders, offspring.changed, offspring.values
            evaluate = FunctionPointer(evaluate, data, *rows)
            vary, update = FunctionPointer(vary, run), FunctionPointer(update, run)
        else:
            evolve = evolve.py_func
        return lambda generations: evolve(state, generations, vary, evaluate, update, run, data)
