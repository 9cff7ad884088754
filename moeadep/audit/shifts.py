"""tables/shifts.csv: how far MOEA/DEP's points would have to move to give the paper's Table 1.

It shows how sensitive the measures are, and no cause. No other result uses the moved points.
"""

import itertools
from typing import Any

import numpy as np
import pandas as pd

from moeadep.audit import paper
from moeadep.audit.recorded import over_recorded
from moeadep.audit.results import AuditResults
from moeadep.jit.arrays import Reals
from moeadep.metrics import c_metric, hypervolume, normalise
from moeadep.solvers.api import GENERATIONS_PER_JOB

PERCENTS = np.arange(0, 3.25, 0.25)  # that are tried for each objective
Pairs = list[tuple[Reals, Reals]]  # A and B on each instance of a row


def shifts_table(results: AuditResults, recorded: pd.DataFrame) -> pd.DataFrame:
    """Recomputed for the rows that had the paper's effort."""
    by_row: dict[str, Pairs] = {}
    for instance in (each for each in results.instances if each.name in results.rival):
        if results.effort(instance, "moeadep") == (paper.RUNS, GENERATIONS_PER_JOB * instance.jobs):
            pair = results.front(instance, "moeadep"), results.rival[instance.name]
            by_row.setdefault(instance.problem, []).append(pair)
    rows = [
        {"problem": size, "shift": common_shift(pairs, paper.TABLE1[size][2])}
        | closest_shifts(pairs, paper.TABLE1[size])
        for size, pairs in by_row.items()
        if len(pairs) == paper.INSTANCES_PER_ROW
    ]
    return over_recorded(rows, recorded, "problem")


def common_shift(pairs: Pairs, c_ab: float) -> float:
    """Beyond what percentage, taken off both of A's values, the mean C(A,B) is at least `c_ab`."""
    needed, weights = [], []
    for a, b in pairs:
        needed += list((1 - b[:, np.newaxis] / a).max(axis=2).min(axis=1))
        weights += [1 / len(b)] * len(b)
    return 100 * float(np.quantile(needed, c_ab, weights=weights, method="inverted_cdf"))


def closest_shifts(pairs: Pairs, stated: tuple[float, ...]) -> dict[str, Any]:
    """The percentage for each objective that brings the row's four numbers closest to `stated`."""
    tried = []
    for makespan, flowtime in itertools.product(PERCENTS, repeat=2):
        factors = 1 - np.array([makespan, flowtime]) / 100
        means = np.mean([_four_numbers(a * factors, b) for a, b in pairs], axis=0)
        tried.append(
            {"makespan_shift": makespan, "flowtime_shift": flowtime}
            | dict(zip(paper.COLUMNS, means, strict=True))
            | {"distance": np.abs(means - stated).mean()}
        )
    return min(tried, key=lambda row: row["distance"])


def _four_numbers(a: Reals, b: Reals) -> list[float]:
    return [*map(hypervolume, normalise(a, b)), c_metric(a, b), c_metric(b, a)]
