"""The sections that set other algorithms, and other readings of the paper, against MOEA/DEP."""

from typing import Any

import numpy as np
import pandas as pd

from moeadep.analysis.significance import PairTest, against, instances_lacking
from moeadep.analysis.table import Column, Table, count, records, row_name
from moeadep.analysis.tables import pair_rows, tests_table
from moeadep.analysis.wording import p_value, signed
from moeadep.audit import paper
from moeadep.audit.claims import TOLERANCE
from moeadep.audit.contents import Audit
from moeadep.audit.paper import CONTROL, STAND_IN
from moeadep.audit.sections import columns
from moeadep.audit.tables import HEADINGS, beside_paper, paper_rows
from moeadep.core.setting import Setting
from moeadep.io.names import slug
from moeadep.solvers.registry import READINGS
from moeadep.study.records import Instance

_READING = row_name("reading", "Reading", paper.label)
_CAPTIONS = {
    "search/convergence-": "Convergence on {}: each algorithm's hypervolume so far, as a mean over"
    " its runs.",
    "search/diversity-": "Diversity on {}: the mean number of distinct job orders in each"
    " algorithm's population.",
    "search/attainment-": "Attainment on {}: what half of each algorithm's runs reach. A band runs"
    " from what any run reaches to what all do.",
    "search/spread-": "The hypervolume of each single run on {}, and each algorithm's median. The"
    " algorithms' efforts may differ.",
    "search/sets-": "The generating sets that the adaptive variant uses on {}.",
    "fronts/": "The merged front of each algorithm's runs on {}, with the rival's published front"
    " and the exact one where this study has them.",
}


def baselines(contents: Audit) -> dict[str, Any]:
    elsewhere = {"moeadep", CONTROL, "adaptive", "memetic", *READINGS}
    others = [name for name in contents.results.algorithms() if name not in elsewhere]
    tested = {name: test for name, test in _against_moeadep(contents).items() if name in others}
    untested = [name for name in others if name not in tested]
    by_size, metrics = contents.frame("tables/algorithms"), contents.frame("metrics")
    own = columns.of_algorithms(by_size, others)
    is_against_itself = (own["b_source"] == "reimplemented") & (own["algorithm"] == STAND_IN)
    has_b = own["b_source"].isin([*paper.B_SOURCES, "reimplemented"]) & ~is_against_itself
    return {
        "others": others,
        "tested": list(tested.values()),
        "untested": untested,
        "needed": instances_lacking(contents.tests),
        "efforts": columns.of_algorithms(metrics, tested).dropna(subset="budget"),
        "table": _duels(
            "duels",
            "Each algorithm against MOEA/DEP, by the mean hypervolume of its single runs.",
            list(tested.values()),
        ),
        "by_size": columns.among_all(
            "fair",
            "The algorithms and MOEA/DEP on each size. Compare only rows with the same instances,"
            " runs and generations.",
            columns.of_algorithms(by_size, [contents.control, *others]),
            untested,
        ),
        "against_b": columns.against_b(
            "rivals", "The paper's comparison, with each of these algorithms as A.", own[has_b]
        ),
        "pairs": tests_table("tests", "hypervolume", contents.tests, paper.label),
    }


def readings(contents: Audit) -> dict[str, Any]:
    table, tests = contents.frame("tables/sensitivity"), _against_moeadep(contents)
    rows = paper_rows(table)
    gaps = np.abs([rows[name] - rows[f"paper_{name}"] for name in paper.COLUMNS])
    means = [_reading_means(str(name), own) for name, own in rows.groupby("reading", sort=False)]
    moves = [Column(f"{key}_moved", f"Change in {text}", signed) for key, text in HEADINGS.items()]
    variants = [name for name in READINGS if name in contents.results.algorithms()]
    return {
        "means": means,
        "highest": max(means, key=lambda row: row["c_ab"], default=None),
        "rescued": records(rows[(gaps <= TOLERANCE).all(axis=0)]),
        "tolerance": TOLERANCE,
        "has_full_runs": bool((rows["budget"] == 1).all()),
        "variants": variants,
        "table": _readings_table(means),
        "by_size": Table(
            "sensitivity",
            "Table 1 under each reading, and how far that moves each number.",
            [columns.SIZE, _READING, *columns.MEASURES, *moves, *columns.EFFORT, columns.SOURCE],
            records(beside_paper(table)),
            "tables/sensitivity.csv",
        ),
        "tests": _duels(
            "reading-tests",
            "Each variant against MOEA/DEP as we read it, by the mean hypervolume of a run.",
            [test for name, test in tests.items() if name in variants],
        ),
        "among_all": columns.among_all(
            "readings",
            "The variants on each size.",
            columns.of_algorithms(
                contents.frame("tables/algorithms"), [contents.control, *variants]
            ),
        ),
    }


