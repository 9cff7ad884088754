"""The audit's figures."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from moeadep.analysis.results import Scale
from moeadep.analysis.wording import times_sign
from moeadep.audit import paper, plots
from moeadep.audit.contents import Audit
from moeadep.audit.paper import CONTROL, level_label
from moeadep.audit.proof import verdicts
from moeadep.audit.tables import paper_rows
from moeadep.core.setting import GENERATORS
from moeadep.io.names import slug
from moeadep.plots import charts, fronts
from moeadep.plots.looks import looks
from moeadep.report.contents import Curve
from moeadep.report.figures import Drawing, merged_fronts, series, title_of
from moeadep.study.records import Checkpoint, Instance


def audit_figures(contents: Audit) -> Iterator[Drawing]:
    yield from _table1(contents)
    yield from _calibration(contents)
    for instance in contents.drawn:
        yield merged_fronts(contents, instance, "fronts/")
        if proved := contents.optimal(instance):
            points = np.array(proved)
            rival = contents.results.rival.get(instance.name, np.empty((0, 2)))
            figure = plots.proof(title_of(instance), points, rival, verdicts(points, rival))
            yield Drawing(f"fronts/_proof-{slug(instance.name)}", figure)
    for instance in contents.featured:
        yield from _search(contents, instance)


def _table1(contents: Audit) -> Iterator[Drawing]:
    """A study that cannot make the paper's comparison opens with the recorded one."""
    if len(contents.rows):
        rows = _chart_rows(contents, contents.rows)
        yield Drawing("table1/table1", plots.table1(rows), ("svg", "pdf", "png"))
        yield Drawing("table1/finding", plots.dominated_share(rows))
    else:
        rows = _chart_rows(contents, paper_rows(contents.recorded_table1))
        yield Drawing("table1/recorded", plots.dominated_share(rows))


def _chart_rows(contents: Audit, rows: pd.DataFrame) -> plots.Table1Rows:
    return plots.Table1Rows(
        sizes=list(map(times_sign, rows["problem"])),
        measured=rows[list(paper.COLUMNS)].to_numpy(),
        stated=np.array([paper.TABLE1[size] for size in rows["problem"]]),
        ceilings=np.array([contents.ceilings.get(size, np.nan) for size in rows["problem"]]),
        is_full=rows["is_full"].to_numpy(),
    )


def _calibration(contents: Audit) -> Iterator[Drawing]:
    if found := contents.calibration:
        yield Drawing("calibration/ranking", plots.ranking(found.ranks, found.chosen_place))
        factors = [
            {level_label(effect.factor, level): arpd for level, arpd in effect.levels.items()}
            for effect in found.effects
        ]
        papers = [level_label(effect.factor, effect.chosen) for effect in found.effects]
        yield Drawing("calibration/effects", plots.effects(factors, papers))


def _search(contents: Audit, instance: Instance) -> Iterator[Drawing]:
    results, title = contents.results, title_of(instance)
    names = [name for name in results.algorithms(instance) if name != CONTROL]
    singles = {name: results.singles(instance, name) for name in names}
    runs = (front for own in singles.values() for front in own)
    config = contents.config
    scale = results.scale(instance) if config.scales else Scale.over(runs, config.reference_point)
    # Only the population algorithms have generations that mean the same.
    traces = {
        name: [run.trace for run in results.runs(instance, name)]
        for name in names
        if any(step.distinct for step in results.runs(instance, name)[0].trace)
    }
    bands = {name: own for name, own in singles.items() if not contents.is_folded(name)}
    volumes = {name: list(map(scale.hypervolume, own)) for name, own in singles.items()}
    figures = {
        "attainment": fronts.attainment(title, series(contents, bands)),
        "spread": charts.spread(title, "hypervolume of a single run", series(contents, volumes)),
    }
    values: dict[tuple[str, str], Callable[[Checkpoint], float]] = {
        ("convergence", "mean hypervolume"): lambda step: scale.hypervolume(step.points),
        ("diversity", "distinct orders"): lambda step: step.distinct or 0,
    }
    for (kind, what), value in values.items():
        curves = {name: _mean_curve(own, value) for name, own in traces.items()}
        figures[kind] = charts.progress(title, "generation", what, series(contents, curves))
    if "adaptive" in traces:
        own, sets = traces["adaptive"], looks(GENERATORS)
        shares = {
            level_label("generators", name): (_set_shares(own, at), sets[name])
            for at, name in enumerate(GENERATORS)
        }
        figures["sets"] = charts.progress(title, "generation", "share of the population", shares)
    for kind, figure in figures.items():
        yield Drawing(f"search/{kind}-{slug(instance.name)}", figure)


def _set_shares(traces: list[list[Checkpoint]], at: int) -> Curve:
    return _mean_curve(traces, lambda step: step.sets[at] / sum(step.sets))


def _mean_curve(traces: list[list[Checkpoint]], value: Callable[..., float]) -> Curve:
    """The generations of the checkpoints, and a value's mean over the runs at each."""
    means = np.mean([list(map(value, trace)) for trace in traces], axis=0)
    return [step.generation or 0 for step in traces[0]], means.tolist()
