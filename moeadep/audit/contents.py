"""What the figures and the report of an audit are made from."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

import pandas as pd

from moeadep.analysis.fairness import Exclusion
from moeadep.analysis.indicators import means_of
from moeadep.analysis.significance import PairTest, pairwise
from moeadep.analysis.table import Table, read_table
from moeadep.analysis.tables import tests_table
from moeadep.audit import paper
from moeadep.audit.claims import IMPOSSIBLE, Claim, Evidence, judge
from moeadep.audit.config import AuditConfig
from moeadep.audit.measures import measure
from moeadep.audit.paper import CONTROL, RIVAL
from moeadep.audit.plan import left_out
from moeadep.audit.proof import is_whole, whole_rows
from moeadep.audit.published import Published
from moeadep.audit.results import AuditResults
from moeadep.audit.tables import by_problem, intervals, paper_rows, sensitivity
from moeadep.io.names import digest
from moeadep.report.contents import Contents
from moeadep.solvers.registry import EXACT, READINGS
from moeadep.study.calibration import Calibration, read_calibration
from moeadep.study.records import Instance, Points, RunSet, View
from moeadep.study.run import without_version


class Audit(Contents):
    kind = "audit"
    results: AuditResults
    config: AuditConfig

    def __init__(self, results: AuditResults, view: View, folder: Path) -> None:
        super().__init__(results, view, folder)
        self.published = Published()
        # The MOEA/DEP that the other algorithms are set against.
        self.control = CONTROL if CONTROL in results.algorithms() else "moeadep"

    def all_tables(self) -> dict[str, Table]:
        table = Table.of(measure(self.results))
        metrics = read_table(table.csv())  # the others follow from it to the last digit
        frames = {"intervals": intervals, "algorithms": by_problem, "sensitivity": sensitivity}
        tests = tests_table("tests", "hypervolume", self.tests)
        made = {name: Table.of(make(metrics)) for name, make in frames.items()}
        return made | {"metrics": table, "tests": tests}

    def exclusions(self) -> list[Exclusion]:
        return left_out(self.results.fairness)

    @property
    def seconds(self) -> float:
        """A run that two entries share, or Table 1 and the calibration, was made once."""
        proofs = [run for found in self.results.proofs.values() for run in found.runs]
        runs = [*self.results.all_runs(), *proofs]
        seconds = {digest(without_version(run.recipe)): run.seconds or 0 for run in runs}
        return sum(((self.calibration.seconds if self.calibration else {}) | seconds).values())

    def label(self, name: str) -> str:
        return paper.label(name)

    def is_folded(self, name: str) -> bool:
        """The control and the other readings would lie on MOEA/DEP's front, and hide it."""
        return name == CONTROL or name in READINGS

    def fronts(self, instance: Instance) -> list[RunSet]:
        """The two fronts of Table 1 come first, and those that are folded last."""
        own = dict(self.results.sets[instance])
        fronts = [own.pop("moeadep")]
        if (rival := self.results.rival.get(instance.name)) is not None:
            fronts.append(RunSet(RIVAL, instance, [], rival.tolist(), None))
        if (proof := self.results.proofs.get(instance)) and is_whole(proof):
            own[EXACT] = RunSet(EXACT, instance, [], proof.points, proof.orders)
        return fronts + sorted(own.values(), key=lambda found: self.is_folded(found.algorithm))

    def optimal(self, instance: Instance) -> Points:
        proof = self.results.proofs.get(instance)
        return proof.points if proof else []

    def rows_of(self, file: str, algorithms: Iterable[str]) -> pd.DataFrame:
        """The rows of these algorithms in a CSV file of the study."""
        return self.frame(file)[self.frame(file)["algorithm"].isin(list(algorithms))]

    @cached_property
    def calibration(self) -> Calibration | None:
        return read_calibration(self.folder / "calibration.json")

    @cached_property
    def tests(self) -> list[PairTest]:
        means = means_of(self.frame("measures"), "hypervolume")
        return pairwise(means, self.results.fairness, "hypervolume")

    @cached_property
    def claims(self) -> list[Claim]:
        metrics, proof = self.frame("metrics"), self.frame("proof")
        return judge(Evidence.of(metrics, proof, self.calibration, self.config.reference_point))

    @cached_property
    def rows(self) -> pd.DataFrame:
        """Of this study's Table 1, those that make the paper's comparison."""
        return paper_rows(self.frame("table1"))

    @cached_property
    def recorded_table1(self) -> pd.DataFrame:
        """The project's own, at the paper's full budget."""
        return read_table(self.published.checked("table1.csv"))

    @cached_property
    def proved_sizes(self) -> dict[str, pd.DataFrame]:
        return whole_rows(self.frame("proof"))

    @property
    def ceilings(self) -> dict[str, float]:
        return {size: own["ceiling"].mean() for size, own in self.proved_sizes.items()}

    @cached_property
    def impossible_sizes(self) -> dict[str, pd.DataFrame]:
        claims = {claim.claim for claim in self.claims if claim.verdict == IMPOSSIBLE}
        return {size: own for size, own in self.proved_sizes.items() if f"table1-{size}" in claims}
