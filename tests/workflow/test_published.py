"""The study `published`, through the workflow."""

import pytest

from moeadep.audit import published, rival
from tests.conftest import data_file
from tests.workflow.project import BARE

RECORD = published.FOLDER
pytestmark = pytest.mark.slow


def test_the_tables_are_rebuilt_from_the_recorded_runs(project):
    folder = data_file(rival.FILE).parent
    targets = [f"results/published/{name}.csv" for name in ("table1", "claims")]
    done = project.run({"study": "published"}, *targets, MOEADEP_DATA=folder)
    assert (done.searches, "check_solver" in done.rules) == (0, False)
    rebuilt = project.results("published")
    assert {"table1.csv", "metrics.csv", "fronts/moeadep/ta001.csv"} <= set(rebuilt)
    unpublished = {"points.csv", "table1-instances.csv", "measures.csv"}
    unpublished |= {"scales.csv", "reference-sets.csv"}
    for name in rebuilt.keys() - unpublished:
        if not (name.startswith("tables/") and name.endswith(".tex")):
            assert rebuilt[name] == (RECORD / name).read_bytes(), name


def test_without_the_rivals_fronts_the_recorded_comparison_is_shown_as_such(project):
    config = {"study": "published", "instances": ["ta021"], "calibration": {"instances": []}}
    done = project.run(config)
    assert "the comparison with them is the recorded one" in done.said
    page = project.result("report.html", "published").read_text(encoding="utf-8")
    assert "shown as recorded, not recomputed" in page
    assert "The points of ta021" not in page  # its proof reached none

    def row(folder):
        lines = (folder / "metrics.csv").read_text().splitlines()
        return next(line for line in lines if line.startswith("ta021,20x20,moeadep,"))

    assert row(project.result("", "published")) == row(RECORD).replace("published", "recorded")
    refused = project.run(config, "publish", check=False)
    assert "only the study published, with no key changed" in refused.said

    project.run(config, MOEADEP_DATA=data_file(rival.FILE).parent)
    page = project.result("report.html", "published").read_text(encoding="utf-8")
    first_screen = page[page.index('id="finding"') : page.index('id="verdicts"')]
    assert "read from the project's record" in first_screen
    assert "is recomputed" not in first_screen


def test_a_study_says_whether_its_full_budget_fronts_are_the_published_ones(project):
    for seed, sentence in ((1, "came out the same: 1 of 10"), (101, "came out differently")):
        project.run(BARE | {"instances": ["ta005"], "runs": 20, "budget": 1, "seed": seed})
        assert f"own 20×5 row {sentence}" in project.result("report.html").read_text("utf-8")
