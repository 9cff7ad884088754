"""The plots of the command line, for Python. Each returns a matplotlib Figure."""

import datetime
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from moeadep.core.checks import permutation, whole
from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.io.clock import clock_of
from moeadep.io.fronts import FrontFile
from moeadep.metrics import nondominated
from moeadep.plots.fonts import cover_all_letters
from moeadep.plots.fronts import front_with_choice
from moeadep.plots.gantt import gantt
from moeadep.solvers.api import Result


def plot_front(
    front: Result | FrontFile | ArrayLike,
    names: Sequence[str] | None = None,
    *,
    chosen: int | None = None,
) -> Figure:
    """The points of `solve`, of `read_front` or of an array: a panel for each two objectives.

    `names` label the axes, as a shop's `objectives` can. `chosen` marks one row, from 0.

    >>> figure = plot_front([[14, 35], [17, 30]], ["makespan", "flowtime"], chosen=0)
    >>> figure.axes[0].get_xlabel()
    'makespan'
    """
    given: ArrayLike
    if isinstance(front, FrontFile):
        given, names = front.points, names or front.names
    else:
        given = front.objectives if isinstance(front, Result) else front
    k = nondominated(given).shape[1]  # refuses what is no front
    points = np.array(given, np.float64)
    names = [f"objective {at + 1}" for at in range(k)] if names is None else list(names)
    if len(names) != k or k < 2:
        raise InputError(f"a plot needs two or more objectives, and a name for each of the {k}.")
    row = None if chosen is None else whole("chosen", chosen, 0, len(points) - 1)
    figure = front_with_choice(names, points, row)
    cover_all_letters(figure)
    return figure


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
