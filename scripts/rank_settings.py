from pathlib import Path

from moeadep.analysis.frames import write_table
from moeadep.audit.calibration import rank
from moeadep.audit.calibration_summary import OPTIONAL_CALIBRATION
from moeadep.io.atomic import write_atomically
from moeadep.study.records import RunSet, read_records, to_json
from moeadep.workflow.job import job


@job
def rank_settings(
    batches: list[Path], reference_point: float, ranking: Path, summary: Path
) -> None:
    table, calibration = rank(read_records(batches, RunSet), reference_point)
    write_table(ranking, table)
    write_atomically(summary, to_json(OPTIONAL_CALIBRATION, calibration))
