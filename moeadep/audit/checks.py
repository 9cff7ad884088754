"""The tables that the report shows, and that no verdict depends on."""

import itertools
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from moeadep.analysis.table import read_table
from moeadep.audit import paper
from moeadep.audit.published import Published
from moeadep.audit.results import AuditResults
from moeadep.audit.rival import Rival
from moeadep.audit.tables import over_recorded
from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.flowshop.taillard import catalogue
from moeadep.fronts.pareto import covered
from moeadep.io.writing import order_text
from moeadep.jit.arrays import Reals
from moeadep.metrics import c_metric, hypervolume, nondominated, normalise
from moeadep.study.best_known import best_known

PRINTED = Path(__file__).parent / "data" / "printed-hypervolumes.csv"
CHECKED_JOBS = 20  # with more, our fronts lie far from all three, and so does our scale
RECORD_COLUMNS = ["instance", "objective", "value", "beats", "order"]
PERCENTS = np.arange(0, 3.25, 0.25)  # that are tried for each objective
Pairs = list[tuple[Reals, Reals]]  # A and B on each instance of a row


def shifts_table(results: AuditResults, recorded: pd.DataFrame) -> pd.DataFrame:
    """How far MOEA/DEP's points would have to move to give the paper's Table 1.

    It shows how sensitive the measures are, and no cause. No other result uses the moved points.
    """
    by_row: dict[str, Pairs] = {}
    for instance in (each for each in results.instances if each.name in results.rival):
        if results.has_full_effort(instance):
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


def printed_hypervolumes() -> pd.DataFrame:
    """Those that MEDA/D-MK's authors printed, as `medadmk` and `tp_pls`, by instance.

    They are from Table 3 of supplementaryResults.pdf, beside the fronts of `rival`. Its scale spans
    the fronts of three methods, of which we have one.
    """
    table = read_table(PRINTED)
    facts = [catalogue()[name] for name in table["instance"]]
    return table.assign(
        jobs=[each.jobs for each in facts], problem=[f"{f.jobs}x{f.machines}" for f in facts]
    )


def normalisation_table(rival: Rival, published: Published, recorded: pd.DataFrame) -> pd.DataFrame:
    """B's hypervolume on the min–max scale of B and of the published `memetic` front."""
    rows = []
    for row in printed_hypervolumes().to_dict("records"):
        name = row["instance"]
        ours = published.points("memetic", name) if row["jobs"] == CHECKED_JOBS else None
        if ours is not None and name in rival.fronts:
            volume = hypervolume(normalise(ours, nondominated(rival.fronts[name]))[1])
            rows.append({"instance": name, "hv_b": volume, "printed": row["medadmk"]})
    return over_recorded(rows, recorded, "instance")


def best_known_table(names: Iterable[str], rival: Rival, recorded: pd.DataFrame) -> pd.DataFrame:
    """Our best known fronts against the rival's points and the best values in others' tables."""
    rows = [_best_known_row(name, rival) for name in names if name in rival.fronts]
    return over_recorded(rows, recorded, "instance")


def records_table(best: pd.DataFrame) -> pd.DataFrame:
    """Each end of a front that is below the best value in the tables that we know."""
    rows = []
    for row in best.to_dict("records"):
        for column, objective in enumerate(PAPER_OBJECTIVES):
            if row[f"{objective}_gap"] < 0:
                front = best_known(row["instance"])
                end = front.points[:, column].argmin()
                beaten = _tabled(row["instance"])[column]
                order = order_text(np.asarray(front.orders)[end])
                rows.append(
                    [row["instance"], objective, int(front.points[end, column]), beaten, order]
                )
    return pd.DataFrame(rows, columns=RECORD_COLUMNS)


def _best_known_row(name: str, rival: Rival) -> dict[str, Any]:
    facts, points = catalogue()[name], best_known(name).points
    theirs, ends = np.array(rival.fronts[name]), points.min(axis=0)
    makespan_gap, flowtime_gap = 100 * (ends / _tabled(name) - 1)
    return {
        "instance": name,
        "problem": f"{facts.jobs}x{facts.machines}",
        "points": len(points),
        "makespan": ends[0],
        "flowtime": ends[1],
        "makespan_gap": makespan_gap,
        "flowtime_gap": flowtime_gap,
        "published_points": len(theirs),
        "published_covered": covered(theirs, points).sum(),
    }


def _tabled(name: str) -> tuple[int, int]:
    return catalogue()[name].best_makespan, catalogue()[name].best_flowtime
