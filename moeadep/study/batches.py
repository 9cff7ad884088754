"""Runs in batches. A job takes a second or two to start, and a scheduler copes with hundreds."""

import dataclasses
import math
from collections.abc import Mapping, Sequence
from pathlib import Path

from moeadep.study.external.user_code import home_of
from moeadep.study.instances import Source
from moeadep.study.run import Candidate, Run, Series, targets_of

Batch = list[Run]
MIN_SECONDS, MAX_SECONDS = 30, 900
MAX_INSTANCES = 50  # in a batch, because merging one front reads its whole batches


def batch_seconds(runs: Sequence[Run], jobs: int) -> float:
    """How long a batch should be, for these runs to make about so many jobs."""
    return min(max(sum(run.cost for run in runs) / jobs, MIN_SECONDS), MAX_SECONDS)


def by_size(runs: Sequence[Run]) -> dict[str, list[Run]]:
    groups: dict[str, list[Run]] = {}
    for run in runs:
        groups.setdefault(run.instance.size, []).append(run)
    return groups


def split(runs: Sequence[Run], seconds: float | None) -> list[Batch]:
    """Consecutive runs, in batches of equal cost: so one instance's runs are in few of them."""
    total = sum(run.cost for run in runs)
    instances = len({run.instance.name for run in runs})
    count = max(math.ceil(total / (seconds or total)), math.ceil(instances / MAX_INSTANCES))
    batches: dict[int, Batch] = {}
    done = 0.0
    for run in runs:
        batches.setdefault(int((done + run.cost / 2) / total * count), []).append(run)
        done += run.cost
    return list(batches.values())


def series_of(batch: Batch) -> list[Series]:
    """The batch's runs, grouped by all but their seeds."""
    seeds: dict[Series, list[int]] = {}
    for run in batch:
        seeds.setdefault(run.series, []).append(run.seed)
    return [dataclasses.replace(series, seeds=tuple(own)) for series, own in seeds.items()]


def files_of(
    batch: Sequence[Series], candidates: Sequence[Candidate], sources: Mapping[str, Source]
) -> list[Path]:
    """The user's files whose hashes are in the keys of a batch's runs."""
    makers: list[Series | Candidate] = [*batch, *candidates]
    targets = {
        target for maker in makers for target in targets_of(maker.algorithm, maker.operators)
    }
    files = [home_of(target).file for target in sorted(targets)]
    for series in batch:
        source = sources[series.instance]
        files += [Path(series.initial.file)] if series.initial else []
        files += source.files if source.python else []
    return list(dict.fromkeys(files))
