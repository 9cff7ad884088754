"""The calibration of a benchmark's entry, and its own operators, without Snakemake."""

import shutil
from pathlib import Path

import pytest

from moeadep import InputError, read_instance, solve
from moeadep.core import setting
from moeadep.study.fetching import local_instance
from moeadep.study.sources import StoredRuns
from moeadep.study.store import Store
from moeadep.workflow.studies import load_config, plan_of
from tests.conftest import ROOT
from tests.study import entries

BASE = {"study": "benchmark", "instances": ["ta002"], "runs": 2, "evaluations": 2100}


@pytest.fixture(autouse=True)
def operators(in_folder):
    shutil.copy(ROOT / "examples" / "operators.py", "ops.py")


def planned(entry, **keys):
    keys = {"calibration": {"instances": ["ta001", "ta011"], "runs": 3}} | keys
    return plan_of(load_config(BASE | {"algorithms": [{"name": "x", **entry}, "moead"]} | keys))


def keys_of(plan, kind):
    return {run.key for name, runs in plan.batches.items() if name.startswith(kind) for run in runs}


@pytest.mark.parametrize(
    ("entry", "name"),
    [
        ({}, "q"),
        ({"python": "ops.py:swap"}, "rng"),
        ({"command": "true {output} {evaluations} {depth}"}, "depth"),
    ],
)
def test_a_further_level_adds_only_its_own_runs(entry, name):
    two, three = (
        planned(entry | {"calibrate": {name: levels}}) for levels in ([0.1, 0.2], [0.3, 0.1, 0.2])
    )
    assert keys_of(two, "calibration/") < keys_of(three, "calibration/")
    assert [len(keys_of(three, kind)) for kind in ("calibration/", "winner/")] == [3 * 2 * 3, 2]


@pytest.mark.parametrize(
    ("entry", "keys", "message"),
    [
        ({"calibrate": {"crosover": ["obx"]}}, {}, "Did you mean 'crossover'"),
        ({"calibrate": {"q": [2]}}, {}, "q"),
        ({"algorithm": "moead", "calibrate": {"q": [0.5]}}, {}, "moead has no parameter q"),
        ({"calibrate": {"q": [0.5]}, "q": 1}, {}, "fixed value too"),
        ({"calibrate": {"q": [0.5]}}, {"calibration": {}}, "name the instances"),
        ({"calibrate": {name: list(range(40)) for name in ("q", "pm")}}, {}, "limit is 1,000"),
        ({"algorithm": "ripg", "perturbation": "ops.py:swap"}, {}, "takes no operators"),
    ],
)
def test_a_bad_grid_is_refused_before_any_work(entry, keys, message):
    with pytest.raises(InputError, match=message):
        planned(entry, **keys)


def test_a_new_crossover_does_not_join_the_papers_calibration(monkeypatch):
    monkeypatch.setattr(setting, "CROSSOVERS", (*setting.CROSSOVERS, "pmx"))
    assert len(plan_of(load_config({"study": "paper"})).trials["winner"].candidates) == 216


def test_a_study_runs_a_users_operators_as_solve_does_and_an_edit_repeats_just_their_runs():
    from examples.operators import pmx, swap

    plan = planned({"crossover": "ops.py:pmx", "perturbation": "ops.py:swap"})
    series, data = plan.runs["x"][0].series, local_instance(plan.sources["ta002"])
    (found,) = StoredRuns(Store(Path("store")), Path("logs")).get([series], {"ta002": data})
    own = solve(read_instance("ta002"), crossover=pmx, perturbation=swap, generations=20, runs=2)
    assert found.points == own.objectives.tolist()
    shares = {step.share: step.generation for step in found.runs[0].trace if step.share}
    assert shares == {0.25: 5, 0.5: 10}

    Path("ops.py").write_text(Path("ops.py").read_text() + "\n")
    edited = planned({"crossover": "ops.py:pmx", "perturbation": "ops.py:swap"})
    assert keys_of(plan, "comparison/moead") == keys_of(edited, "comparison/moead")
    assert not keys_of(plan, "comparison/x") & keys_of(edited, "comparison/x")


def test_null_is_a_level_like_any_other():
    own = planned(entries.function("yield params", calibrate={"limit": [None, 10]}))
    assert [each.algorithm.params["limit"] for each in own.trials["x"].candidates] == [None, 10]
    ours = planned({"calibrate": {"perturbation": [None, "ops.py:swap"]}})
    assert [len(each.operators) for each in ours.trials["x"].candidates] == [0, 1]


def test_a_setting_that_fails_is_named():
    entry = entries.function("1 / params['groups']\nyield range(20)", calibrate={"groups": [2, 0]})
    with pytest.raises(InputError, match="ta001, seed 1, with groups = 0: it raised ZeroDivision"):
        entries.batch_made(planned(entry), "calibration/")


def test_levels_of_the_population_get_equal_offspring_and_so_does_their_winner():
    entry = {"calibrate": {"population": [50, 100, 1000]}}
    plan = planned(entry, evaluations=None, budget=0.00245)  # 49 generations
    sets = entries.batch_made(plan, "calibration/")
    assert {run.evaluations for found in sets for run in found.runs} == {5000}
    assert {run.series.budget.evaluations for run in plan.runs["x"]} == {5000}


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("order[below(rng, 9) - 2**45] = 1", "crashed with the signal SIGSEGV"),
        ("while below(rng, 9) < 9: pass", "ended after 1 s"),
    ],
)
def test_an_operator_that_crashes_or_hangs_is_named(body, message):
    head = "import numba\nfrom moeadep.operators import below\n@numba.njit\n"
    Path("bad.py").write_text(f"{head}def swap_back(order, rng):\n    {body}\n")
    with pytest.raises(InputError, match=f"{message}.*the perturbation bad.py:swap_back"):
        entries.made({"perturbation": "bad.py:swap_back", "timeout": 1})
    assert ("Segmentation" in Path("logs/ta001-seed1.log").read_text()) == ("SIGSEGV" in message)
