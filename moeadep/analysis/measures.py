"""metrics.csv: every measure of every algorithm on every instance."""

from typing import Any

import numpy as np
import pandas as pd

from moeadep.analysis.frames import read_table
from moeadep.analysis.results import Results
from moeadep.core.setting import Setting
from moeadep.flowshop.taillard import catalogue
from moeadep.fronts.comparison import compare
from moeadep.jit.arrays import Reals
from moeadep.metrics import REFERENCE, c_metric, hypervolume, normalise
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.study import record
from moeadep.study.instances import Instance


def measure(results: Results) -> pd.DataFrame:
    rows, recorded = [], _recorded_comparisons(results)
    for instance in results.study.instances:
        joint, exact = _among_all(results, instance), results.exact(instance)
        for algorithm in results.algorithms(instance):
            runs, generations = results.effort(instance, algorithm)
            against = _against_rival(results, instance, algorithm)
            if row := recorded.get((instance.name, algorithm)):
                against = {name: row.get(name, np.nan) for name in against}
                against["b_source"] = "recorded"
            rows.append(
                {
                    "instance": instance.name,
                    "problem": instance.problem,
                    "algorithm": algorithm,
                    "runs": runs,
                    "budget": generations / (GENERATIONS_PER_JOB * instance.jobs),
                    **against,
                    **joint[algorithm],
                    **_gaps(instance, results.front(instance, algorithm), exact),
                }
            )
    return pd.DataFrame(rows)


def _recorded_comparisons(results: Results) -> dict[tuple[str, str], dict[Any, Any]]:
    """For a replay without the published fronts: what the same runs gave with them."""
    study = results.study
    if not (study.replays and results.missing and study.config["reference_point"] == REFERENCE):
        return {}
    rows = read_table(record.checked("metrics.csv")).to_dict("records")
    return {(row["instance"], row["algorithm"]): row for row in rows}


def _against_rival(results: Results, instance: Instance, algorithm: str) -> dict[str, Any]:
    """The paper's comparison, with this algorithm as A."""
    (b, source), reference = results.rival(instance), results.study.config["reference_point"]
    a = results.front(instance, algorithm)
    if b is None:
        blank = [*compare(a, a), "single_wins", "literal_hv_a", "literal_hv_b"]
        return {"b_source": source} | dict.fromkeys(blank, np.nan)
    pairs = [normalise(single, b) for single in results.singles(instance, algorithm)]
    wins = [hypervolume(ours, reference) > hypervolume(theirs, reference) for ours, theirs in pairs]
    literal = [
        _literal_hypervolume(front, results.runs[instance.name][algorithm], reference)
        for front in (a, b)
    ]
    return {
        "b_source": source,
        **compare(a, b, reference),
        "single_wins": np.mean(wins),
        "literal_hv_a": literal[0],
        "literal_hv_b": literal[1],
    }


def _literal_hypervolume(front: Reals, runs: list[dict[str, Any]], reference: float) -> float:
    """Under equation 14 as written, with the best and worst values that the runs have seen."""
    if "best" not in runs[0]:
        return np.nan
    z = np.min([run["best"] for run in runs], axis=0)
    w = np.max([run["worst"] for run in runs], axis=0)
    return hypervolume((front - Setting().alpha * z) / np.where(w > z, w - z, 1), reference)


def _among_all(results: Results, instance: Instance) -> dict[str, dict[str, float]]:
    """The algorithms against each other: normalised over all runs of all of them."""
    reference, names = results.study.config["reference_point"], results.algorithms(instance)
    scaled = iter(
        normalise(*(single for name in names for single in results.singles(instance, name)))
    )
    joint = {}
    for name in names:
        singles = [next(scaled) for _ in results.runs[instance.name][name]]
        front = results.front(instance, name)
        paper = results.front(instance, results.counterpart(instance, name))
        volumes = np.array([hypervolume(single, reference) for single in singles])
        joint[name] = {
            "merged_hv": hypervolume(np.vstack(singles), reference),
            "single_hv": volumes.mean(),
            "single_hv_sd": volumes.std(ddof=1) if len(volumes) > 1 else np.nan,
            "single_hv_min": volumes.min(),
            "single_hv_max": volumes.max(),
            "c_over_moeadep": c_metric(front, paper),
            "c_by_moeadep": c_metric(paper, front),
        }
    return joint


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
