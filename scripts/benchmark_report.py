from pathlib import Path

from moeadep.analysis.frames import read_table
from moeadep.analysis.results import Results
from moeadep.io.atomic import write_atomically
from moeadep.io.messages import notice
from moeadep.report.benchmark.contents import Contents, Ranked
from moeadep.report.benchmark.report import render
from moeadep.report.gallery import Gallery
from moeadep.report.provenance import describe_study
from moeadep.study.best_known import best_known as best_known_front
from moeadep.study.config import StudyConfig
from moeadep.study.instance_data import read_instances
from moeadep.study.records import RunSet, read_records
from moeadep.study.view import View
from moeadep.workflow.job import run_job


def main(
    instances: list[Path],
    runs: list[Path],
    tables: list[Path],
    rankings: list[Path],
    calibrated: dict[str, str],
    figures: list[Path],
    best_known: list[str],
    config: StudyConfig,
    view: View,
    page: Path,
) -> None:
    contents = Contents(
        view,
        Results(read_records(runs, RunSet)),
        {path.stem: read_table(path) for path in tables},
        {name: best_known_front(name) for name in best_known},
        config,
        read_instances(instances),
        Gallery(figures),
        {name: Ranked.read(page.parent, file) for name, file in calibrated.items()},
    )
    write_atomically(page, render(contents))
    describe_study(config, page.parent)
    notice(f"Report: {page.absolute()}")


run_job(main)
