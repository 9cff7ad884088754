"""Section 5.1: rank the settings by the hypervolumes of their runs."""

from typing import Any

import numpy as np
import pandas as pd

from moeadep.analysis.statistics import arpd, quade
from moeadep.core.setting import Setting
from moeadep.jit.arrays import Reals
from moeadep.metrics import hypervolume, normalise
from moeadep.study import record
from moeadep.study.instances import Instance
from moeadep.study.plan import FACTORS, Study
from moeadep.study.running import obtain


def calibrate(study: Study) -> tuple[pd.DataFrame, dict[str, Any]]:
    """A row for each setting, best first, and a summary. Both are empty without a calibration."""
    if not study.calibrated:
        return pd.DataFrame(columns=[*FACTORS, "quade_rank", "arpd"]), {}
    by_instance, seconds = zip(
        *(_deviations(study, instance) for instance in study.calibrated), strict=True
    )
    deviations = np.array(by_instance)
    test = quade(deviations)
    table = pd.DataFrame(
        {factor: [getattr(setting, factor) for setting in study.settings] for factor in FACTORS}
    )
    effects = [_effect(table[factor], deviations) for factor in FACTORS]
    table = table.assign(quade_rank=test.ranks, arpd=deviations.mean(axis=0).round(9))
    for instance, values in zip(study.calibrated, deviations, strict=True):
        table[f"arpd_{instance.name}"] = values
    table = table.sort_values(["quade_rank", "arpd"], kind="stable")
    ranked = [study.settings[at] for at in table.index]
    summary = {
        "instances": [instance.name for instance in study.calibrated],
        "runs": study.config["calibration"]["runs"],
        "budget": study.config["calibration"]["budget"],
        "settings": len(ranked),
        "seconds": sum(seconds),
        "winner": {factor: getattr(ranked[0], factor) for factor in FACTORS},
        "paper_place": ranked.index(Setting()) + 1 if Setting() in ranked else None,
        "ranks": table["quade_rank"].tolist(),
        "statistic": test.statistic,
        "p": test.p,
        "effects": effects,
    }
    return table, summary


def _deviations(study: Study, instance: Instance) -> tuple[Reals, float]:
    """Each setting's ARPD, with all the instance's runs normalised together, and their time."""
    runs, fronts, seconds = study.calibration_runs(instance), [], 0.0
    for run in (
        record.runs(record.CALIBRATION, instance, runs)
        if study.replays
        else (obtain(study, run) for run in runs)
    ):
        fronts.append(run["points"])
        seconds += run["seconds"]
    volumes = [hypervolume(front, study.config["reference_point"]) for front in normalise(*fronts)]
    return arpd(np.reshape(volumes, (len(study.settings), -1))), seconds


def _effect(levels: pd.Series, deviations: Reals) -> dict[str, Any]:
    """The mean ARPD at each level of a factor, and Quade's test of whether the levels differ."""
    means = np.column_stack(
        [deviations[:, (levels == level).to_numpy()].mean(axis=1) for level in levels.unique()]
    )
    names = [f"{level:g}" if isinstance(level, float) else level for level in levels.unique()]
    return {
        "factor": levels.name,
        "levels": dict(zip(names, means.mean(axis=0).tolist(), strict=True)),
        "p": quade(means).p,
    }
