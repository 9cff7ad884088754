"""A study's figures as files: PDF for papers, and SVG for the report."""

import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from fontTools import subset
from matplotlib.figure import Figure

from moeadep.analysis.typesetting import times_sign
from moeadep.io.atomic import write_atomically
from moeadep.plots import style
from moeadep.study.records import Instance

_DOTS_PER_INCH = {"svg": 220, "pdf": 300, "png": 170}  # in the first two, of dense parts only


class Drawing(NamedTuple):
    name: str
    figure: Figure
    kinds: tuple[str, ...] = ("svg", "pdf")


Drawings = Iterator[Drawing]


def write_figures(drawings: Iterable[Drawing], listing: Path) -> None:
    """Write the figures into the folder that is named like `listing`, and their names into that.

    The folder is no output of a rule, because Snakemake would empty it of a user's files too.
    """
    folder, names = listing.with_suffix(""), []
    # A PDF places each glyph itself, and subsetting a font's layout tables takes half of its time.
    getattr(subset.Options, "_drop_tables_default", []).extend(["GDEF", "GPOS", "GSUB", "MATH"])
    for name, figure, kinds in drawings:
        for kind in kinds:
            content = style.render(figure, kind, dpi=_DOTS_PER_INCH[kind])
            names.append(f"{name}.{kind}")
            write_atomically(folder / names[-1], content)
    # An earlier config's figure would mislead. Snakemake has removed `listing`, so it has a copy.
    copy = folder / ".drawn"
    for name in set(copy.read_text().split() if copy.exists() else ()) - set(names):
        (folder / name).unlink(missing_ok=True)
    for path in copy, listing:
        write_atomically(path, "".join(f"{name}\n" for name in names))


def title_of(instance: Instance) -> str:
    return textwrap.fill(
        f"{instance.name} ({times_sign(instance.size)})", 40, max_lines=3, placeholder="…"
    )
