"""proof.csv: what the exact fronts say about the published ones.

Nothing dominates a Pareto-optimal point. So no algorithm A has a C(A,B) above the share of
B that is not optimal, and the exact front reaches that ceiling.
"""

from typing import Any

import pandas as pd

from moeadep.analysis.frames import read_table
from moeadep.analysis.results import Results
from moeadep.errors import InputError
from moeadep.fronts.comparison import compare
from moeadep.jit.arrays import Reals
from moeadep.study import record
from moeadep.study.published import SHA256

RECORDED, RECOMPUTED = "recorded, not recomputed", "recomputed"


def derive(exact: Reals, published: Reals) -> dict[str, Any]:
    measures = compare(exact, published)
    return {
        "exact_points": len(exact),
        "published_points": len(published),
        "published_optimal": len(set(map(tuple, exact)) & set(map(tuple, published))),
        "ceiling": measures["c_ab"],
        **{name: measures[name] for name in ("hv_a", "hv_b", "c_ba", "weak_ab", "weak_ba")},
    }


def proof_table(results: Results) -> pd.DataFrame:
    """What this study can derive, and for the other instances what the project has recorded."""
    recorded = read_table(record.checked("proof.csv"))
    rows = {row["instance"]: row | {"origin": RECORDED} for row in recorded.to_dict("records")}
    for instance in results.study.proved:
        exact, published = results.exact(instance), results.published.get(instance.name)
        if exact is not None and published is not None:
            derived = derive(exact, published)
            if derived["weak_ab"] < 1:
                raise InputError(
                    f"a published point of {instance.name} beats its exact front, so the proof is"
                    " wrong."
                )
            rows[instance.name] = {
                "instance": instance.name,
                "problem": instance.problem,
                **derived,
                "archive_sha256": SHA256,
                "origin": RECOMPUTED,
            }
    return pd.DataFrame([rows[name] for name in sorted(rows)])
