import itertools
import re

import pytest
import yaml

from moeadep import InputError
from moeadep.audit.config import AuditConfig
from moeadep.core.setting import Setting
from moeadep.io.names import slug
from moeadep.study.config_file import read_config_file
from moeadep.study.run import Budget
from moeadep.workflow import progress
from moeadep.workflow.studies import as_spelt, load_config, plan_of
from tests.conftest import ROOT
from tests.io.test_instances import SAVINGS


def planned(**user):
    return plan_of(load_config(user))


AUDITS = sorted({path.stem for path in ROOT.glob("config/studies/*")} - {"benchmark", "league"})


@pytest.mark.parametrize("study", sorted(AUDITS))
def test_each_preset_has_each_run_of_a_stage_in_one_batch(study):
    plan = planned(study=study, replay=False)
    batched = [(run.series.name, run.key) for batch in plan.batches.values() for run in batch]
    wanted = itertools.chain(
        *plan.runs.values(), *plan.trials["winner"].runs.values(), plan.stand_in, plan.proofs
    )
    assert len(set(batched)) == len(batched) > 0
    assert set(batched) == {(run.series.name, run.key) for run in wanted}
    for batch in plan.batches.values():
        assert len({(run.series.name, run.instance.size) for run in batch}) == 1


def test_paper_is_the_papers_design_in_hundreds_of_batches():
    plan = planned(study="paper")
    runs = [*plan.runs["moeadep"], *itertools.chain(*plan.trials["winner"].runs.values())]
    assert len({run.key for run in runs}) == 23_760 + 2200 - 110  # the two stages share 110
    assert len({run.series.setting for run in runs}) == 216
    assert all(run.series.budget == Budget(1000 * run.instance.jobs) for run in runs)
    assert 200 < len(plan.batches.values()) < 950


def test_the_schema_is_the_models_and_the_manual_has_each_key():
    schema = AuditConfig.model_json_schema()
    assert read_config_file(ROOT / "workflow" / "schemas" / "config.schema.yaml") == schema
    manual = (ROOT / "config" / "README.md").read_text(encoding="utf-8")
    for model in (schema, *schema["$defs"].values()):
        for key in model["properties"]:
            assert re.search(rf"[`.{{ ]{key}[`.:,}}]", manual), key


def test_the_config_file_that_snakedeploy_copies_changes_no_preset():
    copied = read_config_file(ROOT / "config" / "config.yaml")
    assert load_config(copied | {"study": "smoke"}) == load_config({"study": "smoke"})


def test_the_calibration_takes_an_effort_by_instance():
    exceptions = [{"instances": ["ta011-ta110"], "runs": 1}]
    plan = planned(
        study="table1", calibration={"instances": ["ta001", "ta101"], "exceptions": exceptions}
    )
    assert {name: len(runs) for name, runs in plan.trials["winner"].runs.items()} == {
        "ta001": 2160,
        "ta101": 216,
    }


def test_the_stand_in_covers_the_instances_that_medadmk_is_not_listed_for():
    listed = [{"algorithm": "medadmk", "instances": ["ta002"]}]
    plan = planned(instances=["ta001-ta003"], algorithms=listed)
    assert {run.instance.name for run in plan.stand_in} == {"ta001", "ta003"}


def test_an_empty_key_is_an_empty_list():
    plan = planned(study="smoke", algorithms=None, exceptions=None, calibration=None)
    assert (list(plan.runs), plan.trials["winner"].runs) == (["moeadep"], {})


@pytest.mark.parametrize("name", ["1.10", "007", "1e3", "2026-01-02", "no", "1_000"])
def test_a_name_stays_as_it_is_spelt(tmp_path, name):
    (path := tmp_path / "c.yaml").write_text(f"name: {name}\nalgorithms: [{{name: {name}, q: 1}}]")
    plan = planned(**as_spelt(yaml.safe_load(path.read_text()), [path], []))
    assert (plan.folder.name, list(plan.runs)[1]) == (name, name)
    typed = as_spelt({"name": yaml.safe_load(name)}, [], ["--config", f"name={name}"])
    assert planned(**typed).folder.name == name


def test_lists_and_mappings_on_the_command_line_stay_what_they_are():
    words = ["instances=[ta001]", "exact={instances: []}", "algorithms="]
    parsed = {"instances": ["ta001"], "exact": {"instances": []}, "algorithms": None}
    assert as_spelt(parsed, [], words) == parsed


def test_a_large_study_draws_a_bounded_number_of_instances():
    drawn = [instance.name for instance in planned(study="table1").drawn]
    assert len(drawn) == 20
    assert {"ta001", "ta051", "ta101"} < set(drawn)
    assert len(planned(study="table1", figures=500).drawn) == 110


def test_an_algorithms_effort_outranks_the_studys():
    own = {
        "name": "wide",
        "q": 1,
        "runs": 2,
        "exceptions": [{"instances": ["ta002"], "budget": 0.5}],
    }
    study = planned(
        instances=["ta001-ta002"],
        runs=5,
        exceptions=[{"instances": ["ta001"], "budget": 0.1}],
        algorithms=[own],
        seed=7,
    )
    efforts = [
        [(run.seed, run.series.budget.generations) for run in runs if run.instance == instance]
        for runs in study.runs.values()
        for instance in study.instances
    ]
    assert [(len(runs), *runs[-1]) for runs in efforts] == [
        (5, 11, 2000),
        (5, 11, 20_000),
        (2, 8, 2000),
        (2, 8, 10_000),
    ]
    assert [runs[0].series.setting for runs in study.runs.values()] == [Setting(), Setting(q=1.0)]


