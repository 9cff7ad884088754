"""Section 5.1: rank the settings by the hypervolumes of their runs."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from moeadep.analysis.statistics import arpd, quade
from moeadep.audit.calibration_summary import Calibrated, Calibration, Effect
from moeadep.audit.names import FACTORS
from moeadep.core.setting import Setting
from moeadep.io.names import digest
from moeadep.jit.arrays import Reals
from moeadep.metrics import hypervolume, normalise
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.study.records import Instance, RunResult, RunSet
from moeadep.study.run import without_version

RunsBySetting = dict[Setting, list[RunResult]]


def rank(sets: Sequence[RunSet], reference: float) -> tuple[pd.DataFrame, Calibration | None]:
    """A row for each setting, best first, and a summary."""
    if not sets:
        return pd.DataFrame(columns=[*FACTORS, "quade_rank", "arpd"]), None
    runs = _by_instance(sets)
    settings = list(runs[sets[0].instance])
    deviations = np.array([_deviations(own, settings, reference) for own in runs.values()])
    test = quade(deviations)
    table = pd.DataFrame({name: [getattr(each, name) for each in settings] for name in FACTORS})
    effects = [_effect(table[factor], deviations) for factor in FACTORS]
    table = table.assign(quade_rank=test.ranks, arpd=deviations.mean(axis=0).round(9))
    for instance, values in zip(runs, deviations, strict=True):
        table[f"arpd_{instance.name}"] = values
    table = table.sort_values(["quade_rank", "arpd"], kind="stable")
    ranked = [settings[at] for at in table.index]
    summary = Calibration(
        instances=[_effort(instance, own[settings[0]]) for instance, own in runs.items()],
        settings=len(ranked),
        winner=ranked[0],
        paper_place=ranked.index(Setting()) + 1 if Setting() in ranked else None,
        ranks=table["quade_rank"].tolist(),
        statistic=test.statistic,
        p=test.p,
        effects=effects,
        seconds={
            digest(without_version(run.recipe)): run.seconds or 0
            for found in sets
            for run in found.runs
        },
    )
    return table, summary


def _by_instance(sets: Sequence[RunSet]) -> dict[Instance, RunsBySetting]:
    """The batches go seed by seed. So the settings come in their order, and so do their runs."""
    runs: dict[Instance, RunsBySetting] = {}
    for found in sets:
        setting = Setting(**found.runs[0].recipe["setting"])
        runs.setdefault(found.instance, {}).setdefault(setting, []).extend(found.runs)
    return runs


def _effort(instance: Instance, runs: list[RunResult]) -> Calibrated:
    budget = runs[0].recipe["generations"] / (GENERATIONS_PER_JOB * instance.jobs)
    return Calibrated(instance.name, len(runs), budget)


def _deviations(runs: RunsBySetting, settings: list[Setting], reference: float) -> Reals:
    """Each setting's ARPD, with all the instance's runs normalised together."""
    fronts = normalise(*(run.points for setting in settings for run in runs[setting]))
    volumes = [hypervolume(front, reference) for front in fronts]
    return arpd(np.reshape(volumes, (len(settings), -1)))


def _effect(levels: pd.Series, deviations: Reals) -> Effect:
    """The mean ARPD at each level of a factor, and Quade's test of whether the levels differ."""
    means = np.column_stack(
        [deviations[:, (levels == level).to_numpy()].mean(axis=1) for level in levels.unique()]
    )
    names = [f"{level:g}" if isinstance(level, float) else level for level in levels.unique()]
    by_level = dict(zip(names, means.mean(axis=0).tolist(), strict=True))
    return Effect(str(levels.name), by_level, quade(means).p)
