"""What the figures and the report of a study are made from."""

import itertools
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote
from xml.etree import ElementTree

import numpy as np
import pandas as pd

from moeadep.analysis.fairness import Exclusion
from moeadep.analysis.results import BEST_KNOWN, Results, Scale
from moeadep.analysis.table import Table, read_table
from moeadep.analysis.tables import BenchmarkTables
from moeadep.analysis.wording import joined
from moeadep.io.names import slug
from moeadep.io.text import counted
from moeadep.plots.looks import Look, looks
from moeadep.study.records import Instance, Points, RunResult, RunSet, View
from moeadep.study.scales import LEAGUE

MAX_GALLERY_BYTES = 2_500_000  # of one section's figures of single instances
MAX_PAIRS = 6  # with a figure of their attainment difference, on one instance
_MOMENTS = 60  # on an anytime curve
_EARLIEST = 1e-4  # seconds: the axis is logarithmic
_UNCHECKED = "with constants that we could not check."
# Built-in algorithms, and the sentence for one and for several entries that run them.
_AUTHORSHIP = (
    (
        ("nsga2", "ripg", "tp-pls", "medadmk", "moead"),
        "The rival {} is our own implementation, " + _UNCHECKED,
        "The rivals {} are our own implementations, " + _UNCHECKED,
    ),
    (("moeadep",), "{} is our reading of its paper.", "{} are our reading of MOEA/DEP's paper."),
    (("memetic", "adaptive"), "{} is ours.", "{} are ours."),
)
Curve = tuple[list[float], list[float]]


class Picture(NamedTuple):
    name: str  # of its file, without the ending
    address: str
    width: int  # in pixels
    height: int
    caption: str


class Contents(ABC):
    """A study's runs, and the files in its `folder`. Each file is read when it is first needed."""

    kind: str  # the folder of the report's own templates

    def __init__(self, results: Results, view: View, folder: Path) -> None:
        self.results, self.config, self.view, self.folder = results, results.config, view, folder
        self.drawn = [each for each in results.instances if each.name in view.drawn]
        self.featured = [each for each in results.instances if each.name in view.featured]
        self.looks: dict[str, Look] = looks(results.algorithms())
        self._frames: dict[str, pd.DataFrame] = {}

    @abstractmethod
    def all_tables(self) -> dict[str, Table]:
        """The tables that follow from measures.csv, by the stems of their files."""

    @property
    def note(self) -> str:
        """What a reader of any one table must know of the algorithms."""
        return ""

    def exclusions(self) -> list[Exclusion]:
        """Who is left out of the comparisons that the study is there to make."""
        return self.results.fairness.exclusions()

    @property
    def seconds(self) -> float:
        """The processor time of all runs."""
        return sum(run.seconds or 0 for run in self.results.all_runs())

    def label(self, name: str) -> str:
        """What tables and figures call an algorithm."""
        return name

    def is_folded(self, name: str) -> bool:
        """Whether an algorithm's front is left out of the figures, and hidden in the explorer."""
        return False

    def fronts(self, instance: Instance) -> list[RunSet]:
        """The merged fronts to plot, in the order of the legend."""
        return list(self.results.sets[instance].values())

    def optimal(self, instance: Instance) -> Points:
        """The points that are proved to be Pareto-optimal."""
        return []

    def frame(self, name: str) -> pd.DataFrame:
        """A CSV file of the study, by its path without the suffix."""
        if name not in self._frames:
            self._frames[name] = read_table(self.folder / f"{name}.csv")
        return self._frames[name]

    def picture(self, name: str, caption: str) -> Picture | None:
        """A figure, by its path in figures/. A study draws only those that it has the data for."""
        if f"{name}.svg" not in self._drawn_files:
            return None
        path = self.folder / "figures" / f"{name}.svg"
        text = path.read_text(encoding="utf-8")
        text = " ".join(text[text.index("<svg") :].split())
        _, _, *sides = ElementTree.fromstring(text).attrib["viewBox"].split()
        width, height = (round(float(points) * 4 / 3) for points in sides)
        address = data_address("image/svg+xml", text, " =:/,;()+")
        return Picture(path.stem.lstrip("_"), address, width, height, caption)

    def gallery(self, captions: Mapping[Instance, Mapping[str, str]]) -> dict[str, Any]:
        """The pictures of as many instances as there is room for, and the names of the others."""
        shown, left_out, size = {}, [], 0
        for instance, own in captions.items():
            pictures = [found for each in own.items() if (found := self.picture(*each))]
            size += sum(len(picture.address) for picture in pictures)
            if size > MAX_GALLERY_BYTES:
                left_out.append(instance.name)
            elif pictures:
                shown[instance] = pictures
        return {"shown": shown, "left_out": left_out}

    @cached_property
    def _drawn_files(self) -> set[str]:
        return set((self.folder / "figures" / "drawn.txt").read_text().split())


