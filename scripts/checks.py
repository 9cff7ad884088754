from pathlib import Path

from moeadep.analysis.table import read_table, write_table
from moeadep.audit import checks
from moeadep.audit.config import AuditConfig
from moeadep.audit.published import Published
from moeadep.audit.results import AuditResults
from moeadep.audit.rival import read_rival
from moeadep.study.best_known import has_best_known
from moeadep.study.records import read_run_sets
from moeadep.workflow.job import run_job


def main(
    runs: list[Path],
    rival: Path,
    config: AuditConfig,
    shifts: Path,
    normalisation: Path,
    best: Path,
    records: Path,
) -> None:
    project, theirs = Published(), read_rival(rival)
    results = AuditResults(read_run_sets(runs), config, theirs)
    recorded = {
        path: read_table(project.checked(f"tables/{path.name}"))
        for path in (shifts, normalisation, best)
    }
    write_table(shifts, checks.shifts_table(results, recorded[shifts]))
    write_table(normalisation, checks.normalisation_table(theirs, project, recorded[normalisation]))
    names = [each.name for each in results.instances if has_best_known(each)]
    table = checks.best_known_table(names, theirs, recorded[best])
    write_table(best, table)
    write_table(records, checks.records_table(table))


run_job(main)
