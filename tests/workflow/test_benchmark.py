"""The study `benchmark`, on the real workflow."""

import re
import shutil
import subprocess

import pytest

import moeadep
from moeadep.analysis.registry import table_names
from tests.workflow.project import RUN_RULES

RANDOM = """import numpy as np
def search(problem, seed, budget):
    dice = np.random.default_rng(seed)
    while True:
        yield dice.permutation(problem.size)
"""
TOUR = """import numpy as np, moeadep
def make():
    cities = np.random.default_rng(1).random((3, 12, 2))
    def lengths(order):
        return np.linalg.norm(cities[:, order] - cities[:, np.roll(order, 1)], axis=2).sum(axis=1)
    return moeadep.Problem(12, ("a", "b", "c"), lengths)
"""
NEW_INDICATOR = 'INDICATORS = {"count": Indicator("count", True, lambda points, *_: len(points)),'
BASE = {"study": "benchmark", "name": "b", "runs": 2, "evaluations": 400, "figures": 1}


@pytest.mark.slow
def test_only_the_edited_algorithm_runs_again(project):
    (project.root / "one.py").write_text(RANDOM)
    (project.root / "offset.py").write_text("BY = 0")
    (project.root / "two.py").write_text(
        "import offset\n" + RANDOM.replace("seed)", "seed + offset.BY)")
    )
    own = [{"name": name, "python": f"{name}.py:search"} for name in ("one", "two")]
    config = BASE | {"instances": ["ta001", "ta011"], "algorithms": [*own, "moead"]}
    target = "results/b/runs.csv"
    first = project.run(config, target)
    assert (first.searches, first.rules & RUN_RULES) == (12, {"comparison_runs"})
    assert not {"download_rival_fronts", "rank_settings", "table1"} & first.rules

    runs = moeadep.load_study(project.result("", "b")).runs
    columns = "algorithm,instance,seed,seconds,points,hypervolume,epsilon,igd_plus"
    assert ",".join(runs.columns[:8]) == columns
    assert set(runs["evaluations"]) == {400}
    assert (runs["epsilon"] > 0).all()  # the best known front is in the reference set
    by_name = runs.groupby("algorithm")["igd_plus"].mean()
    assert by_name["moead"] < by_name["one"] == by_name["two"]

    project.edit("offset.py", "0", "9")
    edited = project.run(config, target)
    assert edited.searches == 4
    assert edited.said.count("Changed since the runs of two were made: offset.py.") == 1
    project.edit("one.py", "while True:", "while 1 / (seed - 2):")
    failed = project.run(config, target, check=False)
    assert "seed 2: it raised ZeroDivisionError" in failed.said
    assert "Traceback" not in failed.said
    assert failed.searches >= 1


@pytest.mark.slow
def test_three_objectives_and_any_problem_work_through_to_the_report(project):
    (project.root / "mine.py").write_text(RANDOM)
    (project.root / "tsp.py").write_text(TOUR)
    (project.root / "shops").mkdir()
    for name, due in (("a", 9), ("b", 14)):
        rows = [f"J{at},{1 + at * due % 7},{1 + at * at % 5},{due + at}" for at in range(8)]
        (project.root / "shops" / f"{name}.csv").write_text("\n".join(["Job,M1,M2,Due", *rows]))
    config = BASE | {
        "instances": ["shops/*.csv", {"name": "tour", "python": "tsp.py:make"}],
        "objectives": ["makespan", "flowtime", "tardiness"],
        "variant": "blocking",
        "evaluations": None,
        "seconds": 0.05,
        "algorithms": ["memetic", "moeadep", {"name": "Mine & co", "python": "mine.py:search"}],
    }
    project.edit("moeadep/analysis/registry.py", "INDICATORS = {", NEW_INDICATOR)
    assert project.run(config).searches == 3 * 3 * 2
    assert project.table("tables/count-by-size.csv", "b")[-1]["size"] == "all"
    page = project.result("report.html", "b").read_text(encoding="utf-8")
    assert "(ours)" not in page
    assert "Table 1" not in page
    assert re.search(r"Behind Mine &amp; co</dt>.*?\w{12}  mine.py\s+\w{12}  tsp.py", page, re.S)

    shop = moeadep.read_instance(project.root / "shops" / "a.csv", variant="blocking")
    front = moeadep.read_front(project.result("fronts/memetic/a.csv", "b"))
    assert front.names == ("makespan", "flowtime", "tardiness")
    judged = shop.with_objectives(front.names)
    assert [judged.evaluate(order).tolist() for order in front.orders] == front.points.tolist()
    assert list(project.table("fronts/moeadep/tour.csv", "b")[0]) == ["a", "b", "c", "order"]
    assert project.run(config).rules == set()

    if shutil.which("pdflatex"):
        folder = project.result("", "b")
        parts = [rf"\input{{tables/{path.name}}}" for path in folder.glob("tables/*.tex")]
        text = rf"\documentclass{{article}}\begin{{document}}{' '.join(parts)}\end{{document}}"
        (folder / "paper.tex").write_text(text)
        done = subprocess.run(
            ["pdflatex", "-halt-on-error", "paper"], cwd=folder, capture_output=True
        )
        assert (done.returncode, len(parts)) == (0, len(table_names()) + 5), done.stdout


@pytest.mark.slow
def test_a_problem_whose_values_have_changed_is_noticed_although_no_file_has(project):
    (project.root / "p.py").write_text(
        "import os, moeadep\n"
        "def make(): return moeadep.Problem(40, ('a', 'b'), value)\n"
        "def value(order): return 0, list(order) == [*range(40)] and int(os.environ['V'])\n"
        "def search(problem, seed, budget): yield range(40)\n"
    )
    entry = {"name": "x", "python": "p.py:search"}
    config = BASE | {"instances": [{"python": "p.py:make"}], "algorithms": [entry]}
    for value in "1", "2", "3":
        assert project.run(config, "results/b/fronts/x/p.csv", V=value).searches == 2
        assert project.table("fronts/x/p.csv", "b")[0]["b"] == value


def test_a_bad_outside_front_stops_the_study_before_any_search(project):
    (project.root / "theirs").mkdir()
    (project.root / "theirs" / "ta001.txt").write_text("1278 14000\n")  # the optimum has 14064
    fronts = [{"name": "theirs", "folder": "theirs"}]
    done = project.run(
        BASE | {"instances": ["ta001"], "algorithms": ["moead"], "fronts": fronts}, check=False
    )
    assert (done.returncode, done.rules) == (2, set())
    assert "theirs has points beyond the proved front of ta001" in done.said
