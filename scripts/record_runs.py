from pathlib import Path

from moeadep.audit.best_publishing import publish_best
from moeadep.audit.publishing import planned, publish_runs, write_manifest
from moeadep.io.messages import notice
from moeadep.report.provenance import origin
from moeadep.study.calibration import read_calibration
from moeadep.study.records import RunSet, read_records
from moeadep.study.reference import FOLDER
from moeadep.study.store import Store
from moeadep.workflow.job import run_job
from moeadep.workflow.studies import published_plan


def main(store: Path, calibration: Path, further: Path) -> None:
    plan = published_plan()
    ranked = read_calibration(calibration) if calibration.exists() else None
    lacking = publish_runs(
        planned(plan, ranked.winner if ranked else None), Store(store), origin(), FOLDER
    )
    publish_best(read_records(sorted(further.glob("*/*.json.gz")), RunSet), origin(), FOLDER)
    write_manifest(plan.config, FOLDER)
    if lacking:
        notice(
            f"The published results and the store lack {len(lacking)} sets of runs, from"
            f" {lacking[0]} on. `--config study=published replay=false` makes them."
        )


run_job(main)
