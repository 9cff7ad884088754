from pathlib import Path

from moeadep.analysis.frames import write_table
from moeadep.audit.measures import against_rival, recorded_metrics
from moeadep.audit.results import AuditResults
from moeadep.workflow.job import run_job


def main(
    runs: list[Path], rival: Path, reference_point: float, replay: bool, metrics: Path
) -> None:
    results, recorded = AuditResults.read(runs, rival), recorded_metrics(replay)
    write_table(metrics, against_rival(results, reference_point, recorded))


run_job(main)
