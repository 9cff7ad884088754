"""The runs of programs that the study did not start, from a folder of fronts for each."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from moeadep.errors import InputError, warn
from moeadep.fronts.pareto import nondominated_rows
from moeadep.io.folders import find_files, read_runs
from moeadep.io.names import slug
from moeadep.io.text import listed
from moeadep.jit.arrays import Reals
from moeadep.metrics import weak_coverage
from moeadep.study.config import FolderKeys
from moeadep.study.fetching import local_instance
from moeadep.study.instances import InstanceData, Source
from moeadep.study.records import Instance, RunResult, RunSet


@dataclass(frozen=True)
class Folder:
    """One program's files on the instances of one size."""

    name: str
    files: dict[str, list[Path]]  # by instance
    options: dict[str, Any]

    @property
    def paths(self) -> list[Path]:
        return [path for own in self.files.values() for path in own]

    def read(self, data: InstanceData) -> RunSet:
        runs = []
        for path in self.files[data.instance.name]:
            for points, orders in read_runs(path, data.problem, **self.options):
                rows = nondominated_rows(points)
                own = None if orders is None else orders[rows].tolist()
                runs.append(RunResult(points[rows].tolist(), orders=own))
        return RunSet.of(self.name, data.instance, runs, traced=False)


def folders_of(entries: Sequence[FolderKeys], instances: Sequence[Instance]) -> dict[str, Folder]:
    """The files of each entry of `fronts`, under the key `algorithm/size`."""
    folders: dict[str, Folder] = {}
    for keys in entries:
        found = find_files(Path(keys.folder), [instance.name for instance in instances], keys.files)
        for instance in instances:
            if paths := found.get(instance.name):
                key = f"{slug(keys.name)}/{instance.size}"
                folder = folders.setdefault(key, Folder(keys.name, {}, keys.options))
                folder.files[instance.name] = paths
    return folders


def warn_of_gaps(keys: FolderKeys, folders: Sequence[Folder], instances: Sequence[str]) -> None:
    found = {name for folder in folders if folder.name == keys.name for name in folder.files}
    if lacking := [name for name in instances if name not in found]:
        warn(
            f"{keys.folder} has no front for {listed(lacking, 5)}, so {keys.name} is"
            " left out there."
        )


def check_folders(
    folders: Sequence[Folder], sources: Mapping[str, Source], proved: Mapping[str, Reals]
) -> None:
    """Read every file now, so that a bad one stops the study before its searches."""
    with warnings.catch_warnings(action="ignore"):  # the rule will give them
        for folder in folders:
            for name in folder.files:
                if data := local_instance(sources[name]):
                    check_against_proof(folder.read(data), proved.get(name))


def check_against_proof(found: RunSet, exact: Reals | None) -> None:
    if exact is not None and weak_coverage(exact, found.points) < 1:
        raise InputError(
            f"{found.algorithm} has points beyond the proved front of {found.instance.name}, which"
            " no job order gives. Are they of another instance?"
        )