class Benchmark(Contents):
    kind = "benchmark"

    def __init__(self, results: Results, view: View, folder: Path) -> None:
        super().__init__(results, view, folder)
        own = {name: self.looks[name] for name in results.algorithms()}
        self.looks = own | {BEST_KNOWN: self.looks["exact"]}

    @cached_property
    def tables(self) -> BenchmarkTables:
        return BenchmarkTables(self.results, self.frame("measures"))

    def all_tables(self) -> dict[str, Table]:
        return {table.name: table.noted(self.note) for table in self.tables.all()}

    @property
    def title(self) -> str:
        if self.view.name != LEAGUE or self.config.study != LEAGUE:
            return self.view.name
        algorithms = counted(len(self.results.algorithms()), "algorithm")
        instances = counted(len(self.results.instances), "instance")
        return f"The flow shop league: {algorithms} on {instances}"

    @cached_property
    def note(self) -> str:
        """Whose code the built-in algorithms are."""
        usages = self.results.fairness.usages
        solvers = {name: next(iter(usages[name].values())).solver for name in usages}
        sentences = []
        for kinds, of_one, of_several in _AUTHORSHIP:
            if names := [name for name, solver in solvers.items() if solver in kinds]:
                sentences.append((of_several if names[1:] else of_one).format(joined(names)))
        if not sentences:
            return ""
        return " ".join(["From the makers of this benchmark software:", *sentences])

    def fronts(self, instance: Instance) -> list[RunSet]:
        best = self.results.best_known.get(instance)
        return super().fronts(instance) + ([best] if best else [])

    def has_repeats(self, instance: Instance) -> bool:
        """With one run each, a figure of the runs would only repeat the fronts or a table."""
        return any(len(found.runs) > 1 for found in self.results.sets[instance].values())

    def pairs(self, instance: Instance) -> dict[str, tuple[str, str]]:
        """The pairs at equal effort whose attainment is compared, by the name of their figure.

        Those with the instance's best algorithm come first. With a control, each pair holds it.
        """
        if not self.has_repeats(instance):
            return {}
        means = self.tables.means("hypervolume").loc[instance.name].dropna()
        ranked = means.sort_values(ascending=False, kind="stable").index
        fair = (
            pair
            for pair in itertools.combinations(ranked, 2)
            if self.config.control in (None, *pair)
            and self.results.fairness.shared(pair, [instance.name])
        )
        files = {}
        for number, (one, other) in enumerate(itertools.islice(fair, MAX_PAIRS), 1):
            # The number keeps the names apart, and short enough for a file.
            file = f"difference-{slug(instance.name)}-{number}-{slug(one)[:30]}-{slug(other)[:30]}"
            files[file] = one, other
        return files

    def anytime_curves(self, instance: Instance) -> dict[str, Curve]:
        """Of the algorithms that report as they go, on the scale of the tables."""
        scale, own = self.results.scale(instance), self.results.sets[instance]
        return {name: curve for name in own if (curve := anytime_curve(own[name].runs, scale))}


def anytime_curve(runs: Sequence[RunResult], scale: Scale) -> Curve | None:
    """Processor seconds, and the runs' mean hypervolume by then, from when all have reported."""
    traces = []
    for run in runs:
        timed = [step for step in run.trace if step.seconds is not None]
        if not timed:
            return None
        traces.append(np.array([(step.seconds, scale.hypervolume(step.points)) for step in timed]))
    first, last = (max(_EARLIEST, *(trace[end, 0] for trace in traces)) for end in (0, -1))
    moments = np.geomspace(first, last, _MOMENTS if last > first else 1).clip(first, last)
    values = [trace[np.searchsorted(trace[:, 0], moments, "right") - 1, 1] for trace in traces]
    return moments.tolist(), np.mean(values, axis=0).tolist()


def data_address(kind: str, text: str, safe: str = ",") -> str:
    return f"data:{kind};charset=utf-8,{quote(text, safe=safe)}"
