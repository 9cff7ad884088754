"""The first screen, and the verdict on each claim."""

import re
from collections import Counter
from typing import Any

import pandas as pd

from moeadep.analysis.table import Column, Table, row_name, words
from moeadep.analysis.wording import times_sign
from moeadep.audit import claims, paper, rival
from moeadep.audit.contents import Audit
from moeadep.audit.tables import RECORDED, paper_rows

_VERDICTS = (
    claims.IMPOSSIBLE,
    claims.NOT_REPRODUCED,
    claims.NOT_REFUTED,
    claims.PARTLY_REPRODUCED,
    claims.REPRODUCED,
    claims.NOT_TESTED,
)


def finding(contents: Audit) -> dict[str, Any]:
    metrics, proofs = contents.frame("metrics"), contents.frame("proof")
    ours = metrics[metrics["algorithm"] == "moeadep"]
    rows = contents.rows
    is_own = len(rows) == len(paper.TABLE1) and rows["is_full"].all()
    full = rows if is_own else paper_rows(contents.recorded_table1)
    return {
        "impossible": contents.impossible_sizes,
        "rows": rows,
        "is_own": is_own,
        "full": full,
        "table": _shares(contents, full, is_own),
        "efforts": ours.groupby(["runs", "budget"], sort=False).size().to_dict(),
        "derived": (proofs["origin"] != RECORDED).sum(),
        "recorded": (proofs["origin"] == RECORDED).sum(),
        "unproved": contents.results.out_of_reach,
        "sources": set(contents.frame("table1")["b_source"]),
        "missing": contents.results.missing,
        "advice": rival.advice(contents.config.sources.published),
    }


def verdicts(contents: Audit) -> dict[str, Any]:
    rows = [claim._asdict() for claim in contents.claims]
    ordered = sorted(rows, key=lambda claim: _VERDICTS.index(claim["verdict"]))
    columns = [
        row_name("statement", "The paper's claim", _with_shares),
        Column("verdict", "Verdict", str, "verdict"),
        words("paper", "The paper", _readable),
        words("measured", "Measured", _readable),
    ]
    rules = {
        claim["rule"]: "Each row of Table 1"
        if claim["claim"].startswith("table1")
        else _with_shares(claim["statement"])
        for claim in rows
    }
    caption = (
        "For a row of Table 1 this gives C(A,B). Its other three numbers are in the next section."
    )
    return {
        "tally": Counter(claim["verdict"] for claim in ordered),
        "table": Table("claims", caption, columns, ordered),
        "rules": rules,
        "not_tested": claims.NOT_TESTED,
    }


def _shares(contents: Audit, full: pd.DataFrame, is_own: bool) -> Table:
    """The numbers behind the verdict, from a Table 1 at the paper's full effort."""
    by_size = full.set_index("problem")[["c_ab", "paper_c_ab"]]
    rows = [
        {"problem": size, "ceiling": proofs["ceiling"].mean(), **by_size.loc[size]}
        for size, proofs in contents.impossible_sizes.items()
    ]
    columns = [
        row_name("problem", "Size", times_sign),
        Column("paper_c_ab", "The paper"),
        Column("ceiling", "Proved ceiling"),
        Column("c_ab", "Measured"),
    ]
    source = "in this study" if is_own else "in our reference results"
    caption = f"The dominated share of the rival's points, measured {source}."
    total = {"problem": f"All {len(full)}", **by_size.mean()}
    return Table("shares", caption, columns, rows, total=total)


def _readable(text: str) -> str:
    """A cell of claims.csv, which is written for programs.

    >>> _readable("ceiling of c_ab=0.203; hv_a=0.608 hv_b=0.650 c_ab=0.080 c_ba=0.316")
    'proved ceiling 0.203; C(A,B) = 0.080'
    """
    row = " ".join(rf"{name}=(?P<{name}>\S+)" for name in paper.COLUMNS)
    text = re.sub(row, r"C(A,B) = \g<c_ab>", text).replace("ceiling of c_ab=", "proved ceiling ")
    return _with_shares(re.sub(r"(?<=at )(\d+)x(\d+)", r"\1×\2", text))


def _with_shares(text: str) -> str:
    """The report writes each share from 0 to 1, as Table 1 does.

    >>> _with_shares("0.0% of runs, with a 95% interval"), _with_shares("About 90% of its points")
    ('a share of 0.000 of the runs, with a 95% interval', 'About 0.9 of its points')
    """
    text = re.sub(
        r"([\d.]+)% of runs",
        lambda found: f"a share of {float(found[1]) / 100:.3f} of the runs",
        text,
    )
    return re.sub(r"([\d.]+)%(?= of )", lambda found: f"{float(found[1]) / 100:.3g}", text)
