"""The sections that no verdict depends on: two facts about the measures, and our best fronts."""

from typing import Any

from moeadep.analysis.table import Column, Table, count, read_table, records, row_name, words
from moeadep.audit.checks import CHECKED_JOBS, PERCENTS, printed_hypervolumes
from moeadep.audit.contents import Audit
from moeadep.audit.published import SEARCHES
from moeadep.audit.sections import columns
from moeadep.audit.tables import RECORDED
from moeadep.study.spans import duration

_ORIGIN = words("origin", "Origin")
_CLEAR_LEAD = 0.01  # in mean hypervolume


def measures(contents: Audit) -> dict[str, Any]:
    shifts, scales = contents.frame("tables/shifts"), contents.frame("tables/normalisation")
    moved = [
        columns.SIZE,
        Column("shift", "Both values, for the paper's C(A,B), in %"),
        Column("makespan_shift", "Makespans in %"),
        Column("flowtime_shift", "Flowtimes in %"),
        *columns.MEASURES,
        Column("distance", "Mean distance from the paper's"),
        _ORIGIN,
    ]
    checked = [
        row_name("instance", "Instance"),
        Column("hv_b", "HV_B on our scale"),
        Column("printed", "As its authors printed it"),
        _ORIGIN,
    ]
    agrees = scales["hv_b"].round(3) == scales["printed"]
    return {
        "shifts": shifts,
        "tried": PERCENTS,
        "shift_table": Table(
            "shifts",
            "By how much MOEA/DEP's values would have to fall. The four measures are those after"
            " the separate shifts of makespans and flowtimes.",
            moved,
            records(shifts),
            "tables/shifts.csv",
        ),
        "jobs": CHECKED_JOBS,
        "agreeing": list(scales["instance"][agrees]),
        "scale_table": Table(
            "normalisation",
            "The hypervolume of MEDA/D-MK's published front. Equal values are marked.",
            checked,
            records(scales.assign(marked=agrees)),
            "tables/normalisation.csv",
        ),
        "recorded_shifts": (shifts["origin"] == RECORDED).sum(),
        "recorded_scales": (scales["origin"] == RECORDED).sum(),
    }


def best(contents: Audit) -> dict[str, Any]:
    rows, found = contents.frame("tables/best-known"), contents.frame("tables/records")
    groups = rows.groupby("problem", sort=False)
    counts = groups[["points", "published_points", "published_covered"]].sum()
    by_size = counts.join(groups[["makespan_gap", "flowtime_gap"]].mean()).reset_index()
    sizes = [
        columns.SIZE,
        count("points", "Best known points"),
        count("published_points", "MEDA/D-MK's points"),
        count("published_covered", "Of those, matched or dominated"),
        *columns.GAPS,
    ]
    beaten = [
        row_name("instance", "Instance"),
        words("objective", "Objective"),
        count("value", "Ours"),
        count("beats", "The best in the tables"),
        words("order", "Job order, from 1"),
    ]
    theirs = printed_hypervolumes().groupby("jobs")[["tp_pls", "medadmk"]].mean()
    lead = theirs["tp_pls"] - theirs["medadmk"]
    caption = "The best known fronts of each size. A gap is negative where our end is the better."
    searches = read_table(contents.published.checked(SEARCHES))
    return {
        "rows": rows,
        "is_recorded": RECORDED in set(rows["origin"]),
        "spent": duration(searches["seconds"].sum(), "core-"),
        "sizes": Table("best-known", caption, sizes, records(by_size)),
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
