"""Checks of a front against its instance."""

from collections.abc import Sequence

import numpy as np

from moeadep.errors import InputError
from moeadep.flowshop.bounds import bounds
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.io.front_file import FrontFile
from moeadep.io.orders import JobNames
from moeadep.io.writing import number
from moeadep.jit.arrays import Integers, Reals

_WORTH_COMPILING = 5000  # rows


def wrong_rows(shop: FlowShop, front: FrontFile) -> list[str]:
    """A line for each row whose order does not give its objectives."""
    if front.order_texts is None:
        raise InputError("has no column named order, so there is nothing to recompute.")
    is_bare = front.names is None and front.points.shape[1] == len(shop.objectives)
    names = shop.objectives if is_bare else front.names
    if not names or not set(names) <= set(OBJECTIVES):
        raise InputError(f"must name its objectives, as two or more of {', '.join(OBJECTIVES)}.")
    shop, jobs = shop.with_objectives(names), JobNames(shop)
    orders, faults = {}, {}
    for row, text in enumerate(front.order_texts):
        try:
            orders[row] = jobs.order(text)
        except InputError as error:
            faults[row] = [str(error)]
    for row, actual in zip(orders, _evaluated(shop, list(orders.values())), strict=True):
        stated = front.points[row]
        # A program that adds decimal times as floats is off in the last digits, but by no tick.
        wrong = np.abs(actual - stated) > np.maximum(1e-3 / shop.scale, 1e-13 * actual)
        faults[row] = [
            f"{names[k]} is {number(actual[k])}, not {number(stated[k])}."
            for k in np.flatnonzero(wrong)
        ]
    return [f"line {front.lines[row]}: {fault}" for row in sorted(faults) for fault in faults[row]]


def orders_of(shop: FlowShop, front: FrontFile) -> Integers:
    """The orders of a front that `wrong_rows` has passed, whether by number or by name."""
    jobs = JobNames(shop)
    return np.array([jobs.order(text) for text in front.order_texts or ()])


def beyond_bounds(names: tuple[str, ...], points: Reals, shop: FlowShop | None) -> list[str]:
    """A line for each way in which points claim what no order can give."""
    column = dict(zip(names, points.T, strict=True))
    advice = "Are the columns swapped, or is it another instance?"
    faults = []
    counts_from_zero = shop is None or shop.release_dates is None
    has_both = {"makespan", "flowtime"} <= column.keys()
    if counts_from_zero and has_both and (column["flowtime"] < column["makespan"]).any():
        faults.append(
            "a flowtime is below its makespan, which is a proven bound of it where jobs have no"
            " release dates. Are the columns swapped?"
        )
    for name, (least, most) in (bounds(shop) if shop else {}).items():
        # The margin is for programs that add decimal times as floats.
        if name in column and column[name].min() < least - 1e-12 * least:
            faults.append(
                f"{name} {number(column[name].min())} beats the proven bound {number(least)}."
                f" {advice}"
            )
        elif name in column and column[name].max() > most + 1e-12 * most:
            faults.append(
                f"{name} {number(column[name].max())} is above {number(most)}, the most that any"
                f" order gives. {advice}"
            )
    return faults


def _evaluated(shop: FlowShop, orders: Sequence[Integers]) -> Reals | list[Reals]:
    if len(orders) >= _WORTH_COMPILING:
        return shop.evaluate_many(orders)
    return [shop.evaluate(order) for order in orders]
