"""The parameters of MOEA/DEP. This module loads no compiler, so planning a study is quick."""

import itertools
import math
from dataclasses import dataclass

from moeadep.core.checks import one_of, real, whole

AGGREGATIONS = ("ws", "tc")
GENERATORS = ("asw", "exc", "ins")
CROSSOVERS = ("tpii", "obx", "tpii-cr", "obx-cr")
MAX_SUBPROBLEMS = 5000


@dataclass(frozen=True, kw_only=True)
class Setting:
    """The defaults are the paper's: section 5.1 and equation 17."""

    aggregation: str = "ws"
    q: float = 0.75
    pm: float = 0.7
    generators: str = "ins"
    crossover: str = "tpii"
    population: int = 100  # N
    neighbours: int = 20  # T
    replacements: int = 2  # U
    alpha: float = 0.6

    def __post_init__(self) -> None:
        one_of("aggregation", self.aggregation, AGGREGATIONS)
        one_of("generators", self.generators, GENERATORS)
        one_of("crossover", self.crossover, CROSSOVERS)
        parents = "each mutant needs three parents"
        count = whole("population", self.population, 4, MAX_SUBPROBLEMS, parents)
        checked = {
            "population": count,
            "neighbours": whole(
                "neighbours",
                self.neighbours,
                3,
                count,
                f"{parents}, and T cannot exceed the population N",
            ),
            "replacements": whole("replacements", self.replacements, 0, MAX_SUBPROBLEMS),
            **{name: real(name, getattr(self, name), 0, 1) for name in ("q", "pm", "alpha")},
        }
        for name, value in checked.items():  # 1 and 1.0 must be one setting, with one key
            object.__setattr__(self, name, value)

    def offspring(self, k: int) -> int:
        """The offspring of one generation with k objectives: N, rounded up to a whole lattice."""
        return math.comb(lattice_steps(self.population, k) + k - 1, k - 1)

    def generations_within(self, evaluations: int, k: int) -> int:
        """The generations that fit a budget of evaluations, after the first population."""
        return evaluations // self.offspring(k) - 1


def lattice_steps(at_least: int, k: int) -> int:
    """H: the fewest steps of a simplex lattice in k objectives that has `at_least` points."""
    return next(h for h in itertools.count(1) if math.comb(h + k - 1, k - 1) >= at_least)
