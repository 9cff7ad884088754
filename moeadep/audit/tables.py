"""The companions of Table 1. Each is made from metrics.csv."""

import numpy as np
import pandas as pd

from moeadep.analysis.significance import Contestant, pairwise
from moeadep.analysis.statistics import bootstrap_interval
from moeadep.analysis.table import Table
from moeadep.audit.names import CONTROL
from moeadep.audit.paper import COLUMNS
from moeadep.audit.table1 import by_problem
from moeadep.solvers.registry import READINGS


def intervals(metrics: pd.DataFrame) -> pd.DataFrame:
    """Bootstrap intervals on Table 1, from resampling each row's instances."""
    rows = []
    for problem, group in metrics[metrics["algorithm"] == "moeadep"].groupby("problem", sort=False):
        row = {"problem": problem}
        for name in COLUMNS:
            row[f"{name}_low"], row[f"{name}_high"] = bootstrap_interval(group[name])
        rows.append(row)
    return pd.DataFrame(rows)


def sensitivity(metrics: pd.DataFrame) -> pd.DataFrame:
    """Table 1 under each other reading, and how far that moves it: from the control, if any."""
    means = by_problem(metrics).set_index("problem")
    ours = means[means["algorithm"] == "moeadep"]
    readings = {
        name: means[means["algorithm"] == name]
        for name in READINGS
        if name in set(means["algorithm"])
    }
    readings["weak-dominance"] = ours.assign(c_ab=ours["weak_ab"], c_ba=ours["weak_ba"])
    readings["literal-normalisation"] = ours.assign(
        hv_a=ours["literal_hv_a"], hv_b=ours["literal_hv_b"]
    )
    control, parts = means[means["algorithm"] == CONTROL], []
    for name, table in readings.items():
        base = control if name in READINGS and len(control) else ours
        moved = (table[list(COLUMNS)] - base[list(COLUMNS)]).add_suffix("_moved").loc[table.index]
        part = pd.concat(
            [table[[*COLUMNS, "instances", "runs", "budget", "b_source"]], moved], axis=1
        )
        parts.append(part.reset_index().assign(reading=name))
    table = pd.concat(parts, ignore_index=True)
    return table[["reading", *np.setdiff1d(table.columns, ["reading"], assume_unique=True)]]


def audit_tables(
    metrics: pd.DataFrame, runs: pd.DataFrame, field: list[Contestant]
) -> dict[str, Table]:
    frames = {
        "intervals": intervals(metrics),
        "algorithms": by_problem(metrics),
        "sensitivity": sensitivity(metrics),
        "tests": pairwise(runs, field, "hypervolume"),
    }
    return {name: Table.of(frame) for name, frame in frames.items()}
