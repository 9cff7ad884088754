"""The record: the project's own full-budget results, which come with it in reports/published/.

A study with `replay` takes its runs from here. Nothing is believed unchecked: each file must have
its checksum, and each job order must give its point.
"""

import gzip
import hashlib
import json
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.io.fronts import read_front
from moeadep.io.names import slug
from moeadep.io.text import naming
from moeadep.io.verification import parse_order, wrong_rows
from moeadep.jit.arrays import Integers, Reals
from moeadep.metrics import nondominated
from moeadep.study.config import project_root
from moeadep.study.instances import Instance
from moeadep.study.run import Run
from moeadep.study.store import Record

FORMAT = 1
CALIBRATION = "calibration"
MANIFEST = "manifest.json"
_RESTORE = "Restore it with `git checkout reports/published`, or install moeadep again."


def folder() -> Path:
    return project_root() / "reports" / "published"


def runs_name(algorithm: str, instance: Instance) -> str:
    return f"runs/{slug(algorithm)}/{slug(instance.name)}.json.gz"


def front_name(algorithm: str, instance: Instance) -> str:
    return f"fronts/{slug(algorithm)}/{slug(instance.name)}.csv"


@cache
def manifest() -> dict[str, Any]:
    path = folder() / MANIFEST
    try:
        return json.loads(path.read_bytes())
    except (OSError, ValueError):
        raise InputError(f"{path} is missing or damaged. {_RESTORE}") from None


def checksum(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def checked(name: str) -> Path:
    """The path of a file that is as the manifest says."""
    path = folder() / name
    if not path.is_file() or checksum(path) != manifest()["checksums"].get(name):
        raise InputError(f"{path} is missing, or has not the manifest's checksum. {_RESTORE}")
    return path


def unpack(path: Path) -> dict[str, Any]:
    return json.loads(gzip.decompress(path.read_bytes()))


def runs(algorithm: str, instance: Instance, wanted: Sequence[Run]) -> list[Record]:
    """The recorded runs, if they are the wanted ones. The code that made them may be older."""
    name = runs_name(algorithm, instance)
    found = unpack(checked(name))["runs"] if name in manifest()["checksums"] else []
    if [_plan(run["recipe"]) for run in found] != [_plan(run.recipe) for run in wanted]:
        raise InputError(
            f"the published results lack the runs of {algorithm} on {instance.name} that this"
            " config asks for. Leave its seed, runs and budgets as they are, or search with"
            " replay=false."
        )
    return found


def _plan(recipe: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in recipe.items() if key != "code"}


def front(
    algorithm: str, instance: Instance, shop: FlowShop, singles: Sequence[Record]
) -> tuple[Reals, Integers]:
    """The merged front of the runs `singles`, with each order evaluated again."""
    path = checked(front_name(algorithm, instance))
    found = read_front(path)
    with naming(path):
        for fault in wrong_rows(shop, found):
            raise InputError(f"{fault} {_RESTORE}")
        merged = nondominated(np.vstack([run["points"] for run in singles]))
        if not np.array_equal(found.points, merged):
            raise InputError(f"is not the front of its recorded runs. {_RESTORE}")
    return found.points, np.array([parse_order(text, shop.size) for text in found.orders or ()])


def points(algorithm: str, instance: Instance) -> Reals | None:
    name = front_name(algorithm, instance)
    return read_front(checked(name)).points if name in manifest()["checksums"] else None
