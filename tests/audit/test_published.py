"""The results in reports/published/: whole, true, and what today's code gives."""

import shutil

import pytest

from moeadep import InputError, read_instance, solve
from moeadep.audit import published, publishing
from moeadep.audit.published import Published
from moeadep.solvers.registry import PROVER_VERSIONS
from moeadep.study import searching
from moeadep.study.batches import series_of
from moeadep.study.fetching import local_instance
from moeadep.workflow.studies import load_config, plan_of, published_plan

PLAN = published_plan()
NO_PROOFS = {"instances": [], "pointwise": []}
PLANNED = {(runs[0].series.name, runs[0].instance.name): runs for runs in publishing.planned(PLAN)}


def test_the_manifest_lists_just_the_files_and_the_config_of_the_study():
    folder, manifest = published.FOLDER, Published().manifest
    files = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*.*")}
    audit = [path for name, path in files.items() if not name.startswith("benchmark/")]
    assert sum(path.stat().st_size for path in audit) < 25e6  # the league has a limit of its own
    assert set(files) == {published.MANIFEST, *manifest["checksums"]}
    assert all(map(Published().checked, manifest["checksums"]))
    assert load_config(manifest["config"]).model_dump() == PLAN.config.model_dump()
    made = [
        (each["name"], name, seed)
        for each in manifest["searches"]
        for name in each["instances"]
        for seed in range(each["first_seed"], each["last_seed"] + 1)
    ]
    assert sorted(made) == sorted({(*key, run.seed) for key in PLANNED for run in PLANNED[key]})
    assert all(len(search["commit"]) == 40 for search in manifest["searches"])


@pytest.mark.parametrize(
    ("name", "instance"),
    [
        pytest.param(name, instance, marks=[pytest.mark.slow] if name == "pointwise" else [])
        for name, instance in PLANNED
        if instance == "ta011" or (name, instance) in (("moeadep", "ta031"), ("exact", "ta002"))
    ],
)
def test_todays_code_repeats_the_published_runs(name, instance):
    """If this fails after a deliberate change, the published results must be made again."""
    runs, data, source = (
        PLANNED[name, instance],
        local_instance(PLAN.sources[instance]),
        Published(),
    )
    recorded = [run for series in series_of(runs) for run in source.get(series, data).runs]
    for at in range(len(runs) - 1, -1, -max(20, len(runs) // 9 + 13)):
        if name in PROVER_VERSIONS:
            again = searching.prove(data.problem, runs[at], gigabytes=2)
        else:
            again = searching.search(data.problem, runs[at])
        assert again.points == recorded[at].points


def test_a_published_front_is_that_of_solve():
    found = solve(read_instance("ta001"), runs=20).objectives
    assert found.tolist() == Published().points("moeadep", "ta001").tolist()


@pytest.fixture
def copy(tmp_path):
    """The published results of ta001 alone, to spoil."""
    folder = tmp_path / "published"
    for name in (published.runs_name("moeadep", "ta001"), published.front_name("moeadep", "ta001")):
        (folder / name).parent.mkdir(parents=True)
        shutil.copy(published.FOLDER / name, folder / name)
    publishing.write_manifest(PLAN.config, folder)
    return folder


def plan_with(**keys):
    alone = {"instances": ["ta001"], "algorithms": [], "exact": NO_PROOFS}
    return plan_of(
        load_config({"study": "published", "calibration": {"instances": []}} | alone | keys)
    )


def taken(source, plan):
    return [
        source.get(series, local_instance(plan.sources[series.instance]))
        for runs in plan.runs.values()
        for series in series_of(runs)
    ]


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
    assert len(taken(Published(copy), plan_with())) == 1
    path = copy / published.front_name("moeadep", "ta001")
    path.write_text("\n".join(spoil(path.read_text().splitlines())))
    if resealed:
        publishing.write_manifest(PLAN.config, copy)
    with pytest.raises(InputError, match=message):
        taken(Published(copy), plan_with())


@pytest.mark.parametrize(
    "keys", [{"seed": 2}, {"runs": 5}, {"budget": 0.5}, {"instances": ["ta120"]}]
)
def test_other_runs_than_the_recorded_ones_are_not_passed_off(copy, keys):
    with pytest.raises(InputError, match="replay=false"):
        taken(Published(copy), plan_with(**keys))
