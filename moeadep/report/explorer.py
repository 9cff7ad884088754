"""The explorer's data: each instance's fronts, job orders and processing times, within a size."""

import base64
import heapq
import itertools
import json
import zlib
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from moeadep.analysis.results import BEST_KNOWN
from moeadep.flowshop.objectives import OBJECTIVES, SUM
from moeadep.flowshop.shop import FlowShop
from moeadep.fronts.decision import knee
from moeadep.io.names import slug
from moeadep.io.text import counted
from moeadep.report.contents import Contents
from moeadep.study.instances import InstanceData
from moeadep.study.records import JobOrders, Points, RunSet


class _Shown(NamedTuple):
    """One instance in the explorer. It opens on the first front that has job orders."""

    data: InstanceData
    fronts: list[RunSet]
    optimal: Points


class Detail(NamedTuple):
    """The most points and job orders of each front, and whether the shop's times are there."""

    points: int
    orders: int
    has_times: bool = True


# From everything to next to nothing. Orders take the most room, so they go first.
_DETAILS = (
    Detail(10**9, 10**9),
    *(Detail(max(100, 8 * orders), orders) for orders in (256, 128, 64, 32, 16, 8, 3)),
    Detail(100, 3, has_times=False),
    Detail(10, 0, has_times=False),
)


class Packed(NamedTuple):
    data: dict[str, Any]  # for the page's script
    shortened: list[str]  # the instances that lack some points, orders or times
    left_out: list[str]


def pack(contents: Contents, instances: Mapping[str, InstanceData], room: int) -> Packed:
    """While the data takes more than `room` bytes, the largest instance loses some detail."""
    all_shown = [
        _Shown(instances[each.name], contents.fronts(each), contents.optimal(each))
        for each in contents.results.instances
    ]
    texts = [_packed(each, _DETAILS[0]) for each in all_shown]
    levels, size = [0] * len(all_shown), sum(map(len, texts))
    largest = [(False, -len(text), at) for at, text in enumerate(texts)]
    heapq.heapify(largest)
    while size > room and largest:
        _, _, at = heapq.heappop(largest)
        levels[at] = _next_level(all_shown[at], levels[at])
        size -= len(texts[at])
        texts[at] = (
            _packed(all_shown[at], _DETAILS[levels[at]]) if levels[at] < len(_DETAILS) else ""
        )
        size += len(texts[at])
        if texts[at]:  # an instance goes altogether only when no other has detail to lose
            heapq.heappush(largest, (levels[at] == len(_DETAILS) - 1, -len(texts[at]), at))
    names = [each.data.instance.name for each in all_shown]
    looks = [
        {"name": name, "label": contents.label(name), "is_folded": contents.is_folded(name)}
        | look._asdict()
        for name, look in contents.looks.items()
    ]
    data = {
        "looks": looks,
        "instances": [[name, text] for name, text in zip(names, texts, strict=True) if text],
    }
    return Packed(
        data,
        shortened=[name for at, name in enumerate(names) if levels[at] and texts[at]],
        left_out=[name for at, name in enumerate(names) if not texts[at]],
    )


def shop_data(shop: FlowShop, orders: JobOrders) -> dict[str, Any]:
    """What js/schedule.js needs. Of the setup times, that is only those that the orders meet."""
    ticks, setups = shop.in_ticks, {}
    if len(ticks.setups):
        pairs = sorted({pair for order in orders for pair in itertools.pairwise(order)})
        setups = {f"{a} {b}": ticks.setups[:, a, b].tolist() for a, b in pairs}
    objectives = [OBJECTIVES[name] for name in shop.objectives]
    return {
        "variant": ticks.variant,
        "times": ticks.times.tolist(),
        "setups": setups,
        "release_dates": ticks.release_dates.tolist(),
        "due_dates": ticks.due_dates.tolist(),
        "weights": ticks.weights.tolist(),
        "time_scale": ticks.time_scale,
        "weight_scale": ticks.weight_scale,
        "objectives": [each._asdict() | {"sums": each.combine == SUM} for each in objectives],
        "job_names": list(shop.job_names),
        "machine_names": list(shop.machine_names),
    }


def _next_level(shown: _Shown, level: int) -> int:
    """The next level of detail that leaves something out. Past the last, the instance goes."""
    level += 1
    while level < len(_DETAILS) - 1 and not _omissions(shown, _DETAILS[level]):
        level += 1
    return level


def _omissions(shown: _Shown, detail: Detail) -> list[str]:
    kept = []
    if any(len(front.points) > detail.points for front in shown.fronts):
        kept.append(f"about {detail.points} points of each front")
    if any(len(front.orders or ()) > detail.orders for front in shown.fronts):
        kept.append(
            f"about {detail.orders} job orders of each front" if detail.orders else "no job orders"
        )
    if shown.data.arguments and not detail.has_times:
        kept.append("no processing times")
    return kept


def _packed(shown: _Shown, detail: Detail) -> str:
    instance = shown.data.instance
    fronts = [_front_data(front, detail) for front in shown.fronts]
    shop = None
    # A problem in Python is not loaded: that would run the user's code.
    if shown.data.arguments and detail.has_times:
        orders = [order for front in fronts for order in front["orders"] if order]
        shop = shop_data(shown.data.problem, orders)
    omissions = ", ".join(_omissions(shown, detail))
    content = {
        "objectives": instance.objectives,
        "is_shop": bool(shown.data.arguments),
        "shop": shop,
        "fronts": fronts,
        "optimal": shown.optimal,
        "note": omissions and f"To keep the page small, this instance has {omissions}.",
    }
    text = json.dumps(content, separators=(",", ":"))
    return base64.b64encode(zlib.compress(text.encode(), 4)).decode()


def _front_data(front: RunSet, detail: Detail) -> dict[str, Any]:
    size, middle = len(front.points), knee(np.array(front.points))
    ordered = _spread(size, detail.orders) | {middle} if detail.orders else set()
    rows = sorted(_spread(size, detail.points) | ordered | {middle})
    merged = f" from {counted(len(front.runs), 'run')}" if front.runs else ""
    file = f"fronts/{slug(front.algorithm)}/{slug(front.instance.name)}.csv"
    if front.algorithm == BEST_KNOWN:
        file = f"the output of `moeadep best {front.instance.name}`"
    return {
        "name": front.algorithm,
        "file": file,
        "facts": counted(size, "point") + merged,
        "count": size,
        "knee": middle + 1,
        "has_orders": bool(front.orders),
        "numbers": [row + 1 for row in rows],
        "values": [front.points[row] for row in rows],
        "orders": [front.orders[row] if front.orders and row in ordered else None for row in rows],
    }


def _spread(size: int, most: int) -> set[int]:
    """Evenly spaced rows, with the first and the last."""
    return set(np.linspace(0, size - 1, min(size, most)).round().astype(int).tolist())
