from pathlib import Path

from moeadep.io.atomic import write_atomically
from moeadep.io.names import slug
from moeadep.study.merging import front_text, merge_sets
from moeadep.study.records import RunSet, read_records, write_records
from moeadep.workflow.job import job


@job
def merge_fronts(batches: list[Path], instance: str, front: Path, runs: Path) -> None:
    parts = read_records(batches, RunSet)
    merged = merge_sets([part for part in parts if slug(part.instance.name) == instance])
    write_atomically(front, front_text(merged))
    write_records(runs, RunSet, [merged])
