"""Ranking an algorithm's settings by the hypervolumes of their runs (section 5.1 of the paper)."""

import json
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from moeadep.analysis.fairness import Exclusion, Fairness, Usage
from moeadep.analysis.registry import SIGNIFICANCE
from moeadep.analysis.statistics import arpd, quade, quade_post_hoc, quade_ranks
from moeadep.io.names import digest
from moeadep.io.text import counted
from moeadep.io.writing import number
from moeadep.jit.arrays import Reals
from moeadep.metrics import hypervolume, normalise
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.study.calibration import Calibrated, Calibration, Effect, Standing
from moeadep.study.records import Instance, Levels, RunResult, RunSet
from moeadep.study.run import budget_of, without_version

RESAMPLES = 1000
RunsBySetting = list[list[RunResult]]


def rank(
    sets: Sequence[RunSet],
    settings: list[Levels],
    reference: float,
    chosen: Levels | None = None,
    is_vouched: bool = False,
) -> tuple[pd.DataFrame, Calibration | None]:
    """A row for each setting, best first, and a summary.

    The summary says where the `chosen` levels stand. By default these are the winner's. A setting
    that overspent its budget gets no rank, unless all did.
    """
    if not sets:
        return pd.DataFrame(columns=[*settings[0], "quade_rank", "arpd"]), None
    fairness = Fairness()
    for instance, own in _by_instance(sets, settings).items():
        for levels, runs in zip(settings, own, strict=True):
            fairness.add(instance.name, Usage.measured(setting_name(levels), runs, is_vouched))

    def has_overspent(levels: Levels) -> bool:
        return any(usage.has_overspent for usage in fairness.usages[setting_name(levels)].values())

    ranked = [levels for levels in settings if not has_overspent(levels)] or settings
    table, summary = _ranked(
        [each for each in sets if each.levels in ranked], ranked, reference, chosen
    )
    unranked = [levels for levels in settings if levels not in ranked]
    if unranked:
        table = pd.concat([table, _levels_frame(unranked)], ignore_index=True)
    winner = setting_name(summary.winner)
    left_out = fairness.exclusions((name, winner) for name in fairness.usages if name != winner)
    by_advice: dict[str, list[Exclusion]] = {}
    for exclusion in left_out:
        by_advice.setdefault(exclusion.advice, []).append(exclusion)
    notes = [
        f"{first} The same holds for {counted(len(rest), 'other setting')}." if rest else str(first)
        for first, *rest in by_advice.values()
    ]
    is_fair = {each.algorithm for each in left_out} <= set(map(setting_name, unranked))
    every_run = (run for found in sets for run in found.runs)
    seconds = {digest(without_version(run.recipe)): run.seconds or 0 for run in every_run}
    return table, replace(summary, seconds=seconds, exclusions=notes, is_fair=is_fair)


def _ranked(
    sets: Sequence[RunSet], settings: list[Levels], reference: float, chosen: Levels | None
) -> tuple[pd.DataFrame, Calibration]:
    runs = _by_instance(sets, settings)
    volumes = [_hypervolumes(own, reference) for own in runs.values()]
    deviations, resampled = np.array(list(map(arpd, volumes))), _resampled(volumes)
    test, order = quade(deviations), _order(deviations)
    winner, others = order[0], order[1:]
    chosen = chosen or settings[winner]

    table = _levels_frame(settings)
    table = table.assign(quade_rank=test.ranks, arpd=deviations.mean(axis=0).round(9))
    for instance, values in zip(runs, deviations, strict=True):
        table[f"arpd_{instance.name}"] = values
    standing = None
    if chosen in settings:
        standing = _standing(deviations, resampled, settings.index(chosen))
    summary = Calibration(
        instances=[_effort(instance, own[0]) for instance, own in runs.items()],
        settings=len(settings),
        winner=settings[winner],
        standing=standing,
        ranks=test.ranks[order].tolist(),
        statistic=test.statistic,
        p=test.p,
        effects=[_effect(name, settings, chosen, deviations, resampled) for name in settings[0]],
        alike=1 + sum(quade_post_hoc(deviations, winner, at) >= SIGNIFICANCE for at in others),
    )
    return table.iloc[order], summary


def _levels_frame(settings: list[Levels]) -> pd.DataFrame:
    return pd.DataFrame({name: [_cell(each[name]) for each in settings] for name in settings[0]})


def _by_instance(sets: Sequence[RunSet], settings: list[Levels]) -> dict[Instance, RunsBySetting]:
    places = {digest(levels): place for place, levels in enumerate(settings)}
    runs: dict[Instance, RunsBySetting] = {}
    for found in sets:
        if found.instance not in runs:
            runs[found.instance] = [[] for _ in settings]
        runs[found.instance][places[digest(found.levels)]] += found.runs
    return runs


def _effort(instance: Instance, runs: list[RunResult]) -> Calibrated:
    budget = budget_of(runs[0].recipe)
    share = (budget.generations or 0) / (GENERATIONS_PER_JOB * instance.jobs)
    return Calibrated(instance.name, len(runs), share, str(budget))


def _hypervolumes(runs: RunsBySetting, reference: float) -> Reals:
    """As settings × runs, with all the instance's runs normalised together."""
    fronts = normalise(*(run.points for own in runs for run in own))
    return np.reshape([hypervolume(front, reference) for front in fronts], (len(runs), -1))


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


def _places(deviations: Reals, column: int) -> tuple[int, int]:
    """The first and the last of the places that a column shares with those that tie with it."""
    ranks, means = quade_ranks(deviations), deviations.mean(axis=0).round(9)
    has_rank = ranks == ranks[column]
    better = int(((ranks < ranks[column]) | (has_rank & (means < means[column]))).sum())
    return better + 1, better + int((has_rank & (means == means[column])).sum())


def _standing(deviations: Reals, resampled: Reals, column: int) -> Standing:
    place, last = _places(deviations, column)
    firsts, lasts = np.array([_places(sample, column) for sample in resampled]).T
    return Standing(
        place=place,
        low=int(np.percentile(firsts, 2.5, method="inverted_cdf")),
        high=int(np.percentile(lasts, 97.5, method="inverted_cdf")),
        p=quade_post_hoc(deviations, _order(deviations)[0], column),
        first=float((lasts == 1).mean()),
        tied=last - place,
    )


def _effect(
    factor: str, settings: list[Levels], chosen: Levels, deviations: Reals, resampled: Reals
) -> Effect:
    """One factor, by the mean ARPD of the settings at each of its levels."""
    levels = np.array([level_name(each[factor]) for each in settings])
    names, asked = list(dict.fromkeys(levels.tolist())), level_name(chosen[factor])

    def by_level(values: Reals) -> Reals:
        return np.stack([values[..., levels == name].mean(-1) for name in names], axis=-1)

    means, standing = by_level(deviations), None
    best = _order(means)[0]
    if asked in names:
        standing = _standing(means, by_level(resampled), names.index(asked))
    return Effect(
        factor=factor,
        levels=dict(zip(names, means.mean(axis=0).tolist(), strict=True)),
        p=quade(means).p,
        best=names[best] if _places(means, best) == (1, 1) else "",
        chosen=asked,
        standing=standing,
    )


def setting_name(levels: Levels) -> str:
    return ", ".join(f"{name} = {level_name(level)}" for name, level in levels.items())


def level_name(level: Any) -> str:
    cell = _cell(level)
    return cell if isinstance(cell, str) else number(cell)


def _cell(level: Any) -> str | float:
    """A user's parameter may also be a truth value, a list or a mapping."""
    return level if type(level) in (str, int, float) else json.dumps(level)
