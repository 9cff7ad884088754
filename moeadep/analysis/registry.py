"""The indicators of a run, the tables of a benchmark, and the instances that its tests need."""

from collections.abc import Callable
from typing import NamedTuple

from moeadep.jit.arrays import Reals
from moeadep.metrics import epsilon, hypervolume, igd_plus

SIGNIFICANCE = 0.05
# The shares of the budget at which runs are measured on their way, by their word in a table's name.
STAGES = {"quarter": 0.25, "half": 0.5}


class Indicator(NamedTuple):
    """`measure` takes a run's points, the reference set and the reference point, all scaled."""

    label: str  # within a sentence
    higher_is_better: bool
    measure: Callable[[Reals, Reals, float], float]


# A new entry gets its column in runs.csv, its tables and tests, and its place in the report.
INDICATORS = {
    "hypervolume": Indicator("hypervolume", True, lambda run, _, corner: hypervolume(run, corner)),
    "epsilon": Indicator("additive epsilon", False, lambda run, best, _: epsilon(run, best)),
    "igd_plus": Indicator("IGD+", False, lambda run, best, _: igd_plus(run, best)),
}


def table_names() -> list[str]:
    """The tables of a benchmark. Each is written as tables/<name>.csv and tables/<name>.tex."""
    by_size = [by_size_name(name, stage) for name in INDICATORS for stage in (None, *STAGES)]
    size_tests = [f"tests-{by_size_name(name)}" for name in INDICATORS]
    rest = ["ranks", "tests", *size_tests, "untested", "gaps", "improvements"]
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
