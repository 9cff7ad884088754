"""The commands that judge fronts in files: compare and verify."""

import math
import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import numpy as np
from cyclopts import Parameter

from moeadep.cli.console import check_outputs, emit
from moeadep.cli.options import NO_OPTIONS, Files, Instance, Output, read_fronts, read_shop
from moeadep.errors import InputError, warn
from moeadep.flowshop.objectives import OBJECTIVES, PAPER_OBJECTIVES
from moeadep.fronts.pareto import nondominated_rows
from moeadep.io.fronts import FrontFile
from moeadep.io.instances import ShopFile
from moeadep.io.messages import notice
from moeadep.io.options import as_names
from moeadep.io.text import counted, naming
from moeadep.io.values import is_count
from moeadep.io.verification import beyond_bounds, wrong_rows
from moeadep.io.writing import csv_text, number
from moeadep.jit.arrays import Reals
from moeadep.metrics import REFERENCE, hypervolume, nondominated

_ROWS = {
    "hypervolume": ("hv_a", "hv_b"),
    "dominates this share of the other (C-metric)": ("c_ab", "c_ba"),
    "dominates or equals this share (weak coverage)": ("weak_ab", "weak_ba"),
    "additive epsilon (lower is better)": ("epsilon_a", "epsilon_b"),
    "IGD+ (lower is better)": ("igd_plus_a", "igd_plus_b"),
    "distinct non-dominated points": ("points_a", "points_b"),
}


def compare(
    a: Path,
    b: Path,
    /,
    *,
    objectives: str | None = None,
    maximise: list[str] | None = None,
    csv: bool = False,
    reference: Annotated[str | None, Parameter(allow_leading_hyphen=True)] = None,
    instance: str | None = None,
    output: Output = None,
    files: Files = NO_OPTIONS,
) -> None:
    """Compare two fronts by hypervolume, C-metric, epsilon and IGD+.

    Args:
        a: A front file, ours or another program's.
        b: The other.
        objectives: Which columns are the objectives, by name or from 1, separated by commas.
        maximise: The objectives in which more is better, by name or by their column in the first
            file, from 1. `--maximise none` confirms that all are minimised.
        csv: Print CSV, which starts with hv_a, hv_b, c_ab and c_ba.
        reference: A reference point in the objectives' own units, such as 1400,16000.
            The hypervolumes are then in those units too.
        instance: Check both fronts against this instance: job orders and proven bounds. For
            ta001 to ta110, list the points that improve on the best known front.
    """
    from moeadep.fronts import comparison

    source = None if instance is None else read_shop(instance, files, with_fronts=True)
    check_outputs(output, inputs=(a, b, *(source.paths if source else ())))
    read = read_fronts([a, b], files, source, objectives)
    by_place = objectives is not None and all(map(is_count, as_names(objectives)))
    names, matched = _matched([a, b], read, source, by_place)
    with naming(a):
        maximised = matched[0].to_maximise(maximise)
    matched = [front.negated(maximised) for front in matched]
    for path, own, front in zip((a, b), read, matched, strict=True):
        if not maximise:
            with naming(path):
                replace(front, names=names if source or own.names else None).check_minimised()
        _check_against_shop(path, front, source)
    fronts = [nondominated(front.points) for front in matched]
    _warn_if_swapped(*fronts)
    signs = np.where(np.isin(range(len(names)), maximised), -1, 1)
    point = None if reference is None else list(signs * _reference_point(reference, len(names)))
    measures = comparison.compare(fronts[0], fronts[1])
    is_exact = "hv_approximate" not in measures
    if point:
        measures["hv_a"] = _own_hypervolume(a, fronts[0], point, is_exact)
        measures["hv_b"] = _own_hypervolume(b, fronts[1], point, is_exact)
    notes = []
    if instance and source:
        notes = _improvements(instance, source, names, dict(zip("AB", matched, strict=True)))
    if csv:
        emit(csv_text(list(measures), [list(measures.values())]), output)
    else:
        emit("\n".join([*_table(a, b, measures), *notes, ""]), output)
    _state_scale(names, np.vstack(fronts), signs, reference)
    if not is_exact:
        notice("the hypervolumes are approximate: exact ones of so many objectives take too long")
    if csv and notes:
        notice("\n".join(notes))


def verify(
    instance: Instance,
    front: Path,
    /,
    *,
    objectives: str | None = None,
    files: Files = NO_OPTIONS,
) -> None:
    """Recompute every row of a front file. Exits with 1 if a row is wrong.

    Args:
        front: A front file with job orders.
        objectives: Which objectives to check, or what the columns are if they have no names.
    """
    source = read_shop(instance, files, with_fronts=True)
    (rows,) = read_fronts([front], files, source, objectives)
    _check_orders(source, front, rows)
    print(f"{front}: all {len(rows.points)} rows are right", flush=True)
    if surplus := len(rows.points) - len(nondominated(rows.points)):
        warn(f"{front}: {surplus} of the rows are dominated or repeated.")


