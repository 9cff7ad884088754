"""The audit's runs: a study's, and the calibration, its winner, the stand-in and the proofs."""

import dataclasses
from dataclasses import dataclass

from moeadep.analysis.fairness import Exclusion, Fairness
from moeadep.audit.config import AuditConfig
from moeadep.audit.paper import CALIBRATION, CONTROL, FACTORS, RIVAL, STAND_IN, WINNER
from moeadep.core.setting import Setting
from moeadep.errors import InputError
from moeadep.io.names import slug
from moeadep.solvers.registry import EXACT, POINTWISE
from moeadep.study import trials
from moeadep.study.algorithms import RESERVED, Efforts, Entry, entry, name_is_taken
from moeadep.study.batches import Batch, by_size
from moeadep.study.config import AlgorithmKeys
from moeadep.study.instances import Source, selected
from moeadep.study.plan import COMPARISON_JOBS, Plan, plan_entries, study_runs
from moeadep.study.run import Budget, Run, Series


@dataclass(frozen=True)
class AuditPlan(Plan):
    config: AuditConfig
    proofs: list[Run]
    # Of our MEDA/D-MK where it is not listed. They are made only if the rival has no front.
    stand_in: list[Run]

    @property
    def is_replay(self) -> bool:
        return self.config.replay

    def further_batches(self) -> dict[str, Batch]:
        proofs: dict[str, Batch] = {}
        for run in self.proofs:
            group = run.instance.size if self.is_replay else slug(run.instance.name)
            proofs.setdefault(f"{run.series.name}/{group}", []).append(run)
        return self.numbered("stand-in", by_size(self.stand_in), COMPARISON_JOBS) | proofs


def plan_audit(config: AuditConfig) -> AuditPlan:
    reserved = [*RESERVED, WINNER, CONTROL, RIVAL]
    if config.exact.pointwise:  # in other studies, the name stays free for a user's algorithm
        reserved.append(POINTWISE)
    listed = [_entry(given, reserved) for given in config.algorithms if given != "moeadep"]
    study = plan_entries(config, [entry("moeadep"), *listed], reserved)
    calibrated = trials.calibration_sources(config, study.sources)
    sources = study.sources | {source.instance.name: source for source in calibrated}
    runs = dict(study.runs)
    if calibrated and config.calibration.run_winner:
        runs[WINNER] = _winner_runs(study, config, list(sources))
    return AuditPlan(
        config=config,
        folder=study.folder,
        sources=sources,
        instances=study.instances,
        runs={name: _traced_where_featured(own, study) for name, own in runs.items()},
        trials={WINNER: _trial(config, calibrated, list(sources))},
        folders=study.folders,
        proofs=_proofs(study, config),
        stand_in=_traced_where_featured(_stand_in_runs(study, config), study),
    )


def left_out(fairness: Fairness) -> list[Exclusion]:
    """The algorithms that miss their comparison with MOEA/DEP, and why.

    Each is set against Table 1's runs or the control, whichever matches more of its instances. The
    memetic solver and the calibration's winner are there to be compared with the rival's fronts.
    """
    ours = [name for name in (CONTROL, "moeadep") if name in fairness.usages]
    pairs = []
    for name in (name for name in fairness.usages if name not in (*ours, WINNER, "memetic")):
        matches = {own: len(fairness.shared([name, own], fairness.usages[name])) for own in ours}
        pairs.append((name, max(ours, key=matches.__getitem__)))
    return fairness.exclusions(pairs)


def _entry(given: str | AlgorithmKeys, reserved: list[str]) -> Entry:
    if isinstance(given, str):
        return entry(given, reserved)
    if given.name == CONTROL:  # it must pass for the paper's MOEA/DEP
        as_paper = given.model_copy(update={"name": None})
        if (as_paper.algorithm or "moeadep") != "moeadep" or given.python or given.command:
            raise InputError(f"config key algorithms: {name_is_taken(CONTROL)}")
        return dataclasses.replace(entry(as_paper), name=CONTROL)
    found = entry(given, reserved)
    if found.name == "moeadep":  # Table 1 is equation 17 at the study's effort, and no other
        raise InputError(f"config key algorithms: {name_is_taken(found.name)}")
    return found


def _traced_where_featured(runs: list[Run], study: Plan) -> list[Run]:
    """No figure of the audit shows the other runs' checkpoints, and they are many."""
    return [
        dataclasses.replace(
            run, series=dataclasses.replace(run.series, traced=run.instance in study.featured)
        )
        for run in runs
    ]


def _trial(config: AuditConfig, sources: list[Source], names: list[str]) -> trials.Trial:
    keys, entries = config.calibration, []
    for levels in trials.combinations({factor: getattr(keys, factor) for factor in FACTORS}):
        try:
            entries.append(
                (levels, Entry(CALIBRATION, "moeadep", Setting(**levels), AlgorithmKeys()))
            )
        except InputError as error:
            raise InputError(f"config key calibration: {error}") from None
    efforts = Efforts([keys, *keys.exceptions], names)
    trial = trials.plan_trial(CALIBRATION, entries, sources, efforts, config.seed)
    equation_17 = {factor: getattr(Setting(), factor) for factor in FACTORS}
    return dataclasses.replace(trial, chosen=equation_17)


def _winner_runs(study: Plan, config: AuditConfig, names: list[str]) -> list[Run]:
    wanted = config.calibration.run_winner
    if isinstance(wanted, list):
        names = selected(wanted, "calibration.run_winner", names)
    runs = study_runs(dataclasses.replace(entry("moeadep"), name=WINNER), config, study.sources)
    return [run for run in runs if run.instance.name in names]


def _stand_in_runs(study: Plan, config: AuditConfig) -> list[Run]:
    if not config.stand_in or config.replay:
        return []
    listed = {run.instance for run in study.runs.get(STAND_IN, ())}
    runs = study_runs(entry(STAND_IN), config, study.sources)
    return [run for run in runs if run.instance not in listed]


def _proofs(study: Plan, config: AuditConfig) -> list[Run]:
    keys, own = config.exact, list(study.sources)
    budgets = {(EXACT, name): Budget() for name in selected(keys.instances, "exact.instances", own)}
    for each in keys.pointwise:
        for name in selected(each.instances, "exact.pointwise", own):
            budgets[POINTWISE, name] = Budget(nodes=each.nodes)
    return [
        Series(prover, prover, instance.name, budget=budget).runs(instance)[0]
        for prover in (EXACT, POINTWISE)
        for instance in study.instances
        if (budget := budgets.get((prover, instance.name)))
    ]
