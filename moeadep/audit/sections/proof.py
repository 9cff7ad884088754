"""The proof that no algorithm can match a row."""

from typing import Any

import pandas as pd

from moeadep.analysis.typesetting import times_sign
from moeadep.audit.proof import RECORDED
from moeadep.audit.sections.contents import Contents, exact_rows
from moeadep.io.names import slug
from moeadep.io.writing import csv_text
from moeadep.report.tables import Column, Table, count, records, row_name, words

_COUNTS = {
    "exact_points": "Points on the exact front",
    "published_points": "Published points",
    "published_optimal": "Of those, optimal",
}


def proof(contents: Contents) -> dict[str, Any]:
    rows = contents.tables["proof"]
    # The instance with the highest ceiling comes first: it has points of both kinds.
    ceilings = dict(zip(rows["instance"], rows["ceiling"], strict=True))
    proved = sorted(contents.results.proofs, key=lambda each: -ceilings.get(each.name, 0))
    exact = [
        [path.stem, *line.split(",")] for path in contents.exact_fronts for line in exact_rows(path)
    ]
    return {
        "sizes": contents.proved_sizes,
        "impossible": contents.impossible_sizes,
        "tables": [_table(str(size), own) for size, own in rows.groupby("problem", sort=False)],
        "recorded": RECORDED if (rows["origin"] == RECORDED).any() else "",
        "unproved": contents.unproved,
        "exact_fronts": csv_text(["instance", "makespan", "flowtime", "order"], exact)
        if exact
        else "",
        "pictures": contents.gallery.by_instance(
            proved,
            lambda each: {f"fronts/_proof-{slug(each.name)}": f"The exact front of {each.name}."},
        ),
        "checksum": rows["archive_sha256"].iloc[0],
    }


def _table(size: str, rows: pd.DataFrame) -> Table:
    columns = [
        row_name("instance", "Instance"),
        *(count(*each) for each in _COUNTS.items()),
        Column("ceiling", "Ceiling of C(A,B)"),
        words("origin", "Origin"),
    ]
    means = rows[[*_COUNTS, "ceiling"]].mean().round(10).to_dict()
    caption = f"How many of MEDA/D-MK's published {times_sign(size)} points are optimal."
    return Table(
        "proof", caption, columns, records(rows), "proof.csv", means | {"instance": "Mean"}
    )
