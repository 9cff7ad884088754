"""The runs of a calibration: every combination of some parameters' levels, on some instances."""

import dataclasses
import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from moeadep.core.checks import one_of
from moeadep.errors import InputError
from moeadep.study.algorithms import PARAMETERS, Efforts, Entry, entry, runs_of
from moeadep.study.config import AlgorithmKeys, StudyConfig
from moeadep.study.config_file import validated
from moeadep.study.instances import Source, listed
from moeadep.study.records import Levels, to_plain
from moeadep.study.run import Candidate, Run

MAX_SETTINGS, MAX_RUNS = 1000, 100_000


@dataclass(frozen=True)
class Trial:
    """A full factorial trial of one algorithm's settings."""

    ranking: str  # the path of its results in the study's folder, without the suffix
    candidates: list[Candidate]
    runs: dict[str, list[Run]]  # by instance, setting by setting
    chosen: Levels | None = None  # the levels whose standing is asked for, if not the winner's


def calibration_sources(config: StudyConfig, own: Mapping[str, Source]) -> list[Source]:
    """The calibration's instances. They may be named among the study's `own`, or be others."""
    sources: dict[str, Source] = {}
    for given in config.calibration.instances:
        is_own = isinstance(given, str) and given in own
        found = [own[str(given)]] if is_own else listed([given], "calibration.instances", config)
        for source in found:
            name = source.instance.name
            if (own.get(name) or sources.get(name) or source).instance != source.instance:
                raise InputError(
                    f"config key calibration.instances: two instances are named {name!r}. Give one"
                    " of them another `name`."
                )
            sources[name] = source
    return list(sources.values())


def combinations(grid: Mapping[str, Sequence[Any]]) -> list[Levels]:
    return [dict(zip(grid, each, strict=True)) for each in itertools.product(*grid.values())]


def calibrated_entries(keys: AlgorithmKeys) -> list[tuple[Levels, Entry]]:
    """An entry for each combination of the levels under `calibrate`."""
    grid = to_plain(dict, keys.calibrate)
    try:
        _check_grid(keys, grid)
        changed = [_with_levels(keys, levels) for levels in combinations(grid)]
    except InputError as error:
        raise InputError(f"config key algorithms, `calibrate` of {keys.name}: {error}") from None
    return [(levels, entry(own)) for levels, own in changed]


def plan_trial(
    ranking: str,
    entries: Sequence[tuple[Levels, Entry]],
    sources: Sequence[Source],
    efforts: Efforts,
    first_seed: int,
) -> Trial:
    runs: dict[str, list[Run]] = {source.instance.name: [] for source in sources}
    for source, (levels, who) in itertools.product(sources, entries):
        series = runs_of(who, [source], efforts, first_seed)[0].series
        series = dataclasses.replace(series, traced=False, levels=levels)
        runs[series.instance] += series.runs(source.instance)
    candidates = [
        Candidate(levels, who.algorithm, who.setting, who.operators) for levels, who in entries
    ]
    return Trial(ranking, candidates, runs)


def check_size(name: str, settings: int, sources: Sequence[Source], efforts: Efforts) -> None:
    count = settings * sum(efforts.on(source.instance)[0] for source in sources)
    if not count:
        raise InputError(
            f"config key calibration: {name} has `calibrate`, so name the instances to try its"
            " settings on, as in `calibration: {instances: [ta001, ta011]}`."
        )
    if count > MAX_RUNS:
        raise InputError(
            f"config key calibration: the calibration of {name} has {count:,} runs, and the limit"
            f" is {MAX_RUNS:,}. Give it fewer levels, instances or runs."
        )


def _check_grid(keys: AlgorithmKeys, grid: Mapping[str, list[Any]]) -> None:
    count = math.prod(map(len, grid.values()))
    if count > MAX_SETTINGS:
        raise InputError(
            f"the levels give {count:,} settings, and the limit is {MAX_SETTINGS:,}. List fewer."
        )
    for name, levels in grid.items():
        if not levels or any(levels.count(level) > 1 for level in levels):
            raise InputError(f"list one or more levels of {name}, each once.")
        if not keys.python and not keys.command:
            one_of("a parameter", name, PARAMETERS)
        elif name == "quade_rank" or name.partition("_")[0] == "arpd":
            raise InputError(f"{name} is a column of the ranking. Give the parameter another name.")
        if name in keys.params or (name in PARAMETERS and getattr(keys, name) is not None):
            raise InputError(f"{name} has a fixed value too. Remove one of the two.")


def _with_levels(keys: AlgorithmKeys, levels: Levels) -> tuple[Levels, AlgorithmKeys]:
    if keys.python or keys.command:
        return levels, keys.model_copy(update={"params": keys.params | levels})
    checked = validated(AlgorithmKeys, levels)
    typed = {name: getattr(checked, name) for name in levels}
    return typed, keys.model_copy(update=typed)
