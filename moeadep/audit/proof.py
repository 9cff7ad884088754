"""proof.csv: what the proved points say about the rival's.

Nothing dominates a Pareto-optimal point. So no algorithm A has a C(A,B) above the share of B that
is not proved optimal. A whole exact front reaches that ceiling. With a part of one, the ceiling
counts every open point as one that A might dominate.
"""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from moeadep.audit import paper
from moeadep.audit.rival import SHA256, Rival
from moeadep.audit.tables import over_recorded
from moeadep.errors import InputError
from moeadep.fronts.comparison import compare
from moeadep.fronts.pareto import covered, dominated
from moeadep.jit.arrays import Reals
from moeadep.metrics import nondominated
from moeadep.study.records import Instance, RunSet

WHOLE, PART = "whole", "part"
_OF_WHOLE_FRONTS = ("hv_a", "hv_b", "c_ba", "weak_ab", "weak_ba")


class OptimalPoint(NamedTuple):
    """A point that the rival published, and that no job order dominates."""

    instance: str
    size: str
    point: tuple[int, int]  # makespan and flowtime
    among: int  # the number of the rival's points on the instance

    @property
    def ceiling(self) -> float:
        """Of the row's mean C(A,B), even if A dominates every other point. It is rounded up."""
        mean = 1 - 1 / (self.among * paper.INSTANCES_PER_ROW)
        return math.ceil(round(10_000 * mean, 6)) / 10_000


# One point is enough for a row. reports/published/check_proof.py proves these two.
SHORT_PROOF = (
    OptimalPoint("ta001", "20x5", (1278, 14064), 5),
    OptimalPoint("ta011", "20x10", (1582, 22121), 15),
)


def is_whole(proof: RunSet) -> bool:
    return not proof.runs[0].is_partial


def strongest_proofs(proofs: Iterable[RunSet]) -> dict[Instance, RunSet]:
    """An instance may have one of each prover."""
    found: dict[Instance, RunSet] = {}
    for proof in proofs:
        if proof.runs and (proof.instance not in found or is_whole(proof)):
            found[proof.instance] = proof
    return found


def verdicts(proved: Reals, rival: Reals) -> np.ndarray:
    """For each of the rival's points: optimal, dominated or open."""
    if not len(proved) or not len(rival):
        return np.full(len(rival), "open")
    kinds = [dominated(rival, proved), covered(rival, proved)]
    return np.select(kinds, ["dominated", "optimal"], "open")


def derive(proved: Reals, rival: Reals, whole: bool) -> dict[str, Any]:
    found = verdicts(proved, rival)
    measures = compare(proved, rival) if whole else dict.fromkeys(_OF_WHOLE_FRONTS, np.nan)
    return {
        "exact_points": len(proved),
        "published_points": len(rival),
        "published_optimal": (found == "optimal").sum(),
        "ceiling": (found != "optimal").mean(),
        **{name: measures[name] for name in _OF_WHOLE_FRONTS},
        "published_open": (found == "open").sum(),
        "proved": WHOLE if whole else PART,
    }


def proof_table(proofs: Iterable[RunSet], rival: Rival, recorded: pd.DataFrame) -> pd.DataFrame:
    """What this study can derive, and for the other instances what the project has recorded."""
    rows = []
    for instance, proof in strongest_proofs(proofs).items():
        if instance.name in rival.fronts:
            proved, theirs = (
                np.reshape(proof.points, (-1, 2)),
                nondominated(rival.fronts[instance.name]),
            )
            if _contradicts(proved, theirs, is_whole(proof)):
                raise InputError(
                    f"a published point of {instance.name} beats its exact front, so the proof is"
                    " wrong."
                )
            derived = derive(proved, theirs, is_whole(proof))
            names = {"instance": instance.name, "problem": instance.problem}
            rows.append(names | derived | {"archive_sha256": SHA256})
    table = over_recorded(rows, recorded, "instance").sort_values("instance")
    last = ["published_open", "proved"]  # the columns of earlier releases keep their places
    return table[[*table.columns.drop(last), *last]]


def whole_rows(proofs: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The proofs of those rows of the paper's table all of whose instances have one."""
    return {
        str(size): own
        for size, own in proofs.groupby("problem", sort=False)
        if size in paper.TABLE1 and len(own) == paper.INSTANCES_PER_ROW
    }


def _contradicts(proved: Reals, rival: Reals, whole: bool) -> bool:
    """A part of a front has every optimal point up to its greatest makespan."""
    reach = np.inf if whole else max(proved[:, 0], default=-np.inf)
    return bool((verdicts(proved, rival)[rival[:, 0] <= reach] == "open").any())
