from pathlib import Path

from moeadep.analysis.benchmark import measure_benchmark
from moeadep.analysis.frames import write_table
from moeadep.analysis.indicators import points_table
from moeadep.analysis.results import Results
from moeadep.io.messages import notice
from moeadep.study.best_known import best_points
from moeadep.study.records import RunSet, read_records
from moeadep.workflow.job import run_job


def main(
    runs: list[Path],
    best_known: list[str],
    reference_point: float,
    vouched: list[str],
    indicators: Path,
    points: Path,
    tables: list[Path],
) -> None:
    results = Results(read_records(runs, RunSet))
    best = best_points(results.instances, best_known)
    made = measure_benchmark(results, indicators, best, reference_point, vouched)
    write_table(points, points_table(results))
    for path in tables:
        made[path.stem].write(path)
    if count := len(made["improvements"].rows):
        notice(
            f"Points that improve on the best known fronts: {count}. See tables/improvements.csv."
        )


run_job(main)
