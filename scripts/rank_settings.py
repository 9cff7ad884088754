from pathlib import Path

from moeadep.analysis.calibration import rank
from moeadep.analysis.table import write_table
from moeadep.errors import warn
from moeadep.io.atomic import write_atomically
from moeadep.study.calibration import OPTIONAL_CALIBRATION
from moeadep.study.records import Levels, read_run_sets, to_json
from moeadep.workflow.job import run_job


def main(
    batches: list[Path],
    settings: list[Levels],
    chosen: Levels | None,
    is_vouched: bool,
    reference_point: float,
    table: Path,
    summary: Path,
) -> None:
    sets = read_run_sets(batches)
    ranking, calibration = rank(sets, settings, reference_point, chosen, is_vouched)
    write_table(table, ranking)
    write_atomically(summary, to_json(OPTIONAL_CALIBRATION, calibration))
    for exclusion in calibration.exclusions if calibration else ():
        warn(f"in {table}, {exclusion}")


run_job(main)
