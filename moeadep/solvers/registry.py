"""The algorithms by name. Their code loads only when one is started."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from moeadep.core.checks import one_of
from moeadep.core.problem import PermutationProblem
from moeadep.core.setting import Setting
from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.solvers.solver import STEPS_PER_MACHINE, Algorithm

_ALL = tuple(field.name for field in dataclasses.fields(Setting))
_SHARED = ("aggregation", "population", "neighbours", "replacements", "alpha")
# Nanoseconds an offspring, over n², for long differences. Tchebycheff keeps a population diverse.
_DIFFERENCE_COST = {
    "ws": {"ins": 0.0, "exc": 0.004, "asw": 0.004},
    "tc": {"ins": 0.022, "exc": 0.04, "asw": 0.095},
}


def _generation_cost(jobs: int, machines: int, setting: Setting) -> float:
    """Costs are fitted to the reference machine of docs/speed.md."""
    return setting.population * (60 + 1.5 * jobs + 0.127 * jobs * machines) * 1e-9


def _moeadep_cost(jobs: int, machines: int, setting: Setting) -> float:
    extra = _DIFFERENCE_COST[setting.aggregation][setting.generators] * jobs**2
    if setting.crossover.startswith("obx"):
        extra += 1.1 * jobs
    return _generation_cost(jobs, machines, setting) + setting.population * extra * 1e-9


def _baseline_cost(jobs: int, machines: int, setting: Setting) -> float:
    return 1.2 * _generation_cost(jobs, machines, setting)


def _variant_cost(jobs: int, machines: int, setting: Setting) -> float:
    return 1.5 * _generation_cost(jobs, machines, setting)


def _nsga2_cost(jobs: int, machines: int, setting: Setting) -> float:
    return _baseline_cost(jobs, machines, setting) + setting.population * 2e-7


def _work_cost(jobs: int, machines: int, setting: Setting) -> float:
    return machines * STEPS_PER_MACHINE * 1e-9


def _baseline(label: str, solver: str, version: int) -> Algorithm:
    return Algorithm(
        label=label,
        module="moeadep.solvers.baselines",
        solver=solver,
        version=version,
        cost=_baseline_cost,
        parameters=_SHARED,
        defaults={"neighbours": 10},
    )


def _reading(label: str, solver: str, version: int) -> Algorithm:
    return Algorithm(
        label=label,
        module="moeadep.solvers.readings",
        solver=solver,
        version=version,
        cost=_variant_cost,
        supports=lambda problem: isinstance(problem, FlowShop),
        scope="flow shops only",
    )


ALGORITHMS = {
    "moeadep": Algorithm(
        label="MOEA/DEP",
        module="moeadep.core.search",
        solver="Search",
        with_operators="WithOperators",
        version=1,
        cost=_moeadep_cost,
        parameters=_ALL,
    ),
    "adaptive": Algorithm(
        label="Adaptive (ours)",
        module="moeadep.solvers.adaptive",
        solver="Adaptive",
        with_operators="AdaptiveWithOperators",
        version=1,
        cost=_variant_cost,
        parameters=tuple(name for name in _ALL if name != "generators"),
    ),
    "memetic": Algorithm(
        label="Memetic (ours)",
        module="moeadep.solvers.memetic.search",
        solver="Memetic",
        version=1,
        revisions={"no-wait": 1},
        cost=_work_cost,
        has_population=False,
    ),
    "medadmk": _baseline("MEDA/D-MK (our re-implementation)", "Medadmk", version=2),
    "moead": _baseline("MOEA/D (our re-implementation)", "Moead", version=2),
    "nsga2": Algorithm(
        label="NSGA-II (our re-implementation)",
        module="moeadep.solvers.nsga2",
        solver="Nsga2",
        version=1,
        cost=_nsga2_cost,
        parameters=("population",),
        defaults={"neighbours": 3},  # unused, and the least, so that it allows any population
    ),
    "ripg": Algorithm(
        label="RIPG (our re-implementation)",
        module="moeadep.solvers.ripg",
        solver="Ripg",
        version=1,
        cost=_work_cost,
        has_population=False,
        supports=lambda problem: isinstance(problem, FlowShop),
        scope="flow shops only",
    ),
    "tp-pls": Algorithm(
        label="TP+PLS (our re-implementation)",
        module="moeadep.solvers.tp_pls",
        solver="TpPls",
        version=1,
        cost=_work_cost,
        has_population=False,
        supports=lambda problem: isinstance(problem, FlowShop) and len(problem.objectives) == 2,
        scope="flow shops with two objectives only",
    ),
}
# Other readings of the paper, for the study `sensitivity`.
READINGS = {
    "tpii-mutant": _reading("TPII: the mutant keeps the segment", "MutantKeeps", version=1),
    "tpii-two": _reading("TPII: the better of two children", "TwoChildren", version=1),
    "lr-integer": _reading("LR: weights by integer division", "IntegerWeights", version=1),
    "no-difference": _reading("No differential mutation", "NoDifference", version=1),
}
KNOWN = ALGORITHMS | READINGS
# Proofs are made in one piece, and not in steps. So they have no `Solver`.
EXACT = "exact"  # a whole front, by dynamic programming
POINTWISE = "pointwise"  # as many of its points as a number of nodes allows, by branch and bound
PROVER_VERSIONS = {EXACT: 1, POINTWISE: 1}


def setting_for(algorithm: str, parameters: Mapping[str, Any]) -> Setting:
    """The algorithm's defaults, changed by `parameters`."""
    known = KNOWN[algorithm]
    for name in parameters:
        one_of("a parameter", name, _ALL)
        if name not in known.parameters:
            takes = ", ".join(known.parameters) or "none"
            raise InputError(f"{algorithm} has no parameter {name}. It takes {takes}.")
    return Setting(**{**known.defaults, **parameters})


def check_takes_operators(algorithm: str) -> None:
    if not KNOWN[algorithm].with_operators:
        raise InputError(f"{algorithm} takes no operators of yours. moeadep and adaptive do.")


def check_support(algorithm: str, problem: PermutationProblem) -> None:
    if not KNOWN[algorithm].supports(problem):
        raise InputError(
            f"{algorithm} serves {KNOWN[algorithm].scope}. For other problems and objectives, use"
            " the algorithm memetic or moeadep."
        )
