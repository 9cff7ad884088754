"""The audit's report: its sections in their order, and the figures that their templates quote."""

import re
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from moeadep.analysis.significance import PairTest, against
from moeadep.analysis.table import read_table, records
from moeadep.analysis.tables import pair_rows, tests_table
from moeadep.audit import checks, claims, columns, paper, rival
from moeadep.audit.contents import Audit
from moeadep.audit.paper import CONTROL, WINNER
from moeadep.audit.proof import SHORT_PROOF, WHOLE
from moeadep.audit.published import SEARCHES, front_name
from moeadep.audit.tables import RECORDED, beside_paper, paper_rows
from moeadep.core.setting import Setting
from moeadep.io.front_file import read_own_front
from moeadep.io.writing import csv_text, order_text
from moeadep.report.calibration import levels_table, settings_table
from moeadep.report.page import EXPLORER, PROVENANCE, TERMS, Section, render_page
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.solvers.registry import EXACT, POINTWISE, READINGS
from moeadep.study.calibration import Calibration, Effect
from moeadep.study.instances import InstanceData

_CLEAR_LEAD = 0.01  # in mean hypervolume


def render(study: Audit, data: Mapping[str, InstanceData]) -> str:
    sections = (
        Section("finding", "Finding", _finding),
        Section("verdicts", "Verdicts", _verdicts),
        Section("table1", "Table 1", _table1),
        Section("proof", "Proof", _proof),
        Section("sensitivity", "Readings", _readings),
        Section("measures", "Measures"),
        Section("baselines", "Equal effort", _baselines),
        Section("calibration", "Calibration", _calibration),
        Section("beyond", "Beyond"),
        Section("best", "Best known", _best),
        EXPLORER,
        Section("search", "Searches", _searches),
        TERMS,
        PROVENANCE,
    )
    shared = {
        "title": f"Does the MOEA/DEP paper reproduce? ({study.view.name})",
        "paper": paper,
        "checks": checks,
        "table": columns.table,
        "beside_paper": beside_paper,
        "duels": _duels(study),
        "recorded": RECORDED,
        "tolerance": claims.TOLERANCE,
        "full_generations": GENERATIONS_PER_JOB,
        "proof_code": (study.published.folder / "check_proof.py").read_text(encoding="utf-8"),
        "calibration": study.calibration,
        "calibrated": study.calibration and calibration_effort(study.calibration),
    }
    return render_page(study, sections, data, shared)


def calibration_effort(found: Calibration) -> dict[str, Any]:
    """What a calibration ran, and in what it falls short of the paper's."""
    instances: dict[tuple[int, float], list[str]] = {}
    for each in found.instances:
        instances.setdefault((each.runs, each.budget), []).append(each.name)
    runs = {each.name: min(each.runs, paper.CALIBRATION_RUNS) for each in found.instances}
    is_short = any(each.budget < 1 for each in found.instances)
    has_runs = all(runs.get(name) == paper.CALIBRATION_RUNS for name in paper.CALIBRATION_INSTANCES)
    return {
        "instances": instances,  # by their runs and budget
        "made": sum(runs.values()),
        "wanted": len(paper.CALIBRATION_INSTANCES) * paper.CALIBRATION_RUNS,
        "is_short": is_short,
        "is_partial": is_short or not has_runs or found.settings < paper.SETTINGS,
    }


def _duels(study: Audit) -> dict[str, Any]:
    """Each algorithm's test against MOEA/DEP, the best first. The mean only breaks ties."""

    def lead(test: PairTest) -> tuple[float, float]:
        return np.sign(test.effect) * (2 if test.winner else 1), test.difference

    tests = sorted(against(study.tests, ["moeadep", CONTROL]), key=lead, reverse=True)
    return {row["algorithm"]: row for row in pair_rows(tests)}


def _finding(study: Audit) -> dict[str, Any]:
    """A study that ran less than the paper opens with the project's reference results."""
    is_own = len(study.rows) == len(paper.TABLE1) and study.rows["is_full"].all()
    full = study.rows if is_own else paper_rows(study.recorded_table1)
    shares = full[full["problem"].isin(study.impossible_sizes)]
    return {
        "is_own": is_own,
        "full": full,
        "shares": shares.assign(ceiling=shares["problem"].map(study.ceilings)),
        "advice": rival.advice(study.config.sources.published),
    }


