"""The reference results in reports/published/, as a source of runs.

A study with `replay` takes its runs from here. Nothing is believed unchecked: each file must have
its checksum, and each job order must give its point.
"""

import gzip
import json
from pathlib import Path
from typing import Any

import numpy as np

from moeadep.audit.paper import CALIBRATION
from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.io.front_file import read_own_front
from moeadep.io.names import digest, slug
from moeadep.io.text import naming
from moeadep.io.verification import orders_of, wrong_rows
from moeadep.jit.arrays import Reals
from moeadep.metrics import nondominated
from moeadep.study.best_known import FOLDER, MANIFEST, RESTORE, ReferenceFiles
from moeadep.study.instances import InstanceData
from moeadep.study.records import JobOrders, Points, RunResult, RunSet, from_plain
from moeadep.study.run import Series, without_version

MANIFEST_FORMAT = 1
RUNS_FORMAT = 2  # of a file in runs/. Format 1 has one origin for all its runs
SEARCHES = "best/searches.csv"


def runs_name(algorithm: str, instance: str) -> str:
    return f"runs/{slug(algorithm)}/{slug(instance)}.json.gz"


def front_name(algorithm: str, instance: str) -> str:
    return f"fronts/{slug(algorithm)}/{slug(instance)}.csv"


def replayed_files(batch: list[Series]) -> list[Path]:
    """The files that `Published.get` reads for a batch. It names any that it lacks itself."""
    names = [MANIFEST]
    for series in batch:
        names += [runs_name(series.name, series.instance), front_name(series.name, series.instance)]
    return [FOLDER / name for name in dict.fromkeys(names) if (FOLDER / name).exists()]


def unpack(path: Path) -> dict[str, Any]:
    return json.loads(gzip.decompress(path.read_bytes()))


class Published(ReferenceFiles):
    """The folder as a source of runs. The code that made them may be older than today's."""

    def __init__(self, folder: Path = FOLDER) -> None:
        super().__init__(folder)
        self._runs: dict[str, dict[str, RunResult]] = {}

    def points(self, algorithm: str, instance: str) -> Reals | None:
        name = front_name(algorithm, instance)
        return (
            read_own_front(self.checked(name)).points
            if name in self.manifest["checksums"]
            else None
        )

    def get(self, series: Series, data: InstanceData) -> RunSet:
        found = self._runs_in(runs_name(series.name, series.instance))
        wanted = [digest(without_version(run.recipe)) for run in series.runs(data.instance)]
        # Only a merged front has job orders, so its runs can be checked only all together.
        is_whole = series.name == CALIBRATION or len(wanted) == len(found)
        if not (is_whole and all(key in found for key in wanted)):
            raise InputError(
                f"the published results lack the runs of {series.name} on {series.instance} that"
                " this config asks for. Leave its seed, runs and budgets as they are, or search"
                " with replay=false."
            )
        runs = [found[key] for key in wanted]
        points = [point for run in runs for point in run.points]
        if not points:  # a proof that did not reach its first point
            return RunSet(series.name, data.instance, runs, [], [])
        if series.name == CALIBRATION:
            return RunSet(series.name, data.instance, runs, nondominated(points).tolist(), None)
        name = front_name(series.name, series.instance)
        return RunSet(
            series.name, data.instance, runs, *self.merged_front(name, data.problem, points)
        )

    def merged_front(self, name: str, shop: FlowShop, points: Points) -> tuple[Points, JobOrders]:
        """Read a front, and check that its orders give just the non-dominated ones of `points`."""
        path = self.checked(name)
        front = read_own_front(path)
        with naming(path):
            for fault in wrong_rows(shop, front):
                raise InputError(f"{fault} {RESTORE}")
            if not np.array_equal(front.points, nondominated(points)):
                raise InputError(f"is not the front of its recorded runs. {RESTORE}")
        return front.points.tolist(), orders_of(shop, front).tolist()

    def _runs_in(self, name: str) -> dict[str, RunResult]:
        if name not in self._runs:
            listed = (
                unpack(self.checked(name))["runs"] if name in self.manifest["checksums"] else []
            )
            runs = from_plain(list[RunResult], listed)
            self._runs[name] = {digest(without_version(run.recipe)): run for run in runs}
        return self._runs[name]
