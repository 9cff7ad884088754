from pathlib import Path

from moeadep.io.atomic import write_atomically
from moeadep.study.searching import check_version
from moeadep.study.store import Store
from moeadep.workflow.job import run_job


def main(solver: str, store: Path, checked: Path) -> None:
    write_atomically(checked, f"{check_version(solver, Store(store))}\n")


run_job(main)
