"""From single runs to one front. Most merges have one part, and then they load no library."""

import gzip
import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from moeadep.io.atomic import write_atomically
from moeadep.io.names import slug
from moeadep.io.writing import front_csv
from moeadep.study.reads import joined

PlainRunSet = dict[str, Any]  # a `RunSet` as its JSON has it


def joint_front(
    points: list[list[float]], orders: list[list[int]]
) -> tuple[list[list[float]], list[list[int]] | None]:
    """The non-dominated points, with their orders if all have one. The earliest order is kept."""
    import numpy as np

    from moeadep.fronts.pareto import nondominated_rows

    rows = nondominated_rows(np.array(points)).tolist() if points else []
    has_orders = len(orders) == len(points)
    return [points[row] for row in rows], [orders[row] for row in rows] if has_orders else None


def merge_sets(parts: Sequence[PlainRunSet]) -> PlainRunSet:
    if len(parts) == 1:
        return parts[0]
    points, orders = joint_front(
        [point for part in parts for point in part["points"]],
        [order for part in parts for order in part["orders"] or ()],
    )
    runs = [run for part in parts for run in part["runs"]]
    reads = joined(part.get("reads", {}) for part in parts)
    return parts[0] | {"runs": runs, "points": points, "orders": orders, "reads": reads}


def parts_by_front(batches: Iterable[Path]) -> dict[tuple[str, str], list[PlainRunSet]]:
    """By algorithm and instance, as the fronts' paths spell them."""
    parts: dict[tuple[str, str], list[PlainRunSet]] = {}
    for path in batches:
        for part in json.loads(gzip.decompress(path.read_bytes())):
            front = slug(part["algorithm"]), slug(part["instance"]["name"])
            parts.setdefault(front, []).append(part)
    return parts


def write_sets(path: Path, sets: list[PlainRunSet]) -> None:
    text = json.dumps(sets, separators=(",", ":"))
    write_atomically(path, gzip.compress(text.encode(), 4, mtime=0))


def write_front(path: Path, found: PlainRunSet) -> None:
    names = found["instance"]["objectives"]
    write_atomically(path, front_csv(names, found["points"], found["orders"]))
