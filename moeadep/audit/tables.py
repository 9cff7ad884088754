"""Table 1 and its companions. Each is made from the metrics of the single instances."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from moeadep.analysis.statistics import bootstrap_interval
from moeadep.analysis.table import Column, Table, records, row_name, words
from moeadep.analysis.wording import times_sign
from moeadep.audit.paper import B_SOURCES, COLUMNS, CONTROL, INSTANCES_PER_ROW, RUNS, TABLE1
from moeadep.solvers.registry import READINGS

SOURCES = {
    "published": "published",
    "recorded": "published, as recorded",
    "reimplemented": "our re-implementation",
    "missing": "missing",
}
HEADINGS = dict(zip(COLUMNS, ("HV_A", "HV_B", "C(A,B)", "C(B,A)"), strict=True))
RECORDED, RECOMPUTED = "recorded, not recomputed", "recomputed"


def by_problem(metrics: pd.DataFrame) -> pd.DataFrame:
    """Each measure's mean over a size's instances, for each algorithm.

    `runs` and `budget` are the least of any instance, so a row never looks fuller than it is.
    """
    groups = metrics.groupby(["problem", "algorithm"], sort=False)
    table = groups[
        [name for name in metrics.select_dtypes("number") if name not in ("runs", "budget")]
    ].mean()
    table.insert(0, "b_source", groups["b_source"].first())
    table.insert(0, "budget", groups["budget"].min())
    table.insert(0, "runs", groups["runs"].min())
    table.insert(0, "instances", groups.size())
    return table.reset_index()


def table1(metrics: pd.DataFrame) -> pd.DataFrame:
    table = by_problem(metrics[metrics["algorithm"] == "moeadep"])
    return table[["problem", *COLUMNS, "instances", "runs", "budget", "b_source"]]


def printed_table1(table: pd.DataFrame) -> Table:
    """Table 1 for LaTeX and Markdown."""
    columns = [
        row_name("problem", "Problem", times_sign)._replace(latex="Problem"),
        *(Column(key, heading, latex=f"${heading}$") for key, heading in HEADINGS.items()),
        Column("instances", "Instances", str, latex="Instances"),
        Column("runs", "Runs", str, latex="Runs"),
        Column("budget", "Budget", lambda share: f"{100 * share:.4g}%", latex="Budget"),
        words("b_source", "B", SOURCES.__getitem__)._replace(latex="B"),
    ]
    return Table("table1", "A = MOEA/DEP, B = MEDA/D-MK", columns, records(table))


def beside_paper(table: pd.DataFrame) -> pd.DataFrame:
    """With the paper's value of each column, as `paper_hv_a` and so on, where it has the size."""
    names = [f"paper_{name}" for name in COLUMNS]
    stated = pd.DataFrame.from_dict(TABLE1, orient="index", columns=names)
    return table.join(stated, on="problem")


def paper_rows(table: pd.DataFrame) -> pd.DataFrame:
    """The rows that make the paper's own comparison, and whether each `is_full` in its effort."""
    own = table[table["problem"].isin(TABLE1) & table["b_source"].isin(B_SOURCES)]
    is_whole = own["instances"] == INSTANCES_PER_ROW
    is_full = is_whole & (own["runs"] == RUNS) & (own["budget"] == 1)
    return beside_paper(own).assign(is_full=is_full)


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


def over_recorded(rows: Iterable[dict[str, Any]], recorded: pd.DataFrame, key: str) -> pd.DataFrame:
    """The rows that a study has computed, and the project's recorded ones with other keys."""
    found = {row[key]: row | {"origin": RECORDED} for row in recorded.to_dict("records")}
    found |= {row[key]: row | {"origin": RECOMPUTED} for row in rows}
    return pd.DataFrame(list(found.values()))
