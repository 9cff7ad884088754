"""Points that are better than all that was known."""

from collections.abc import Mapping

import numpy as np

from moeadep.analysis.results import Results
from moeadep.analysis.table import Table
from moeadep.fronts.pareto import covered
from moeadep.io.writing import order_text
from moeadep.jit.arrays import Integers, Reals


def improving_rows(points: Reals, best: Reals) -> Integers:
    """The rows of the points that no point of `best` dominates or equals.

    >>> improving_rows(np.array([[1, 5], [2, 2], [3, 3]]), np.array([[1, 5], [3, 2]])).tolist()
    [1]
    """
    return np.flatnonzero(~covered(points, by=best))


def improvements(results: Results, best_known: Mapping[str, Reals]) -> Table:
    """A point is verified if it has a job order, because each order has been evaluated."""
    rows = []
    with_best = [instance for instance in results.instances if instance.name in best_known]
    for instance in with_best:
        for name, found in results.sets[instance].items():
            for row in improving_rows(np.array(found.points), best_known[instance.name]):
                order = order_text(found.orders[row]) if found.orders else ""
                verified = "yes" if found.orders else "no"
                rows.append([name, instance.name, *found.points[row], verified, order])
    objectives = with_best[0].objectives if with_best else ()
    return Table(["algorithm", "instance", *objectives, "verified", "order"], rows)
