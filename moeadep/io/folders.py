"""Fronts that other programs made, in a folder for each program."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from moeadep.errors import InputError, warn
from moeadep.flowshop.shop import FlowShop
from moeadep.io.fronts import read_front
from moeadep.io.names import slug
from moeadep.io.text import naming
from moeadep.io.verification import beyond_bounds, parse_order, wrong_rows
from moeadep.jit.arrays import Integers, Reals


def find_files(folder: Path, instances: Sequence[str]) -> dict[str, list[Path]]:
    """Per instance, the files that have its name as a word of their path."""
    folder = folder.expanduser().absolute()
    if not folder.is_dir():
        raise InputError(f"config key fronts: {folder} is no folder.")
    longest_first = sorted(instances, key=lambda instance: -len(instance))
    found: dict[str, list[Path]] = {}
    for path in sorted(folder.rglob("*")):
        inner = path.relative_to(folder)
        is_variables = re.search(r"\bVAR\b", path.name.replace("_", " "))  # jMetal's other file
        if path.is_file() and not is_variables and not any(part[0] in ".~" for part in inner.parts):
            for instance in longest_first:
                either = f"{re.escape(instance)}|{re.escape(slug(instance))}"
                if re.search(rf"(?<![^\W_])({either})(?![^\W_])", str(inner), re.IGNORECASE):
                    found.setdefault(instance, []).append(path)
                    break
    if not found:
        raise InputError(
            f"config key fronts: no file in {folder} has an instance's name in its path, as"
            f" {instances[0]}.csv would."
        )
    return found


def read_runs(
    path: Path, shop: FlowShop, decimal: str | None
) -> list[tuple[Reals, Integers | None]]:
    """The runs in one file. Job orders are verified where they come along."""
    front = read_front(path, decimal)
    with naming(path):
        points, orders = front.columns(shop.objectives), None
        if front.orders is not None:
            for fault in wrong_rows(shop, front._replace(names=shop.objectives, points=points)):
                raise InputError(f"{fault} Is it a front of another instance?")
            orders = np.array([parse_order(text, shop.size) for text in front.orders])
        for fault in beyond_bounds(shop.objectives, points, shop):
            warn(fault)
    rows = [front.runs == run for run in range(front.runs.max() + 1)]
    return [(points[chosen], None if orders is None else orders[chosen]) for chosen in rows]
