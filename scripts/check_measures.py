from pathlib import Path

from moeadep.analysis.frames import read_table, write_table
from moeadep.audit.published import Published
from moeadep.audit.results import AuditResults
from moeadep.audit.rival import read_rival
from moeadep.audit.shifts import shifts_table
from moeadep.audit.supplement import normalisation_table
from moeadep.workflow.job import run_job


def main(runs: list[Path], rival: Path, shifts: Path, normalisation: Path) -> None:
    project = Published()
    recorded = read_table(project.checked("tables/shifts.csv"))
    write_table(shifts, shifts_table(AuditResults.read(runs, rival), recorded))
    recorded = read_table(project.checked("tables/normalisation.csv"))
    write_table(normalisation, normalisation_table(read_rival(rival), project, recorded))


run_job(main)
