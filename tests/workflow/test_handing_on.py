"""A study that is copied, killed or edited on its way, and one that is large."""

import os
import shutil
import sys
import time

import psutil
import pytest
import yaml

from tests.workflow.project import Project
from tests.workflow.test_survival import start

pytestmark = pytest.mark.slow
BASE = {"study": "benchmark", "name": "b", "instances": ["ta001"], "runs": 1, "figures": 0}
FRONT = "results/b/fronts/mine/ta001.csv"
SLOW_WRITER = """import os, sys, time
with open(sys.argv[1], "w") as output:
    print(*range(20, 0, -1), file=output, flush=True)
    open(f"started-{os.getpid()}", "w").close()
    while not os.path.exists("go"):
        time.sleep(0.05)
    print(*range(1, 21), file=output)
"""


def budgets(project, file="runs.csv"):
    return [row["evaluations"] for row in project.table(file, "b")]


def test_results_from_elsewhere_are_rebuilt_once_and_never_stale(project, tmp_path_factory):
    config, target = BASE | {"algorithms": ["moead"], "evaluations": 400}, "results/b/runs.csv"
    assert project.run(config).searches == 1
    versions = yaml.safe_load(project.result("versions.yaml", "b").read_text())["versions"]
    assert {"moeadep", "numba", "snakemake"} <= versions.keys()
    assert project.table("runs.csv", "b")[0]["cpu"]

    # A copy without .snakemake, from a clock that is ahead, after a dry run of another config.
    project.run(config | {"evaluations": 600}, "--dry-run")
    copy = Project(tmp_path_factory.mktemp("co-author"))
    shutil.copytree(project.root / "results", copy.root / "results")
    for path in (copy.root / "results").rglob("*"):
        os.utime(path, (time.time() + 9000,) * 2)
    resolved = yaml.safe_load(copy.result("config.yaml", "b").read_text())
    assert copy.run(resolved | {"evaluations": 600}, FRONT.replace("mine", "moead")).searches == 1
    assert copy.run(resolved | {"evaluations": 600}, target).searches == 0
    assert budgets(copy) == ["600"]

    # The co-author's results come back into the used checkout, whose records are of 400.
    shutil.rmtree(project.root / "results")
    shutil.copytree(copy.root / "results", project.root / "results")
    assert (project.run(config, target).searches, budgets(project)) == (0, ["400"])
    assert project.run(config, target).rules == set()


def test_a_job_that_failed_leaves_no_later_result_standing(project):
    """Snakemake has removed that job's outputs and its record, and the later results are there."""
    (project.root / "mine.py").write_text(
        "import os\ndef search(problem, seed, budget):\n"
        "    assert 'FAIL' not in os.environ\n    return [range(problem.size)]\n"
    )
    config = BASE | {"algorithms": [{"name": "mine", "python": "mine.py:search"}], "seconds": 1}
    project.run(config, "results/b/runs.csv")
    config |= {"runs": 2}
    failed = project.run(config, "results/b/runs.csv", "--quiet", check=False, FAIL=1)
    assert "seed 2: it raised AssertionError" in failed.said
    assert "results/b/logs/comparison_runs/comparison/mine/20x5/1.log" in failed.said
    project.run(config, "results/b/runs.csv")
    assert len(project.table("runs.csv", "b")) == 2


def test_a_study_removes_none_of_the_users_files(project):
    config = BASE | {"algorithms": ["moead"], "evaluations": 400, "figures": 1}
    assert f"Report: {project.result('report.html', 'b')}" in project.run(config).said
    figures = list(project.result("figures", "b").glob("*/*ta001.pdf"))
    names = "fronts/notes/ta001.csv", "calibration/old.csv", "figures/fronts/notes.txt"
    kept = [project.result(name, "b") for name in names]
    for path in kept:
        path.parent.mkdir(exist_ok=True)
        path.write_text("mine")
    more = {"name": "more", "algorithm": "moead", "initial": "results/b/fronts/moead"}
    refused = project.run(config | {"algorithms": ["moead", more]}, check=False)
    assert "this study would write over it" in refused.said

    config |= {"algorithms": [more], "figures": 0}
    assert "Report:" not in project.run(config, "results/b/runs.csv").said  # it is out of date
    project.run(config)
    assert [path.read_text() for path in kept] == ["mine"] * 3
    assert project.result("fronts/moead/ta001.csv", "b").exists()
    assert figures
    assert not any(path.exists() for path in figures)  # its own, of the earlier config


def test_nothing_of_a_killed_snakemake_spoils_the_next_one(project):
    (project.root / "tool.py").write_text(SLOW_WRITER)
    entry = {"name": "mine", "command": f"{sys.executable} tool.py {{output}}"}
    config = BASE | {"algorithms": [entry], "seconds": 60}

    def wait_for_starts(count, process):
        while len(list(project.root.glob("started-*"))) < count:
            assert process.poll() is None, process.stdout.read()
            time.sleep(0.05)

    with start(project, config, FRONT) as first:
        wait_for_starts(1, first)
        left = psutil.Process(first.pid).children(recursive=True)
        first.kill()
        with start(project, config, FRONT) as second:
            wait_for_starts(2, second)
            living = psutil.wait_procs(left, timeout=10)[1]
            (project.root / "go").touch()
            said = second.communicate()[0]
    assert {each.status() for each in living if each.is_running()} <= {psutil.STATUS_ZOMBIE}
    assert second.returncode == 0, said
    assert "1448,18286" in (project.root / FRONT).read_text()
    assert len(project.stamps()) == 1


def test_an_edit_between_two_batches_stops_the_study_before_any_table(project):
    text = "def search(problem, seed, budget):\n    return [range(problem.size)]\n"
    (project.root / "mine.py").write_text(text)
    config = BASE | {"algorithms": [{"name": "mine", "python": "mine.py:search"}], "seconds": 1}
    config["instances"], table = ["ta001", "ta011"], "results/b/runs.csv"
    project.run(config, FRONT)
    # Snakemake plans first, and then runs this before any job.
    editing = 'onstart:\n    Path("mine.py").write_text(Path("mine.py").read_text() + "X = 1")'
    project.edit("workflow/Snakefile", "onstart:", editing)
    done = project.run(config, table, check=False)
    assert (done.returncode, done.searches) == (1, 1)
    assert "mine.py has changed since the study began" in done.said
    assert not (project.root / table).exists()

    project.edit("workflow/Snakefile", editing, "onstart:")
    assert project.run(config, table).searches == 2


def test_a_thousand_files_and_three_hundred_runs_fit_on_no_command_line(project):
    folder = project.root / ("shops-" + "x" * 150)
    folder.mkdir()
    for at in range(1000):
        (folder / f"s{at}.csv").write_text(f"Job,M1,M2\nA,{at + 1},9\nB,5,1\nC,2,3\n")
    many = {"instances": [f"{folder.name}/*.csv"], "algorithms": ["moead"], "evaluations": 200}
    config = BASE | many | {"exceptions": [{"instances": ["s0"], "runs": 300}]}
    assert project.run(config, "results/b/fronts/moead/s0.csv").searches >= 300
    assert project.table("fronts/moead/s0.csv", "b")[0]["makespan"] == "14"
