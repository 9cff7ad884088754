"""What was written against the releases keeps working. Other tests use the releases' stores."""

import inspect
import json
import operator
import re

import pytest

import moeadep
from moeadep.audit.config import AuditConfig
from moeadep.study.config_file import read_config_file
from moeadep.study.store import Store
from moeadep.workflow.studies import as_spelt, load_config, plan_of
from tests.conftest import ROOT

RELEASE = ROOT / "tests" / "workflow" / "release-6e19fbd"
# The parameters that could be given by position, and after * those by name only.
FUNCTIONS = {
    "FlowShop": "times * due_dates objectives job_names machine_names",
    "Problem": "size objectives evaluate *",
    "Result": "objectives orders generations *",
    "read_instance": "source * rows index sheet ignore decimal",
    "solve": "problem algorithm * seed generations seconds runs cores objectives progress q",
    "algebra.add": "x y *",
    "algebra.length": "x generators *",
    "algebra.scale": "factor x generators rng *",
    "algebra.subtract": "x y *",
    "metrics.c_metric": "a b *",
    "metrics.hypervolume": "points reference *",
    "metrics.nondominated": "points *",
    "metrics.weak_coverage": "a b *",
}
READING = "rows index sheet ignore decimal"
EXPORTS = f"output plot gantt schedule pick {READING}"
SETTING = "aggregation q pm generators crossover population neighbours replacements alpha"
FLAGS = {
    "solve": f"algorithm objectives seed runs cores generations seconds {EXPORTS} {SETTING}",
    "exact": f"memory {EXPORTS}",
    "evaluate": f"order objectives {EXPORTS}",
    "verify": READING,
    "compare": f"csv reference instance output {READING}",
    "reproduce": "study cores directory configfile dry-run",
}


SECOND, LATEST = RELEASE.with_name("release-fba311f"), RELEASE.with_name("release-f64d093")
INTERFACE = json.loads((LATEST / "interface.json").read_text())  # it holds that of fba311f


@pytest.mark.parametrize(("name", "words"), [*FUNCTIONS.items(), *INTERFACE["calls"].items()])
def test_each_call_of_a_release_still_binds(name, words):
    signature = inspect.signature(operator.attrgetter(name)(moeadep))
    positional, named = (part.split() for part in words.split("*"))
    bound = signature.bind(*positional, **dict.fromkeys(named))
    assert [bound.arguments[each] for each in positional] == positional


@pytest.mark.parametrize(("command", "flags"), [*FLAGS.items(), *INTERFACE["flags"].items()])
def test_each_flag_of_a_release_is_still_there(command, flags, cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    assert set(flags.split()) <= set(re.findall(r"--([a-z-]+)", cli(command, "--help")[1]))


def test_each_config_key_of_the_latest_release_is_still_there():
    schema = AuditConfig.model_json_schema()
    models = {"AuditConfig": schema, **schema["$defs"]}
    for model, keys in INTERFACE["keys"].items():
        assert set(keys.split()) <= models[model]["properties"].keys()


def test_the_latest_releases_study_opens():
    study = moeadep.load_study(LATEST)
    for name, points in study.points.groupby("algorithm"):
        front = moeadep.read_front(LATEST / f"fronts/{name}/ta001.csv")
        assert points[["makespan", "flowtime"]].to_numpy().tolist() == front.points.tolist()
    assert study.runs["algorithm"].tolist() == ["function", "command", "operator"]


def test_the_second_releases_store_has_each_run_of_its_config(monkeypatch):
    monkeypatch.chdir(SECOND)
    path = SECOND / "config.yaml"
    plan = plan_of(load_config(as_spelt(read_config_file(path), [path], [])))
    assert len(plan.runs) == 4
    for name, (run,) in plan.runs.items():
        front = moeadep.read_front(f"fronts/{name}/line.csv")
        stored = Store(SECOND / "store").load(run)
        assert (stored.points, stored.orders) == (front.points.tolist(), front.orders.tolist())


@pytest.mark.parametrize("name", ["nsga2", "RIPG", "tp-pls"])
def test_a_users_algorithm_keeps_a_name_that_is_now_one_of_ours(name):
    entry = {"name": name, "python": f"{SECOND}/mine.py:search"}
    config = load_config({"study": "benchmark", "instances": ["ta001"], "algorithms": [entry]})
    assert list(plan_of(config).runs) == [name]


def test_the_releases_defaults_are_todays():
    keys = read_config_file(RELEASE / "defaults.yaml") | {"study": "table1"}
    old, new = load_config(keys), load_config({"study": "table1"})
    assert old.model_dump(exclude={"budget"}) == new.model_dump(exclude={"budget"})
    assert plan_of(old).runs == plan_of(new).runs


@pytest.mark.parametrize(
    "path", sorted(RELEASE.glob("fronts/*/*.csv")), ids=lambda path: path.parent.name
)
def test_a_front_of_the_release_is_read_and_verified(path, cli):
    instance = "ta001" if path.stem == "ta001" else RELEASE / "line.csv"
    rows = len(path.read_text().splitlines()) - 1
    assert cli("verify", instance, path)[:2] == (0, f"{path}: all {rows} rows are right\n")
