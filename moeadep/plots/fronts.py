"""Fronts in the space of the objectives."""

import itertools
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from moeadep.jit.arrays import Reals
from moeadep.metrics import nondominated
from moeadep.plots.charts import wrapped
from moeadep.plots.looks import Look
from moeadep.plots.style import legend, panel, styled

MOST_PANELS = 21  # for one front: all pairs of seven objectives
_MOST_PANELS_OF_SEVERAL = 6
_MAX_VECTOR_MARKS = 1500  # more are drawn as pixels, which keeps the file small


@styled
def attainment(title: str, named: Mapping[str, tuple[Sequence[Reals], Look]]) -> Figure:
    """What half of the runs attain, in a band from what any run attains to what all do."""
    import moocore

    figure, axes = panel(title, "makespan", "total flowtime")
    everything = np.vstack([front for runs, _ in named.values() for front in runs])
    far, entries = everything.max(axis=0) + 0.05 * np.ptp(everything, axis=0) + 1, {}
    for label, (runs, look) in named.items():
        sets = np.repeat(np.arange(1, len(runs) + 1), [len(front) for front in runs])
        surfaces = []
        for percent in (100 / len(runs), 50, 100):
            steps = moocore.eaf(np.vstack(runs), sets=sets, percentiles=[percent])[:, :2]
            steps = np.vstack([[steps[0, 0], far[1]], steps, [far[0], steps[-1, 1]]])
            surfaces.append(
                np.column_stack([steps[:, 0].repeat(2)[1:], steps[:, 1].repeat(2)[:-1]])
            )
        best, median, worst = surfaces
        axes.fill(*np.vstack([best, worst[::-1]]).T, color=look.colour, alpha=0.13, linewidth=0)
        (entries[label],) = axes.plot(
            *median.T,
            color=look.colour,
            linewidth=1.2,
            marker=look.marker,
            markersize=4,
            markevery=0.2,
        )
    axes.set(xlim=(None, far[0]), ylim=(None, far[1]))
    axes.locator_params(nbins=5, integer=True)
    legend(figure, entries)
    return figure


@styled
def front_with_choice(
    names: Sequence[str], points: Reals, row: int | None, current: Reals | None = None
) -> Figure:
    """One front, in a panel for each pair of objectives, with the chosen row marked."""
    pairs = list(itertools.combinations(range(len(names)), 2))[:MOST_PANELS]
    columns = min(len(pairs), 3)
    rows = -(-len(pairs) // columns)
    figure = Figure(figsize=(1 + 4 * columns, 3.6 * rows), layout="constrained")
    marks = {}
    for at, (x, y) in enumerate(pairs, 1):
        axes = figure.add_subplot(rows, columns, at, xlabel=names[x], ylabel=names[y])
        (marks["non-dominated schedules"],) = axes.plot(
            points[:, x], points[:, y], "o", color="#0072B2", markersize=4
        )
        if row is not None:
            (marks[f"chosen: row {row + 1}"],) = axes.plot(
                *points[row, [x, y]], "o", color="#D55E00", markersize=11, markerfacecolor="none"
            )
        if current is not None:
            (marks["the current order"],) = axes.plot(*current[[x, y]], "x", color="black")
        for axis, values in ((axes.xaxis, points[:, x]), (axes.yaxis, points[:, y])):
            axis.set_major_locator(
                MaxNLocator(6, steps=[1, 2, 5, 10], integer=not (values % 1).any(), min_n_ticks=1)
            )
    legend(figure, marks)
    return figure


@styled
def merged_fronts(
    title: str, objectives: Sequence[str], named: Mapping[str, tuple[Reals, Look]]
) -> Figure:
    """Sorted fronts by label, with the first on top, in a panel for each pair of objectives."""
    pairs = list(itertools.combinations(range(len(objectives)), 2))[:_MOST_PANELS_OF_SEVERAL]
    columns, rows = min(3, len(pairs)), -(-len(pairs) // 3)
    size = (4.2, 2.8) if len(pairs) == 1 else (8.4, 0.2 + 2.5 * rows)
    figure, marks = Figure(figsize=size, layout="constrained"), {}
    is_dense = len(pairs) * sum(len(points) for points, _ in named.values()) > _MAX_VECTOR_MARKS
    for axes, (x, y) in zip(figure.subplots(rows, columns, squeeze=False).flat, pairs, strict=True):
        for label, (points, look) in reversed(list(named.items())):
            (marks[label],) = axes.plot(
                points[:, x],
                points[:, y],
                drawstyle="steps-post",
                linewidth=0.6 if len(pairs) == 1 else 0,
                color=look.colour,
                marker=look.marker,
                markersize=4,
                markerfacecolor="none",
                markeredgewidth=0.8,
                rasterized=is_dense,
            )
        axes.set(xlabel=objectives[x], ylabel=objectives[y])
        axes.locator_params(nbins=4)
    figure.suptitle(title, fontsize=10)
    legend(figure, {label: marks[label] for label in named})
    return figure


def attainment_rectangles(one: Sequence[Reals], other: Sequence[Reals]) -> Reals:
    """Rows of left, bottom, right, top, and the share of the first's runs less the other's.

    Both have equally many runs, as algorithms at equal effort do.
    """
    import moocore

    def with_run_numbers(runs: Sequence[Reals]) -> Reals:
        fronts = [nondominated(run[:, :2]) for run in runs]
        numbers = np.repeat(np.arange(1, len(runs) + 1), list(map(len, fronts)))
        return np.column_stack([np.vstack(fronts), numbers])

    sides = with_run_numbers(one), with_run_numbers(other)
    if np.array_equal(*(moocore.eaf(side[:, :2], sets=side[:, 2]) for side in sides)):
        return np.empty((0, 5))  # moocore fails where it has no rectangle to give
    rectangles = moocore.eafdiff(*sides, rectangles=True)
    return np.column_stack([rectangles[:, :4], rectangles[:, 4] / len(one)])


@styled
def attainment_difference(
    title: str, objectives: Sequence[str], runs: Mapping[str, Sequence[Reals]]
) -> Figure:
    """Where the runs of one of two algorithms arrive more often, in the first two objectives."""
    (first, one), (second, other) = runs.items()
    everything = np.vstack([*one, *other])[:, :2]
    margin = np.where(np.ptp(everything, axis=0) > 0, 0.05 * np.ptp(everything, axis=0), 1)
    low, high = everything.min(axis=0) - margin, everything.max(axis=0) + margin
    rectangles = attainment_rectangles(one, other)
    left, bottom, right, top = np.minimum(rectangles[:, :4], np.tile(high, 2)).T
    corners = np.array([[left, bottom], [right, bottom], [right, top], [left, top]])
    figure, axes = panel(title, objectives[0], objectives[1], (4.2, 3.5))
    areas = PolyCollection(
        list(corners.transpose(2, 0, 1)),
        array=rectangles[:, 4],
        cmap="RdBu",
        clim=(-1, 1),
        linewidths=0,
        antialiased=False,
        rasterized=True,
    )
    axes.add_collection(areas)
    if not rectangles[:, 4].any():
        note = "No difference: the runs of both\nreach every point equally often."
        axes.text(0.5, 0.5, note, transform=axes.transAxes, ha="center", va="center")
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), facecolor="#f7f7f7")
    axes.locator_params(nbins=4)
    bar = figure.colorbar(areas, location="bottom", shrink=0.75, aspect=30)
    labels = [f"only {wrapped(second, 16)}", "equally often", f"only {wrapped(first, 16)}"]
    bar.set_ticks([-1, 0, 1], labels=labels, fontsize=8)
    return figure
