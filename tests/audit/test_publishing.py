"""New runs join the published ones only if they are the planned runs, and true."""

import dataclasses
import gzip
import json
import shutil

import pytest

from moeadep import InputError
from moeadep.audit import published, publishing
from moeadep.audit.published import Published
from moeadep.study.batches import series_of
from moeadep.study.fetching import local_instance
from moeadep.study.sources import StoredRuns
from moeadep.study.store import Store
from tests.audit.test_published import PLAN, plan_with

LEVELS = {"aggregation": ["ws"], "q": [0.75], "pm": [0.7, 1], "generators": ["ins"]}


def small(runs, seed=1):
    effort = {"runs": runs, "budget": 0.002}
    calibration = {"instances": ["ta002"], "crossover": ["tpii"], "exceptions": []}
    return plan_with(seed=seed, calibration=calibration | LEVELS | effort, **effort)


def sets_from(get, plan):
    return [
        dataclasses.asdict(get(series, local_instance(plan.sources[series.instance])))
        for runs in publishing.planned(plan)
        for series in series_of(runs)
    ]


def searched(plan, folder):
    source = StoredRuns(Store(folder), folder)
    return sets_from(lambda series, data: source.get([series], {series.instance: data})[0], plan)


def publish(plan, store, commit, folder):
    origin = {"commit": commit, "versions": {"numba": commit}}
    count = publishing.publish_runs(publishing.planned(plan), Store(store), origin, folder)
    publishing.write_manifest(plan.config, folder)
    return count


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*.*")}


def origins(folder):
    searches = Published(folder).manifest["searches"]
    assert all(each["versions"] == {"numba": each["commit"]} for each in searches)
    return [(s["name"], s["first_seed"], s["last_seed"], s["commit"]) for s in searches]


@pytest.fixture
def folder(tmp_path):
    """Seeds 1 and 2 are published by the commit a, whose store is gone. The store b has seed 3."""
    searched(small(2), tmp_path / "a")
    assert publish(small(2), tmp_path / "a", "a", tmp_path / "published") == 6
    shutil.rmtree(tmp_path / "a")
    searched(small(1, seed=3), tmp_path / "b")
    return tmp_path / "published"


def test_joined_seeds_replay_as_if_all_had_been_made_at_once(folder, tmp_path):
    store = contents(tmp_path / "b")
    assert publish(small(3), tmp_path / "b", "b", folder) == 3
    assert contents(tmp_path / "b") == store
    replayed, fresh = (
        sets_from(Published(folder).get, small(3)),
        searched(small(3), tmp_path / "all"),
    )
    for one, other in zip(replayed, fresh, strict=True):
        assert one["points"] == other["points"]
        assert one["orders"] == (None if one["algorithm"] == "calibration" else other["orders"])
        for key in ("recipe", "points", "best"):
            assert [run[key] for run in one["runs"]] == [run[key] for run in other["runs"]]


def test_a_replay_gives_all_that_the_search_gave(tmp_path):
    plan = plan_with(instances=["ta002", "ta003"], runs=2, budget=0.01)
    fresh = searched(plan, tmp_path / "store")
    publish(plan, tmp_path / "store", "a", tmp_path / "published")
    assert sets_from(Published(tmp_path / "published").get, plan) == fresh


def test_the_manifest_says_which_commit_made_which_seeds(folder, tmp_path):
    publish(small(3), tmp_path / "b", "b", folder)
    searched(small(4), tmp_path / "a")  # it has the published seeds too, which keep their origins
    publish(small(4), tmp_path / "a", "a", folder)
    seeds = [(1, 2, "a"), (3, 3, "b"), (4, 4, "a")]
    assert origins(folder) == [(name, *s) for name in ("calibration", "moeadep") for s in seeds]
    before = contents(folder)
    assert publish(small(4), tmp_path / "nowhere", "c", folder) == 0
    assert contents(folder) == before


def test_seeds_join_a_file_of_the_first_format(folder, tmp_path):
    for path in folder.rglob("*.gz"):
        content = published.unpack(path)
        old = {"format": 1, **content["origins"][0], "runs": content["runs"]}
        path.write_bytes(gzip.compress(json.dumps(old).encode()))
    publishing.write_manifest(small(2).config, folder)
    publish(small(3), tmp_path / "b", "b", folder)
    assert origins(folder)[:2] == [("calibration", 1, 2, "a"), ("calibration", 3, 3, "b")]


def test_the_published_manifest_is_what_its_files_give(tmp_path):
    copy = tmp_path / "runs" / "calibration"
    shutil.copytree(published.FOLDER / "runs" / "calibration", copy)
    publishing.write_manifest(PLAN.config, tmp_path)
    listed = [each for each in Published().manifest["searches"] if each["name"] == "calibration"]
    assert Published(tmp_path).manifest["searches"] == listed


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda run: {"recipe": run.recipe | {"generations": 7}}, "another recipe"),
        (lambda run: {"points": [[1.0, 1.0], *run.points[1:]]}, "job order does not give"),
        (lambda run: {"orders": [[0] * 20, *run.orders[1:]]}, "job order does not give"),
        (lambda run: {"orders": None}, "job order does not give"),
    ],
)
def test_a_wrong_run_is_refused_and_nothing_is_written(folder, tmp_path, spoil, message):
    store, before = Store(tmp_path / "b"), contents(folder)
    last = list(publishing.planned(small(3)))[-1][-1]
    store.save(last, dataclasses.replace(store.load(last), **spoil(store.load(last))))
    with pytest.raises(InputError, match=f"{last.key}.* {message}"):
        publish(small(3), store.folder, "b", folder)
    assert contents(folder) == before


def test_a_seed_that_is_not_whole_is_named_and_nothing_is_written(folder, tmp_path):
    store, before = Store(tmp_path / "b"), contents(folder)
    store.locate(list(publishing.planned(small(3)))[-1][-1]).unlink()
    with pytest.raises(InputError, match="calibration on ta002: 1, of the seeds 3"):
        publish(small(3), store.folder, "b", folder)
    assert contents(folder) == before


def test_no_run_joins_a_published_file_that_was_changed(folder, tmp_path):
    path = folder / published.runs_name("calibration", "ta002")
    path.write_bytes(gzip.compress(gzip.decompress(path.read_bytes()) + b" "))
    with pytest.raises(InputError, match="checksum"):
        publish(small(3), tmp_path / "b", "b", folder)


def test_two_versions_of_the_results_are_never_mixed(folder, tmp_path, monkeypatch):
    monkeypatch.setattr("moeadep.study.run.results_version", lambda *_: 2)
    searched(small(1, seed=3), tmp_path / "b")
    assert publish(small(2), tmp_path / "b", "b", folder) == 0
    with pytest.raises(InputError, match="of the seeds 1, 2"):
        publish(small(3), tmp_path / "b", "b", folder)


def test_a_front_cannot_lose_a_run_without_the_others_orders(folder, tmp_path):
    with pytest.raises(InputError, match="moeadep on ta001: 1, of the seeds 1"):
        publish(small(1), tmp_path / "b", "b", folder)
