"""Writing reports/published/benchmark/: the league's stored runs, analysed within a size."""

import dataclasses
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from moeadep.analysis.indicators import improving_rows, write_runs
from moeadep.analysis.results import Results
from moeadep.audit.best_publishing import publish_best
from moeadep.audit.publishing import Origin, checked_run
from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.taillard import times_of
from moeadep.io.atomic import write_atomically
from moeadep.report.benchmark import render
from moeadep.report.contents import Benchmark
from moeadep.report.figures import benchmark_figures, write_figures
from moeadep.report.provenance import describe_study
from moeadep.study.config_file import yaml_text
from moeadep.study.instances import InstanceData
from moeadep.study.plan import Plan
from moeadep.study.records import RunSet
from moeadep.study.scales import LEAGUE_FOLDER
from moeadep.study.store import Store

MAX_BYTES = 15_000_000
_PAGE_BYTES = 4_500_000  # at most. The explorer leaves out job orders to keep to it
_FEATURED = ["ta021", "ta051", "ta081", "ta101"]  # 20, 50, 100 and 200 jobs on 20 machines


def publish_league(plan: Plan, store: Store, origin: Origin, folder: Path) -> int:
    """Replace the league in the reference results' `folder`, and return its size in bytes.

    `origin` made the runs. Points that improve on the best known fronts join those last, so the
    scales and tables have the fronts from before. Nothing is written if a check fails.
    """
    results = Results(_stored_sets(plan, store), plan.config)
    if len(processors := {str(run.cpu) for run in results.all_runs()}) > 1:
        raise InputError(
            f"the league's runs are from several processors: {'; '.join(sorted(processors))}. Make"
            " them on one, in a new store."
        )
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch, LEAGUE_FOLDER)
        _analyse(plan, results, draft)
        write_atomically(draft / "versions.yaml", yaml_text(dict(origin)))
        if (size := _size(draft)) > MAX_BYTES:
            raise InputError(
                f"the league would take {size / 1e6:.1f} MB, and its limit is {MAX_BYTES / 1e6:g}"
                " MB. Plan fewer runs in config/studies/league.yaml."
            )
        if (folder / LEAGUE_FOLDER).exists():
            shutil.rmtree(folder / LEAGUE_FOLDER)
        shutil.copytree(draft, folder / LEAGUE_FOLDER)
    publish_best(list(_improving(results)), origin, folder)
    return size


def _stored_sets(plan: Plan, store: Store) -> Iterator[RunSet]:
    """All planned runs. Each job order is evaluated again."""
    if lacking := [run for runs in plan.runs.values() for run in runs if not store.holds(run)]:
        raise InputError(
            f"the store {store.folder} lacks {len(lacking):,} of the league's runs. Finish them"
            " with `make STUDY=league`, or name another STORE."
        )
    shops = {instance.name: FlowShop(times_of(instance.name)) for instance in plan.instances}
    for name, runs in plan.runs.items():
        for instance in plan.instances:
            own = [run for run in runs if run.instance == instance]
            found = [checked_run(run, store, shops[instance.name]) for run in own]
            yield RunSet.of(name, instance, found, own[0].series.traced)


def _analyse(plan: Plan, results: Results, folder: Path) -> None:
    """Write what the study itself would, but for the merged fronts and most figures."""
    view = dataclasses.replace(plan.view, drawn=_FEATURED, featured=_FEATURED)
    contents = Benchmark(results, view, folder)
    write_runs(results, folder / "measures.csv", folder / "runs.csv", folder / "points.csv")
    results.write_scales(folder)
    for name, table in contents.all_tables().items():
        table.write(folder / "tables" / f"{name}.csv")
        if name != "improvements":  # its job orders are long, and fit on no page
            table.write(folder / "tables" / f"{name}.tex")
    write_figures(benchmark_figures(contents), folder / "figures" / "drawn.txt")
    data = {
        each.name: InstanceData(each, FlowShop(times_of(each.name)).arguments())
        for each in plan.instances
    }
    describe_study(plan.config, folder)
    room = min(_PAGE_BYTES, MAX_BYTES - _size(folder))
    write_atomically(folder / "report.html", render(contents, data, room))
    for path in list((folder / "figures").rglob("*")):
        if path.is_file() and path.suffix != ".pdf":  # the page holds the SVG files
            path.unlink()


def _size(folder: Path) -> int:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


def _improving(results: Results) -> Iterator[RunSet]:
    """Each algorithm's front, with just the runs that found a new best known point."""
    for instance, best in results.best_known.items():
        joint = results.scale(instance).bounds.reference_set
        new = [joint[row] for row in improving_rows(joint, best.points)]
        for found in results.sets[instance].values():
            if runs := [run for run in found.runs if any(point in new for point in run.points)]:
                yield dataclasses.replace(found, runs=runs)