def _verdicts(study: Audit) -> dict[str, Any]:
    ordered = sorted(study.claims, key=lambda claim: claims.VERDICTS.index(claim.verdict))
    rows = [claim._asdict() for claim in ordered]
    for row in rows:
        row |= {key: _for_readers(row[key]) for key in ("statement", "paper", "measured")}
    return {"rows": rows}


def _for_readers(text: str) -> str:
    """A cell of claims.csv, which is written for programs. The report gives shares from 0 to 1.

    >>> _for_readers("ceiling of c_ab=0.203; hv_a=0.608 hv_b=0.650 c_ab=0.080 c_ba=0.316")
    'proved ceiling 0.203; C(A,B) = 0.080'
    >>> _for_readers("0.0% of runs, with a 95% interval"), _for_readers("About 90% of its points")
    ('a share of 0.000 of the runs, with a 95% interval', 'About 0.9 of its points')
    """
    row = " ".join(rf"{name}=(?P<{name}>\S+)" for name in paper.COLUMNS)
    text = re.sub(row, r"C(A,B) = \g<c_ab>", text).replace("ceiling of c_ab=", "proved ceiling ")
    text = re.sub(r"(?<=at )(\d+)x(\d+)", r"\1×\2", text)
    text = re.sub(
        r"([\d.]+)% of runs", lambda at: f"a share of {float(at[1]) / 100:.3f} of the runs", text
    )
    return re.sub(r"([\d.]+)%(?= of )", lambda at: f"{float(at[1]) / 100:.3g}", text)


def _table1(study: Audit) -> dict[str, Any]:
    """Whether the fronts of full effort are the recorded ones, and how the winner compares."""
    results, metrics = study.results, study.frame("metrics")
    same: dict[str, list[bool]] = {}
    for instance in filter(results.has_full_effort, results.instances):
        if (recorded := study.published.points("moeadep", instance.name)) is not None:
            is_same = np.array_equal(results.front(instance, "moeadep"), recorded)
            same.setdefault(instance.problem, []).append(is_same)
    compared = beside_paper(metrics[metrics["b_source"].isin(paper.B_SOURCES)])
    winner = compared[compared["algorithm"] == WINNER]
    beside = compared["instance"].isin(winner["instance"]) & (compared["algorithm"] == "moeadep")
    return {"same": same, "winner": winner, "equation17": compared[beside]}


def _proof(study: Audit) -> dict[str, Any]:
    # Of the whole fronts, that with the highest ceiling comes first: it has points of both kinds.
    rows = study.frame("proof")
    ceilings = rows[rows["proved"] == WHOLE].set_index("instance")["ceiling"]
    proved = sorted(study.results.proofs, key=lambda each: -ceilings.get(each.name, -1))
    optimal = _optimal_points(study)
    return {
        "short_proof": SHORT_PROOF,
        "proved": proved,
        "optimal": csv_text(["instance", "makespan", "flowtime", "order", "origin"], optimal),
        "optimal_points": len(optimal),
    }


def _optimal_points(study: Audit) -> list[list[Any]]:
    """A row for each point behind the tables of the proof, and for any other that is proved."""
    published, fronts = study.published, {}
    origin = "recorded" if study.config.replay else "proved in this study"
    for instance, found in study.results.proofs.items():
        fronts[instance.name] = found.points, found.orders or [], origin
    for row in records(study.frame("proof")):
        name = row["instance"]
        if row["exact_points"] > (len(fronts[name][0]) if name in fronts else 0):
            files = (front_name(prover, name) for prover in (EXACT, POINTWISE))
            file = next(file for file in files if file in published.manifest["checksums"])
            front = read_own_front(published.checked(file))
            fronts[name] = front.points.tolist(), np.asarray(front.orders).tolist(), "recorded"
    return [
        [name, *point, order_text(order), origin]
        for name, (points, orders, origin) in sorted(fronts.items())
        for point, order in zip(points, orders, strict=True)
    ]


