"""One run under each kind of budget, and the guards on stored runs."""

import dataclasses
import shutil
from pathlib import Path

import pytest

from moeadep import InputError, best_known, read_instance, solve
from moeadep.audit import published
from moeadep.flowshop.kinds import VARIANTS
from moeadep.solvers import known_outputs
from moeadep.solvers.registry import KNOWN, PROVER_VERSIONS
from moeadep.study import searching
from moeadep.study.best_known import best_name
from moeadep.study.fetching import local_instance
from moeadep.study.records import Checkpoint
from moeadep.study.run import results_version
from moeadep.study.sources import StoredRuns
from moeadep.study.store import Store
from moeadep.workflow.studies import load_config, plan_of


def first_run(algorithm="moeadep", instance="ta011", **keys):
    listed = {"study": "benchmark", "instances": [instance], "algorithms": [algorithm], "runs": 1}
    plan = plan_of(load_config(listed | keys))
    (run,) = plan.runs[algorithm]
    return local_instance(plan.sources[run.instance.name]), run


@pytest.mark.parametrize("algorithm", [*KNOWN, *PROVER_VERSIONS])
def test_each_algorithm_finds_what_its_version_is_known_to_find(algorithm):
    """If this fails after a deliberate change, raise the version and add its hash to the list."""
    known = known_outputs.KNOWN_OUTPUTS[algorithm, results_version(algorithm)]
    assert known_outputs.output_hash(algorithm) == known


def test_a_revision_for_one_variant_keeps_the_stored_runs_on_the_others():
    runs = [first_run("memetic", budget=0.01, variant=name)[1] for name in VARIANTS]
    versions = {run.instance.variant: run.recipe["results"] for run in runs}
    assert versions == {"standard": 1, "blocking": 1, "no-wait": 2}


def test_a_version_that_is_not_listed_is_held_by_the_store(tmp_path, monkeypatch):
    monkeypatch.setattr(searching, "results_version", lambda _: 99)
    monkeypatch.setattr(searching, "output_hash", lambda _: "one")
    assert searching.check_version("moead", Store(tmp_path)) == "one"
    monkeypatch.setattr(searching, "output_hash", lambda _: "other")
    with pytest.raises(InputError, match=r"moead no longer finds.*Raise its `version`"):
        searching.check_version("moead", Store(tmp_path))


def test_a_stored_run_that_todays_code_does_not_repeat_is_never_served(tmp_path):
    data, run = first_run(budget=0.01, variant="blocking")
    store, source = Store(tmp_path), StoredRuns(Store(tmp_path), tmp_path)
    assert source.get([run.series], {"ta011": data}) == source.get([run.series], {"ta011": data})
    other = [Checkpoint([[1.0, 2.0]], generation=1)]
    store.save(run, dataclasses.replace(store.load(run), trace=other))
    with pytest.raises(InputError, match="Raise its `version`"):
        source.get([run.series], {"ta011": data})


@pytest.mark.parametrize("algorithm", ["moeadep", "memetic"])
def test_a_timed_run_spends_its_seconds_and_is_the_run_of_as_many_generations(algorithm):
    data, run = first_run(algorithm, seconds={"per_operation": 0.0005})
    found = searching.search(data.problem, run)
    assert found.seconds >= run.series.budget.seconds == 0.1
    again = solve(read_instance("ta011"), algorithm, generations=found.trace[-1].generation)
    assert found.points == again.objectives.tolist()
    assert [step.seconds for step in found.trace] == sorted(step.seconds for step in found.trace)


def test_a_budget_of_evaluations_counts_the_first_population():
    data, run = first_run(evaluations={"per_job": 52})
    found = searching.search(data.problem, run)
    assert (found.evaluations, found.trace[-1].generation) == (1000, 9)
    assert found.points == solve(data.problem, generations=9).objectives.tolist()


def continued(folder, algorithm="moeadep", **keys):
    entry = {"name": "more", "algorithm": algorithm, "initial": str(folder)} | keys
    listed = {"instances": ["ta011"], "algorithms": [entry], "runs": 1, "budget": 0.0001}
    plan = plan_of(load_config({"study": "benchmark"} | listed))
    return local_instance(plan.sources["ta011"]), plan.runs[entry["name"]][0]


@pytest.mark.parametrize("algorithm", ["moeadep", "memetic"])
def test_a_run_keeps_its_initial_front_whose_content_is_in_its_key(tmp_path, algorithm):
    file = Path(shutil.copy(published.FOLDER / best_name("ta011"), tmp_path))
    data, run = continued(tmp_path, algorithm)
    assert searching.search(data.problem, run).points == best_known("ta011").points.tolist()
    assert run.key != first_run(algorithm, budget=0.0001)[1].key
    file.write_text("\n".join(file.read_text().splitlines()[:3]))
    assert continued(tmp_path, algorithm)[1].key != run.key
    with pytest.raises(InputError, match=r"ta011.csv has changed"):
        searching.search(data.problem, run)


def test_initial_orders_need_their_file_and_a_name_of_their_own(tmp_path):
    with pytest.raises(InputError, match=r"more has no initial orders for ta011.*ta011.csv"):
        continued(tmp_path)
    with pytest.raises(InputError, match="memetic"):
        continued(published.FOLDER / "best", "memetic", name="memetic")


def test_all_of_a_shops_data_is_in_the_key(tmp_path):
    def key(due=9, weight=1, release=0, **keys):
        text = f"Job,M1,M2,Due,Weight,Release\nA,1,2,{due},{weight},{release}\nB,3,1,4,2,0\n"
        (tmp_path / "shop.csv").write_text(text)
        late = {"objectives": ["makespan", "weighted-tardiness"]} | keys
        return first_run(instance=str(tmp_path / "shop.csv"), **late)[1].key

    others = [{"due": 8}, {"weight": 3}, {"release": 1}, {"variant": "no-wait"}]
    others.append({"objectives": ["makespan", "tardiness"]})
    assert len({key(), key(), *(key(**changes) for changes in others)}) == 1 + len(others)
