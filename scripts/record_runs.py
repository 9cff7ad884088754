"""Add the runs that config/studies/published.yaml plans to reports/published/: `make record`."""

import argparse
from pathlib import Path

from moeadep.audit.best_publishing import publish_best
from moeadep.audit.publishing import Origin, planned, publish_runs, write_manifest
from moeadep.errors import InputError
from moeadep.io.messages import notice, plain_errors
from moeadep.report.provenance import origin
from moeadep.study.best_known import FOLDER
from moeadep.study.config_file import read_config_file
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


def read_origin(path: Path) -> Origin:
    keys = read_config_file(path, as_text=True)
    if not isinstance(keys.get("commit"), str) or not isinstance(keys.get("versions"), dict):
        raise InputError(f"{path} must have `commit` and `versions`, as a study's versions.yaml.")
    return {"commit": keys["commit"], "versions": keys["versions"]}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--store", type=Path)
    parser.add_argument("--origin", type=Path)
    arguments = parser.parse_args()
    with plain_errors():
        main(arguments.store, arguments.origin)
