from pathlib import Path

from moeadep.study.config import Sources
from moeadep.study.fetching import fetch_instance
from moeadep.study.instances import InstanceData, Source
from moeadep.study.records import write_records
from moeadep.workflow.job import run_job


def main(
    listed: list[Source], address: str, seconds: float, downloads: Path, instances: Path
) -> None:
    addresses = Sources(instances=address, seconds=seconds)
    fetched = [fetch_instance(source, addresses, downloads) for source in listed]
    write_records(instances, InstanceData, fetched)


run_job(main)
