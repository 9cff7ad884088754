"""Fronts in the space of the objectives."""

import itertools
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from moeadep.jit.arrays import Reals
from moeadep.plots.style import Look, legend, panel, styled

MOST_PANELS = 21  # all pairs of seven objectives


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
