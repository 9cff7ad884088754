"""The report: one HTML file with its figures, data and script inside."""

import base64
import json
import math
import re
import struct
from collections import Counter
from pathlib import Path
from typing import Any

import jinja2
import numpy as np

from moeadep.analysis import claims, paper, proof, typesetting
from moeadep.analysis.frames import read_table
from moeadep.analysis.results import Results
from moeadep.io.names import digest, slug
from moeadep.io.writing import csv_text
from moeadep.report.provenance import provenance
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.solvers.registry import READINGS
from moeadep.study import cost, published, record
from moeadep.study.config import project_root
from moeadep.study.entries import CONTROL, label

_READINGS = {"weak-dominance": "Weak dominance", "literal-normalisation": "Literal normalisation"}
_TABLES = (
    "table1",
    "metrics",
    "proof",
    "calibration",
    "tables/intervals",
    "tables/algorithms",
    "tables/tests",
    "tables/sensitivity",
)


def render(results: Results) -> str:
    study, folder = results.study, results.study.folder
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(project_root() / "reports" / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters |= {
        "decimals": typesetting.decimals,
        "percent": typesetting.percent,
        "size": typesetting.times_sign,
        "source": typesetting.SOURCES.get,
        "label": lambda name: _READINGS.get(name) or label(name),
        "slug": slug,
        "p": _p_value,
        "unnamed": _unnamed,
        "mean": lambda values: math.fsum(found := list(values)) / len(found),
    }
    environment.tests |= {"finite": math.isfinite, "all_true": all}
    tables = {
        Path(name).name: read_table(folder / f"{name}.csv").to_dict("records") for name in _TABLES
    }
    calibration, verdicts = (
        json.loads((folder / f"{name}.json").read_text()) for name in ("calibration", "claims")
    )
    return environment.get_template("report.html.j2").render(
        study=study,
        embedded=set(),
        tables=tables,
        calibration=calibration,
        claims=verdicts,
        tally=Counter(claim["verdict"] for claim in verdicts),
        verdicts=claims,
        paper=paper,
        readings=READINGS,
        algorithms=results.algorithms(),
        proved=_proved_sizes(tables["proof"]),
        recorded=proof.RECORDED,
        control=CONTROL if CONTROL in results.algorithms() else "moeadep",
        full_budget=None if study.replays else _full_budget(results),
        missing=results.missing,
        advice=published.advice(study),
        spent=cost.duration(_seconds(results) + calibration.get("seconds", 0), "core-"),
        provenance=provenance(study),
        picture=lambda name: _picture(folder / "figures" / f"{name}.png"),
        download=lambda name: _data_address("text/csv", (folder / name).read_bytes()),
        exact_fronts=_data_address("text/csv", _exact_fronts(results).encode()),
        effects=_data_address("text/csv", _effects(calibration).encode()),
    )


def _seconds(results: Results) -> float:
    """A run that two entries share was made once."""
    seconds = {
        digest(run["recipe"]): run["seconds"]
        for found in results.runs.values()
        for runs in found.values()
        for run in runs
        if "recipe" in run
    }
    return sum(seconds.values())


def _full_budget(results: Results) -> dict[str, Any]:
    """The project's published Table 1, and which of its fronts this study has made again."""
    same: dict[str, list[bool]] = {}
    for instance in results.study.instances:
        theirs = record.points("moeadep", instance)
        effort = paper.RUNS, GENERATIONS_PER_JOB * instance.jobs
        if theirs is not None and results.effort(instance, "moeadep") == effort:
            ours = results.front(instance, "moeadep")
            same.setdefault(instance.problem, []).append(np.array_equal(ours, theirs))
    table = record.checked("table1.csv")
    return {
        "rows": read_table(table).to_dict("records"),
        "address": _data_address("text/csv", table.read_bytes()),
        "same": same,
        "seed": record.manifest()["config"]["seed"],
    }


def _proved_sizes(rows: list[dict[Any, Any]]) -> dict[str, list[dict[Any, Any]]]:
    """The rows of the paper's table all of whose instances have a proof."""
    sizes = {size: [row for row in rows if row["problem"] == size] for size in paper.TABLE1}
    return {size: own for size, own in sizes.items() if len(own) == paper.INSTANCES_PER_ROW}


def _exact_fronts(results: Results) -> str:
    """Every proved point with its job order, so that a reader can check them."""
    rows = []
    for instance in results.study.proved:
        if results.exact(instance) is not None:
            lines = results.study.front_file("exact", instance).read_text().splitlines()[1:]
            rows += [[instance.name, *line.split(",")] for line in lines]
    return csv_text(["instance", "makespan", "flowtime", "order"], rows) if rows else ""


def _effects(calibration: dict[str, Any]) -> str:
    found = calibration.get("effects", ())
    rows = [
        [effect["factor"], level, arpd, effect["p"]]
        for effect in found
        for level, arpd in effect["levels"].items()
    ]
    return csv_text(["factor", "level", "arpd", "p"], rows)


def _picture(path: Path) -> dict[str, Any] | None:
    if not path.exists():
        return None
    content = path.read_bytes()
    width, height = struct.unpack(">II", content[16:24])
    return {"address": _data_address("image/png", content), "width": width, "height": height}


def _data_address(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}" if content else ""


def _unnamed(measured: str) -> str:
    """A row of Table 1 in a claim, short enough for one line."""
    short = measured.replace("ceiling of c_ab=", "C(A,B) ≤ ").replace("hv_a=", "")
    return re.sub(r" (hv_b|c_ab|c_ba)=", " · ", short)


def _p_value(p: float) -> str:
    return "–" if math.isnan(p) else f"{p:.2g}"
