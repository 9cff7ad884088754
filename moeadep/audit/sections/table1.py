"""Table 1 beside the paper's, and its companions."""

from typing import Any

import numpy as np
import pandas as pd

from moeadep.analysis.table import Column, Table, records, row_name
from moeadep.audit import paper
from moeadep.audit.claims import TOLERANCE
from moeadep.audit.contents import Audit
from moeadep.audit.paper import STAND_IN, WINNER
from moeadep.audit.sections import columns
from moeadep.audit.tables import HEADINGS, beside_paper


def table1(contents: Audit) -> dict[str, Any]:
    algorithms, is_replay = contents.frame("tables/algorithms"), contents.config.replay
    caption = "Table 1 as measured and as in the paper: means over each row's instances."
    recorded = "Table 1 at the paper's full budget, as recorded with the project."
    winner = "The paper's comparison, with our calibration's winner as A."
    return {
        "rows": contents.rows,
        "table": _beside_paper("table1", caption, contents.frame("table1"), "table1.csv"),
        "full_budget": None
        if is_replay
        else _beside_paper("full-budget", recorded, contents.recorded_table1),
        "same": {} if is_replay else _repeated_fronts(contents),
        "has_other_seeds": contents.config.seed != contents.published.manifest["config"]["seed"],
        "winner": columns.against_b("winner", winner, columns.of_algorithms(algorithms, [WINNER])),
        "winner_means": _winner_means(contents.frame("metrics")),
        "intervals": _intervals(contents),
        "further": _further(algorithms),
        "instances": _instances(contents.frame("metrics")),
    }


def _repeated_fronts(contents: Audit) -> dict[str, list[bool]]:
    """By size, whether each front that this study made at full budget is the recorded one."""
    results = contents.results
    same: dict[str, list[bool]] = {}
    for instance in filter(results.has_full_effort, results.instances):
        if (recorded := contents.published.points("moeadep", instance.name)) is not None:
            is_same = np.array_equal(results.front(instance, "moeadep"), recorded)
            same.setdefault(instance.problem, []).append(is_same)
    return same


def _winner_means(metrics: pd.DataFrame) -> dict[str, Any] | None:
    """Whether the calibration's winner would change the picture, on the instances where it ran."""
    compared = beside_paper(metrics[metrics["b_source"].isin(paper.B_SOURCES)])
    winner = columns.of_algorithms(compared, [WINNER])
    if not len(winner):
        return None
    ours = columns.of_algorithms(
        compared[compared["instance"].isin(winner["instance"])], ["moeadep"]
    )
    return {
        "instances": len(winner),
        "c_ab": winner["c_ab"].mean(),
        "equation17": ours["c_ab"].mean(),
        "paper": winner["paper_c_ab"].mean(),
        "ahead": (winner["hv_a"] > winner["hv_b"]).sum(),
        "is_close": winner["c_ab"].mean() >= winner["paper_c_ab"].mean() - TOLERANCE,
    }


def _beside_paper(name: str, caption: str, table: pd.DataFrame, file: str = "") -> Table:
    shown = [columns.SIZE, *columns.BESIDE_PAPER, *columns.EFFORT, columns.SOURCE]
    return Table(name, caption, shown, records(beside_paper(table)), file)


def _intervals(contents: Audit) -> Table:
    ends = [
        Column(f"{key}_{end}", f"{heading} {word}")
        for key, heading in HEADINGS.items()
        for end, word in (("low", "from"), ("high", "to"))
    ]
    rows = contents.frame("tables/intervals").merge(contents.frame("table1"), on="problem")
    caption = "The 95% interval of each mean, from resampling a row's two or more instances."
    shown = [columns.SIZE, *ends, columns.EFFORT[0], columns.SOURCE]
    return Table("intervals", caption, shown, records(rows), "tables/intervals.csv")


def _further(algorithms: pd.DataFrame) -> Table:
    headings = {
        "weak_ab": "Weak C(A,B)",
        "weak_ba": "Weak C(B,A)",
        "epsilon_a": "Epsilon of A",
        "epsilon_b": "Epsilon of B",
        "igd_plus_a": "IGD+ of A",
        "igd_plus_b": "IGD+ of B",
        "single_wins": "Share of single runs with HV above B's",
    }
    is_b = (algorithms["algorithm"] == STAND_IN) & (algorithms["b_source"] == "reimplemented")
    shown = [
        columns.SIZE,
        row_name("algorithm", "Algorithm A", paper.label),
        *(Column(*each) for each in headings.items()),
        *columns.EFFORT,
        columns.SOURCE,
    ]
    caption = "Each algorithm against B. Compare only rows that rest on the same instances."
    return Table("further", caption, shown, records(algorithms[~is_b]), "tables/algorithms.csv")


def _instances(metrics: pd.DataFrame) -> Table:
    names = [row_name("instance", "Instance"), row_name("algorithm", "Algorithm A", paper.label)]
    shown = [*names, *columns.MEASURES, *columns.RUNS, columns.SOURCE]
    caption = "The paper's comparison on each instance, with each algorithm as A."
    return Table("instances", caption, shown, records(metrics), "metrics.csv")
