"""The audit's report."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from moeadep.analysis.frames import read_table
from moeadep.audit import claims, paper, proof, rival
from moeadep.audit.calibration_summary import Calibration
from moeadep.audit.config import AuditConfig
from moeadep.audit.names import CONTROL, FACTORS, label
from moeadep.audit.published import Published
from moeadep.audit.results import AuditResults
from moeadep.audit.table1 import SOURCES
from moeadep.io.names import digest
from moeadep.io.writing import csv_text
from moeadep.report.page import data_address, picture, templates
from moeadep.report.provenance import provenance
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.solvers.registry import READINGS
from moeadep.study.run import without_version
from moeadep.study.spans import duration
from moeadep.study.view import View

_READINGS = {"weak-dominance": "Weak dominance", "literal-normalisation": "Literal normalisation"}


@dataclass(frozen=True)
class Contents:
    config: AuditConfig
    view: View
    results: AuditResults
    tables: dict[str, Path]
    claims: list[dict[str, str]]
    calibration: Calibration | None
    exact_fronts: list[Path]
    figures: dict[str, Path]  # the folder of each part
    published: Published


def render(contents: Contents) -> str:
    config, results, environment = contents.config, contents.results, templates()
    environment.filters |= {
        "source": SOURCES.get,
        "label": lambda name: _READINGS.get(name) or label(name),
        "unnamed": _unnamed,
    }
    tables = {
        name: read_table(path).to_dict("records")
        for name, path in contents.tables.items()
        if name != "claims"
    }

    def figure(name: str) -> dict[str, Any] | None:
        part, _, file = name.partition("/")
        return picture(contents.figures[part] / f"{file}.png")

    return environment.get_template("report.html.j2").render(
        config=config,
        name=contents.view.name,
        instances=results.instances,
        featured=[each for each in results.instances if each.name in contents.view.featured],
        proofs=list(results.proofs),
        unproved=[path.stem for path in contents.exact_fronts if not _rows(path)],
        embedded=set(),
        tables=tables,
        calibration=contents.calibration,
        factors=FACTORS,
        claims=contents.claims,
        tally=Counter(claim["verdict"] for claim in contents.claims),
        verdicts=claims,
        paper=paper,
        readings=READINGS,
        algorithms=results.algorithms(),
        proved=_proved_sizes(tables["proof"]),
        recorded=proof.RECORDED,
        control=CONTROL if CONTROL in results.algorithms() else "moeadep",
        full_budget=None if config.replay else _full_budget(results, contents.published),
        missing=results.missing,
        advice=rival.advice(config.sources.published),
        spent=duration(seconds_spent(results, contents.calibration), "core-"),
        provenance=provenance(config, results),
        picture=figure,
        download=lambda name: data_address(
            "text/csv", contents.tables[Path(name).stem].read_bytes()
        ),
        exact_fronts=data_address("text/csv", _exact_fronts(contents.exact_fronts).encode()),
        effects=data_address("text/csv", _effects(contents.calibration).encode()),
    )


def seconds_spent(results: AuditResults, calibration: Calibration | None) -> float:
    """A run that two entries share, or Table 1 and the calibration, was made once."""
    runs = [*results.all_runs(), *(run for found in results.proofs.values() for run in found.runs)]
    seconds = {digest(without_version(run.recipe)): run.seconds or 0 for run in runs}
    return sum(((calibration.seconds if calibration else {}) | seconds).values())


def _full_budget(results: AuditResults, published: Published) -> dict[str, Any]:
    """The project's published Table 1, and which of its fronts this study has made again."""
    same: dict[str, list[bool]] = {}
    for instance in results.instances:
        theirs = published.points("moeadep", instance.name)
        effort = paper.RUNS, GENERATIONS_PER_JOB * instance.jobs
        if theirs is not None and results.effort(instance, "moeadep") == effort:
            ours = results.front(instance, "moeadep")
            same.setdefault(instance.problem, []).append(np.array_equal(ours, theirs))
    table = published.checked("table1.csv")
    return {
        "rows": read_table(table).to_dict("records"),
        "address": data_address("text/csv", table.read_bytes()),
        "same": same,
        "seed": published.manifest["config"]["seed"],
    }


def _proved_sizes(rows: list[dict[Any, Any]]) -> dict[str, list[dict[Any, Any]]]:
    """The rows of the paper's table all of whose instances have a proof."""
    sizes = {size: [row for row in rows if row["problem"] == size] for size in paper.TABLE1}
    return {size: own for size, own in sizes.items() if len(own) == paper.INSTANCES_PER_ROW}


def _rows(front: Path) -> list[str]:
    return front.read_text(encoding="utf-8").splitlines()[1:]


def _exact_fronts(fronts: list[Path]) -> str:
    """Every proved point with its job order, so that a reader can check them."""
    rows = [[path.stem, *line.split(",")] for path in fronts for line in _rows(path)]
    return csv_text(["instance", "makespan", "flowtime", "order"], rows) if rows else ""


def _effects(calibration: Calibration | None) -> str:
    rows = [
        [effect.factor, level, arpd, effect.p]
        for effect in (calibration.effects if calibration else ())
        for level, arpd in effect.levels.items()
    ]
    return csv_text(["factor", "level", "arpd", "p"], rows)


def _unnamed(measured: str) -> str:
    """A row of Table 1 in a claim, short enough for one line."""
    short = measured.replace("ceiling of c_ab=", "C(A,B) ≤ ").replace("hv_a=", "")
    return re.sub(r" (hv_b|c_ab|c_ba)=", " · ", short)
