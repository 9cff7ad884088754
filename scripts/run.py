import dataclasses
from pathlib import Path

from moeadep.audit.calibration_summary import read_calibration
from moeadep.audit.published import Published
from moeadep.audit.rival import read_rival
from moeadep.study.instance_data import read_instances
from moeadep.study.records import RunSet, write_records
from moeadep.study.run import Series
from moeadep.study.sources import RunSource, StoredRuns
from moeadep.study.store import Store
from moeadep.workflow.job import job
from moeadep.workflow.receipts import write_receipt


@job
def run(
    instances: list[Path],
    series: list[Series],
    store: Path,
    published: Path | None,
    runs: Path,
    receipt: Path,
    repairs: int,
    log: Path,
    winner_of: Path | None = None,
    unless_in: Path | None = None,
    memory: float = 2,
) -> None:
    """Every rule that makes runs. The audit's may take the winner's setting, or skip instances."""
    if winner_of and (calibration := read_calibration(winner_of)):
        series = [dataclasses.replace(each, setting=calibration.winner) for each in series]
    if unless_in:
        covered = read_rival(unless_in).fronts
        series = [
            dataclasses.replace(each, seeds=()) if each.instance in covered else each
            for each in series
        ]
    source: RunSource = (
        Published(published) if published else StoredRuns(Store(store), log.parent, memory)
    )
    data = read_instances(instances)
    write_records(runs, RunSet, [source.get(each, data[each.instance]) for each in series])
    write_receipt(receipt, repairs, source.files)
