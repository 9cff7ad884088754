"""The data frame of a study's runs, from which its tables and charts are made."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from moeadep.analysis.registry import INDICATORS, STAGES
from moeadep.analysis.results import Results, Scale
from moeadep.analysis.table import write_table
from moeadep.flowshop import suites, taillard
from moeadep.fronts.pareto import covered
from moeadep.jit.arrays import Integers
from moeadep.study.records import Instance, RunSet
from moeadep.study.run import budget_of

RUN_COLUMNS = [
    *("algorithm", "instance", "seed", "seconds", "points"),
    *INDICATORS,
    *("evaluations", "budget", "cpu"),
]


def measure_runs(results: Results) -> pd.DataFrame:
    """A row for each run. What another program did not tell us is left empty.

    After the columns of runs.csv come the indicators at each of `STAGES`, as `epsilon_half`, and
    the gaps to the best known values, as `makespan_gap`.
    """
    rows = []
    for name in results.algorithms():
        for found in results.sets_of(name):
            scale, best = results.scale(found.instance), best_values(found.instance)
            for run, stages in zip(found.runs, _at_stages(found, scale), strict=True):
                ends = dict(zip(found.instance.objectives, np.min(run.points, 0), strict=True))
                rows.append(
                    {
                        "algorithm": name,
                        "instance": found.instance.name,
                        "seed": run.recipe.get("seed", np.nan),
                        "seconds": np.nan if run.seconds is None else round(run.seconds, 4),
                        "points": len(run.points),
                        **scale.indicators(run.points),
                        "evaluations": run.evaluations or np.nan,
                        "budget": str(budget_of(run.recipe)) if run.recipe else "",
                        "cpu": run.cpu or "",
                        **stages,
                        **{f"{at}_gap": 100 * (ends[at] - best[at]) / best[at] for at in best},
                    }
                )
    return pd.DataFrame(rows)


def write_runs(results: Results, measures: Path, runs: Path, points: Path) -> None:
    """Write the data frame of the runs, its documented columns, and the points of the runs."""
    frame = measure_runs(results)
    write_table(measures, frame)
    write_table(runs, frame[RUN_COLUMNS])
    write_table(points, _points(results))


def means_of(runs: pd.DataFrame, column: str) -> pd.DataFrame:
    """A column's mean over the runs, as instances × algorithms, with NaN where there is none."""
    values = runs[column] if column in runs else pd.Series(np.nan, runs.index)
    means = values.groupby([runs["instance"], runs["algorithm"]], sort=False).mean().unstack()
    return means.loc[runs["instance"].unique(), runs["algorithm"].unique()]


def best_values(instance: Instance) -> dict[str, int]:
    """The best known value of each of the instance's objectives that has one in its variant.

    A value of 0, which a tardiness may have, gives no relative gap and is left out.
    """
    if not instance.is_named:
        return {}
    if facts := taillard.catalogue().get(instance.name):
        known = {
            ("standard", "makespan"): facts.best_makespan,
            ("standard", "flowtime"): facts.best_flowtime,
            ("blocking", "makespan"): facts.best_blocking_makespan,
            ("no-wait", "makespan"): facts.best_no_wait_makespan,
        }
    else:
        named = suites.catalogue()[instance.name]
        known = {("standard", named.objective): named.best}
    own = {name: best for (variant, name), best in known.items() if variant == instance.variant}
    return {name: own[name] for name in instance.objectives if own.get(name)}


def improving_rows(points: ArrayLike, best: ArrayLike) -> Integers:
    """The rows of the points that no point of `best` dominates or equals.

    >>> improving_rows([[1, 5], [2, 2], [3, 3]], [[1, 5], [3, 2]]).tolist()
    [1]
    """
    return np.flatnonzero(~covered(np.asarray(points), by=np.asarray(best)))


def _at_stages(found: RunSet, scale: Scale) -> list[dict[str, Any]]:
    """For each run, its indicators at those stages of which every run has a checkpoint."""
    rows: list[dict[str, Any]] = [{} for _ in found.runs]
    for stage, share in STAGES.items():
        fronts = [
            next((step.points for step in run.trace if step.share == share), None)
            for run in found.runs
        ]
        for row, front in zip(rows, fronts, strict=True):
            if front and all(fronts):
                row |= {f"{name}_{stage}": value for name, value in scale.indicators(front).items()}
    return rows


def _points(results: Results) -> pd.DataFrame:
    """points.csv: each point of each run. `run` counts from 1, in the order of runs.csv."""
    frames = []
    for instance, own in results.sets.items():
        for name, found in own.items():
            sizes = [len(run.points) for run in found.runs]
            labels = {
                "algorithm": name,
                "instance": instance.name,
                "seed": np.repeat([run.recipe.get("seed", np.nan) for run in found.runs], sizes),
                "run": np.repeat(np.arange(1, len(sizes) + 1), sizes),
            }
            values = np.vstack(results.singles(instance, name)).T
            columns = dict(zip(instance.objectives, values, strict=True))
            frames.append(pd.DataFrame(labels | columns))
    return pd.concat(frames, ignore_index=True)
