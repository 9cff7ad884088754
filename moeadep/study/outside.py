"""The runs of programs that the study did not start, from a folder of fronts for each."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from moeadep.errors import InputError, warn
from moeadep.fronts.pareto import nondominated_rows
from moeadep.io.folders import read_runs
from moeadep.io.names import slug
from moeadep.jit.arrays import Reals
from moeadep.metrics import weak_coverage
from moeadep.study.fetching import local_instance
from moeadep.study.instance_data import InstanceData
from moeadep.study.merging import run_set
from moeadep.study.records import RunResult, RunSet

if TYPE_CHECKING:
    from moeadep.study.plan import Plan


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
        return run_set(self.name, data.instance, runs, traced=False)


def folders_of(plan: "Plan") -> dict[str, Folder]:
    """By `algorithm/size`."""
    folders: dict[str, Folder] = {}
    for keys in plan.config.fronts:
        for instance in plan.instances:
            if paths := plan.outside[keys.name].get(instance.name):
                key = f"{slug(keys.name)}/{instance.size}"
                folder = folders.setdefault(key, Folder(keys.name, {}, keys.options))
                folder.files[instance.name] = paths
    return folders


def check_folders(folders: dict[str, Folder], plan: "Plan", proved: Mapping[str, Reals]) -> None:
    """Read every file now, so that a bad one stops the study before its searches."""
    for keys in plan.config.fronts:
        if lacking := [
            each.name for each in plan.instances if each.name not in plan.outside[keys.name]
        ]:
            more = f" and {len(lacking) - 5} more" if len(lacking) > 5 else ""
            warn(
                f"{keys.folder} has no front for {', '.join(lacking[:5])}{more}, so {keys.name} is"
                " left out there."
            )
    with warnings.catch_warnings(action="ignore"):  # the rule will give them
        for folder in folders.values():
            for name in folder.files:
                if data := local_instance(plan.sources[name]):
                    check_against_proof(folder.read(data), proved.get(name))


def check_against_proof(found: RunSet, exact: Reals | None) -> None:
    if exact is not None and weak_coverage(exact, found.points) < 1:
        raise InputError(
            f"{found.algorithm} has points beyond the proved front of {found.instance.name}, which"
            " no job order gives. Are they of another instance?"
        )