def _readings(study: Audit) -> dict[str, Any]:
    """In a reading's mean each row of Table 1 counts once, as in the mean of the first screen."""
    rows = paper_rows(study.frame("tables/sensitivity"))
    gaps = np.abs([rows[name] - rows[f"paper_{name}"] for name in paper.COLUMNS])
    groups = rows.assign(our_c_ab=rows["c_ab"] - rows["c_ab_moved"]).groupby("reading", sort=False)
    means = groups[[*paper.COLUMNS, "paper_c_ab", "our_c_ab"]].mean()
    return {
        "rows": rows,
        "means": records(means.assign(instances=groups["instances"].sum()).reset_index()),
        "rescued": records(rows[(gaps <= claims.TOLERANCE).all(axis=0)]),
        "variants": [name for name in READINGS if name in study.results.algorithms()],
    }


def _baselines(study: Audit) -> dict[str, Any]:
    elsewhere = {"moeadep", CONTROL, "adaptive", "memetic", *READINGS}
    return {
        "others": [name for name in study.results.algorithms() if name not in elsewhere],
        "pairs": tests_table("tests", "hypervolume", study.tests, paper.label),
    }


def _calibration(study: Audit) -> dict[str, Any]:
    if not (found := study.calibration):
        return {}

    def heading(factor: str) -> str:
        return factor if factor in ("q", "pm") else paper.FACTORS[factor].capitalize()

    def level(factor: str, code: str) -> str:
        return paper.level_label(factor, code).removeprefix(f"{factor} = ")

    def in_words(levels: dict[str, Any]) -> str:
        labels = {factor: paper.level_label(factor, levels[factor]) for factor in paper.FACTORS}
        text = "{aggregation} aggregation, {q}, {pm}, {generators} and {crossover} crossover"
        return text.format(**labels)

    return {
        "winner": in_words(found.winner),
        "equation17": in_words(asdict(Setting())),
        "effects": sorted(map(_effect, found.effects), key=lambda row: -row["range"]),
        "levels": levels_table("levels", found, heading, level),
        "settings": settings_table(study, "calibration", found, heading, level),
    }


def _effect(effect: Effect) -> dict[str, Any]:
    lowest = min(effect.levels, key=effect.levels.__getitem__)
    row = {
        "factor": paper.FACTORS[effect.factor],
        "is_varied": len(effect.levels) > 1,
        "range": max(effect.levels.values()) - effect.levels[lowest],
        "p": effect.p,
        "leader": paper.level_label(effect.factor, effect.best) if effect.best else "a tie",
        "lowest": paper.level_label(effect.factor, lowest),
        "chosen": paper.level_label(effect.factor, effect.chosen),
    }
    if standing := effect.standing:
        row["place"] = f"{standing.place} of {len(effect.levels)}"
        row["interval"] = f"{standing.low} to {standing.high}"
        row["post_hoc"] = standing.p if standing.place > 1 else None
    return row


def _best(study: Audit) -> dict[str, Any]:
    groups = study.frame("tables/best-known").groupby("problem", sort=False)
    counts = groups[["points", "published_points", "published_covered"]].sum()
    theirs = checks.printed_hypervolumes().groupby("jobs")[["tp_pls", "medadmk"]].mean()
    lead: pd.Series = theirs["tp_pls"] - theirs["medadmk"]
    return {
        "by_size": counts.join(groups[["makespan_gap", "flowtime_gap"]].mean()).reset_index(),
        "seconds": read_table(study.published.checked(SEARCHES))["seconds"].sum(),
        "tp_pls_ahead": [str(jobs) for jobs in lead.index[lead > _CLEAR_LEAD]],
    }


def _searches(study: Audit) -> dict[str, Any] | None:
    runs = [run for instance in study.featured for run in study.results.runs(instance, "moeadep")]
    ends = [run.trace[-1].distinct for run in runs if run.trace and run.trace[-1].distinct]
    return {"population": Setting().population, "distinct": ends} if runs else None