def test_text_from_the_command_line_gets_its_type():
    config = load_config(
        {
            "name": 2026,
            "calibration": {"runs": "3", "budget": "1e-2", "run_winner": "True", "q": ["0.5"]},
        }
    )
    keys = config.calibration
    assert [config.name, keys.runs, keys.budget, keys.run_winner, keys.q] == [
        "2026",
        3,
        0.01,
        True,
        [0.5],
    ]


@pytest.mark.parametrize(
    ("user", "message"),
    [
        ({"study": "quik"}, "Did you mean 'quick'"),
        ({"run": 3}, "no key run. Did you mean runs"),
        ({"calibration": {"budgte": 1}}, "no key calibration.budgte"),
        ({"runs": 0}, "key runs: 0"),
        ({"runs": 2.5}, "key runs: 2.5"),
        ({"budget": "nan"}, "key budget"),
        ({"budget": "0,5"}, "key budget: '0,5'"),
        ({"instances": "ta001"}, "Write a list"),
        ({"instances": ["ta200"]}, "'ta200' is not among"),
        ({"instances": ["ta001", "ta001-ta002"]}, "two instances named 'ta001'"),
        ({"instances": ["nowhere.csv"]}, "nowhere.csv: cannot be read"),
        ({"exact": {"instances": ["shop"]}}, "exact.instances: 'shop'"),
        ({"calibration": {"crossover": ["pmx"]}}, "calibration: crossover"),
        ({"algorithms": ["spea2"]}, "algorithms: algorithm must be"),
        ({"algorithms": [{"q": 0.5}]}, "`name` of its own"),
        ({"algorithms": [{"name": "moeadep", "algorithm": "memetic"}]}, "`name` of its own"),
        ({"algorithms": [{"name": "x", "neighbours": 500}]}, "T cannot exceed"),
        ({"fronts": [{"name": "x", "folder": "nowhere"}]}, "nowhere is no folder"),
        ({"fronts": [{"name": "x", "folder": "."}]}, "no file in"),
        ({"algorithms": [{"name": "control", "q": 1}]}, "`name` of its own"),
        ({"algorithms": [{"name": "control", "algorithm": "moead"}]}, "`name` of its own"),
        (
            {"algorithms": [{"name": "x", "rnus": 2}]},
            r"no key algorithms\[1\].rnus. Did you mean runs",
        ),
        ({"objectives": ["makespan", "tardiness"]}, "Add `study: benchmark`"),
        ({"seconds": 1}, "Add `study: benchmark`"),
        ({"name": "store"}, "not the store's"),
        ({"name": "../up"}, "without slashes"),
    ],
)
def test_a_mistake_is_named(user, message):
    with pytest.raises(InputError, match=message):
        planned(**user)


@pytest.mark.parametrize("saving", sorted(SAVINGS.keys() - {"title"}))
def test_a_config_file_reads_the_same_however_it_is_saved(tmp_path, saving):
    (tmp_path / "c.yaml").write_bytes(SAVINGS[saving]("name: Prüfung\nexact:\n  memory: 1\n"))
    assert read_config_file(tmp_path / "c.yaml") == {"name": "Prüfung", "exact": {"memory": 1}}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("runs: 1\nruns: 2\n", "line 2.*twice"),
        ("exact:\n\tmemory: 1\n", "line 2.*spaces"),
        ("- a\n", "keys with values"),
    ],
)
def test_a_bad_config_file_is_refused_by_line(tmp_path, text, message):
    (tmp_path / "c.yaml").write_text(text)
    with pytest.raises(InputError, match=f"c.yaml.*{message}"):
        read_config_file(tmp_path / "c.yaml")


def test_odd_names_get_distinct_plain_file_names():
    names = ["a b", "a-b", "a/b", "..", "-rf", "$(x)", "{a}", "日本", "中国"]
    assert len({slug(name) for name in names}) == len(names)
    assert all(re.fullmatch(r"\w[\w-]*", slug(name), re.ASCII) for name in names)


def test_a_name_that_snakemake_would_expand_gets_a_plain_folder():
    assert re.fullmatch(r"script-x-script-\w{6}", planned(name="<script>{x}</script>").folder.name)


def test_cost_and_progress_count_work_and_not_runs(tmp_path):
    study = planned(
        study="table1",
        instances=["ta001", "ta101"],
        runs=1,
        stand_in=False,
        exact={"instances": []},
    )
    small, large = study.runs["moeadep"]
    waiting, lines = [(large, (tmp_path / "large").exists), (small, lambda: True)], []
    watcher = progress.follow(
        waiting, lambda line: (lines.append(line), (tmp_path / "large").touch()), first_pause=0
    )
    watcher.join(30)
    assert lines[0].startswith("Searches: 1% of the work done")
    assert (
        progress.progress_line(done=100, total=400, elapsed=600)
        == "Searches: 25% of the work done, about 30 minutes left."
    )
    assert progress.progress_line(done=1, total=500, elapsed=60) == "Searches: 0% of the work done."


def test_a_long_study_is_estimated_by_measuring(monkeypatch):
    runs = planned(study="table1").runs["moeadep"]
    assert progress.slowness(runs[-1:]) > 0
    monkeypatch.setattr(progress, "_timed", lambda run: 3.0)
    hours = 3 * sum(run.cost for run in runs) / 3600
    assert (
        f"about {hours:.2f} core-hours, by a short measurement on this machine"
        in progress.estimate(runs, 0, measure=True)
    )
