"""One run of Algorithm 1 that Python can start, advance by steps and look at."""

import itertools
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numba
import numpy as np

from moeadep.core import algorithm
from moeadep.core.archive import sorted_front, with_room
from moeadep.core.problem import PermutationProblem
from moeadep.core.setting import Setting
from moeadep.core.state import new_state
from moeadep.jit.arrays import Integers, Reals, blank_orders


class Search:
    """MOEA/DEP on a problem. How the generations are split into steps changes nothing."""

    evolve: Any = staticmethod(algorithm.evolve)

    def __init__(self, problem: PermutationProblem, setting: Setting, seed: int) -> None:
        self.state = new_state(problem.size, len(problem.objectives), setting, seed)
        self.evaluator = problem.evaluator()
        n, offspring = problem.size, self.state.offspring
        # Liu and Reeves divide by n - 2. Below that there are at most two orders to try.
        seeds = self.seed_orders(problem) if n > 2 else list(itertools.permutations(range(n)))
        rows = blank_orders(len(seeds), n)
        rows[:, :n] = np.reshape(seeds, (-1, n))
        self.sample(rows)
        evaluate, data, _ = self.evaluator
        self._call(evaluate, data, offspring.orders, offspring.unknown, offspring.values)
        algorithm.settle(self.state)

    def seed_orders(self, problem: PermutationProblem) -> list[Integers]:
        return problem.seed_orders()

    def sample(self, seeds: np.ndarray) -> None:
        algorithm.sample(self.state, seeds)

    def advance(self, generations: int) -> None:
        while generations and self.state.n > 2:
            archive = with_room(self.state.archive, self.state.n, len(self.state.controls))
            self.state = self.state._replace(archive=archive)
            arguments = (self.state, generations, *self.evaluator[:2], *self.extras())
            generations -= self._call(self._loop, *arguments)

    def extras(self) -> tuple[Any, ...]:
        """Further arguments of `evolve`, for searches that replace it."""
        return ()

    def front(self) -> tuple[Reals, Integers]:
        return sorted_front(self.state.archive, self.state.n)

    def observations(self) -> dict[str, Any]:
        """What is worth recording about the run so far."""
        return {
            "distinct": len(np.unique(self.state.population.labels)),
            "best": self.state.subproblems.best.tolist(),
            "worst": self.state.subproblems.worst.tolist(),
        }

    def _call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        try:
            return function(*arguments)
        except Exception:
            self.evaluator.explain()
            raise

    @cached_property
    def _loop(self) -> Callable[..., int]:
        function, data, _ = self.evaluator
        if not numba.extending.is_jitted(function):
            return self.evolve.py_func
        # With the evaluator typed as a function pointer, one compiled loop serves every problem.
        offspring = self.state.offspring
        arguments = map(numba.typeof, (data, offspring.orders, offspring.unknown, offspring.values))
        pointer = numba.types.FunctionType(numba.types.void(*arguments))
        state, *others = map(numba.typeof, (self.state, data, *self.extras()))
        return self.evolve.compile((state, numba.int64, pointer, *others))
