"""MOEA/DEP, an algebraic evolutionary algorithm for multi-objective permutation problems.

The names in `__all__` are the public interface. Each loads when it is first used.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from moeadep import algebra, metrics, operators
    from moeadep.analysis.results import Study, load_study
    from moeadep.errors import InputError, InputWarning
    from moeadep.flowshop.shop import FlowShop
    from moeadep.io.fronts import read_front
    from moeadep.io.instances import read_instance
    from moeadep.plots.public import plot_front, plot_gantt
    from moeadep.problem import Problem
    from moeadep.solvers.api import Result, solve
    from moeadep.study.best_known import best_known

__version__ = "0.1.0"
__all__ = [
    "FlowShop",
    "InputError",
    "InputWarning",
    "Problem",
    "Result",
    "Study",
    "algebra",
    "best_known",
    "load_study",
    "metrics",
    "operators",
    "plot_front",
    "plot_gantt",
    "read_front",
    "read_instance",
    "solve",
]

_HOMES = {
    "FlowShop": "flowshop.shop",
    "InputError": "errors",
    "InputWarning": "errors",
    "Problem": "problem",
    "Result": "solvers.api",
    "read_instance": "io.instances",
    "Study": "analysis.results",
    "load_study": "analysis.results",
    "best_known": "study.best_known",
    "read_front": "io.fronts",
    "plot_front": "plots.public",
    "plot_gantt": "plots.public",
    "solve": "solvers.api",
}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(importlib.import_module(f"moeadep.{_HOMES[name]}"), name)
    if name in __all__:
        return importlib.import_module(f"moeadep.{name}")
    raise AttributeError(f"module 'moeadep' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
