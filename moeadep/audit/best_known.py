"""The best known fronts: the union of all published results that have job orders."""

from collections.abc import Collection, Iterable
from pathlib import Path

import numpy as np

from moeadep.audit.published import FOLDER, Published
from moeadep.errors import InputError
from moeadep.flowshop import taillard
from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.fronts.pareto import merge
from moeadep.io.fronts import FrontFile, read_front
from moeadep.io.writing import order_text
from moeadep.jit.arrays import Reals
from moeadep.solvers.registry import EXACT
from moeadep.study.records import Instance


def best_known(name: str) -> FrontFile:
    """The best known front of makespan and flowtime on one of ta001 to ta110, with job orders.

    >>> best_known("ta001").points[0].tolist()
    [1278.0, 14064.0]
    """
    return _union(str(name).lower(), Published())


def has_best_known(instance: Instance, variant: str) -> bool:
    is_plain = variant == "standard" and set(instance.objectives) == set(PAPER_OBJECTIVES)
    return instance.is_named and is_plain and bool(files_of(instance.name))


def files_of(name: str, folder: Path = FOLDER) -> list[Path]:
    if name not in taillard.catalogue():
        return []
    return sorted(folder.glob(f"fronts/*/{name}.csv"))


def best_points(instances: Iterable[Instance], names: Collection[str]) -> dict[str, Reals]:
    """The best known points of the instances with these names, in each one's own objectives."""
    found, published = {}, Published()
    for instance in (each for each in instances if each.name in names):
        columns = [PAPER_OBJECTIVES.index(name) for name in instance.objectives]
        found[instance.name] = _union(instance.name, published).points[:, columns]
    return found


def proved_points(instances: Iterable[Instance], names: Collection[str]) -> dict[str, Reals]:
    """As `best_points`, for the instances whose whole front is proved."""
    proved = {path.stem for path in FOLDER.glob(f"fronts/{EXACT}/*.csv")}
    return best_points(instances, proved & set(names))


def _union(name: str, published: Published) -> FrontFile:
    paths = files_of(name, published.folder)
    if not paths:
        raise InputError(f"there is no best known front of {name!r}, only of ta001 to ta110.")
    fronts = [
        read_front(published.checked(str(path.relative_to(published.folder)))) for path in paths
    ]
    points, orders = merge([(front.points, np.asarray(front.orders)) for front in fronts])
    shop = FlowShop(taillard.times_of(name))
    if not np.array_equal([shop.evaluate(order) for order in orders], points):
        raise InputError(f"a published job order of {name} does not give its point.")
    texts = list(map(order_text, orders))
    lines = list(range(2, len(points) + 2))  # as `moeadep best` writes them
    description = f"the best known front of {name}"
    return FrontFile(
        PAPER_OBJECTIVES, points, orders, np.zeros(len(points), np.int64), description, lines, texts
    )
