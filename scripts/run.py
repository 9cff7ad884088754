from dataclasses import replace
from pathlib import Path

from moeadep.audit.published import Published
from moeadep.audit.rival import read_rival
from moeadep.study.calibration import read_calibration
from moeadep.study.instances import read_instances
from moeadep.study.reads import joined
from moeadep.study.records import RunSet, write_records
from moeadep.study.run import Candidate, Series, winning
from moeadep.study.sources import StoredRuns
from moeadep.study.store import Store
from moeadep.workflow.batches import write_origin
from moeadep.workflow.job import Job, run_job


def main(
    instances: Path,
    series: list[Series],
    candidates: list[Candidate],
    store: Path,
    replay: bool,
    memory: float,
    results: Path,
    log: Path,
    origin: Path,
    made: str,
    job: Job,
    winner_of: Path | None = None,
    unless_in: Path | None = None,
) -> None:
    """Every rule that makes runs. Some take a calibration's winner, or skip instances."""
    if winner_of and (calibration := read_calibration(winner_of)):
        winner = winning(candidates, calibration.winner)
        series = [each.with_candidate(winner) for each in series]
    if unless_in:
        covered = read_rival(unless_in).fronts
        series = [replace(each, seeds=()) if each.instance in covered else each for each in series]
    data = read_instances([instances])
    stored = StoredRuns(Store(store), log.parent, memory, job.check_unchanged)
    if replay:
        published = Published()
        found = [published.get(each, data[each.instance]) for each in series]
    else:
        found = stored.get(series, data)
    sets = [replace(own, levels=each.levels) for own, each in zip(found, series, strict=True)]
    write_records(results, RunSet, sets)
    write_origin(origin, made, stored.files, joined(each.reads for each in sets))


run_job(main)
