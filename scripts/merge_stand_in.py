import itertools
from pathlib import Path

from moeadep.io.atomic import write_atomically
from moeadep.io.names import slug
from moeadep.study.merging import front_text, merge_sets
from moeadep.study.records import RunSet, read_records, write_records
from moeadep.workflow.job import job
from moeadep.workflow.receipts import write_receipt


@job
def merge_stand_in(
    batches: list[Path], fronts: Path, runs: Path, receipt: Path, repairs: int
) -> None:
    by_instance = itertools.groupby(read_records(batches, RunSet), lambda part: part.instance)
    merged, written = [merge_sets(list(parts)) for _, parts in by_instance], []
    for found in merged:
        path = fronts / f"{slug(found.instance.name)}.csv"
        path.unlink(missing_ok=True)  # the rival's own front may have come since
        if found.runs:
            write_atomically(path, front_text(found))
            written.append(path)
    write_records(runs, RunSet, merged)
    write_receipt(receipt, repairs, written)
