"""The memetic solver's entry in the registry."""

from moeadep.core.problem import PermutationProblem
from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.solvers.solver import Algorithm


def _supports(problem: PermutationProblem) -> bool:
    plain = isinstance(problem, FlowShop) and problem.is_plain
    return plain and set(problem.objectives) == set(PAPER_OBJECTIVES)


MEMETIC = Algorithm(
    label="Memetic (ours)",
    module="moeadep.solvers.memetic.search",
    solver="Memetic",
    version=1,
    cost=lambda jobs, machines, setting: machines * 1e-5,
    has_population=False,
    supports=_supports,
    scope="flow shops with makespan and flowtime only",
)
