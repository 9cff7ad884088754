"""The proof that no algorithm can match a row."""

from typing import Any

import numpy as np
import pandas as pd

from moeadep.analysis.table import Column, Table, count, records, row_name, words
from moeadep.analysis.wording import times_sign
from moeadep.audit.contents import Audit
from moeadep.audit.proof import SHORT_PROOF, WHOLE
from moeadep.audit.published import front_name
from moeadep.audit.tables import RECOMPUTED, RECORDED
from moeadep.io.front_file import read_own_front
from moeadep.io.names import slug
from moeadep.io.writing import csv_text, order_text
from moeadep.solvers.registry import EXACT, POINTWISE
from moeadep.study.records import Instance

_COUNTS = {
    "exact_points": "Points proved optimal",
    "published_points": "Published points",
    "published_optimal": "Of those, optimal",
    "published_open": "Of those, open",
}


def proof(contents: Audit) -> dict[str, Any]:
    rows, proofs = contents.frame("proof"), contents.results.proofs
    # Of the whole fronts, that with the highest ceiling comes first: it has points of both kinds.
    whole = rows[rows["proved"] == WHOLE]
    ceilings = dict(zip(whole["instance"], whole["ceiling"], strict=True))
    proved = sorted(proofs, key=lambda each: -ceilings.get(each.name, -1))
    optimal = _optimal_points(contents)

    def captions(instance: Instance) -> dict[str, str]:
        text = f"The points of {instance.name} that are proved optimal"
        if instance.name in contents.results.rival:
            text += ", and the rival's published points: each is optimal, dominated, or left open"
        return {f"fronts/_proof-{slug(instance.name)}": f"{text}."}

    return {
        "short_proof": SHORT_PROOF,
        "sizes": contents.proved_sizes,
        "whole_sizes": {
            size: own
            for size, own in contents.proved_sizes.items()
            if set(own["proved"]) == {WHOLE}
        },
        "impossible": contents.impossible_sizes,
        "tables": {
            size: _table(str(size), own, contents.config.replay)
            for size, own in rows.groupby("problem", sort=False)
        },
        "recorded": RECORDED if (rows["origin"] == RECORDED).any() else "",
        "unproved": contents.results.out_of_reach,
        "optimal": csv_text(["instance", "makespan", "flowtime", "order", "origin"], optimal),
        "optimal_points": len(optimal),
        "pictures": contents.gallery(proved, captions),
        "checksum": rows["archive_sha256"].iloc[0],
    }


def _optimal_points(contents: Audit) -> list[list[Any]]:
    """A row for each point behind the section's tables, and for any other that the study proved."""
    published, fronts = contents.published, {}
    origin = "recorded" if contents.config.replay else "proved in this study"
    for instance, found in contents.results.proofs.items():
        fronts[instance.name] = found.points, found.orders or [], origin
    for row in records(contents.frame("proof")):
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


def _table(size: str, rows: pd.DataFrame, is_replay: bool) -> Table:
    """Whole fronts leave no point open, so their table has no such column."""
    origins = {RECOMPUTED: "from recorded optimal points"} if is_replay else {}
    is_whole = set(rows["proved"]) == {WHOLE}
    counts = {key: text for key, text in _COUNTS.items() if key != "published_open" or not is_whole}
    columns = [
        row_name("instance", "Instance"),
        *(count(*each) for each in counts.items()),
        Column("ceiling", "Ceiling of C(A,B)"),
        words("origin", "Origin", lambda origin: origins.get(origin, origin)),
    ]
    means = rows[[*counts, "ceiling"]].mean().round(10).to_dict()
    caption = f"How many of MEDA/D-MK's published {times_sign(size)} points are optimal."
    if is_whole:
        caption += " The whole exact fronts are proved."
    footer = means | {"instance": "Mean"}
    return Table(f"proof-{size}", caption, columns, records(rows), "proof.csv", footer)
