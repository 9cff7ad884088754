"""Charts of Table 1, of searches and of the calibration."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from moeadep.jit.arrays import Reals
from moeadep.plots.style import Look, legend, looks, panel, styled


@styled
def table1(sizes: Sequence[str], measured: Reals, stated: Reals, ceilings: Reals) -> Figure:
    """Rows of HV_A, HV_B, C(A,B) and C(B,A): ours beside the paper's."""
    figure = Figure(figsize=(8, 1.1 + 0.2 * len(sizes)), layout="constrained")
    panels, rows = figure.subplots(1, 3, sharey=True), np.arange(len(sizes))
    shown = {
        "C(A,B): share of the rival's points\nthat MOEA/DEP dominates": lambda table: table[:, 2],
        "C(B,A): share of MOEA/DEP's points\nthat the rival dominates": lambda table: table[:, 3],
        "HV_A − HV_B: MOEA/DEP's lead\nin hypervolume": lambda table: table[:, 0] - table[:, 1],
    }
    marks = {}
    for axes, (title, column) in zip(panels, shown.items(), strict=True):
        axes.hlines(rows, column(stated), column(measured), color="#cccccc", linewidth=1)
        (marks["the paper"],) = axes.plot(column(stated), rows, "o", color="#555555", mfc="white")
        (marks["measured"],) = axes.plot(
            column(measured), rows, "o", color=looks([])["moeadep"].colour
        )
        axes.set_title(title, fontsize=9)
    if np.isfinite(ceilings).any():
        (marks["proved ceiling, for any algorithm"],) = panels[0].plot(
            ceilings, rows, "|", color="#D55E00", markersize=12, markeredgewidth=2
        )
    for axes in panels[:2]:
        axes.set_xlim(-0.04, 1.04)
    panels[2].axvline(0, color="#555555", linewidth=0.6)
    panels[0].set_yticks(rows, sizes)
    panels[0].set(ylim=(len(sizes) - 0.4, -0.6), ylabel="jobs × machines")
    legend(figure, marks)
    return figure


@styled
def over_generations(
    title: str, what: str, named: Mapping[str, tuple[Sequence[int], Sequence[float], Look]]
) -> Figure:
    figure, axes = panel(title, "generation", what)
    lines = {
        label: axes.plot(x, y, color=look.colour, marker=look.marker, markersize=4, linewidth=1)[0]
        for label, (x, y, look) in named.items()
    }
    axes.set_xscale("log")
    axes.set_ylim(bottom=0)
    axes.xaxis.set_major_formatter(lambda value, _: f"{value:,.0f}")
    axes.minorticks_off()
    legend(figure, lines)
    return figure


@styled
def spread(title: str, named: Mapping[str, tuple[Sequence[float], Look]]) -> Figure:
    """Each run's hypervolume, on a line for each algorithm."""
    figure, axes = panel(title, "hypervolume of a single run", "")
    marks = {}
    for row, (label, (values, look)) in enumerate(named.items()):
        jitter = np.linspace(-0.2, 0.2, len(values) + 2)[1:-1]
        (marks[label],) = axes.plot(
            values,
            row + jitter,
            look.marker,
            color=look.colour,
            markersize=4,
            markerfacecolor="none",
        )
        axes.plot([np.median(values)] * 2, [row - 0.35, row + 0.35], color=look.colour)
    axes.set(yticks=[], ylim=(len(named) - 0.4, -0.6))
    axes.spines["left"].set_visible(False)
    legend(figure, marks)
    return figure


@styled
def ranking(ranks: Sequence[float], paper_place: int | None) -> Figure:
    figure, axes = panel("The settings, best first", "place", "Quade rank (lower is better)")
    marks = {
        "a setting": axes.plot(
            np.arange(1, len(ranks) + 1), ranks, ".", color="#777777", markersize=3
        )[0]
    }
    if paper_place:
        marks["equation 17"] = axes.plot(
            paper_place,
            ranks[paper_place - 1],
            "o",
            color=looks([])["moeadep"].colour,
            markersize=8,
        )[0]
    legend(figure, marks)
    return figure


@styled
def effects(found: Sequence[Mapping[str, Any]]) -> Figure:
    figure, axes = panel(
        "The effect of each factor", "mean ARPD in % (lower is better)", "", (4.2, 3.4)
    )
    rows: list[float] = []
    labels = []
    for effect in found:
        first = rows[-1] + 1.7 if rows else 0
        rows += [first + at for at in range(len(effect["levels"]))]
        labels += [f"{effect['factor']} = {level}" for level in effect["levels"]]
        axes.plot(
            list(effect["levels"].values()),
            rows[-len(effect["levels"]) :],
            "o-",
            color="#444444",
            markersize=4,
            linewidth=0.7,
        )
    axes.set_yticks(rows, labels)
    axes.grid(axis="y", color="#eeeeee")
    axes.invert_yaxis()
    return figure
