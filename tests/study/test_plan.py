import re

import pytest

from moeadep import InputError
from moeadep.core.setting import Setting
from moeadep.io.names import slug
from moeadep.study import cost, store
from moeadep.study.config import load_config, read_config_file
from moeadep.study.plan import Study
from tests.conftest import ROOT
from tests.io.test_instances import SAVINGS


@pytest.fixture(autouse=True)
def in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def planned(**user):
    return Study(load_config(user))


def runs_of(study, kind):
    return [
        run for name, batch in study.batches.items() if name.startswith(f"{kind}-") for run in batch
    ]


@pytest.mark.parametrize(
    "path", sorted((ROOT / "config" / "studies").glob("*.yaml")), ids=lambda path: path.stem
)
def test_each_preset_plans_each_run_once(path):
    batches = planned(study=path.stem, replay=False).batches
    keys = [
        run.key for name, batch in batches.items() if not name.startswith("winner") for run in batch
    ]
    assert len(set(keys)) == len(keys) > 0


def test_paper_is_the_papers_design_in_hundreds_of_batches():
    study = planned(study="paper")
    runs = runs_of(study, "moeadep")
    assert len(runs) == 23_760 + 2200 - 110  # the calibration shares 110 runs with Table 1
    assert len({run.setting for run in runs}) == 216
    assert all(run.generations == 1000 * run.instance.jobs for run in runs)
    assert 200 < len(study.batches) < 950


def test_the_schema_the_defaults_and_the_manual_have_the_same_keys():
    schema = read_config_file(ROOT / "workflow" / "schemas" / "config.schema.yaml")["properties"]
    defaults = read_config_file(ROOT / "config" / "config.yaml")
    manual = (ROOT / "config" / "README.md").read_text(encoding="utf-8")
    assert schema.keys() == defaults.keys()
    for key, value in defaults.items():
        inner = value if isinstance(value, dict) else {}
        assert schema[key].get("properties", {}).keys() == inner.keys()
        assert all(f"`{name}`" in manual for name in [f"{key}.{part}" for part in inner] or [key])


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
        [(run.seed, run.generations) for run in study.runs_of(who, instance)]
        for who in study.entries
        for instance in study.instances
    ]
    assert [(len(runs), *runs[-1]) for runs in efforts] == [
        (5, 11, 2000),
        (5, 11, 20_000),
        (2, 8, 2000),
        (2, 8, 10_000),
    ]
    assert [who.setting for who in study.entries] == [Setting(), Setting(q=1.0)]


def test_text_from_the_command_line_gets_its_type():
    config = load_config(
        {
            "name": 2026,
            "calibration": {"runs": "3", "budget": "1e-2", "run_winner": "True", "q": ["0.5"]},
        }
    )
    assert [
        config["name"],
        *map(config["calibration"].get, ("runs", "budget", "run_winner", "q")),
    ] == ["2026", 3, 0.01, True, [0.5]]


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
        ({"algorithms": ["nsga2"]}, "algorithms: algorithm must be"),
        ({"algorithms": [{"q": 0.5}]}, "`name` of its own"),
        ({"algorithms": [{"name": "moeadep", "algorithm": "memetic"}]}, "`name` of its own"),
        ({"algorithms": [{"name": "x", "neighbours": 500}]}, "T cannot exceed"),
        ({"fronts": [{"name": "x", "folder": "nowhere"}]}, "nowhere is no folder"),
        ({"fronts": [{"name": "x", "folder": "."}]}, "no file in"),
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


def test_cost_and_progress_count_work_and_not_runs():
    study = planned(
        study="table1",
        instances=["ta001", "ta101"],
        runs=1,
        stand_in=False,
        exact={"instances": []},
    )
    (large, _), (small, _) = waiting = cost.outstanding(study, has_published=True)
    store.save(study.store, small.key, {})
    assert cost.outstanding(study, has_published=True) == waiting[:1]
    lines = []
    watcher = cost.follow(
        waiting,
        lambda line: (lines.append(line), store.save(study.store, large.key, {})),
        first_pause=0,
    )
    watcher.join(30)
    assert lines[0].startswith("Searches: 1% of the work done")
    assert (
        cost.progress_line(done=1, total=4, elapsed=600)
        == "Searches: 25% of the work done, about 30 minutes left."
    )
    assert cost.progress_line(done=1, total=500, elapsed=60) == "Searches: 0% of the work done."


def test_a_long_study_is_estimated_by_measuring(monkeypatch):
    runs = runs_of(planned(study="table1"), "moeadep")
    assert cost.slowness(runs[-1:]) > 0
    monkeypatch.setattr(cost, "_timed", lambda run: 3.0)
    hours = 3 * sum(run.work for run in runs) / 3600
    assert f"about {hours:.2f} core-hours, by a short measurement on this machine" in cost.estimate(
        runs, measure=True
    )
