from pathlib import Path

from moeadep.analysis.frames import read_table, write_table
from moeadep.audit.best_tables import best_known_table, records_table
from moeadep.audit.published import Published
from moeadep.audit.rival import read_rival
from moeadep.workflow.job import run_job


def main(instances: list[str], rival: Path, best: Path, records: Path) -> None:
    recorded = read_table(Published().checked("tables/best-known.csv"))
    table = best_known_table(instances, read_rival(rival), recorded)
    write_table(best, table)
    write_table(records, records_table(table))


run_job(main)
