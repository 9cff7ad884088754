"""The audit's runs: a study's, and the calibration, its winner, the stand-in and the proofs."""

import dataclasses
import itertools
import math
from functools import cached_property

from moeadep.audit.config import AuditConfig
from moeadep.audit.names import CALIBRATION, CONTROL, FACTORS, RIVAL, STAND_IN, WINNER
from moeadep.audit.published import Published
from moeadep.core.setting import Setting
from moeadep.errors import InputError
from moeadep.solvers.registry import EXACT, POINTWISE
from moeadep.study import batches
from moeadep.study.config import AlgorithmKeys, Effort, EffortOn
from moeadep.study.efforts import Efforts
from moeadep.study.entries import RESERVED, Entry, entry, name_is_taken
from moeadep.study.instances import named, selected
from moeadep.study.plan import JOBS_PER_ALGORITHM, BatchesBySize, Plan
from moeadep.study.records import Instance
from moeadep.study.run import Budget, Run, Series

# With these, the study `paper` stays under a thousand jobs, and fills 200 cores twice.
_CALIBRATION_JOBS, _WINNER_JOBS = 330, 150


class AuditPlan(Plan):
    config: AuditConfig
    reserved: tuple[str, ...] = (*RESERVED, WINNER, CONTROL, RIVAL)

    def __init__(self, config: AuditConfig) -> None:
        if config.exact.pointwise:  # in other studies, the name stays free for a user's algorithm
            self.reserved = (*self.reserved, POINTWISE)
        super().__init__(config)
        own = list(self.sources)
        self.published = Published() if config.replay else None
        self.proofs = self._proofs()
        calibrated = selected(config.calibration.instances, "calibration.instances", own)
        self.sources |= {name: named(name, config) for name in calibrated if name not in own}
        self.calibrated = [self.sources[name].instance for name in calibrated]
        self.calibration = self._calibration_runs()
        self.winner_runs = self._winner_runs()

    def listed_entries(self) -> list[Entry]:
        listed = [given for given in self.config.algorithms if given != "moeadep"]
        return [entry("moeadep"), *map(self._entry, listed)]

    def is_traced(self, instance: Instance) -> bool:
        return instance in self.featured

    def batch_seconds(self, runs: list[Run], jobs: int) -> float:
        """Reading published runs takes no time, so their batches need no limit."""
        return math.inf if self.published else super().batch_seconds(runs, jobs)

    @cached_property
    def calibration_batches(self) -> dict[str, list[batches.Batch]]:
        """Per instance. Seed by seed, so that each batch mixes slow and fast settings."""
        everything = list(itertools.chain(*self.calibration.values()))
        seconds = self.batch_seconds(everything, _CALIBRATION_JOBS)
        return {
            name: batches.split(sorted(runs, key=lambda run: run.seed), seconds)
            for name, runs in self.calibration.items()
        }

    @cached_property
    def winner_batches(self) -> BatchesBySize:
        return self.split(self.winner_runs, _WINNER_JOBS)

    @cached_property
    def stood_in(self) -> list[Instance]:
        """Where our MEDA/D-MK is not listed, and so runs only if the rival has no front."""
        if not self.config.stand_in or self.published:
            return []
        listed = {run.instance for run in self.runs.get(STAND_IN, ())}
        return [instance for instance in self.instances if instance not in listed]

    @cached_property
    def stand_in_batches(self) -> BatchesBySize:
        return self.split(self.runs_of(entry(STAND_IN), self.stood_in), JOBS_PER_ALGORITHM)

    def _entry(self, given: str | AlgorithmKeys) -> Entry:
        if isinstance(given, str):
            return entry(given, self.reserved)
        if given.name == CONTROL:  # it must pass for the paper's MOEA/DEP
            as_paper = given.model_copy(update={"name": None})
            if (as_paper.algorithm or "moeadep") != "moeadep" or given.python or given.command:
                raise InputError(f"config key algorithms: {name_is_taken(CONTROL)}")
            return dataclasses.replace(entry(as_paper), name=CONTROL)
        found = entry(given, self.reserved)
        if found.name == "moeadep":  # Table 1 is equation 17 at the study's effort, and no other
            raise InputError(f"config key algorithms: {name_is_taken(found.name)}")
        return found

    def _proofs(self) -> list[Run]:
        keys, own = self.config.exact, list(self.sources)
        names = selected(keys.instances, "exact.instances", own)
        budgets = {(EXACT, name): Budget() for name in names}
        for each in keys.pointwise:
            for name in selected(each.instances, "exact.pointwise", own):
                budgets[POINTWISE, name] = Budget(nodes=each.nodes)
        return [
            Series(prover, prover, instance.name, budget=budget).runs(instance)[0]
            for prover in (EXACT, POINTWISE)
            for instance in self.instances
            if (budget := budgets.get((prover, instance.name)))
        ]

    def _calibration_runs(self) -> dict[str, list[Run]]:
        """Per instance, setting by setting."""
        keys, first = self.config.calibration, self.config.seed
        levels = itertools.product(*(getattr(keys, factor) for factor in FACTORS))
        try:
            settings = [Setting(**dict(zip(FACTORS, each, strict=True))) for each in levels]
        except InputError as error:
            raise InputError(f"config key calibration: {error}") from None
        exceptions = [EffortOn(**each.model_dump()) for each in keys.exceptions]
        efforts = Efforts(
            [Effort(runs=keys.runs, budget=keys.budget), *exceptions], [*self.sources]
        )
        runs: dict[str, list[Run]] = {}
        for instance in self.calibrated:
            count, budget = efforts.on(instance)
            seeds, runs[instance.name] = tuple(range(first, first + count)), []
            for setting in settings:
                series = Series(CALIBRATION, "moeadep", instance.name, seeds, budget, setting)
                runs[instance.name] += series.runs(instance)
        return runs

    def _winner_runs(self) -> list[Run]:
        """They hold equation 17 in place of the winner, which the ranking will name."""
        wanted = self.config.calibration.run_winner
        if not wanted or not self.calibrated:
            return []
        names = list(self.sources)
        if isinstance(wanted, list):
            names = selected(wanted, "calibration.run_winner", names)
        instances = [instance for instance in self.instances if instance.name in names]
        return self.runs_of(dataclasses.replace(entry("moeadep"), name=WINNER), instances)
