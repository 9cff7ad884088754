"""Publish the finished study `league` in reports/published/benchmark/: `make publish-league`."""

import argparse
from pathlib import Path

from moeadep.audit.league import publish_league
from moeadep.audit.publishing import read_origin, write_manifest
from moeadep.errors import InputError
from moeadep.io.messages import notice, plain_errors
from moeadep.report.provenance import CHANGED, origin
from moeadep.study.best_known import FOLDER
from moeadep.study.scales import LEAGUE, LEAGUE_FOLDER
from moeadep.study.store import Store
from moeadep.workflow.studies import load_config, plan_of, published_plan


def main(store: Path | None, versions: Path | None) -> None:
    """Take the runs from `store`, or else from this checkout's.

    `versions` says what made them. By default it is that of the study beside the store.
    """
    if origin()["commit"].endswith(CHANGED):
        raise InputError(
            "the report must name a commit that gives its numbers, and this checkout has changes."
            " Commit them, and publish again."
        )
    plan = plan_of(load_config({"study": LEAGUE}))
    store = store or plan.store
    maker = read_origin(versions or store.parent / LEAGUE / "versions.yaml")
    size = publish_league(plan, Store(store), maker, FOLDER)
    write_manifest(published_plan().config, FOLDER)
    notice(f"{FOLDER / LEAGUE_FOLDER} holds the league, in {size / 1e6:.1f} MB.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--store", type=Path)
    parser.add_argument("--origin", type=Path)
    arguments = parser.parse_args()
    with plain_errors():
        main(arguments.store, arguments.origin)
