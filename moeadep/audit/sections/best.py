"""The project's best known fronts, and its records."""

from typing import Any

from moeadep.analysis.frames import read_table
from moeadep.audit.published import SEARCHES
from moeadep.audit.recorded import RECORDED
from moeadep.audit.sections import columns
from moeadep.audit.sections.contents import Contents
from moeadep.audit.supplement import printed
from moeadep.report.tables import Column, Table, count, records, row_name, words
from moeadep.study.spans import duration

_CLEAR_LEAD = 0.01  # in mean hypervolume


def best(contents: Contents) -> dict[str, Any]:
    rows, found = contents.tables["best-known"], contents.tables["records"]
    groups = rows.groupby("problem", sort=False)
    counts = groups[["points", "published_points", "published_covered"]].sum()
    by_size = counts.join(groups[["makespan_gap", "flowtime_gap"]].mean()).reset_index()
    sizes = [
        columns.SIZE,
        count("points", "Best known points"),
        count("published_points", "MEDA/D-MK's points"),
        count("published_covered", "Of those, matched or dominated"),
        Column("makespan_gap", "Makespan gap in %"),
        Column("flowtime_gap", "Flowtime gap in %"),
    ]
    beaten = [
        row_name("instance", "Instance"),
        words("objective", "Objective"),
        count("value", "Ours"),
        count("beats", "The best in the tables"),
        words("order", "Job order, from 1"),
    ]
    theirs = printed().groupby("jobs")[["tp_pls", "medadmk"]].mean()
    lead = theirs["tp_pls"] - theirs["medadmk"]
    searches = read_table(contents.published.checked(SEARCHES))
    return {
        "rows": rows,
        "is_recorded": RECORDED in set(rows["origin"]),
        "spent": duration(searches["seconds"].sum(), "core-"),
        "sizes": Table(
            "best-known", "The best known fronts of each size.", sizes, records(by_size)
        ),
        "records": Table(
            "records",
            "Our values that are below every table that we found.",
            beaten,
            records(found),
            "tables/records.csv",
        ),
        "by_objective": found["objective"].value_counts().to_dict(),
        "tp_pls_ahead": [str(jobs) for jobs in lead.index[lead > _CLEAR_LEAD]],
    }
