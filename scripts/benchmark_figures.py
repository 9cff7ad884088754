from pathlib import Path

from moeadep.analysis.frames import read_table
from moeadep.analysis.results import Results
from moeadep.report.benchmark.contents import Benchmark
from moeadep.report.benchmark.figures import PARTS
from moeadep.report.figures import write_figures
from moeadep.study.best_known import best_known as best_known_front
from moeadep.study.records import RunSet, read_records
from moeadep.study.view import View
from moeadep.workflow.job import run_job


def main(
    part: str,
    runs: list[Path],
    tables: list[Path],
    best_known: list[str],
    view: View,
    drawn: Path,
) -> None:
    benchmark = Benchmark(
        view,
        Results(read_records(runs, RunSet)),
        {path.stem: read_table(path) for path in tables},
        {name: best_known_front(name) for name in best_known if name in view.drawn},
    )
    write_figures(PARTS[part](benchmark), drawn)


run_job(main)
