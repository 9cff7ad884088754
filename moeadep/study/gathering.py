"""From single runs to each algorithm's merged front on each instance."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from moeadep.errors import warn
from moeadep.fronts.pareto import merge
from moeadep.io import folders as outside
from moeadep.jit.arrays import Integers, Reals
from moeadep.metrics import nondominated, weak_coverage
from moeadep.study import record, store
from moeadep.study.instances import Instance
from moeadep.study.plan import Study
from moeadep.study.run import EXACT, Run
from moeadep.study.running import obtain


class Gathered(NamedTuple):
    algorithm: str
    instance: Instance
    points: Reals
    orders: Integers | None
    runs: list[dict[str, Any]]  # what the tables and figures need of each run


def gather(study: Study, published: Sequence[str]) -> Iterator[Gathered]:
    entries = [*study.entries, *([study.winner()] if study.runs_winner else [])]
    for instance in study.instances:
        stand_in = [study.stand_in] if study.stand_in and instance.name not in published else []
        for who in [*entries, *stand_in]:
            if runs := study.runs_of(who, instance):
                yield _own(study, who.name, instance, runs)
        exact = _exact(study, instance)
        if exact:
            yield exact
        for source in study.config["fronts"]:
            if other := _outside(study, source, instance):
                if exact and weak_coverage(exact.points, other.points) < 1:
                    warn(
                        f"{source['name']} has points beyond the proved front of {instance.name}."
                        " Are they of another instance?"
                    )
                yield other


def essentials(run: store.Record, with_trace: bool) -> store.Record:
    """What the tables and figures need of a run."""
    kept = ("recipe", "points", "best", "worst", "seconds", *["trace"] * with_trace)
    return {key: run[key] for key in kept if key in run}


def _own(study: Study, name: str, instance: Instance, runs: list[Run]) -> Gathered:
    if study.replays:
        found = record.runs(name, instance, runs)
        points, orders = record.front(name, instance, study.shop(instance), found)
    else:
        found = [obtain(study, run) for run in runs]
        points, orders = merge([(np.array(r["points"]), np.array(r["orders"])) for r in found])
    kept = [essentials(run, with_trace=instance in study.featured) for run in found]
    return Gathered(name, instance, points, orders, kept)


def _exact(study: Study, instance: Instance) -> Gathered | None:
    run = Run(EXACT, instance)
    exists = study.replays or store.path_of(study.store, run.key).exists()
    return _own(study, EXACT, instance, [run]) if instance in study.proved and exists else None


def _outside(study: Study, source: dict[str, Any], instance: Instance) -> Gathered | None:
    paths = study.outside[source["name"]].get(instance.name)
    if not paths:
        warn(
            f"{source['folder']} has no front for {instance.name}, so {source['name']} is left out"
            " there."
        )
        return None
    fronts = [
        front
        for path in paths
        for front in outside.read_runs(path, study.shop(instance), source.get("decimal"))
    ]
    runs = [{"points": nondominated(points).tolist()} for points, _ in fronts]
    with_orders = [(points, orders) for points, orders in fronts if orders is not None]
    if len(with_orders) == len(fronts):
        return Gathered(source["name"], instance, *merge(with_orders), runs)
    return Gathered(
        source["name"],
        instance,
        nondominated(np.vstack([points for points, _ in fronts])),
        None,
        runs,
    )
