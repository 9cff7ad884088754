"""Charts of Table 1, of its proof and of the calibration."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from moeadep.jit.arrays import Reals
from moeadep.plots.looks import LOOKS
from moeadep.plots.style import legend, panel, styled

_BLUE, _ORANGE, _GREY = LOOKS["moeadep"].colour, LOOKS["published"].colour, "#555555"


class Table1Rows(NamedTuple):
    """Rows of Table 1. `measured` and `stated` have the columns HV_A, HV_B, C(A,B) and C(B,A)."""

    sizes: Sequence[str]
    measured: Reals
    stated: Reals
    ceilings: Reals  # of C(A,B), or NaN
    is_full: np.ndarray  # whether the row had the paper's effort


@styled
def dominated_share(rows: Table1Rows) -> Figure:
    """The one column that the finding is about."""
    figure, axes = panel("", "share of MEDA/D-MK's points that MOEA/DEP dominates", "", (4.6, 2.9))
    marks = _beside_paper(axes, rows, rows.measured[:, 2], rows.stated[:, 2])
    legend(figure, marks | _ceilings(axes, rows))
    _name_rows(axes, rows)
    return figure


@styled
def table1(rows: Table1Rows) -> Figure:
    figure = Figure(figsize=(8, 1.1 + 0.2 * len(rows.sizes)), layout="constrained")
    panels = figure.subplots(1, 3, sharey=True)
    shown = {
        "C(A,B): share of the rival's points\nthat MOEA/DEP dominates": lambda table: table[:, 2],
        "C(B,A): share of MOEA/DEP's points\nthat the rival dominates": lambda table: table[:, 3],
        "HV_A − HV_B: MOEA/DEP's lead\nin hypervolume": lambda table: table[:, 0] - table[:, 1],
    }
    for axes, (title, column) in zip(panels, shown.items(), strict=True):
        marks = _beside_paper(axes, rows, column(rows.measured), column(rows.stated))
        axes.set_title(title, fontsize=9)
    panels[1].set_xlim(-0.04, 1.04)
    panels[2].axvline(0, color=_GREY, linewidth=0.6)
    legend(figure, marks | _ceilings(panels[0], rows))
    _name_rows(panels[0], rows)
    return figure


def _beside_paper(
    axes: Axes, rows: Table1Rows, measured: Reals, stated: Reals
) -> dict[str, Artist]:
    places = np.arange(len(rows.sizes))
    axes.hlines(places, stated, measured, color="#cccccc", linewidth=1)
    marks: dict[str, Artist] = {}
    (marks["the paper"],) = axes.plot(stated, places, "o", color=_GREY, mfc="white")
    kinds = {"measured": (rows.is_full, "o"), "measured (indicative)": (~rows.is_full, "x")}
    for label, (own, sign) in kinds.items():
        if own.any():
            (marks[label],) = axes.plot(measured[own], places[own], sign, color=_BLUE)
    return marks


def _ceilings(axes: Axes, rows: Table1Rows) -> dict[str, Artist]:
    if not np.isfinite(rows.ceilings).any():
        return {}
    places = np.arange(len(rows.sizes))
    (mark,) = axes.plot(rows.ceilings, places, "|", color=_ORANGE, markersize=12, mew=2)
    return {"proved ceiling": mark}


def _name_rows(axes: Axes, rows: Table1Rows) -> None:
    axes.set_yticks(range(len(rows.sizes)), rows.sizes)
    axes.set(xlim=(-0.04, 1.04), ylim=(len(rows.sizes) - 0.4, -0.6), ylabel="jobs × machines")


@styled
def proof(title: str, proved: Reals, rival: Reals, verdicts: np.ndarray) -> Figure:
    """A rival's point that misses the exact front by a hair still has the mark of a miss."""
    figure, axes = panel(title, "makespan", "total flowtime", (3.8, 2.7))
    marks = {}
    (marks["optimal points"],) = axes.plot(
        *proved.T, ".-", drawstyle="steps-post", color="#888888", linewidth=0.7, markersize=4
    )
    for verdict, what, sign, colour in (
        ("optimal", "proved optimal", "o", "black"),
        ("dominated", "dominated", "x", _ORANGE),
        ("open", "open", "+", _BLUE),
    ):
        if len(own := rival[verdicts == verdict]):
            label = f"MEDA/D-MK, {what}: {len(own)}"
            (marks[label],) = axes.plot(*own.T, sign, color=colour, markersize=5, mew=1.4)
    axes.locator_params(nbins=5, integer=True)
    legend(figure, marks)
    return figure


@styled
def ranking(ranks: Sequence[float], paper_place: int | None) -> Figure:
    figure, axes = panel("The settings, best first", "place", "Quade rank (lower is better)")
    places = np.arange(1, len(ranks) + 1)
    marks = {"a setting": axes.plot(places, ranks, ".", color="#777777", markersize=3)[0]}
    if paper_place:
        (marks["the paper's setting"],) = axes.plot(
            paper_place, ranks[paper_place - 1], "o", color=_BLUE, markersize=8
        )
    legend(figure, marks)
    return figure


@styled
def effects(factors: Sequence[Mapping[str, float]], papers: Sequence[str]) -> Figure:
    """For each factor, the mean ARPD by the label of each level. `papers` are equation 17's."""
    figure, axes = panel("", "mean ARPD in % (lower is better)", "", (5.4, 3.2))
    rows: dict[str, float] = {}
    marks = {}
    for levels in factors:
        first = max(rows.values(), default=-1.7) + 1.7
        rows |= {label: first + at for at, label in enumerate(levels)}
        places = [rows[label] for label in levels]
        axes.plot(list(levels.values()), places, "o-", color="#777777", ms=4, linewidth=0.7)
        for label in set(levels) & set(papers):
            (marks["the paper's choice"],) = axes.plot(levels[label], rows[label], "o", color=_BLUE)
    axes.set_yticks(list(rows.values()), list(rows))
    axes.grid(axis="y", color="#eeeeee")
    axes.invert_yaxis()
    if marks:
        legend(figure, marks)
    return figure
