"""The columns that several of the audit's tables share."""

from collections.abc import Collection, Iterable

import pandas as pd

from moeadep.analysis.table import UNTESTED, Column, Table, count, records, row_name, words
from moeadep.analysis.wording import times_sign
from moeadep.audit import paper
from moeadep.audit.tables import HEADINGS, SOURCES
from moeadep.solvers.api import GENERATIONS_PER_JOB


def generations(budget: float) -> str:
    """For each job, from a share of the paper's budget."""
    return f"{budget * GENERATIONS_PER_JOB:.6g}"


def run_length(budget: float) -> str:
    number = generations(budget)
    return f"{number} {'generation' if number == '1' else 'generations'} per job"


SIZE = row_name("problem", "Size", times_sign)
MEASURES = [Column(key, heading) for key, heading in HEADINGS.items()]
# Each of ours and then the paper's, so that a narrow screen shows a pair together.
BESIDE_PAPER = [
    column
    for ours in MEASURES
    for column in (ours, Column(f"paper_{ours.key}", f"Paper's {ours.heading}", style="n paper"))
]
RUNS = [count("runs", "Runs"), Column("budget", "Generations per job", generations)]
EFFORT = [count("instances", "Instances"), *RUNS]
GAPS = [
    Column("makespan_gap", "Signed makespan gap in %"),
    Column("flowtime_gap", "Signed flowtime gap in %"),
]
SOURCE = words("b_source", "Source of B", SOURCES.__getitem__)


def of_algorithms(table: pd.DataFrame, algorithms: Iterable[str]) -> pd.DataFrame:
    return table[table["algorithm"].isin(list(algorithms))]


def against_b(name: str, caption: str, rows: pd.DataFrame) -> Table:
    """Algorithms as A in the paper's comparison."""
    several = []
    if rows["algorithm"].nunique() > 1:
        several = [row_name("algorithm", "Algorithm A", paper.label)]
    further = [*GAPS, Column("exact_found", "Share of exact points found")]
    columns = [SIZE, *several, *MEASURES, *further, *EFFORT, SOURCE]
    return Table(name, caption, columns, records(rows), "tables/algorithms.csv")


def among_all(name: str, caption: str, rows: pd.DataFrame, untested: Collection[str] = ()) -> Table:
    """Algorithms against each other, on each instance's one scale."""
    columns = [
        SIZE,
        row_name("algorithm", "Algorithm X", paper.label),
        Column("single_hv", "HV of a single run"),
        Column("single_hv_sd", "Its standard deviation"),
        Column("merged_hv", "HV of the merged runs"),
        Column("c_over_moeadep", "C(X, MOEA/DEP)"),
        Column("c_by_moeadep", "C(MOEA/DEP, X)"),
        *EFFORT,
    ]
    lines = records(rows)
    for row in (row for row in lines if row["algorithm"] in untested):
        row["untested"] = ["algorithm"]
    if untested:
        caption += f" {UNTESTED} is not compared: its effort is unknown, or not MOEA/DEP's."
    return Table(name, caption, columns, lines, "tables/algorithms.csv")
