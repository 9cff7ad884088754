"""The reference results that come with the project, and the best known fronts among them."""

import csv
import dataclasses
import json
from collections.abc import Collection, Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from moeadep.errors import InputError
from moeadep.flowshop import taillard
from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.io.front_file import FrontFile, read_own_front
from moeadep.io.names import file_hash
from moeadep.jit.arrays import Reals
from moeadep.study.project import project_root
from moeadep.study.records import Instance

FOLDER = project_root() / "reports" / "published"
MANIFEST = "manifest.json"
RESTORE = "Restore it with `git checkout reports/published`, or install moeadep again."


def best_name(instance: str) -> str:
    return f"best/{instance}.csv"


class ReferenceFiles:
    """The files of the reference results. Each must have the checksum that the manifest gives."""

    def __init__(self, folder: Path = FOLDER) -> None:
        self.folder = folder

    @cached_property
    def manifest(self) -> dict[str, Any]:
        path = self.folder / MANIFEST
        try:
            return json.loads(path.read_bytes())
        except (OSError, ValueError):
            raise InputError(f"{path} is missing or damaged. {RESTORE}") from None

    def checked(self, name: str) -> Path:
        """The path of a file that is as the manifest says."""
        path = self.folder / name
        if not path.is_file() or file_hash(path) != self.manifest["checksums"].get(name):
            raise InputError(f"{path} is missing, or has not the manifest's checksum. {RESTORE}")
        return path


INSTANCES = tuple(f"ta{number:03}" for number in range(1, 111))


def best_known(name: str) -> FrontFile:
    """The best known front of makespan and flowtime on one of ta001 to ta110, with job orders.

    >>> best_known("ta001").points[0].tolist()
    [1278.0, 14064.0]
    """
    return _verified(str(name).lower(), ReferenceFiles())


def has_best_known(instance: Instance) -> bool:
    is_plain = instance.variant == "standard" and set(instance.objectives) == set(PAPER_OBJECTIVES)
    return instance.is_named and is_plain and bool(files_of(instance.name))


def files_of(name: str) -> list[Path]:
    return [FOLDER / best_name(name)] if name in INSTANCES else []


def best_points(instances: Iterable[Instance], names: Collection[str]) -> dict[str, Reals]:
    """The best known points of the instances with these names, in each one's own objectives."""
    found, reference = {}, ReferenceFiles()
    for instance in (each for each in instances if each.name in names):
        columns = [PAPER_OBJECTIVES.index(name) for name in instance.objectives]
        found[instance.name] = _verified(instance.name, reference).points[:, columns]
    return found


def proved_points(instances: Iterable[Instance], names: Collection[str]) -> dict[str, Reals]:
    """As `best_points`, for the instances whose whole front is proved."""
    with ReferenceFiles().checked("proof.csv").open(encoding="utf-8") as file:
        proved = {row["instance"] for row in csv.DictReader(file) if row["proved"] == "whole"}
    return best_points(instances, proved & set(names))


def _verified(name: str, reference: ReferenceFiles) -> FrontFile:
    if name not in INSTANCES:
        raise InputError(f"there is no best known front of {name!r}, only of ta001 to ta110.")
    front = read_own_front(reference.checked(best_name(name)))
    shop = FlowShop(taillard.times_of(name))
    values = [shop.evaluate(order) for order in np.asarray(front.orders)]  # compiles nothing
    if not np.array_equal(values, front.points):
        raise InputError(f"a best known job order of {name} does not give its point.")
    return dataclasses.replace(front, description=f"the best known front of {name}")
