"""From single runs to one front."""

import dataclasses
from collections.abc import Sequence

import numpy as np

from moeadep.fronts.pareto import nondominated_rows
from moeadep.io.writing import front_csv
from moeadep.study.records import Instance, JobOrders, Points, RunResult, RunSet


def run_set(algorithm: str, instance: Instance, runs: Sequence[RunResult], traced: bool) -> RunSet:
    """The runs with their front. Only the front keeps its job orders."""
    kept = [
        dataclasses.replace(run, orders=None, trace=run.trace if traced else []) for run in runs
    ]
    return RunSet(algorithm, instance, kept, *_front(runs))


def merge_sets(parts: Sequence[RunSet]) -> RunSet:
    runs = [run for part in parts for run in part.runs]
    return RunSet(parts[0].algorithm, parts[0].instance, runs, *_front(parts))


def front_text(found: RunSet) -> str:
    orders = None if found.orders is None else np.array(found.orders, np.int64)
    return front_csv(found.instance.objectives, np.array(found.points), orders)


def _front(parts: Sequence[RunResult] | Sequence[RunSet]) -> tuple[Points, JobOrders | None]:
    """A point that several parts share keeps the earliest order."""
    points = [point for part in parts for point in part.points]
    orders = [order for part in parts for order in part.orders or ()]
    rows = nondominated_rows(np.array(points)).tolist() if points else []
    has_orders = len(orders) == len(points)
    return [points[row] for row in rows], [orders[row] for row in rows] if has_orders else None
