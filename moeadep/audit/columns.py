"""The columns of the audit's report. Each has one heading and one format, in whichever table."""

from collections.abc import Sequence

import pandas as pd

from moeadep.analysis.table import Column, Row, Table, count, records, row_name, words
from moeadep.analysis.wording import p_value, signed, times_sign
from moeadep.audit import paper
from moeadep.audit.tables import HEADINGS, SOURCES
from moeadep.solvers.api import GENERATIONS_PER_JOB

_DECIMALS = {
    **HEADINGS,
    **{f"{key}_low": f"{heading} from" for key, heading in HEADINGS.items()},
    **{f"{key}_high": f"{heading} to" for key, heading in HEADINGS.items()},
    "our_c_ab": "C(A,B) as we read the paper",
    "weak_ab": "Weak C(A,B)",
    "weak_ba": "Weak C(B,A)",
    "epsilon_a": "Epsilon of A",
    "epsilon_b": "Epsilon of B",
    "igd_plus_a": "IGD+ of A",
    "igd_plus_b": "IGD+ of B",
    "single_wins": "Share of single runs with HV above B's",
    "single_hv": "HV of a single run",
    "single_hv_sd": "Its standard deviation",
    "merged_hv": "HV of the merged runs",
    "c_over_moeadep": "C(it, MOEA/DEP)",
    "c_by_moeadep": "C(MOEA/DEP, it)",
    "makespan_gap": "Signed makespan gap in %",
    "flowtime_gap": "Signed flowtime gap in %",
    "exact_found": "Share of exact points found",
    "ceiling": "Ceiling of C(A,B)",
    "shift": "Both values, for the paper's C(A,B), in %",
    "makespan_shift": "Makespans in %",
    "flowtime_shift": "Flowtimes in %",
    "distance": "Mean distance from the paper's",
    "printed": "As its authors printed it",
}
_COUNTS = {
    "instances": "Instances",
    "runs": "Runs",
    "wins": "Better on",
    "losses": "Worse on",
    "exact_points": "Points proved optimal",
    "published_points": "MEDA/D-MK's points",
    "published_optimal": "Of those, optimal",
    "published_open": "Of those, open",
    "published_covered": "Of those, matched or dominated",
    "points": "Best known points",
    "value": "Ours",
    "beats": "The best in the tables",
}
_WORDS = {
    "origin": "Origin",
    "objective": "Objective",
    "order": "Job order, from 1",
    "paper": "The paper",
    "measured": "Measured",
    "leader": "Best level by Quade rank",
    "lowest": "Level with the lowest mean ARPD",
    "chosen": "The paper's level",
    "place": "Its place",
    "interval": "95% interval of the place",
}
_COLUMNS = [
    row_name("problem", "Size", times_sign),
    row_name("instance", "Instance"),
    row_name("algorithm", "Algorithm", paper.label),
    row_name("reading", "Reading", paper.label),
    row_name("statement", "The paper's claim"),
    row_name("factor", "Factor", str.capitalize),
    words("b_source", "Source of B", SOURCES.__getitem__),
    Column("verdict", "Verdict", str, "verdict"),
    Column("budget", "Generations per job", lambda share: f"{share * GENERATIONS_PER_JOB:.6g}"),
    Column("difference", "Its lead in HV", signed),
    Column("range", "Range of ARPD in %", "{:.1f}".format),
    Column("p", "Quade's p", p_value),
    Column("p_holm", "Corrected p", p_value),
    Column("post_hoc", "p against the first", p_value),
    *(Column(f"paper_{key}", f"Paper's {text}", style="n paper") for key, text in HEADINGS.items()),
    *(Column(f"{key}_moved", f"Change in {text}", signed) for key, text in HEADINGS.items()),
    *map(Column, _DECIMALS, _DECIMALS.values()),
    *map(count, _COUNTS, _COUNTS.values()),
    *map(words, _WORDS, _WORDS.values()),
]


def table(
    name: str,
    rows: pd.DataFrame | Sequence[Row],
    keys: str,
    caption: str,
    file: str = "",
    total: Row | None = None,
    **headings: str,
) -> Table:
    """A table for a template, with the columns whose `keys` it lists. `headings` replace theirs."""
    known = {column.key: column for column in _COLUMNS}
    columns = [
        known[key]._replace(heading=headings.get(key, known[key].heading)) for key in keys.split()
    ]
    lines = records(rows) if isinstance(rows, pd.DataFrame) else rows
    return Table(name, caption, columns, lines, file, total)
