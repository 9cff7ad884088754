from pathlib import Path

from moeadep.study.merging import merge_sets, parts_by_front, write_front, write_sets
from moeadep.workflow.job import run_job


def main(batches: list[Path], runs: Path) -> None:
    merged = {front: merge_sets(parts) for front, parts in parts_by_front(batches).items()}
    for (algorithm, instance), found in merged.items():
        if found["runs"]:
            write_front(runs.parent / f"fronts/{algorithm}/{instance}.csv", found)
    write_sets(runs, list(merged.values()))


run_job(main)
