"""The plots of the command line, for Python. Each returns a matplotlib Figure."""

import datetime
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from moeadep.core.checks import permutation, whole
from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.io.clock import clock_of
from moeadep.io.fronts import FrontFile
from moeadep.jit.arrays import Reals
from moeadep.metrics import nondominated
from moeadep.plots.fonts import cover_all_letters
from moeadep.plots.fronts import front_with_choice, merged_fronts
from moeadep.plots.gantt import gantt
from moeadep.plots.looks import looks
from moeadep.solvers.api import Result

_Front = Result | FrontFile | ArrayLike


def plot_front(
    front: _Front | Mapping[str, _Front],
    names: Sequence[str] | None = None,
    *,
    chosen: int | None = None,
) -> Figure:
    """The points of `solve`, of `read_front` or of an array: a panel for each two objectives.

    Several fronts come as a dict, whose keys make the legend. Their non-dominated points are
    drawn, in up to six panels. `names` label the axes, as a shop's `objectives` can. `chosen`
    marks one row of a single front, from 0.

    >>> figure = plot_front({"Mine": [[14, 35], [17, 30]], "Theirs": [[15, 34]]})
    >>> [text.get_text() for text in figure.legends[0].texts]
    ['Mine', 'Theirs']
    """
    fronts = list(front.values()) if isinstance(front, Mapping) else [front]
    points = [_points(each) for each in fronts]
    labels = _objective_names(fronts, points, names)
    if not isinstance(front, Mapping):
        row = None if chosen is None else whole("chosen", chosen, 0, len(points[0]) - 1)
        figure = front_with_choice(labels, points[0], row)
    elif chosen is not None:
        raise InputError("chosen marks a row of a single front. Leave it out for several.")
    else:
        keys = list(map(str, front))
        look = looks(keys)
        named = {key: (nondominated(own), look[key]) for key, own in zip(keys, points, strict=True)}
        figure = merged_fronts("", labels, named)
    cover_all_letters(figure)
    return figure


def _points(front: _Front) -> Reals:
    if isinstance(front, FrontFile):
        return front.points
    given = front.objectives if isinstance(front, Result) else front
    nondominated(given)  # refuses what is no front
    return np.array(given, np.float64)


def _objective_names(
    fronts: list[_Front], points: list[Reals], names: Sequence[str] | None
) -> list[str]:
    """The names that were given, or else those of the files, or else numbers."""
    counts = {own.shape[1] for own in points}
    if len(counts) != 1:
        raise InputError("a plot needs one or more fronts, all with equally many objectives.")
    k = counts.pop()
    if names is None:
        of_files = {each.names for each in fronts if isinstance(each, FrontFile) and each.names}
        if len(of_files) > 1:
            listed = " and ".join(sorted(f"({', '.join(each)})" for each in of_files))
            raise InputError(f"the fronts have the objectives {listed}. If they agree, give names.")
        names = of_files.pop() if of_files else [f"objective {at + 1}" for at in range(k)]
    if len(names) != k or k < 2:
        raise InputError(f"a plot needs two or more objectives, and a name for each of the {k}.")
    return list(names)


def plot_gantt(
    shop: FlowShop,
    order: ArrayLike,
    *,
    title: str = "",
    unit: str | None = None,
    start: str | datetime.date | None = None,
) -> Figure:
    """The schedule of an order, from 0, with its setups, blocked time, due dates and late jobs.

    `unit` and `start` are as in `read_instance`. With both, the axis shows clock times.

    >>> plot_gantt(FlowShop([[3, 2], [1, 4]]), [1, 0], unit="hours").axes[0].get_xlabel()
    'time (hours)'
    """
    clock = clock_of(unit, start)
    figure = gantt(shop, permutation("order", order, shop.size), title, clock)
    cover_all_letters(figure)
    return figure