def _check_orders(source: ShopFile, path: Path, front: FrontFile) -> None:
    """Name each row whose job order does not give its objectives, and then exit with 1."""
    with naming(path):
        is_named = front.names and set(front.names) <= set(OBJECTIVES)
        shop = source.with_objectives(front.names or ()) if is_named else source.shop
        faults = wrong_rows(shop, front)
    for fault in faults:
        notice(f"{path}, {fault}")
    if faults:
        sys.exit(1)


def _own_hypervolume(path: Path, front: Reals, reference: list[float], is_exact: bool) -> float:
    """The hypervolume in the objectives' own units."""
    if beyond := (front >= reference).any(axis=1).sum():
        warn(
            f"{path}: {beyond} of {len(front)} points lie on or beyond the reference point, and add"
            " no hypervolume."
        )
    return hypervolume(front, reference, exact=is_exact)


def _table(a: Path, b: Path, measures: dict[str, float]) -> list[str]:
    lines = [f"A: {a}", f"B: {b}", f"{'A':>59}{'B':>12}"]
    for label, (left, right) in _ROWS.items():
        if label == "hypervolume" and "hv_approximate" in measures:
            label += " (approximate)"
        lines.append(f"{label:<47}{measures[left]:>12.6g}{measures[right]:>12.6g}")
    return lines


def _state_scale(names: tuple[str, ...], union: Reals, signs: Reals, reference: str | None) -> None:
    """Say how the objectives were scaled. `signs` has -1 for each that is maximised."""
    own = union * signs
    spans = [
        f"{name} {number(low)} to {number(high)}"
        for name, low, high in zip(names, own.min(0), own.max(0), strict=True)
    ]
    if maximised := [name for name, sign in zip(names, signs, strict=True) if sign < 0]:
        notice(f"maximised: {', '.join(maximised)}; any other objective is minimised")
    else:
        notice("every objective is minimised: give --maximise for one in which more is better")
    notice(f"normalised to 0..1 over the non-dominated points of A and of B: {', '.join(spans)}")
    if reference is None:
        notice(f"reference point: {REFERENCE} in each normalised objective")
    else:
        notice(f"reference point: {reference}; the hypervolumes alone are not normalised")


def _matched(
    paths: list[Path], fronts: list[FrontFile], source: ShopFile | None, by_place: bool
) -> tuple[tuple[str, ...], list[FrontFile]]:
    """The objectives' names, and each front with its points in that order."""
    width = fronts[0].points.shape[1]
    usual = tuple(f"objective {k + 1}" for k in range(width))
    if source and width == 2:
        usual = source.shop.objectives
    names = min((front.names for front in fronts if front.names), key=len, default=usual)
    matched = []
    for path, front in zip(paths, fronts, strict=True):
        with naming(path):
            matched.append((replace(front, names=None) if by_place else front).matched(names))
        if front.points.shape[1] > len(names):
            extra = [name for name in front.names or () if name not in names]
            warn(f"{path}: {', '.join(extra)} is left out, as the other front lacks it.")
    return names, matched


def _check_against_shop(path: Path, front: FrontFile, source: ShopFile | None) -> None:
    """Verify any job orders, and warn of points that no order can give."""
    if source and front.order_texts is not None:
        _check_orders(source, path, front)
    for fault in beyond_bounds(front.names or (), front.points, source.shop if source else None):
        warn(f"{path}: {fault}")


def _warn_if_swapped(first: Reals, second: Reals) -> None:
    a, b = np.median(first, axis=0), np.median(second, axis=0)
    if len(a) == 2 and np.abs(a - b[::-1]).max() < 0.2 * np.abs(a - b).min() and len(first) > 1:
        warn("the fronts lie far apart, and would lie close with one's columns swapped. Are they?")


def _reference_point(text: str, k: int) -> Reals:
    try:
        point = [float(word) for word in text.replace(",", " ").split()]
    except ValueError:
        point = []
    if len(point) != k or not all(map(math.isfinite, point)):
        raise InputError(f"--reference must be {k} numbers separated by commas, not {text!r}.")
    return np.array(point)


def _improvements(
    instance: str, source: ShopFile, names: tuple[str, ...], fronts: dict[str, FrontFile]
) -> list[str]:
    """A line for each of the fronts' points that no best known point dominates or equals.

    There are none if the shop has no best known front. The fronts have passed verification, and
    their points are in the objectives `names`.
    """
    from moeadep.analysis.indicators import improving_rows
    from moeadep.study.best_known import best_known, files_of

    is_taillards = not source.paths and source.shop.is_plain and files_of(instance.lower())
    if not is_taillards or set(names) != set(PAPER_OBJECTIVES):
        return []
    known, lines = best_known(instance).columns(names), []
    for label, front in fronts.items():
        distinct = nondominated_rows(front.points)
        rows = distinct[improving_rows(front.points[distinct], known)]
        lines.append(
            f"{label} has {counted(len(rows), 'point')} beyond the best known front of {instance}"
        )
        checked = "not verified: it has no job order"
        if front.order_texts is not None:
            checked = "verified by its job order"
        for row in rows:
            values = zip(names, map(number, front.points[row]), strict=True)
            lines.append(
                f"  line {front.lines[row]}: {', '.join(map(' '.join, values))}, {checked}"
            )
    return lines
