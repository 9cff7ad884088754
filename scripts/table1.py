from pathlib import Path

from moeadep.analysis.frames import read_table, write_table
from moeadep.audit.table1 import table1, table1_as
from moeadep.io.atomic import write_atomically
from moeadep.workflow.job import run_job


def main(metrics: Path, csv: Path, tex: Path, md: Path) -> None:
    table = table1(read_table(metrics))
    write_table(csv, table)
    write_atomically(tex, table1_as("tex", table))
    write_atomically(md, table1_as("md", table))


run_job(main)
