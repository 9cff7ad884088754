"""Table 1, made from the metrics of each instance, with a row for each problem size."""

import pandas as pd

from moeadep.analysis.typesetting import Column, decimals, percent, times_sign, typeset
from moeadep.audit.paper import COLUMNS

SOURCES = {
    "published": "published",
    "recorded": "published, as recorded",
    "reimplemented": "our re-implementation",
    "missing": "missing",
}
_COLUMNS = (
    Column("Problem", is_number=False),
    *(Column(name, latex=f"${name}$") for name in ("HV_A", "HV_B", "C(A,B)", "C(B,A)")),
    *map(Column, ("Instances", "Runs", "Budget")),
    Column("B", is_number=False),
)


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


def table1_as(kind: str, table: pd.DataFrame) -> str:
    rows = [
        [
            times_sign(row["problem"]),
            *(decimals(row[name]) for name in COLUMNS),
            str(row["instances"]),
            str(row["runs"]),
            percent(row["budget"]),
            SOURCES[row["b_source"]],
        ]
        for row in table.to_dict("records")
    ]
    return typeset(kind, _COLUMNS, rows, comment="A = MOEA/DEP, B = MEDA/D-MK")
