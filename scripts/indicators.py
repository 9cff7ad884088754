from pathlib import Path
from typing import Any

from moeadep.analysis.indicators import write_runs
from moeadep.errors import warn
from moeadep.io.messages import notice
from moeadep.report.contents import Benchmark
from moeadep.study.records import View
from moeadep.workflow.contents import contents_of
from moeadep.workflow.job import run_job


def main(
    runs: list[Path],
    rival: list[Path],
    config: dict[str, Any],
    view: View,
    measures: Path,
    indicators: Path,
    points: Path,
    scales: list[Path],
    tables: list[Path],
) -> None:
    contents = contents_of(config, view, runs, rival, measures.parent)
    write_runs(contents.results, measures, indicators, points)
    if scales:
        contents.results.write_scales(measures.parent)
    made = contents.all_tables()
    for path in tables:
        made[path.stem].write(path)
    for exclusion in contents.exclusions():
        warn(str(exclusion))
    if isinstance(contents, Benchmark) and (count := len(contents.tables.improvements.rows)):
        notice(
            f"Points that improve on the best known fronts: {count}. See tables/improvements.csv."
        )


run_job(main)
