from pathlib import Path

from moeadep.analysis.frames import read_table, write_table
from moeadep.analysis.indicators import points_table, runs_table, scales
from moeadep.analysis.significance import contestants
from moeadep.audit.measures import measure, recorded_metrics
from moeadep.audit.results import AuditResults
from moeadep.audit.tables import audit_tables
from moeadep.study.best_known import best_points
from moeadep.workflow.job import run_job


def main(
    runs: list[Path],
    rival: Path,
    best_known: list[str],
    reference_point: float,
    vouched: list[str],
    replay: bool,
    metrics: Path,
    indicators: Path,
    points: Path,
    tables: list[Path],
) -> None:
    results = AuditResults.read(runs, rival)
    scale_of = scales(results, best_points(results.instances, best_known), reference_point)
    write_table(metrics, measure(results, reference_point, recorded_metrics(replay), scale_of))
    write_table(indicators, runs_table(results, scale_of))
    write_table(points, points_table(results))
    # From the files, so that each table follows from them to its last digit.
    made = audit_tables(read_table(metrics), read_table(indicators), contestants(results, vouched))
    for path in tables:
        made[path.stem].write(path)


run_job(main)
