"""A study's results, with the rival's fronts and the exact ones beside them."""

from collections.abc import Iterable
from dataclasses import asdict

import numpy as np

from moeadep.analysis.results import Results
from moeadep.audit.config import AuditConfig
from moeadep.audit.paper import CONTROL, RUNS, STAND_IN, WINNER
from moeadep.audit.proof import is_whole, strongest_proofs
from moeadep.audit.rival import Rival
from moeadep.core.setting import Setting
from moeadep.jit.arrays import Reals
from moeadep.metrics import nondominated
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.solvers.registry import EXACT, PROVER_VERSIONS
from moeadep.study.outside import check_against_proof
from moeadep.study.records import Instance, RunSet


class AuditResults(Results):
    config: AuditConfig

    def __init__(self, sets: Iterable[RunSet], config: AuditConfig, rival: Rival) -> None:
        sets = list(sets)
        made = [found for found in sets if found.runs and not _repeats_table1(found)]
        super().__init__((found for found in made if not _is_proof(found)), config)
        self.proofs = strongest_proofs(filter(_is_proof, made))
        self.out_of_reach = [
            found.instance.name for found in sets if found.algorithm == EXACT and not found.runs
        ]
        self.rival = {name: nondominated(points) for name, points in rival.fronts.items()}
        self.missing = rival.missing
        for instance in self.proofs:
            for found in self.sets.get(instance, {}).values():
                # Points with orders are verified.
                if found.orders is None and (exact := self.exact(instance)) is not None:
                    check_against_proof(found, exact)

    def effort(self, instance: Instance, algorithm: str) -> tuple[int, float]:
        """The number of runs, and the generations of each. Another program's are unknown."""
        runs = self.runs(instance, algorithm)
        return len(runs), runs[0].recipe.get("generations", np.nan)

    def has_full_effort(self, instance: Instance) -> bool:
        """Whether MOEA/DEP had the paper's runs and generations."""
        return self.effort(instance, "moeadep") == (RUNS, GENERATIONS_PER_JOB * instance.jobs)

    def counterpart(self, instance: Instance, algorithm: str) -> str:
        """The MOEA/DEP to compare an algorithm with: the control, if that had the same effort."""
        has_control = CONTROL in self.sets[instance]
        is_matched = has_control and self.fairness.shared([algorithm, CONTROL], [instance.name])
        return CONTROL if is_matched else "moeadep"

    def exact(self, instance: Instance) -> Reals | None:
        """The whole front, if it is proved."""
        proof = self.proofs.get(instance)
        return np.array(proof.points) if proof and is_whole(proof) else None

    def b_front(self, instance: Instance) -> tuple[Reals | None, str]:
        """B of Table 1, and its source."""
        if instance.name in self.rival:
            return self.rival[instance.name], "published"
        if STAND_IN in self.sets[instance]:
            return self.front(instance, STAND_IN), "reimplemented"
        return None, "missing"


def _is_proof(found: RunSet) -> bool:
    return found.runs[0].recipe.get("algorithm") in PROVER_VERSIONS


def _repeats_table1(found: RunSet) -> bool:
    return found.algorithm == WINNER and found.runs[0].recipe["setting"] == asdict(Setting())
