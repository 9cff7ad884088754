from pathlib import Path

from moeadep.analysis.calibration import rank
from moeadep.analysis.frames import write_table
from moeadep.io.atomic import write_atomically
from moeadep.study.calibration import OPTIONAL_CALIBRATION
from moeadep.study.records import Levels, RunSet, read_records, to_json
from moeadep.workflow.job import run_job


def main(
    batches: list[Path],
    settings: list[Levels],
    chosen: Levels | None,
    reference_point: float,
    table: Path,
    summary: Path,
) -> None:
    ranking, calibration = rank(read_records(batches, RunSet), settings, reference_point, chosen)
    write_table(table, ranking)
    write_atomically(summary, to_json(OPTIONAL_CALIBRATION, calibration))


run_job(main)
