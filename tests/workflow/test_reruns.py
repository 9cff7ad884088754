"""Only what has changed runs again. The steps of a test build on each other, to save time."""

import json

import pytest

from moeadep.audit import rival
from tests.conftest import data_file
from tests.workflow.project import ANALYSIS, BARE, TINY, jobs

FRONTS = ("--until", "merge_fronts")


@pytest.mark.slow
def test_edits_and_config_changes(project):
    first = project.run(TINY)
    assert first.searches == 2 * 2 + 3
    assert {row["b_source"] for row in project.table()} == {"missing"}
    assert "MOEADEP_DATA" in first.said
    assert "MOEADEP_DATA" in project.result("report.html").read_text(encoding="utf-8")
    assert project.run(TINY).rules == set()

    for path in project.root.rglob("*"):  # Snakemake reruns a rule whose script is touched
        if not {"results", ".snakemake", "scripts"} & set(path.relative_to(project.root).parts):
            path.touch()
    project.append("moeadep/core/algorithm.py", "# a comment in the solver")
    assert project.run(TINY).rules == set()

    project.append(min(project.root.glob("reports/templates/benchmark/*")), "{# An edit. #}")
    assert project.run(TINY).rules == set()
    project.append(min(project.root.glob("reports/templates/audit/*.j2")), "{# An edit. #}")
    assert project.run(TINY).rules == {"report"}

    before = project.result("metrics.csv").read_text()
    moved = project.run(TINY | {"reference_point": 1.2})
    assert (moved.rules, moved.searches) == (ANALYSIS | {"rank_settings"}, 0)
    assert project.result("metrics.csv").read_text() != before

    more = project.run(TINY | {"runs": 3, "instances": ["ta001", "ta011", "ta012"]})
    assert more.searches == 2 + 3
    assert more.rules >= ANALYSIS
    assert [(row["instances"], row["runs"]) for row in project.table()] == [("1", "3"), ("2", "3")]

    assert (
        project.run(TINY | {"name": "second", "instances": ["ta011", "ta021"]}, *FRONTS).searches
        == 2
    )


@pytest.mark.slow
def test_only_an_edit_that_changes_results_costs_searches(project):
    target = "results/smoke/table1.csv"
    first, expected = project.run(BARE, target), project.results()

    project.edit(
        "moeadep/flowshop/shop.py", "class FlowShop:", "EDITED = True\n\n\nclass FlowShop:"
    )
    harmless = project.run(BARE, target)
    assert (harmless.searches, project.results()) == (0, expected)
    assert harmless.rules >= {"check_solver", "merge_fronts", "table1"}

    project.edit("moeadep/core/search.py", "setting, seed, ", "setting, seed + 10, ")
    stopped = project.run(BARE, target, check=False)
    assert (stopped.returncode != 0, stopped.searches) == (True, 0)
    assert "Raise its `version` in moeadep/solvers/registry.py" in stopped.said
    assert "Traceback" not in stopped.said

    project.edit("moeadep/solvers/registry.py", "version=1,", "version=2,")
    assert project.run(BARE, target).searches == first.searches == 2
    assert project.results() != expected

    project.edit("moeadep/core/search.py", "seed + 10, ", "seed + 2, ")
    assert "Raise its `version`" in project.run(BARE, target, check=False).said


@pytest.mark.slow
def test_the_published_fronts_come_and_go_without_a_search(project):
    data, config = data_file(rival.FILE).parent, BARE | {"stand_in": True}
    assert project.run(config).searches == 2 + 2
    assert project.table()[0]["b_source"] == "reimplemented"
    assert project.result("fronts/medadmk/ta001.csv").exists()
    assert "re-implementation" in project.result("table1.md").read_text(encoding="utf-8")
    assert {row["verdict"] for row in project.table("claims.csv")} == {"not tested", "impossible"}
    assert "recorded, not recomputed" in project.result("report.html").read_text(encoding="utf-8")

    assert project.run(config, MOEADEP_DATA=data).searches == 0
    assert project.table()[0]["b_source"] == "published"
    assert project.run(config).rules == set()
    assert project.run(config | {"name": "other"}, "results/other/table1.csv").searches == 0
    assert project.table(name="other")[0]["b_source"] == "published"


@pytest.mark.slow
def test_a_winner_that_differs_is_run_and_shown_beside_table_1(project):
    config = TINY | {
        "instances": ["ta001"],
        "calibration": TINY["calibration"] | {"run_winner": True, "generators": ["asw", "exc"]},
    }
    assert project.run(config).searches == 2 + 2 + 2
    ranking = project.table("calibration.csv")
    assert float(ranking[0]["quade_rank"]) < float(ranking[1]["quade_rank"])
    assert (
        json.loads(project.result("calibration.json").read_text())["winner"]["generators"]
        == ranking[0]["generators"]
    )
    assert [row["algorithm"] for row in project.table("metrics.csv")] == ["moeadep", "winner"]
    assert "calibration's winner as A" in project.result("report.html").read_text(encoding="utf-8")
    assert project.result("fronts/winner/ta001.csv").exists()


@pytest.mark.parametrize(
    ("mistake", "named"),
    [({"study": "quik"}, "'quik'"), ({"rnus": 3}, "rnus"), ({"budget": -1}, "budget")],
)
def test_a_mistake_stops_before_any_work(project, mistake, named):
    done = project.run(TINY | mistake, check=False)
    assert done.returncode != 0
    assert named in done.said
    assert "Traceback" not in done.said
    assert not (project.root / "results").exists()


@pytest.mark.slow
def test_paper_plans_in_hundreds_of_jobs_and_says_its_cost(project):
    said = project.run({"study": "paper"}, "--dry-run").said
    assert 200 < sum(jobs(said).values()) < 1000
    assert "core-hours" in said
