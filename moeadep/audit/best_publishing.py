"""Writing reports/published/best/: the best known fronts, and the searches that were made for them.

Most of those searches continue from earlier fronts. So they stay out of fronts/ and runs/, and out
of every comparison. The league's runs that found a new point are listed with them.
"""

import csv
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from moeadep.audit.published import SEARCHES
from moeadep.audit.rival import INSTANCES
from moeadep.errors import InputError
from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.taillard import times_of
from moeadep.fronts.pareto import merge
from moeadep.io.atomic import write_atomically
from moeadep.io.writing import csv_text, front_csv
from moeadep.study.best_known import best_name
from moeadep.study.records import RunSet

_RECIPE = ("algorithm", "results", "seed", "generations", "initial")


def publish_best(further: Sequence[RunSet], origin: Mapping[str, Any], folder: Path) -> None:
    """Merge all published points and further runs into the best known fronts. None gets worse."""
    for found in further:
        if found.instance.name not in INSTANCES or found.orders is None:
            raise InputError(
                f"{found.algorithm} on {found.instance.name} cannot join the best known fronts,"
                " which take job orders of ta001 to ta110."
            )
    for name in INSTANCES:
        path = folder / best_name(name)
        files = [path, *sorted(folder.glob(f"fronts/*/{name}.csv"))]
        orders = [_order(row["order"]) for file in files for row in _rows(file)]
        for found in (each for each in further if each.instance.name == name):
            orders += found.orders or ()
        if orders:
            points = FlowShop(times_of(name)).evaluate_many(orders)
            write_atomically(
                path, front_csv(PAPER_OBJECTIVES, *merge([(points, np.array(orders))]))
            )
    _list_searches(further, origin["commit"], folder / SEARCHES)


def _list_searches(further: Sequence[RunSet], commit: str, path: Path) -> None:
    """A row for each run. One that is listed already keeps its row."""
    columns = ("instance", *_RECIPE, "seconds", "commit")
    listed = [[row[name] for name in columns] for row in _rows(path)]
    for found in further:
        for run in found.runs:
            named = dict(run.recipe)
            if named["algorithm"] == "program":  # a function of best_ends.py
                named["algorithm"] = found.algorithm
            recipe = [found.instance.name, *(str(named.get(key, "")) for key in _RECIPE)]
            if recipe not in (row[:-2] for row in listed):
                listed.append([*recipe, f"{run.seconds:.1f}", commit])
    write_atomically(path, csv_text(columns, listed))


def _rows(path: Path) -> list[dict[str, str]]:
    """A file that has not been published yet has no rows."""
    if not path.exists():
        return []
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def _order(text: str) -> list[int]:
    return [int(job) - 1 for job in text.split()]
