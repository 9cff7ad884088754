from pathlib import Path

from moeadep.analysis.table import read_table, write_table
from moeadep.audit.proof import proof_table
from moeadep.audit.published import Published
from moeadep.audit.rival import read_rival
from moeadep.study.records import read_run_sets
from moeadep.workflow.job import run_job


def main(runs: list[Path], rival: Path, proof: Path) -> None:
    recorded = read_table(Published().checked("proof.csv"))
    write_table(proof, proof_table(read_run_sets(runs), read_rival(rival), recorded))


run_job(main)
