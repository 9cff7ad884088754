"""The commands that read fronts: verify and compare."""

import math
import sys
from pathlib import Path

import numpy as np

from moeadep.cli.console import check_outputs, emit
from moeadep.cli.options import AS_WRITTEN, Instance, Output, Reading
from moeadep.errors import InputError, warn
from moeadep.flowshop.shop import FlowShop
from moeadep.io.fronts import FrontFile, read_front
from moeadep.io.messages import notice
from moeadep.io.text import naming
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


def verify(instance: Instance, front: Path, /, *, reading: Reading = AS_WRITTEN) -> None:
    """Recompute every row of a front file. Exits with 1 if a row is wrong.

    Args:
        front: A front file with job orders.
    """
    shop, rows = reading.shop(instance), read_front(front, reading.decimal)
    _require_right(shop, front, rows)
    if surplus := len(rows.points) - len(nondominated(rows.points)):
        warn(f"{front}: {surplus} of the rows are dominated or repeated.")
    print(f"{front}: all {len(rows.points)} rows are right")


def compare(
    a: Path,
    b: Path,
    /,
    *,
    csv: bool = False,
    reference: str | None = None,
    instance: str | None = None,
    output: Output = None,
    reading: Reading = AS_WRITTEN,
) -> None:
    """Compare two fronts by hypervolume, C-metric, epsilon and IGD+.

    Args:
        a: A front file, ours or another program's.
        b: The other.
        csv: Print CSV, which starts with hv_a, hv_b, c_ab and c_ba.
        reference: A reference point in the objectives' own units, such as 1400,16000.
            The hypervolumes are then in those units too.
        instance: Check both fronts against this instance: job orders and proven bounds.
    """
    from moeadep.fronts import comparison

    check_outputs(output, inputs=(a, b))
    shop = None if instance is None else reading.shop(instance)
    names, fronts = _matched([(path, read_front(path, reading.decimal)) for path in (a, b)], shop)
    measures = comparison.compare(fronts[0], fronts[1])
    spans = [
        f"{name} {number(low)} to {number(high)}"
        for name, low, high in zip(
            names, np.vstack(fronts).min(0), np.vstack(fronts).max(0), strict=True
        )
    ]
    notice(f"normalised to 0..1 over the non-dominated points of A and of B: {', '.join(spans)}")
    if reference is None:
        notice(f"reference point: {REFERENCE} in each normalised objective")
    else:
        point = _reference_point(reference, len(names))
        notice(f"reference point: {reference}; the hypervolumes alone are not normalised")
        for key, path, front in zip(("hv_a", "hv_b"), (a, b), fronts, strict=True):
            measures[key] = hypervolume(front, point)
            if beyond := (front >= point).any(axis=1).sum():
                warn(
                    f"{path}: {beyond} of {len(front)} points lie on or beyond the reference point,"
                    " and add no hypervolume."
                )
    if csv:
        emit(csv_text(list(measures), [list(measures.values())]), output)
    else:
        lines = [
            f"{label:<47}{measures[left]:>12.6g}{measures[right]:>12.6g}"
            for label, (left, right) in _ROWS.items()
        ]
        emit("\n".join([f"A: {a}", f"B: {b}", f"{'A':>59}{'B':>12}", *lines, ""]), output)


def _require_right(shop: FlowShop, path: Path, front: FrontFile) -> None:
    with naming(path):
        faults = wrong_rows(shop, front)
    for fault in faults:
        notice(f"{path}, {fault}")
    if faults:
        sys.exit(1)


def _matched(
    files: list[tuple[Path, FrontFile]], shop: FlowShop | None
) -> tuple[tuple[str, ...], list[Reals]]:
    """The objectives' names, and each file's non-dominated points in that order."""
    width = files[0][1].points.shape[1]
    usual = (
        shop.objectives
        if shop and width == 2
        else tuple(f"objective {k + 1}" for k in range(width))
    )
    names = min((front.names for _, front in files if front.names), key=len, default=usual)
    fronts = []
    for path, front in files:
        if shop and front.orders is not None:
            _require_right(shop, path, front)
        with naming(path):
            points = front.columns(names)
            for fault in beyond_bounds(names, points, shop):
                warn(fault)
        fronts.append(nondominated(points))
    a, b = (np.median(front, axis=0) for front in fronts)
    if width == 2 and np.abs(a - b[::-1]).max() < 0.2 * np.abs(a - b).min() and len(fronts[0]) > 1:
        warn("the fronts lie far apart, and would lie close with one's columns swapped. Are they?")
    return names, fronts


def _reference_point(text: str, k: int) -> list[float]:
    try:
        point = [float(word) for word in text.replace(",", " ").split()]
    except ValueError:
        point = []
    if len(point) != k or not all(map(math.isfinite, point)):
        raise InputError(f"--reference must be {k} numbers parted by commas, not {text!r}.")
    return point
