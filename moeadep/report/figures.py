"""A study's figures as files: PDF for papers, and SVG for the report."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure

from moeadep.analysis.registry import INDICATORS
from moeadep.analysis.significance import winners
from moeadep.analysis.wording import times_sign
from moeadep.io.atomic import write_atomically
from moeadep.io.names import slug
from moeadep.plots import charts, fonts, fronts, style
from moeadep.plots.looks import Look
from moeadep.report.contents import Benchmark, Contents
from moeadep.study.records import Instance

_DOTS_PER_INCH = {"svg": 220, "pdf": 300, "png": 170}  # in the first two, of dense parts only
Data = TypeVar("Data")


class Drawing(NamedTuple):
    name: str  # its path in figures/, without the suffix
    figure: Figure
    kinds: tuple[str, ...] = ("svg", "pdf")


def write_figures(drawings: Iterable[Drawing], listing: Path) -> None:
    """Write the figures into the folder of `listing`, and their paths into that file.

    The folder is no output of a rule, because Snakemake would empty it of a user's files too.
    """
    folder, names = listing.parent, []
    with mpl.rc_context(fonts.small_font()):  # `drawings` makes each figure when it is asked
        for name, figure, kinds in drawings:
            for kind in kinds:
                names.append(f"{name}.{kind}")
                content = style.render(figure, kind, _DOTS_PER_INCH[kind])
                write_atomically(folder / names[-1], content)
    # An earlier config's figure would mislead. Snakemake has removed `listing`, so it has a copy.
    copy = folder / ".drawn"
    for name in set(copy.read_text().split() if copy.exists() else ()) - set(names):
        (folder / name).unlink(missing_ok=True)
    for path in copy, listing:
        write_atomically(path, "".join(f"{name}\n" for name in names))


def title_of(instance: Instance) -> str:
    title = f"{instance.name} ({times_sign(instance.size)})"
    return textwrap.fill(title, 40, max_lines=3, placeholder="…")


def series(
    contents: Contents, by_algorithm: Mapping[str, Data], untested: Sequence[str] = ()
) -> dict[str, tuple[Data, Look]]:
    """Each algorithm's data with its look, by its label in a legend."""
    found = {}
    for name, data in by_algorithm.items():
        mark = " (not compared)" if name in untested else ""
        found[contents.label(name) + mark] = data, contents.looks[name]
    return found


def merged_fronts(
    contents: Contents, instance: Instance, prefix: str, untested: Sequence[str] = ()
) -> Drawing:
    """The report shows it only for a featured instance: the explorer plots the others."""
    own = [found for found in contents.fronts(instance) if not contents.is_folded(found.algorithm)]
    named = series(contents, {found.algorithm: np.array(found.points) for found in own}, untested)
    figure = fronts.merged_fronts(title_of(instance), instance.objectives, named)
    kinds = ("svg", "pdf") if instance in contents.featured else ("pdf",)
    return Drawing(f"{prefix}{slug(instance.name)}", figure, kinds)


def benchmark_figures(contents: Benchmark) -> Iterator[Drawing]:
    tables = contents.tables
    for name, ranking in tables.rankings.items():
        won = winners(tables.tests[name])
        figure = charts.rank_diagram(
            INDICATORS[name].label, ranking.mean_ranks, won, tables.control
        )
        yield Drawing(f"indicators/ranks-{name}", figure)
    means = {str(name): own.dropna().tolist() for name, own in tables.means("hypervolume").items()}
    untested = [row["algorithm"] for row in tables.summary.rows if row["untested"]]
    figure = charts.spread("", "mean hypervolume on an instance", series(contents, means, untested))
    # The report opens with it only if there is no ranking.
    yield Drawing("indicators/means", figure, ("pdf",) if tables.rankings else ("svg", "pdf"))
    for instance in contents.drawn:
        names = contents.results.algorithms(instance)
        rivals = contents.results.fairness.rivals([instance.name])
        untested = [name for name in names if name not in rivals and len(names) > 1]
        yield merged_fronts(contents, instance, "fronts/fronts-", untested)
        if instance in contents.featured:
            yield from _single_runs(contents, instance, untested)


def _single_runs(contents: Benchmark, instance: Instance, untested: list[str]) -> Iterator[Drawing]:
    title, file, runs = title_of(instance), slug(instance.name), contents.tables.runs
    if contents.has_repeats(instance):
        own = runs[runs["instance"] == instance.name].groupby("algorithm", sort=False)
        volumes = {str(name): rows["hypervolume"].tolist() for name, rows in own}
        named = series(contents, volumes, untested)
        yield Drawing(
            f"indicators/spread-{file}", charts.spread(title, "hypervolume of a single run", named)
        )
    if curves := series(contents, contents.anytime_curves(instance), untested):
        figure = charts.progress(title, "processor seconds", "mean hypervolume", curves, steps=True)
        yield Drawing(f"indicators/anytime-{file}", figure)
    for name, pair in contents.pairs(instance).items():
        singles = {each: contents.results.singles(instance, each) for each in pair}
        figure = fronts.attainment_difference(title, instance.objectives, singles)
        yield Drawing(f"fronts/{name}", figure)
