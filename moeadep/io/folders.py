"""Fronts that other programs made, in a folder for each program."""

import glob
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from moeadep.errors import InputError, warn
from moeadep.flowshop.shop import FlowShop
from moeadep.fronts.pareto import nondominated_rows
from moeadep.io.fronts import read_front
from moeadep.io.messages import LOG
from moeadep.io.names import slug
from moeadep.io.options import as_names
from moeadep.io.text import listed, naming
from moeadep.io.values import is_count
from moeadep.io.verification import beyond_bounds, orders_of, wrong_rows
from moeadep.jit.arrays import Integers, Reals

# jMetal writes a run's front to FUN, and beside it variables, times, indicators and copies.
_FRONT = re.compile(r"(?<![A-Za-z])FUN(?![A-Za-z])")
_NO_RUN = re.compile(
    r"(?<![A-Za-z])(VAR|TIME)(?![A-Za-z])|^(BEST|MEDIAN)_|^QualityIndicatorSummary"
)
_HISTORY = re.compile(r"HIST([._]?\d+)?")  # jMetalPy's folder of one run's front at each generation
_INDICATOR = re.compile(r"(N?HV|EP(SILON)?|I?GD(\+|Plus)?|G?SPREAD|ER|R2)(\.\w+)?")
_NO_DATA = {".png", ".pdf", ".svg", ".eps", ".jpg", ".html", ".md", ".tex", ".r", ".py", ".sh"}


def find_files(
    folder: Path, instances: Sequence[str], pattern: str | None = None
) -> dict[str, list[Path]]:
    """For each instance, the files that have its name as a word of their path.

    A `pattern`, such as "*/FUN.csv", says which files of the folder to look at.
    """
    folder = folder.expanduser().absolute()
    if not folder.is_dir():
        raise InputError(f"config key fronts: {folder} is no folder.")
    matches = glob.glob(pattern or "**/*", root_dir=folder, recursive=True)  # noqa: PTH207
    paths = [path for path in sorted(map(Path, matches)) if (folder / path).is_file()]
    paths = [path for path in paths if not any(part[0] in ".~" for part in path.parts)]
    of_jmetal = {path.parent for path in paths if _FRONT.search(path.name)}
    spellings = {
        spelling.lower(): instance
        for instance in instances
        for spelling in (slug(instance), instance)
    }
    # The longest name that fits wins at each place, so that "line-2" is not "line" too.
    either = "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))
    names = re.compile(rf"(?<![^\W_])(?:{either})(?![^\W_])")
    found: dict[str, list[Path]] = {}
    left_out = []
    for path in paths:
        is_history = any(map(_HISTORY.fullmatch, path.parts[:-1]))
        if is_history or _NO_RUN.search(path.name) or _INDICATOR.fullmatch(path.name):
            continue
        told = names.findall(path.as_posix().lower())
        fitting = list(dict.fromkeys(spellings[name] for name in told))
        is_front = _FRONT.search(path.name) or names.search(path.name.lower())
        is_companion = path.parent in of_jmetal and not is_front
        if not fitting or is_companion or path.suffix.lower() in _NO_DATA:
            left_out.append(str(path))
        elif len(fitting) > 1:
            raise InputError(
                f"config key fronts: {folder / path} fits two instances, {fitting[0]!r} and"
                f" {fitting[1]!r}. Rename it, or give each instance a folder, as in"
                f" {fitting[0]}/run3.txt."
            )
        else:
            found.setdefault(fitting[0], []).append(folder / path)
    if not found:
        raise InputError(
            f"config key fronts: no file in {folder / (pattern or '')} has an instance's name in"
            f" its path, as {instances[0]}.csv would."
        )
    if not pattern:
        _check_one_depth(folder, [path for own in found.values() for path in own])
    if left_out:
        warn(f"{folder}: left out, as no fronts of this study's instances: {listed(left_out, 5)}.")
    return found


def read_runs(path: Path, shop: FlowShop, **options: Any) -> list[tuple[Reals, Integers | None]]:
    """The points and orders of each run in a file. The options are those of `read_front`.

    A wrong job order is an error, and so is a point that no order gives.
    """
    names, asked = shop.objectives, as_names(options.get("objectives"))
    front = read_front(path, **options)
    LOG.info(f"read {path}: {front.description}")
    if asked and all(map(is_count, asked)):
        front = replace(front, names=None)  # the user's order outranks the headings
    with naming(path):
        front, orders = front.matched(names), None
        if not options.get("maximise"):
            front.check_minimised()
        if front.order_texts is not None:
            for fault in wrong_rows(shop, front):
                raise InputError(f"{fault} Is it a front of another instance?")
            orders = orders_of(shop, front)
        for fault in beyond_bounds(names, front.points, shop):
            raise InputError(fault)
        count, points = front.runs.max() + 1, front.points
        are_one_front = count == len(points) == len(nondominated_rows(points)) > 2
        if not asked and (are_one_front or front.runs_in_doubt):
            raise InputError(
                f"may be one run, or {count}. For one, remove the lines between its points. For"
                f" {count}, give the entry `objectives: {list(front.numbers)}`."
            )
    rows = [front.runs == run for run in range(count)]
    return [(points[chosen], None if orders is None else orders[chosen]) for chosen in rows]


def _check_one_depth(folder: Path, paths: list[Path]) -> None:
    """Ask for `files` if some lie deeper than others, as a run's history does beside its front."""
    top, deep = (choose(paths, key=lambda path: len(path.parts)) for choose in (min, max))
    if len(top.parts) < len(deep.parts):
        top, deep = top.relative_to(folder), deep.relative_to(folder)
        pattern = "/".join("*" * len(top.parts))
        raise InputError(
            f"config key fronts: the files in {folder} lie at different depths, as {top} and {deep}"
            " do, so some may be a run's history. Give the entry a pattern of those that are runs:"
            f' `files: "{pattern}"` for the first kind, or `files: "**/*"` for all.'
        )
