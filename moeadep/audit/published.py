"""The project's own full-budget results, which come with it in reports/published/.

A study with `replay` takes its runs from here. Nothing is believed unchecked: each file must have
its checksum, and each job order must give its point.
"""

import gzip
import json
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from moeadep.audit.names import CALIBRATION
from moeadep.errors import InputError
from moeadep.io.fronts import read_front
from moeadep.io.names import digest, file_hash, slug
from moeadep.io.text import naming
from moeadep.io.verification import orders_of, wrong_rows
from moeadep.jit.arrays import Reals
from moeadep.metrics import nondominated
from moeadep.study.instance_data import InstanceData
from moeadep.study.project import project_root
from moeadep.study.records import RunResult, RunSet, from_plain
from moeadep.study.run import Series, without_version

FORMAT = 1
FOLDER = project_root() / "reports" / "published"
MANIFEST = "manifest.json"
SEARCHES = "best/searches.csv"
_RESTORE = "Restore it with `git checkout reports/published`, or install moeadep again."


def runs_name(algorithm: str, instance: str) -> str:
    return f"runs/{slug(algorithm)}/{slug(instance)}.json.gz"


def front_name(algorithm: str, instance: str) -> str:
    return f"fronts/{slug(algorithm)}/{slug(instance)}.csv"


def best_name(instance: str) -> str:
    return f"best/{instance}.csv"


def unpack(path: Path) -> dict[str, Any]:
    return json.loads(gzip.decompress(path.read_bytes()))


class Published:
    """The folder as a source of runs. The code that made them may be older than today's."""

    def __init__(self, folder: Path = FOLDER) -> None:
        self.folder = folder
        self.files: list[Path] = []  # none: the rules declare what is read here
        self._runs: dict[str, dict[str, RunResult]] = {}

    @cached_property
    def manifest(self) -> dict[str, Any]:
        path = self.folder / MANIFEST
        try:
            return json.loads(path.read_bytes())
        except (OSError, ValueError):
            raise InputError(f"{path} is missing or damaged. {_RESTORE}") from None

    def checked(self, name: str) -> Path:
        """The path of a file that is as the manifest says."""
        path = self.folder / name
        if not path.is_file() or file_hash(path) != self.manifest["checksums"].get(name):
            raise InputError(f"{path} is missing, or has not the manifest's checksum. {_RESTORE}")
        return path

    def points(self, algorithm: str, instance: str) -> Reals | None:
        name = front_name(algorithm, instance)
        return read_front(self.checked(name)).points if name in self.manifest["checksums"] else None

    def files_of(self, batch: list[Series]) -> list[Path]:
        """What `get` will read."""
        names = [MANIFEST]
        for series in batch:
            names += [
                runs_name(series.name, series.instance),
                front_name(series.name, series.instance),
            ]
        return [path for name in dict.fromkeys(names) if (path := self.folder / name).exists()]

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
        if not runs[0].points:  # a proof that did not reach its first point
            return RunSet(series.name, data.instance, runs, [], [])
        merged = nondominated(np.vstack([run.points for run in runs]))
        orders = None if series.name == CALIBRATION else self._orders(series, data, merged)
        return RunSet(series.name, data.instance, runs, merged.tolist(), orders)

    def _runs_in(self, name: str) -> dict[str, RunResult]:
        if name not in self._runs:
            listed = (
                unpack(self.checked(name))["runs"] if name in self.manifest["checksums"] else []
            )
            runs = from_plain(list[RunResult], listed)
            self._runs[name] = {digest(without_version(run.recipe)): run for run in runs}
        return self._runs[name]

    def _orders(self, series: Series, data: InstanceData, merged: Reals) -> list[list[int]]:
        path = self.checked(front_name(series.name, series.instance))
        front = read_front(path)
        with naming(path):
            for fault in wrong_rows(data.problem, front):
                raise InputError(f"{fault} {_RESTORE}")
            if not np.array_equal(front.points, merged):
                raise InputError(f"is not the front of its recorded runs. {_RESTORE}")
        return orders_of(data.problem, front).tolist()
