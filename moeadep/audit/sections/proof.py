"""The proof that no algorithm can match a row."""

from typing import Any

import pandas as pd

from moeadep.analysis.typesetting import times_sign
from moeadep.audit.proof import WHOLE
from moeadep.audit.recorded import RECORDED
from moeadep.audit.sections.contents import Contents
from moeadep.io.names import slug
from moeadep.io.writing import csv_text, order_text
from moeadep.report.tables import Column, Table, count, records, row_name, words

_COUNTS = {
    "exact_points": "Points proved optimal",
    "published_points": "Published points",
    "published_optimal": "Of those, optimal",
    "published_open": "Of those, open",
}


def proof(contents: Contents) -> dict[str, Any]:
    rows, proofs = contents.tables["proof"], contents.results.proofs
    # Of the whole fronts, that with the highest ceiling comes first: it has points of both kinds.
    whole = rows[rows["proved"] == WHOLE]
    ceilings = dict(zip(whole["instance"], whole["ceiling"], strict=True))
    proved = sorted(proofs, key=lambda each: -ceilings.get(each.name, -1))
    optimal = [
        [instance.name, *point, order_text(order)]
        for instance, found in proofs.items()
        for point, order in zip(found.points, found.orders or (), strict=True)
    ]
    return {
        "sizes": contents.proved_sizes,
        "whole_sizes": {
            size: own
            for size, own in contents.proved_sizes.items()
            if set(own["proved"]) == {WHOLE}
        },
        "impossible": contents.impossible_sizes,
        "tables": {
            size: _table(str(size), own) for size, own in rows.groupby("problem", sort=False)
        },
        "recorded": RECORDED if (rows["origin"] == RECORDED).any() else "",
        "unproved": contents.results.out_of_reach,
        "optimal": csv_text(["instance", "makespan", "flowtime", "order"], optimal)
        if optimal
        else "",
        "pictures": contents.gallery.by_instance(
            proved,
            lambda each: {
                f"fronts/_proof-{slug(each.name)}": f"The optimal points of {each.name}."
            },
        ),
        "checksum": rows["archive_sha256"].iloc[0],
    }


def _table(size: str, rows: pd.DataFrame) -> Table:
    """What a whole front leaves open is nothing, and needs no column."""
    is_whole = set(rows["proved"]) == {WHOLE}
    counts = {key: text for key, text in _COUNTS.items() if key != "published_open" or not is_whole}
    columns = [
        row_name("instance", "Instance"),
        *(count(*each) for each in counts.items()),
        Column("ceiling", "Ceiling of C(A,B)"),
        words("origin", "Origin"),
    ]
    means = rows[[*counts, "ceiling"]].mean().round(10).to_dict()
    caption = f"How many of MEDA/D-MK's published {times_sign(size)} points are optimal."
    if is_whole:
        caption += " The whole exact fronts are proved."
    footer = means | {"instance": "Mean"}
    return Table(f"proof-{size}", caption, columns, records(rows), "proof.csv", footer)
