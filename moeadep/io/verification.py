"""Checks of a front against its instance."""

import re

import numpy as np

from moeadep.core.checks import permutation
from moeadep.errors import InputError
from moeadep.flowshop.bounds import bounds
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.io.fronts import FrontFile
from moeadep.io.numbers import is_count
from moeadep.io.writing import number
from moeadep.jit.arrays import Integers, Reals


def parse_order(text: str, size: int, name: str = "the order") -> Integers:
    """Jobs numbered from 1 and parted by spaces or commas, as an order numbered from 0."""
    words = re.sub(r"[,;\[\]()]", " ", text).split()
    if not all(map(is_count, words)) or not words:
        raise InputError(
            f"{name} must be job numbers parted by spaces, such as 3 1 2, not {text[:40]!r}."
        )
    return permutation(name, list(map(int, words)), size, first=1)


def wrong_rows(shop: FlowShop, front: FrontFile) -> list[str]:
    """A line for each row whose order does not give its objectives."""
    if front.orders is None:
        raise InputError("has no column named order, so there is nothing to recompute.")
    if not front.names or not set(front.names) <= set(OBJECTIVES):
        raise InputError(f"must name its objectives, as two or more of {', '.join(OBJECTIVES)}.")
    shop, faults = shop.with_objectives(front.names), []
    for line, stated, text in zip(front.lines, front.points, front.orders, strict=True):
        try:
            actual = shop.evaluate(parse_order(text, shop.size))
        except InputError as error:
            faults.append(f"line {line}: {error}")
            continue
        # A program that adds decimal times as floats is off in the last digits, but by no tick.
        wrong = np.abs(actual - stated) * shop.scale > 1e-3
        faults += [
            f"line {line}: {front.names[k]} is {number(actual[k])}, not {number(stated[k])}."
            for k in np.flatnonzero(wrong)
        ]
    return faults


def beyond_bounds(names: tuple[str, ...], points: Reals, shop: FlowShop | None) -> list[str]:
    """A line for each way in which points claim what no order can give."""
    column = dict(zip(names, points.T, strict=True))
    advice = "Are the columns swapped, or is it another instance?"
    faults = []
    if {"makespan", "flowtime"} <= column.keys() and (
        column["flowtime"] < column["makespan"]
    ).any():
        faults.append(
            "a flowtime is below its makespan, which is a proven bound of it. Are the columns"
            " swapped?"
        )
    for name, (least, most) in (bounds(shop) if shop else {}).items():
        if name in column and column[name].min() < least:
            faults.append(
                f"{name} {number(column[name].min())} beats the proven bound {number(least)}."
                f" {advice}"
            )
        elif name in column and column[name].max() > most:
            faults.append(
                f"{name} {number(column[name].max())} is above {number(most)}, the most that any"
                f" order gives. {advice}"
            )
    return faults
