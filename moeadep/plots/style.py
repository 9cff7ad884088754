"""One style for all figures, and their files."""

import io
import warnings
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from moeadep.io.atomic import write_atomically
from moeadep.plots.fonts import cover_all_letters, text_width

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

_RC: dict[Any, Any] = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-6, 9),
    "figure.autolayout": False,  # `render` lays a figure out once
    "figure.constrained_layout.use": False,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "text.parse_math": False,  # a $ in a user's name stays a $
    "svg.fonttype": "none",
    "svg.hashsalt": "moeadep",  # with no dates in the files either, a figure is the same bytes
    "pdf.fonttype": 42,
}
_NO_DATES = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


def styled(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    @wraps(function)
    def in_style(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Returned:
        with mpl.rc_context(_RC):
            return function(*args, **kwargs)

    return in_style


def panel(
    title: str, x: str, y: str, size: tuple[float, float] = (4.2, 3.2)
) -> tuple[Figure, Axes]:
    figure = Figure(figsize=size, layout="constrained")
    axes = figure.subplots()
    axes.set(title=title, xlabel=x, ylabel=y)
    return figure, axes


def legend(figure: Figure, entries: dict[str, Any]) -> None:
    """Below the axes, where it hides no point. The figure grows by what the legend takes."""
    labels = [label if len(label) <= 60 else f"{label[:59]}…" for label in entries]
    widest = 0.5 + 0.062 * max(map(text_width, labels))
    columns = max(1, min(len(labels), int(figure.get_figwidth() / widest)))
    figure.set_figheight(figure.get_figheight() + 0.17 * -(-len(labels) // columns))
    figure.legend(list(entries.values()), labels, loc="outside lower center", ncols=columns)


@styled
def render(figure: Figure, kind: str, dpi: int = 150) -> bytes:
    picture = io.BytesIO()
    cover_all_letters(figure, must_draw=kind != "svg")  # an SVG's viewer has fonts of its own
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # one warning for each letter, after ours
        if layout := figure.get_layout_engine():  # or each format would draw the figure twice
            layout.execute(figure)
            figure.set_layout_engine(None)
        figure.savefig(picture, format=kind, dpi=dpi, metadata=_NO_DATES[kind])
    return picture.getvalue()


def save(figure: Figure, path: Path) -> None:
    write_atomically(path, render(figure, path.suffix[1:].lower()))
