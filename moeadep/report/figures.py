"""A study's figures as files: PDF for papers, and PNG for the report."""

import io
from collections.abc import Iterable, Iterator
from pathlib import Path

from matplotlib.figure import Figure
from PIL import Image

from moeadep.analysis.typesetting import times_sign
from moeadep.io.atomic import write_atomically
from moeadep.plots import style
from moeadep.study.records import Instance

Figures = Iterator[tuple[str, Figure]]


def write_figures(figures: Iterable[tuple[str, Figure]], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, figure in figures:
        png = style.render(figure, "png", dpi=170 if figure.get_figwidth() < 6 else 115)
        write_atomically(folder / f"{name}.png", _with_palette(png))
        style.save(figure, folder / f"{name}.pdf")


def _with_palette(png: bytes) -> bytes:
    """A few colours keep a report of 110 instances under 10 MB."""
    picture = Image.open(io.BytesIO(png)).convert("RGB").quantize(48, Image.Quantize.FASTOCTREE)
    picture.putpalette([255 if level > 250 else level for level in picture.getpalette() or ()])
    small = io.BytesIO()
    picture.save(small, "png")
    return small.getvalue()


def title_of(instance: Instance) -> str:
    return f"{instance.name[:40]} ({times_sign(instance.size)})"