def beyond(contents: Audit) -> dict[str, Any] | None:
    algorithms, by_size = contents.results.algorithms(), contents.frame("tables/algorithms")
    if not {"memetic", "adaptive"} & set(algorithms):
        return None
    metrics = contents.frame("metrics")
    memetic = columns.of_algorithms(metrics, ["memetic"])
    return {
        "algorithms": algorithms,
        "rows": memetic[memetic["b_source"].isin(paper.B_SOURCES)],
        "memetic": columns.against_b(
            "memetic",
            "The paper's comparison, with the memetic solver as A.",
            columns.of_algorithms(by_size, ["memetic"]),
        ),
        "adaptive_budgets": columns.of_algorithms(metrics, ["adaptive"])["budget"],
        "test": _against_moeadep(contents).get("adaptive"),
        "adaptive": columns.among_all(
            "adaptive",
            "The adaptive variant and MOEA/DEP on each size.",
            columns.of_algorithms(by_size, [contents.control, "adaptive"]),
        ),
    }


def searches(contents: Audit) -> dict[str, Any] | None:
    results, featured = contents.results, contents.featured
    if not featured:
        return None
    ends = [
        run.trace[-1].distinct
        for instance in featured
        for run in results.runs(instance, "moeadep")
        if run.trace and run.trace[-1].distinct
    ]

    def captions(instance: Instance) -> dict[str, str]:
        return {
            prefix + slug(instance.name): text.format(instance.name)
            for prefix, text in _CAPTIONS.items()
        }

    return {
        "featured": featured,
        "population": Setting().population,
        "distinct": sum(ends) / len(ends) if ends else None,
        "pictures": contents.gallery(featured, captions),
    }


def _against_moeadep(contents: Audit) -> dict[str, PairTest]:
    """By algorithm, the best first. The mean, which one instance can turn, only breaks ties."""

    def lead(test: PairTest) -> tuple[float, float]:
        return np.sign(test.effect) * (2 if test.winner else 1), test.difference

    tests = sorted(against(contents.tests, ["moeadep", CONTROL]), key=lead, reverse=True)
    return {test.algorithm: test for test in tests}


def _duels(name: str, caption: str, tests: list[PairTest]) -> Table:
    shown = [
        row_name("algorithm", "Algorithm", paper.label),
        count("instances", "Instances"),
        count("wins", "Better on"),
        count("losses", "Worse on"),
        Column("difference", "Its lead in HV", signed),
        Column("p_holm", "Corrected p", p_value),
    ]
    return Table(name, caption, shown, pair_rows(tests))


def _reading_means(reading: str, rows: pd.DataFrame) -> dict[str, Any]:
    """Each row of Table 1 counts once, as in the mean that the report opens with."""
    return {
        "reading": reading,
        "instances": rows["instances"].sum(),
        **rows[[*paper.COLUMNS, "paper_c_ab"]].mean(),
        "our_c_ab": (rows["c_ab"] - rows["c_ab_moved"]).mean(),
    }


def _readings_table(means: list[dict[str, Any]]) -> Table:
    shown = [
        _READING,
        count("instances", "Instances"),
        Column("c_ab", "C(A,B)"),
        Column("our_c_ab", "C(A,B) as we read the paper"),
        Column("paper_c_ab", "Paper's C(A,B)", style="n paper"),
        Column("c_ba", "C(B,A)"),
        Column("hv_a", "HV_A"),
        Column("hv_b", "HV_B"),
    ]
    caption = "Means over the rows of Table 1, under each reading."
    if len({row["instances"] for row in means}) > 1:
        caption += (
            " The readings ran on different instances, and each is set beside our reading on its"
            " own. That is why our reading has several values here: compare within a row."
        )
    return Table("reading-means", caption, shown, means)
