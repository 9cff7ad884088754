"""The audit's figures, in parts that can be drawn side by side. Each gets its rule's inputs."""

from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path

import numpy as np

from moeadep.analysis.frames import read_table
from moeadep.analysis.typesetting import times_sign
from moeadep.audit import paper
from moeadep.audit.calibration_summary import read_calibration
from moeadep.audit.names import CONTROL, label
from moeadep.audit.results import AuditResults
from moeadep.core.setting import GENERATORS
from moeadep.fronts.decision import knee
from moeadep.io.names import slug
from moeadep.metrics import hypervolume
from moeadep.plots import charts, fronts, gantt, style
from moeadep.report.figures import Figures, title_of
from moeadep.solvers.registry import READINGS
from moeadep.study.instance_data import read_instances
from moeadep.study.records import Checkpoint, Instance, RunSet, read_records
from moeadep.study.view import View

_MAX_SCHEDULES = 20
_SET_LOOKS = (style.Look("#332288", "<"), style.Look("#882255", ">"), style.Look("#999933", "p"))


def _shown(results: AuditResults, instance: Instance) -> list[str]:
    """The control only repeats MOEA/DEP."""
    return [name for name in results.algorithms(instance) if name != CONTROL]


def _fronts(files: list[Path], view: View) -> Figures:
    results = AuditResults.read(files[1:], rival=files[0])
    looks = style.looks(results.algorithms())
    for instance in (each for each in results.instances if each.name in view.drawn):
        given = {
            "exact": results.exact(instance),
            "published": results.rival.get(instance.name),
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
        yield slug(instance.name), fronts.fronts(title_of(instance), proof | found)
        if given["exact"] is not None:
            yield f"_proof-{slug(instance.name)}", fronts.fronts(title_of(instance), proof)


def _schedules(files: list[Path], view: View) -> Figures:
    data = read_instances([path for path in files if path.parent.name == "instances"])
    fronts_found = read_records([path for path in files if path.parent.name != "instances"], RunSet)
    shown = list(dict.fromkeys([*view.featured, *view.drawn]))[:_MAX_SCHEDULES]
    for found in (each for each in fronts_found if each.instance.name in shown):
        name, row = found.instance.name, knee(np.array(found.points))
        assert found.orders is not None
        title = "{}: the knee of MOEA/DEP's front, makespan {:.10g}, flowtime {:.10g}".format(
            name[:30], *found.points[row]
        )
        yield slug(name), gantt.gantt(data[name].problem, np.array(found.orders[row]), title)


def _search(files: list[Path], view: View) -> Figures:
    results = AuditResults.read(files[1:], rival=files[0])
    looks, reference = style.looks(results.algorithms()), view.reference_point
    for instance in (each for each in results.instances if each.name in view.featured):
        title, name = title_of(instance), slug(instance.name)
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
            a: [run.trace for run in results.runs(instance, a)]
            for a in singles
            if any(step.distinct for step in results.runs(instance, a)[0].trace)
        }
        for kind, what, value in (
            ("convergence", "mean hypervolume", lambda step: volume(step.points)),
            ("diversity", "distinct orders in the population", lambda step: step.distinct),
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
                    *_means(traces["adaptive"], lambda step, at=at: step.sets[at] / sum(step.sets)),
                    _SET_LOOKS[at],
                )
                for at, generators in enumerate(GENERATORS)
            }
            yield f"sets-{name}", charts.over_generations(title, "share of the population", shares)


def _means(
    traces: list[list[Checkpoint]], value: Callable[..., float]
) -> tuple[list[int], list[float]]:
    """The generations of the checkpoints, and a value's mean over the runs at each."""
    return [step.generation or 0 for step in traces[0]], np.mean(
        [list(map(value, trace)) for trace in traces], axis=0
    ).tolist()


def _calibration(files: list[Path], view: View) -> Figures:
    if found := read_calibration(files[0]):
        yield "ranking", charts.ranking(found.ranks, found.paper_place)
        yield "effects", charts.effects([asdict(effect) for effect in found.effects])


def _table1(files: list[Path], view: View) -> Figures:
    table, proof = map(read_table, files)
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
