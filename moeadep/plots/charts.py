"""Charts that compare algorithms: their ranks, their single runs, and their progress."""

import textwrap
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from moeadep.plots.style import Look, legend, panel, styled

Curves = Mapping[str, tuple[Sequence[float], Sequence[float], Look]]


def wrapped(name: str, width: int = 22) -> str:
    return "\n".join(textwrap.wrap(name, width, max_lines=3, placeholder="…"))


@styled
def progress(title: str, across: str, what: str, named: Curves, steps: bool = False) -> Figure:
    """Curves over generations or seconds, on a logarithmic axis."""
    figure, axes = panel(title, across, what, (4.2, 2.8))
    lines = {}
    for label, (x, y, look) in named.items():
        (lines[label],) = axes.plot(
            x,
            y,
            color=look.colour,
            marker=look.marker,
            markersize=4,
            markevery=slice(len(x) - 1, None, -max(1, len(x) // 8)),
            linewidth=1,
            drawstyle="steps-post" if steps else "default",
        )
    axes.set_xscale("log")
    low, high = axes.get_xlim()
    if high < 20 * low:  # or there might be no power of ten to label
        axes.set_xlim(left=high / 20)
    axes.set_ylim(bottom=0)
    axes.xaxis.set_major_formatter(lambda value, _: f"{value:,.10g}")
    axes.minorticks_off()
    legend(figure, lines)
    return figure


@styled
def spread(title: str, what: str, named: Mapping[str, tuple[Sequence[float], Look]]) -> Figure:
    """Values as dots, with their median, on a line for each algorithm."""
    names = list(map(wrapped, named))
    lines = max(name.count("\n") + 1 for name in names)
    height = max(1.8, 0.8 + len(names) * max(0.25, 0.15 * lines))
    figure, axes = panel("", what, "", (4.2, height))
    figure.suptitle(title, fontsize=10)  # over the names too, which may take half of the width
    for row, (values, look) in enumerate(named.values()):
        jitter = np.linspace(-0.25, 0.25, len(values) + 2)[1:-1]
        axes.plot(values, row + jitter, look.marker, color=look.colour, markersize=4, mfc="none")
        axes.plot([np.median(values)] * 2, [row - 0.4, row + 0.4], color="black", linewidth=1)
    axes.set_yticks(range(len(names)), names, fontsize=8)
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.locator_params("x", nbins=4)
    return figure


def alike_groups(ranks: Sequence[float], critical: float) -> list[tuple[int, int]]:
    """The first and last of each longest stretch of rising ranks that differ by less than that.

    >>> alike_groups([1.0, 1.5, 2.2, 4.0], 1)
    [(0, 1), (1, 2)]
    """
    groups: list[tuple[int, int]] = []
    for first, rank in enumerate(ranks):
        last = max(at for at, other in enumerate(ranks) if other - rank < critical)
        if last > first and (not groups or last > groups[-1][1]):
            groups.append((first, last))
    return groups


@styled
def critical_difference(what: str, mean_ranks: Mapping[str, float], critical: float) -> Figure:
    """Demšar's diagram (2006): a bar joins the algorithms that Nemenyi's test cannot tell apart."""
    names = sorted(mean_ranks, key=lambda name: mean_ranks[name])
    ranks, count = [mean_ranks[name] for name in names], len(names)
    labels = [f"{wrapped(name, 18)} ({mean_ranks[name]:.2f})" for name in names]
    groups, half = alike_groups(ranks, critical), (count + 1) // 2
    line = 0.12 + 0.14 * max(
        label.count("\n") + 1 for label in labels
    )  # inches, as are all heights
    top = 0.25 + 0.1 * len(groups)
    depth = top + line * half
    figure = Figure(figsize=(5, 0.95 + depth), layout="constrained")
    axes = figure.subplots()
    for at, (label, rank) in enumerate(zip(labels, ranks, strict=True)):
        is_left = at < half
        edge, y = (1, top + line * at) if is_left else (count, top + line * (count - 1 - at))
        axes.plot([rank, rank, edge], [0, y, y], color="#555555", linewidth=0.8, clip_on=False)
        offset, side = ((-4, 0), "right") if is_left else ((4, 0), "left")
        axes.annotate(label, (edge, y), offset, textcoords="offset points", ha=side, va="center")
    for at, (first, last) in enumerate(groups):
        ends, y = [ranks[first], ranks[last]], 0.13 + 0.1 * at
        axes.plot(ends, [y, y], color="#0072B2", linewidth=3.5, clip_on=False)
    axes.set(xlim=(1, count), ylim=(depth, 0), yticks=[])
    axes.set_xticks(range(1, count + 1, -(-count // 10)))
    axes.xaxis.tick_top()
    axes.spines[["left", "bottom"]].set_visible(False)
    axes.spines["top"].set_visible(True)
    figure.suptitle(
        f"Mean rank by {what}; 1 is best\nCritical difference {critical:.2f}", fontsize=9
    )
    return figure
