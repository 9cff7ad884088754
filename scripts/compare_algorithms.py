from pathlib import Path

from moeadep.analysis.frames import read_table, write_table
from moeadep.audit.measures import measure, recorded_metrics
from moeadep.audit.results import AuditResults
from moeadep.audit.tables import FURTHER
from moeadep.workflow.job import job


@job
def compare_algorithms(
    runs: list[Path],
    rival: Path,
    reference_point: float,
    published: Path | None,
    metrics: Path,
    tables: list[Path],
) -> None:
    results = AuditResults.read(runs, rival)
    write_table(metrics, measure(results, reference_point, recorded_metrics(published)))
    written = read_table(metrics)  # so that each table follows from the file, to its last digit
    for path in tables:
        write_table(path, FURTHER[path.stem](written))
