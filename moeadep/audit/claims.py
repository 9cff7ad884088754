"""A verdict on each claim of the paper.

Only the published fronts count as B. A search counts only at the paper's own budget;
anything less gives "not tested", with its value marked as indicative. The calibration alone may
have fewer runs, and its verdict then says so.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from moeadep.analysis.registry import SIGNIFICANCE
from moeadep.analysis.wording import p_value, times_sign
from moeadep.audit import paper
from moeadep.audit.proof import whole_rows
from moeadep.audit.tables import by_problem
from moeadep.io.text import counted
from moeadep.metrics import REFERENCE
from moeadep.study.calibration import Calibration

REPRODUCED = "reproduced"
PARTLY_REPRODUCED = "partly reproduced"
NOT_REFUTED = "not refuted"
NOT_REPRODUCED = "not reproduced"
IMPOSSIBLE = "impossible"
NOT_TESTED = "not tested"
VERDICTS = (IMPOSSIBLE, NOT_REPRODUCED, NOT_REFUTED, PARTLY_REPRODUCED, REPRODUCED, NOT_TESTED)
TOLERANCE = 0.05
ROUNDING = 0.0005  # the paper prints three decimals


class Claim(NamedTuple):
    claim: str
    verdict: str
    paper: str
    measured: str
    statement: str
    rule: str


class Evidence(NamedTuple):
    rows: pd.DataFrame  # by size: MOEA/DEP against the published fronts, and whether that is `full`
    ceilings: dict[str, float]  # of C(A,B), for the sizes whose instances all have a proof
    calibration: Calibration | None
    paper_reference: bool  # whether the hypervolume has the paper's reference point

    @classmethod
    def of(
        cls,
        metrics: pd.DataFrame,
        proof: pd.DataFrame,
        calibration: Calibration | None,
        reference: float,
    ) -> "Evidence":
        ours = metrics[
            (metrics["algorithm"] == "moeadep") & metrics["b_source"].isin(paper.B_SOURCES)
        ]
        rows, as_paper = by_problem(ours).set_index("problem"), reference == REFERENCE
        counted = ours[(ours["runs"] == paper.RUNS) & (ours["budget"] == 1)][
            "problem"
        ].value_counts()
        rows["full"] = (counted.reindex(rows.index) == paper.INSTANCES_PER_ROW) & as_paper
        rows["difference"] = rows["hv_a"] - rows["hv_b"]
        ceilings = {size: own["ceiling"].mean() for size, own in whole_rows(proof).items()}
        return cls(rows, ceilings, calibration, as_paper)

    @property
    def complete(self) -> bool:
        return self.rows["full"].sum() == len(paper.TABLE1)


def judge(evidence: Evidence) -> list[Claim]:
    rows = [_row(evidence, problem) for problem in paper.TABLE1]
    return [
        _winner(evidence),
        *rows,
        *(claim(evidence) for claim in (_difference, _largest, _dominated, _single_runs)),
    ]


def _claim(
    name: str, statement: str, rule: str, stated: str, measured: str, tested: bool, holds: bool
) -> Claim:
    if not tested:
        return Claim(
            name, NOT_TESTED, stated, measured and f"{measured} (indicative)", statement, rule
        )
    return Claim(name, REPRODUCED if holds else NOT_REPRODUCED, stated, measured, statement, rule)


def _winner(evidence: Evidence) -> Claim:
    found, instances = evidence.calibration, len(paper.CALIBRATION_INSTANCES)
    all_runs = instances * paper.CALIBRATION_RUNS
    claim = Claim(
        "calibration-winner",
        NOT_TESTED,
        f"place 1 of {paper.SETTINGS}",
        "",
        "The calibration's winner is equation 17",
        f"Reproduced if equation 17 has the best Quade rank with all the paper's {all_runs} runs of"
        " each setting, and partly reproduced if it has with fewer. Chance reorders the leaders."
        " So in another place it is not refuted if Quade's post-hoc test cannot tell it from the"
        f" winner (p of {SIGNIFICANCE} or more, uncorrected), and otherwise not reproduced. Needs"
        f" all {paper.SETTINGS} settings on all {instances} instances, with the paper's generations"
        " in each run.",
    )
    if not found or not (standing := found.standing):
        return claim
    runs = sum(min(each.runs, paper.CALIBRATION_RUNS) for each in found.instances)
    facts = [
        f"place {standing.place} of {found.settings} (95% interval {standing.low} to"
        f" {standing.high})",
        f"from {runs} of the paper's {all_runs} runs of each setting",
    ]
    if standing.tied:
        facts.append(f"tied with {counted(standing.tied, 'other')}")
    if standing.place > 1 and np.isfinite(standing.p):
        facts.append(f"p = {p_value(standing.p)} against the winner")
    if found.alike > 1:
        facts.append(
            f"with no significant difference from the winner among the first {found.alike}"
        )
    measured = f"{', '.join(facts)}; {found.efforts}"
    design = {(each.name, each.budget) for each in found.instances}, found.settings
    as_paper = {(name, 1) for name in paper.CALIBRATION_INSTANCES}, paper.SETTINGS
    if not evidence.paper_reference or design != as_paper:
        return claim._replace(measured=f"{measured} (indicative)")
    if standing.place == 1 and not standing.tied:
        verdict = REPRODUCED if runs == all_runs else PARTLY_REPRODUCED
    else:
        verdict = NOT_REFUTED if standing.p >= SIGNIFICANCE else NOT_REPRODUCED
    return claim._replace(verdict=verdict, measured=measured)


def _row(evidence: Evidence, problem: str) -> Claim:
    stated = dict(zip(paper.COLUMNS, paper.TABLE1[problem], strict=True))
    row = evidence.rows.loc[problem] if problem in evidence.rows.index else None
    claim = _claim(
        f"table1-{problem}",
        f"Table 1, row {times_sign(problem)}",
        "Impossible if the published points that are proved optimal put the ceiling of C(A,B), over"
        f" all {paper.INSTANCES_PER_ROW} instances, below the paper's value, less {ROUNDING} for"
        " rounding. A point that is left open counts as one that A may dominate. Otherwise"
        f" reproduced if all four numbers are within {TOLERANCE} of the paper's.",
        " ".join(f"{name}={value:.3f}" for name, value in stated.items()),
        "" if row is None else " ".join(f"{name}={row[name]:.3f}" for name in stated),
        tested=row is not None and bool(row["full"]),
        holds=row is not None
        and all(abs(row[name] - value) <= TOLERANCE for name, value in stated.items()),
    )
    ceiling = evidence.ceilings.get(problem, 1.0)
    if ceiling < stated["c_ab"] - ROUNDING:
        return claim._replace(
            verdict=IMPOSSIBLE,
            measured="; ".join(filter(None, (f"ceiling of c_ab={ceiling:.3f}", claim.measured))),
        )
    return claim


def _difference(evidence: Evidence) -> Claim:
    rows, least = evidence.rows, paper.LEAST_HV_DIFFERENCE - TOLERANCE
    below = rows[rows["full"] & (rows["difference"] < least)]
    shown = (below if len(below) else rows)["difference"]
    return _claim(
        "hv-difference",
        f"The difference in hypervolume is never below {paper.LEAST_HV_DIFFERENCE}",
        f"Not reproduced if any row at the full budget has HV_A − HV_B below {least:g}. Reproduced"
        f" if all {len(paper.TABLE1)} rows have the full budget and none is below it.",
        f"at least {paper.LEAST_HV_DIFFERENCE}",
        f"least {shown.min():.3f}, at {shown.idxmin()}" if len(shown) else "",
        tested=evidence.complete or len(below) > 0,
        holds=len(below) == 0,
    )


def _largest(evidence: Evidence) -> Claim:
    def means(differences: pd.Series) -> tuple[float, float]:
        is_largest = [str(size).startswith("200x") for size in differences.index]
        return differences[is_largest].mean(), differences[[not flag for flag in is_largest]].mean()

    largest, others = means(evidence.rows["difference"])
    stated = means(pd.Series({size: row[0] - row[1] for size, row in paper.TABLE1.items()}))
    text = "n=200: {:.3f}, others: {:.3f}".format
    return _claim(
        "hv-difference-n200",
        "The difference is particularly large at n = 200",
        "Reproduced if the mean HV_A − HV_B at n = 200 is above 0 and above that of the other rows,"
        " with no tolerance. Needs all rows at the full budget.",
        text(*stated),
        "" if pd.isna(largest + others) else text(largest, others),
        tested=evidence.complete,
        holds=largest > max(others, 0),
    )


def _dominated(evidence: Evidence) -> Claim:
    share, least = evidence.rows["c_ab"].mean(), paper.DOMINATED_SHARE - TOLERANCE
    return _claim(
        "dominated-share",
        f"About {paper.DOMINATED_SHARE:.0%} of MEDA/D-MK's points are dominated",
        f"Reproduced if the mean C(A,B) is at least {least:g}. Needs all rows at the full budget.",
        f"about {paper.DOMINATED_SHARE}",
        "" if pd.isna(share) else f"{share:.3f}",
        tested=evidence.complete,
        holds=share >= least,
    )


def _single_runs(evidence: Evidence) -> Claim:
    share = evidence.rows["single_wins"].mean()
    return _claim(
        "single-runs",
        "Single runs are generally better than the reference fronts",
        "Reproduced if more than half of the single runs have a higher hypervolume than the"
        " published front, with no tolerance. Needs all rows at the full budget.",
        "most runs",
        "" if pd.isna(share) else f"{share:.1%} of runs",
        tested=evidence.complete,
        holds=share > 0.5,
    )
