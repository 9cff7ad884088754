"""The indicators of a run, the tables of a benchmark, and the instances that its tests need.

The Snakefile imports this module, so it loads no numerical library until a run is measured.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from moeadep.jit.arrays import Reals

SIGNIFICANCE = 0.05
# The shares of the budget at which runs are measured on their way, by their word in a table's name.
STAGES = {"quarter": 0.25, "half": 0.5}


@dataclass(frozen=True)
class Indicator:
    """`measure` takes a run's points, the reference set and the reference point, all scaled."""

    label: str  # within a sentence
    higher_is_better: bool
    measure: Callable[["Reals", "Reals", float], float]


def _hypervolume(points: "Reals", reference_set: "Reals", reference_point: float) -> float:
    from moeadep import metrics

    return metrics.hypervolume(points, reference_point)


def _epsilon(points: "Reals", reference_set: "Reals", reference_point: float) -> float:
    from moeadep import metrics

    return metrics.epsilon(points, reference_set)


def _igd_plus(points: "Reals", reference_set: "Reals", reference_point: float) -> float:
    from moeadep import metrics

    return metrics.igd_plus(points, reference_set)


# A new entry gets its column in runs.csv, its tables and tests, and its place in the report.
INDICATORS = {
    "hypervolume": Indicator("hypervolume", higher_is_better=True, measure=_hypervolume),
    "epsilon": Indicator("additive epsilon", higher_is_better=False, measure=_epsilon),
    "igd_plus": Indicator("IGD+", higher_is_better=False, measure=_igd_plus),
}


def table_names() -> list[str]:
    """The tables of a benchmark. Each is written as tables/<name>.csv and tables/<name>.tex."""
    by_size = [by_size_name(name, stage) for name in INDICATORS for stage in (None, *STAGES)]
    rest = ["ranks", "tests", "untested", "gaps", "improvements"]
    return ["summary", *INDICATORS, *by_size, *rest]


def by_size_name(indicator: str, stage: str | None = None) -> str:
    """The name of an indicator's table by size, at the end of the runs or at one of `STAGES`."""
    return f"{indicator}-by-size-{stage}" if stage else f"{indicator}-by-size"


def instances_needed(pairs: int) -> int:
    """The fewest instances on which one of so many pairs of algorithms can differ significantly.

    The least p of the signed-rank test on n instances is 2 / 2^n, and Holm's correction multiplies
    it by the number of pairs.

    >>> [instances_needed(pairs) for pairs in (1, 3, 6)]
    [6, 7, 8]
    """
    instances = 1
    while pairs * 2 / 2**instances >= SIGNIFICANCE:
        instances += 1
    return instances
