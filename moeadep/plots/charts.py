"""Charts that compare algorithms: their ranks, their single runs, and their progress."""

import itertools
import textwrap
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from moeadep.plots.looks import Look
from moeadep.plots.style import legend, panel, styled

Curves = Mapping[str, tuple[tuple[Sequence[float], Sequence[float]], Look]]
Winners = Mapping[frozenset[str], str | None]  # the significantly better one of a pair, if any
_BAR_COLOUR = "#0072B2"
_FAN, _BAR_GAP = 0.25, 0.12  # inches, in a diagram of ranks


def wrapped(name: str, width: int = 22) -> str:
    return "\n".join(textwrap.wrap(name, width, max_lines=3, placeholder="…"))


@styled
def progress(title: str, across: str, what: str, named: Curves, steps: bool = False) -> Figure:
    """Curves over generations or seconds, on a logarithmic axis."""
    figure, axes = panel(title, across, what, (4.2, 2.8))
    lines = {}
    for label, ((x, y), look) in named.items():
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


def alike_groups(names: Sequence[str], winners: Winners) -> list[list[str]]:
    """Groups such that two algorithms share one exactly if neither is the pair's winner.

    >>> alike_groups("abc", {frozenset("ac"): "a"})
    [['a', 'b'], ['b', 'c']]
    """
    groups: list[list[str]] = []
    for one, other in itertools.combinations(names, 2):
        is_joined = any(one in group and other in group for group in groups)
        if is_joined or winners.get(frozenset((one, other))):
            continue
        members = {one, other}
        for name in names:
            if not any(winners.get(frozenset((name, member))) for member in members):
                members.add(name)
        groups.append([name for name in names if name in members])
    return groups


def undecided_pairs(names: Sequence[str], winners: Winners) -> list[list[str]]:
    """The pairs that were tested, and have no winner.

    >>> undecided_pairs("abc", {frozenset("ab"): None, frozenset("ac"): "a"})
    [['a', 'b']]
    """
    undecided = {pair for pair, winner in winners.items() if winner is None}
    return [list(pair) for pair in itertools.combinations(names, 2) if frozenset(pair) in undecided]


@styled
def rank_diagram(
    what: str, mean_ranks: Mapping[str, float], winners: Winners, control: str | None = None
) -> Figure:
    """Demšar's diagram of mean ranks (2006), with the bars taken from the paired tests.

    Benavoli, Corani and Mangili (2016) advise those in the place of a critical difference, which
    makes the result of a pair depend on the other algorithms. A bar has a dot for each of its
    algorithms, and is thin where it passes over another. With a `control`, only its pairs are
    tested, so each bar joins it to one other algorithm.
    """
    names = sorted(mean_ranks, key=lambda name: mean_ranks[name])
    labels = [f"{wrapped(name, 18)} ({mean_ranks[name]:.2f})" for name in names]
    groups = undecided_pairs(names, winners) if control else alike_groups(names, winners)
    count, half = len(names), (len(names) + 1) // 2
    line = 0.12 + 0.14 * max(label.count("\n") + 1 for label in labels)
    top = _FAN + _BAR_GAP * (len(groups) + 1.5)
    depth, note = top + line * (half - 0.5), _against_the_ranks(names, winners)
    if control:
        note += textwrap.wrap(f"Only the pairs with {control} are tested.", 70)
    figure = Figure(figsize=(5, 0.7 + depth + 0.15 * len(note)), layout="constrained")
    axes = figure.subplots()
    # The lines fan out to even places, so that algorithms of equal rank get dots of their own.
    for place, (name, label) in enumerate(zip(names, labels, strict=True), 1):
        is_left = place <= half
        edge, y = (
            (1, top + line * (place - 1)) if is_left else (count, top + line * (count - place))
        )
        path = [mean_ranks[name], place, place, edge], [0, _FAN, y, y]
        axes.plot(*path, color="#555555", linewidth=0.8, clip_on=False)
        offset, side = ((-4, 0), "right") if is_left else ((4, 0), "left")
        axes.annotate(label, (edge, y), offset, textcoords="offset points", ha=side, va="center")
    for row, group in enumerate(groups, 1):
        y = _FAN + _BAR_GAP * row
        for left, right in itertools.pairwise(names.index(name) + 1 for name in group):
            width = 3 if right == left + 1 else 0.8
            axes.plot([left, right], [y, y], "o-", color=_BAR_COLOUR, lw=width, ms=5, clip_on=False)
    axes.set(xlim=(1, count), ylim=(depth, 0), yticks=[])
    axes.set_xticks(range(1, count + 1, -(-count // 10)))
    axes.xaxis.tick_top()
    axes.spines[["left", "bottom"]].set_visible(False)
    axes.spines["top"].set_visible(True)
    figure.suptitle(f"Mean rank by {what}; 1 is best", fontsize=9)
    if note:
        figure.supxlabel("\n".join(note), fontsize=8)
    return figure


def _against_the_ranks(names: Sequence[str], winners: Winners) -> list[str]:
    """A note on each pair whose test is won by the one with the worse mean rank."""
    return [
        line
        for left, right in itertools.combinations(names, 2)
        if winners.get(frozenset((left, right))) == right
        for line in textwrap.wrap(f"By the paired test, {right} is better than {left}.", 70)
    ]
