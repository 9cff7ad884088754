"""proof.csv: what the exact fronts say about the rival's.

Nothing dominates a Pareto-optimal point. So no algorithm A has a C(A,B) above the share of
B that is not optimal, and the exact front reaches that ceiling.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from moeadep.audit.rival import SHA256, Rival
from moeadep.errors import InputError
from moeadep.fronts.comparison import compare
from moeadep.jit.arrays import Reals
from moeadep.metrics import nondominated
from moeadep.study.records import RunSet

RECORDED, RECOMPUTED = "recorded, not recomputed", "recomputed"


def derive(exact: Reals, rival: Reals) -> dict[str, Any]:
    measures = compare(exact, rival)
    return {
        "exact_points": len(exact),
        "published_points": len(rival),
        "published_optimal": len(set(map(tuple, exact)) & set(map(tuple, rival))),
        "ceiling": measures["c_ab"],
        **{name: measures[name] for name in ("hv_a", "hv_b", "c_ba", "weak_ab", "weak_ba")},
    }


def proof_table(proofs: Iterable[RunSet], rival: Rival, recorded: pd.DataFrame) -> pd.DataFrame:
    """What this study can derive, and for the other instances what the project has recorded."""
    rows = {row["instance"]: row | {"origin": RECORDED} for row in recorded.to_dict("records")}
    for exact in proofs:
        name = exact.instance.name
        if exact.points and name in rival.fronts:
            derived = derive(np.array(exact.points), nondominated(rival.fronts[name]))
            if derived["weak_ab"] < 1:
                raise InputError(
                    f"a published point of {name} beats its exact front, so the proof is wrong."
                )
            rows[name] = {
                "instance": name,
                "problem": exact.instance.problem,
                **derived,
                "archive_sha256": SHA256,
                "origin": RECOMPUTED,
            }
    return pd.DataFrame([rows[name] for name in sorted(rows)])
