"""Which figures a study has. They come in parts that can be drawn side by side."""

import io
import json
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from moeadep.analysis import paper
from moeadep.analysis.frames import read_table
from moeadep.analysis.results import Results
from moeadep.analysis.typesetting import times_sign
from moeadep.core.setting import GENERATORS
from moeadep.fronts.decision import knee
from moeadep.io.atomic import write_atomically
from moeadep.io.fronts import read_front
from moeadep.io.names import slug
from moeadep.io.verification import parse_order
from moeadep.metrics import hypervolume
from moeadep.plots import charts, fronts, gantt, style
from moeadep.solvers.registry import READINGS
from moeadep.study.entries import CONTROL, label
from moeadep.study.instances import Instance

Figures = Iterator[tuple[str, Figure]]
_SET_LOOKS = (style.Look("#332288", "<"), style.Look("#882255", ">"), style.Look("#999933", "p"))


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


def _title(instance: Instance) -> str:
    return f"{instance.name[:40]} ({times_sign(f'{instance.jobs}x{instance.machines}')})"


def _shown(results: Results, instance: Instance) -> list[str]:
    """The control only repeats MOEA/DEP."""
    return [name for name in results.algorithms(instance) if name != CONTROL]


def _fronts(results: Results) -> Figures:
    looks = style.looks(results.algorithms())
    for instance in results.study.instances:
        given = {
            "exact": results.exact(instance),
            "published": results.published.get(instance.name),
        }
        proof = {
            label(name): (points, looks[name])
            for name, points in given.items()
            if points is not None
        }
        found = {
            label(name): (results.front(instance, name), looks[name])
            for name in _shown(results, instance)
        }
        yield slug(instance.name), fronts.fronts(_title(instance), proof | found)
        if given["exact"] is not None:
            yield f"_proof-{slug(instance.name)}", fronts.fronts(_title(instance), proof)


def _schedules(results: Results) -> Figures:
    study = results.study
    for instance in study.featured if study.replays else study.instances:  # a replay is quick
        front = read_front(study.front_file("moeadep", instance))
        shop = study.shop(instance)
        row = knee(front.points)
        assert front.orders is not None
        title = "{}: the knee of MOEA/DEP's front, makespan {:.10g}, flowtime {:.10g}".format(
            instance.name[:30], *front.points[row]
        )
        yield (
            slug(instance.name),
            gantt.gantt(shop, parse_order(front.orders[row], shop.size), title),
        )


def _search(results: Results) -> Figures:
    looks, reference = style.looks(results.algorithms()), results.study.config["reference_point"]
    for instance in results.study.featured:
        title, name, runs = _title(instance), slug(instance.name), results.runs[instance.name]
        singles = {
            algorithm: results.singles(instance, algorithm)
            for algorithm in _shown(results, instance)
        }
        union = np.vstack([front for own in singles.values() for front in own])
        low, span = union.min(axis=0), np.where(np.ptp(union, axis=0) > 0, np.ptp(union, axis=0), 1)

        def volume(points: np.ndarray, low: np.ndarray = low, span: np.ndarray = span) -> float:
            return hypervolume((np.array(points) - low) / span, reference)

        # Only the population algorithms have generations that mean the same.
        traces = {
            a: [run["trace"] for run in runs[a]]
            for a in singles
            if "distinct" in runs[a][0].get("trace", [{}])[0]
        }
        for kind, what, value in (
            ("convergence", "mean hypervolume", lambda step: volume(step["points"])),
            ("diversity", "distinct orders in the population", lambda step: step["distinct"]),
        ):
            lines = {label(a): (*_means(own, value), looks[a]) for a, own in traces.items()}
            yield f"{kind}-{name}", charts.over_generations(title, what, lines)
        # The readings' bands would lie on MOEA/DEP's, and hide it.
        bands = {label(a): (own, looks[a]) for a, own in singles.items() if a not in READINGS}
        yield f"attainment-{name}", fronts.attainment(title, bands)
        yield (
            f"spread-{name}",
            charts.spread(
                title, {label(a): (list(map(volume, own)), looks[a]) for a, own in singles.items()}
            ),
        )
        if "adaptive" in traces:
            shares = {
                generators.upper(): (
                    *_means(
                        traces["adaptive"], lambda step, at=at: step["sets"][at] / sum(step["sets"])
                    ),
                    _SET_LOOKS[at],
                )
                for at, generators in enumerate(GENERATORS)
            }
            yield f"sets-{name}", charts.over_generations(title, "share of the population", shares)


def _means(traces: list[list[dict]], value: Callable[..., float]) -> tuple[list[int], list[float]]:
    """The generations of the checkpoints, and a value's mean over the runs at each."""
    return [step["generation"] for step in traces[0]], np.mean(
        [list(map(value, trace)) for trace in traces], axis=0
    ).tolist()


def _calibration(results: Results) -> Figures:
    if found := json.loads((results.study.folder / "calibration.json").read_text()):
        yield "ranking", charts.ranking(found["ranks"], found["paper_place"])
        yield "effects", charts.effects(found["effects"])


def _table1(results: Results) -> Figures:
    table, proof = (
        read_table(results.study.folder / f"{name}.csv") for name in ("table1", "proof")
    )
    table = table[table["problem"].isin(paper.TABLE1) & table["b_source"].isin(paper.B_SOURCES)]
    if len(table):
        stated = np.array([paper.TABLE1[size] for size in table["problem"]])
        ceilings = proof.groupby("problem")["ceiling"].mean().reindex(table["problem"])
        sizes = list(map(times_sign, table["problem"]))
        measured = table[list(paper.COLUMNS)].to_numpy()
        yield "table1", charts.table1(sizes, measured, stated, ceilings.to_numpy())


PARTS = {
    "fronts": _fronts,
    "schedules": _schedules,
    "search": _search,
    "calibration": _calibration,
    "table1": _table1,
}
