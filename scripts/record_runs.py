"""Add the runs that config/studies/published.yaml plans to reports/published/: `make record`."""

import argparse
from pathlib import Path

from moeadep.audit.best_publishing import publish_best
from moeadep.audit.publishing import planned, publish_runs, read_origin, write_manifest
from moeadep.errors import InputError
from moeadep.io.messages import notice, plain_errors
from moeadep.report.provenance import origin
from moeadep.study.best_known import FOLDER
from moeadep.study.records import RunSet, read_records
from moeadep.study.store import Store
from moeadep.workflow.studies import published_plan


def main(store: Path | None, versions: Path | None) -> None:
    """Take the runs from `store`, or else from this checkout's. `versions` says what made them."""
    if store and not versions:
        raise InputError(
            "a store does not say which commit made its runs. With STORE, give ORIGIN: the"
            " versions.yaml of a study that ran in the same checkout."
        )
    plan, own = published_plan(), origin()
    maker = read_origin(versions) if versions else own
    count = publish_runs(planned(plan), Store(store or plan.store), maker, FOLDER)
    further = sorted(plan.folder.with_name("best-fronts").glob("runs/*/*.json.gz"))
    publish_best(read_records(further, RunSet), own, FOLDER)
    write_manifest(plan.config, FOLDER)
    notice(f"{count:,} runs have joined {FOLDER}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--store", type=Path)
    parser.add_argument("--origin", type=Path)
    arguments = parser.parse_args()
    with plain_errors():
        main(arguments.store, arguments.origin)
