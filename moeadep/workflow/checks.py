"""What is wrong with a study's files and design, found before any search."""

from pathlib import Path

from moeadep.analysis.fairness import Fairness
from moeadep.audit.plan import AuditPlan, left_out
from moeadep.errors import InputError, warn
from moeadep.study import best_known, scales
from moeadep.study.batches import files_of, series_of
from moeadep.study.outside import check_folders, warn_of_gaps
from moeadep.study.plan import Plan


def check(plan: Plan, folder: Path) -> None:
    """Raise for a fault, and warn of a weakness. `folder` is where the results go."""
    _check_inputs_are_no_results(plan, folder)
    if plan.config.scales:
        scales.read_scales(plan.config, plan.instances)
    folders = list(plan.folders.values())
    for keys in plan.config.fronts:
        warn_of_gaps(keys, folders, [instance.name for instance in plan.instances])
    if folders:
        proved = best_known.proved_points(plan.instances, plan.best_known)
        check_folders(folders, plan.sources, proved)
    fairness, is_audit = Fairness.planned(plan), isinstance(plan, AuditPlan)
    for exclusion in left_out(fairness) if is_audit else fairness.exclusions():
        warn(str(exclusion))
    if not is_audit and (warning := fairness.too_few_instances()):
        warn(warning)


def _check_inputs_are_no_results(plan: Plan, folder: Path) -> None:
    """Snakemake removes a rule's outputs before it runs the rule."""
    inputs = [path for each in plan.folders.values() for path in each.paths]
    for runs in plan.runs.values():
        inputs += files_of(series_of(runs), [], plan.sources)
    home = folder.resolve()
    results = {home / f"fronts/{name}.csv" for name in plan.fronts}
    results |= {home / name for name in ("runs.csv", "points.csv", "measures.csv")}
    if not scales.are_own(plan.config, folder):
        inputs += scales.files_of(plan.config)
        results |= {home / name for name in scales.FILES}
    for path in inputs:
        if path.resolve() in results:
            raise InputError(
                f"the config names {path} as an input, and this study would write over it. Copy its"
                " folder to another place, and name that."
            )
