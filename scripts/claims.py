from pathlib import Path

from moeadep.analysis.table import read_table
from moeadep.audit.claims import Claim, Evidence, judge
from moeadep.io.atomic import write_atomically
from moeadep.io.writing import csv_text
from moeadep.study.calibration import read_calibration
from moeadep.workflow.job import run_job


def main(metrics: Path, proof: Path, calibration: Path, reference_point: float, csv: Path) -> None:
    evidence = Evidence.of(
        read_table(metrics), read_table(proof), read_calibration(calibration), reference_point
    )
    verdicts = judge(evidence)
    write_atomically(csv, csv_text(Claim._fields[:4], [claim[:4] for claim in verdicts]))


run_job(main)
