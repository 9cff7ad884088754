"""The results in reports/published/: whole, true, and what today's code gives."""

import json
import shutil

import pytest

from moeadep import InputError, read_instance, solve
from moeadep.study import record, recording, running
from moeadep.study.config import load_config
from moeadep.study.gathering import gather
from moeadep.study.instances import benchmark
from moeadep.study.plan import Study

STUDY = Study(recording.published_config())
PLANNED = {(name, instance.name): runs for name, instance, runs in recording.planned(STUDY)}
TA001 = benchmark("ta001")


def test_the_manifest_lists_just_the_files_and_the_config_of_the_study():
    folder, manifest = record.folder(), record.manifest()
    files = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*.*")}
    assert sum(path.stat().st_size for path in files.values()) < 15e6
    assert set(files) == {record.MANIFEST, *manifest["checksums"]}
    assert all(map(record.checked, manifest["checksums"]))
    assert manifest["config"] == STUDY.config
    made = [
        (search["name"], name) for search in manifest["searches"] for name in search["instances"]
    ]
    assert sorted(made) == sorted(PLANNED)
    assert all(len(search["commit"]) == 40 for search in manifest["searches"])


@pytest.mark.parametrize(
    ("name", "instance"),
    [
        (name, instance)
        for name, instance in PLANNED
        if instance == "ta011" or (name, instance) in (("moeadep", "ta031"), ("exact", "ta002"))
    ],
)
def test_todays_code_repeats_the_published_runs(name, instance):
    """If this fails after a deliberate change, the published results must be made again."""
    runs, shop = PLANNED[name, instance], read_instance(instance)
    recorded = record.runs(name, benchmark(instance), runs)
    for at in range(len(runs) - 1, -1, -max(20, len(runs) // 9 + 13)):
        run = runs[at]
        again = running._prove(shop, 2) if name == "exact" else running._search(shop, run)
        assert again["points"] == recorded[at]["points"]


def test_a_published_front_is_that_of_solve():
    found = solve(read_instance("ta001"), runs=20).objectives
    assert found.tolist() == record.points("moeadep", TA001).tolist()


@pytest.fixture
def copy(tmp_path, monkeypatch):
    """A record of ta001 alone, to spoil."""
    folder = tmp_path / "published"
    for name in (record.runs_name("moeadep", TA001), record.front_name("moeadep", TA001)):
        (folder / name).parent.mkdir(parents=True)
        shutil.copy(record.folder() / name, folder / name)
    monkeypatch.setattr(record, "folder", lambda: folder)
    monkeypatch.setattr(record, "manifest", record.manifest.__wrapped__)
    monkeypatch.setattr(Study, "shop", lambda _, instance: read_instance(instance.name))
    recording.write_manifest()
    return folder


def replayed(**keys):
    alone = {"instances": ["ta001"], "algorithms": [], "exact": {"instances": []}}
    return list(gather(Study(load_config({"study": "published"} | alone | keys)), ()))


def swap_jobs(lines):
    point, _, order = lines[2].rpartition(",")
    return [*lines[:2], f"{point},{' '.join(order.split()[::-1])}", *lines[3:]]


@pytest.mark.parametrize(
    ("spoil", "resealed", "message"),
    [
        (swap_jobs, False, r"ta001.csv is missing, or has not the manifest's checksum"),
        (swap_jobs, True, r"ta001.csv, line 3: makespan is"),
        (lambda lines: lines[:-1], True, r"ta001.csv: is not the front of its recorded runs"),
    ],
)
def test_a_changed_front_is_refused(copy, spoil, resealed, message):
    assert len(replayed()) == 1
    path = copy / record.front_name("moeadep", TA001)
    path.write_text("\n".join(spoil(path.read_text().splitlines())))
    if resealed:
        recording.write_manifest()
    with pytest.raises(InputError, match=message):
        replayed()


@pytest.mark.parametrize(
    "keys", [{"seed": 2}, {"runs": 5}, {"budget": 0.5}, {"instances": ["ta120"]}]
)
def test_other_runs_than_the_recorded_ones_are_not_passed_off(copy, keys):
    with pytest.raises(InputError, match="replay=false"):
        replayed(**keys)


def test_a_replay_gives_what_the_search_gave(copy, tmp_path, monkeypatch):
    keys = {
        "instances": ["ta002", "ta003"],
        "runs": 2,
        "budget": 0.01,
        "store": str(tmp_path / "store"),
        "algorithms": [{"name": "control", "instances": ["ta003"], "runs": 1}],
        "calibration": {"instances": []},
    }
    config = load_config({"study": "published", "exact": {"instances": []}} | keys)
    monkeypatch.setattr(recording, "published_config", lambda: config)
    origin = {"commit": "c", "versions": {}}
    assert len(recording.record_runs(tmp_path / "store", origin)) == 3
    searched = replayed(**keys, replay=False)
    assert recording.record_runs(tmp_path / "store", origin) == []
    shutil.rmtree(tmp_path / "store")
    assert recording.record_runs(tmp_path / "store", origin) == []
    again = replayed(**keys)
    assert [(found.algorithm, found.instance.name) for found in again] == [
        ("moeadep", "ta002"),
        ("moeadep", "ta003"),
        ("control", "ta003"),
    ]
    for one, other in zip(searched, again, strict=True):
        assert one.points.tolist() == other.points.tolist()
        assert one.orders.tolist() == other.orders.tolist()
        assert json.dumps(one.runs) == json.dumps(other.runs)
