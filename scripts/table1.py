from pathlib import Path

from moeadep.analysis.table import read_table, write_table
from moeadep.audit.config import AuditConfig
from moeadep.audit.measures import against_rival
from moeadep.audit.results import AuditResults
from moeadep.audit.rival import read_rival
from moeadep.audit.tables import printed_table1, table1
from moeadep.study.records import read_run_sets
from moeadep.workflow.job import run_job


def main(
    runs: list[Path],
    rival: Path,
    config: AuditConfig,
    metrics: Path,
    csv: Path,
    printed: list[Path],
) -> None:
    results = AuditResults(read_run_sets(runs), config, read_rival(rival))
    write_table(metrics, against_rival(results))
    table = table1(read_table(metrics))  # so that it follows from that file to its last digit
    write_table(csv, table)
    for path in printed:
        printed_table1(table).write(path)


run_job(main)
