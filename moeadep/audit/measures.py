"""metrics.csv: every measure of every algorithm on every instance."""

from typing import Any

import numpy as np
import pandas as pd

from moeadep.analysis.results import Scale
from moeadep.analysis.table import read_table
from moeadep.audit.published import Published
from moeadep.audit.results import AuditResults
from moeadep.core.setting import Setting
from moeadep.flowshop.taillard import catalogue
from moeadep.fronts.comparison import compare
from moeadep.jit.arrays import Reals
from moeadep.metrics import REFERENCE, c_metric, hypervolume, normalise
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.study.records import Instance, RunResult

_DISTANCES = ("epsilon", "igd_plus")


def against_rival(results: AuditResults, in_full: bool = False) -> pd.DataFrame:
    """The paper's comparison on each instance: for MOEA/DEP, or `in_full` for each algorithm.

    A replay without the rival's fronts takes what the same runs gave when they were published.
    """
    reference, earlier = results.config.reference_point, {}
    if results.config.replay and results.missing and reference == REFERENCE:
        recorded = read_table(Published().checked("metrics.csv")).to_dict("records")
        earlier = {(row["instance"], row["algorithm"]): row for row in recorded}
    rows = []
    for instance in results.instances:
        for algorithm in results.algorithms(instance) if in_full else ["moeadep"]:
            runs, generations = results.effort(instance, algorithm)
            scale = results.scale(instance) if in_full else None
            measures = _against_b(results, instance, algorithm, reference, scale)
            if row := earlier.get((instance.name, algorithm)):
                measures = {name: row.get(name, np.nan) for name in measures}
                measures["b_source"] = "recorded"
                if results.config.scales:  # the recorded distances are on other scales
                    measures |= {name: np.nan for name in measures if name.startswith(_DISTANCES)}
            rows.append(
                {
                    "instance": instance.name,
                    "problem": instance.problem,
                    "algorithm": algorithm,
                    "runs": runs,
                    "budget": generations / (GENERATIONS_PER_JOB * instance.jobs),
                    **measures,
                }
            )
    return pd.DataFrame(rows)


def measure(results: AuditResults) -> pd.DataFrame:
    """Each algorithm against B, against the others, and against the best known values."""
    rows = [
        _among_all(results, instance, algorithm, results.scale(instance))
        | _gaps(instance, results.front(instance, algorithm), results.exact(instance))
        for instance in results.instances
        for algorithm in results.algorithms(instance)
    ]
    return pd.concat([against_rival(results, in_full=True), pd.DataFrame(rows)], axis=1)


def _against_b(
    results: AuditResults, instance: Instance, algorithm: str, reference: float, scale: Scale | None
) -> dict[str, Any]:
    """Only the hypervolumes have Table 1's scale, over A and B. Epsilon and IGD+ have `scale`."""
    a, (b, source) = results.front(instance, algorithm), results.b_front(instance)
    runs = results.runs(instance, algorithm)
    measures = {
        name: value
        for name, value in compare(a, a if b is None else b, reference).items()
        if scale or not name.startswith(_DISTANCES)
    }
    if b is None:
        blank = [*measures, "single_wins", "literal_hv_a", "literal_hv_b"]
        return {"b_source": source} | dict.fromkeys(blank, np.nan)
    if scale:
        for side, indicators in (("a", scale.indicators(a)), ("b", scale.indicators(b))):
            measures |= {f"{name}_{side}": indicators[name] for name in _DISTANCES}
    pairs = [normalise(single, b) for single in results.singles(instance, algorithm)]
    wins = [hypervolume(ours, reference) > hypervolume(theirs, reference) for ours, theirs in pairs]
    return {
        "b_source": source,
        **measures,
        "single_wins": np.mean(wins),
        "literal_hv_a": _literal_hypervolume(a, runs, reference),
        "literal_hv_b": _literal_hypervolume(b, runs, reference),
    }


def _literal_hypervolume(front: Reals, runs: list[RunResult], reference: float) -> float:
    """Under equation 14 as written, with the best and worst values that the runs have seen."""
    if runs[0].best is None:
        return np.nan
    z = np.array([run.best for run in runs]).min(axis=0)
    w = np.array([run.worst for run in runs]).max(axis=0)
    return hypervolume((front - Setting().alpha * z) / np.where(w > z, w - z, 1), reference)


def _among_all(
    results: AuditResults, instance: Instance, algorithm: str, scale: Scale
) -> dict[str, float]:
    front = results.front(instance, algorithm)
    paper = results.front(instance, results.counterpart(instance, algorithm))
    volumes = np.array(list(map(scale.hypervolume, results.singles(instance, algorithm))))
    return {
        "merged_hv": scale.hypervolume(front),
        "single_hv": volumes.mean(),
        "single_hv_sd": volumes.std(ddof=1) if len(volumes) > 1 else np.nan,
        "single_hv_min": volumes.min(),
        "single_hv_max": volumes.max(),
        "c_over_moeadep": c_metric(front, paper),
        "c_by_moeadep": c_metric(paper, front),
    }


def _gaps(instance: Instance, front: Reals, exact: Reals | None) -> dict[str, float]:
    """The ends in per cent above the best known, and the share of the exact points found."""
    facts = catalogue().get(instance.name)
    best = np.array([facts.best_makespan, facts.best_flowtime] if facts else [np.nan] * 2)
    makespan, flowtime = 100 * (front.min(axis=0) / best - 1)
    found = (
        np.nan
        if exact is None
        else len(set(map(tuple, front)) & set(map(tuple, exact))) / len(exact)
    )
    return {"makespan_gap": makespan, "flowtime_gap": flowtime, "exact_found": found}
