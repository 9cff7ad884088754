"""pymoo's NSGA-II as an algorithm of a benchmark.

algorithms:
  - {name: NSGA-II, python: examples/nsga2.py:search}
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.core.termination import NoTermination
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling


def search(problem: Any, seed: int, budget: Any, population: int = 100) -> Iterator[np.ndarray]:
    """Yield each generation's offspring. The study stops asking when the budget is spent."""
    algorithm = NSGA2(
        pop_size=population,
        sampling=PermutationRandomSampling(),
        crossover=OrderCrossover(),
        mutation=InversionMutation(),
    )
    shape = Problem(problem.size, len(problem.objectives), xl=0, xu=problem.size - 1, vtype=int)
    algorithm.setup(shape, termination=NoTermination(), seed=seed)
    while (offspring := algorithm.ask()) is not None:  # a tiny problem runs out of new orders
        orders = offspring.get("X")
        offspring.set("F", problem.evaluate_many(orders))
        algorithm.tell(offspring)
        yield orders
