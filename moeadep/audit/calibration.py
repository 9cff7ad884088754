"""Section 5.1: rank the settings by the hypervolumes of their runs."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from moeadep.analysis.statistics import arpd, quade, quade_post_hoc, quade_ranks
from moeadep.audit.calibration_summary import Calibrated, Calibration, Effect, Standing
from moeadep.audit.names import FACTORS
from moeadep.core.setting import Setting
from moeadep.io.names import digest
from moeadep.jit.arrays import Reals
from moeadep.metrics import hypervolume, normalise
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.study.records import Instance, RunResult, RunSet
from moeadep.study.run import without_version

RESAMPLES = 1000
RunsBySetting = dict[Setting, list[RunResult]]


def rank(sets: Sequence[RunSet], reference: float) -> tuple[pd.DataFrame, Calibration | None]:
    """A row for each setting, best first, and a summary."""
    if not sets:
        return pd.DataFrame(columns=[*FACTORS, "quade_rank", "arpd"]), None
    runs = _by_instance(sets)
    settings = list(runs[sets[0].instance])
    volumes = [_hypervolumes(own, settings, reference) for own in runs.values()]
    deviations, resampled = np.array(list(map(arpd, volumes))), _resampled(volumes)
    test = quade(deviations)
    table = pd.DataFrame({name: [getattr(each, name) for each in settings] for name in FACTORS})
    effects = [_effect(table[factor], deviations, resampled) for factor in FACTORS]
    table = table.assign(quade_rank=test.ranks, arpd=deviations.mean(axis=0).round(9))
    for instance, values in zip(runs, deviations, strict=True):
        table[f"arpd_{instance.name}"] = values
    table = table.sort_values(["quade_rank", "arpd"], kind="stable")
    ranked = [settings[at] for at in table.index]
    summary = Calibration(
        instances=[_effort(instance, own[settings[0]]) for instance, own in runs.items()],
        settings=len(ranked),
        winner=ranked[0],
        standing=_standing(deviations, resampled, settings.index(Setting()))
        if Setting() in settings
        else None,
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


def _hypervolumes(runs: RunsBySetting, settings: list[Setting], reference: float) -> Reals:
    """As settings × runs, with all the instance's runs normalised together."""
    fronts = normalise(*(run.points for setting in settings for run in runs[setting]))
    return np.reshape([hypervolume(front, reference) for front in fronts], (len(settings), -1))


def _resampled(volumes: list[Reals]) -> Reals:
    """ARPDs as samples × instances × settings: instances drawn anew, and each setting's runs."""
    dice = np.random.RandomState(1)  # the generator whose stream numpy keeps fixed
    samples = np.empty((RESAMPLES, len(volumes), len(volumes[0])))
    for sample in samples:
        for row, drawn in enumerate(dice.randint(len(volumes), size=len(volumes))):
            own = volumes[drawn]
            sample[row] = arpd(
                np.take_along_axis(own, dice.randint(own.shape[1], size=own.shape), 1)
            )
    return samples


def _order(deviations: Reals) -> list[int]:
    """The columns, best first: by Quade rank, and then by mean ARPD."""
    return np.lexsort((deviations.mean(axis=0).round(9), quade_ranks(deviations))).tolist()


def _standing(deviations: Reals, resampled: Reals, column: int) -> Standing:
    order = _order(deviations)
    places = [_order(sample).index(column) + 1 for sample in resampled]
    low, high = np.percentile(places, [2.5, 97.5], method="inverted_cdf")
    p = quade_post_hoc(deviations, order[0], column)
    return Standing(order.index(column) + 1, int(low), int(high), p)


def _effect(levels: pd.Series, deviations: Reals, resampled: Reals) -> Effect:
    """One factor, by the mean ARPD of the settings at each of its levels."""

    def by_level(values: Reals) -> Reals:
        means = [values[..., (levels == level).to_numpy()].mean(-1) for level in levels.unique()]
        return np.stack(means, axis=-1)

    means, names = by_level(deviations), list(map(_name, levels.unique()))
    paper = _name(getattr(Setting(), str(levels.name)))
    return Effect(
        factor=str(levels.name),
        levels=dict(zip(names, means.mean(axis=0).tolist(), strict=True)),
        p=quade(means).p,
        best=names[_order(means)[0]],
        paper=paper,
        standing=_standing(means, by_level(resampled), names.index(paper))
        if paper in names
        else None,
    )


def _name(level: float | str) -> str:
    return level if isinstance(level, str) else f"{level:g}"
