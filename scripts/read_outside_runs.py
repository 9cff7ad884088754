from pathlib import Path

from moeadep.study.instances import read_instances
from moeadep.study.outside import Folder
from moeadep.study.records import RunSet, write_records
from moeadep.workflow.job import run_job


def main(instances: Path, folder: Folder, runs: Path) -> None:
    data = read_instances([instances])
    write_records(runs, RunSet, [folder.read(data[name]) for name in folder.files])


run_job(main)
