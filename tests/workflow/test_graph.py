"""The rule graph: what a target needs, repairs, older stores, and use from another Snakefile."""

import re
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from moeadep.study.store import read_run
from tests.conftest import ROOT
from tests.workflow.project import BARE, RUN_RULES, jobs

SMOKE = {"study": "smoke"}
BENCHMARK = {
    "study": "benchmark",
    "name": "smoke",
    "instances": ["ta001"],
    "algorithms": ["moeadep"],
    "runs": 2,
    "evaluations": 400,
    "figures": 0,
}
RELEASE = Path(__file__).parent / "release-6e19fbd"
SHOP = "Job,Cut,Weld\nA,1,9\nB,5,1\nC,2,3\nD,8,4\n"


def test_one_front_needs_one_algorithm_on_one_size(project):
    done = project.run(SMOKE, "results/smoke/fronts/moeadep/ta011.csv")
    assert done.searches == 3
    assert "3 runs to make" in done.said
    assert done.rules == {"download_instances", "check_solver", "comparison_runs", "merge_fronts"}


def test_table_1_and_the_calibration_do_not_wait_for_each_other(project):
    def needed(target):
        return jobs(project.run(SMOKE, f"results/smoke/{target}", "--dry-run").said)

    table1 = needed("table1.csv")
    assert table1.keys() & RUN_RULES == {"comparison_runs"}
    assert table1["comparison_runs"] == 2 * 2  # MOEA/DEP and MEDA/D-MK, on two sizes
    assert needed("calibration.csv").keys() & RUN_RULES == {"calibration_runs"}


def test_the_architecture_page_shows_todays_rule_graph(project):
    dot = project.run({"study": "quick"}, "--rulegraph").stdout
    picture = (ROOT / "docs" / "rulegraph.svg").read_text(encoding="utf-8")
    rules = set(re.findall(r'label = "(\w+)"', dot))
    assert {"calibration_runs", "rank_settings", "comparison_runs", "table1"} < rules
    assert rules == set(re.findall(r">(\w+)</text>", picture))


@pytest.mark.parametrize(
    "target", ["fronts/nobody/ta001.csv", "figures/none", "batches/exact/ta999.json.gz", "no.csv"]
)
def test_an_unknown_target_is_named_without_a_traceback(project, target):
    done = project.run(SMOKE, f"results/smoke/{target}", check=False)
    assert done.returncode != 0
    assert re.search("No rule to produce|has no result for", done.said)
    assert "Traceback" not in done.said


def test_parsing_opens_no_connection(project):
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}"
        config = BARE | {"sources": {"instances": address, "published": address}}
        project.result("").mkdir(parents=True)
        project.result("rival.json").write_text('{"missing": "HTTP status 500"}')
        for flag in ("--list-rules", "--dry-run"):
            project.run(config, flag, MOEADEP_OFFLINE=0, no_proxy="127.0.0.1")
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.slow
@pytest.mark.parametrize("python", ["3.11", "3.12.1"])
def test_a_store_of_the_first_release_is_used_as_it_is(project, python):
    shutil.copytree(RELEASE / f"store-python{python}", project.root / "results" / "store")
    shutil.copy(RELEASE / "line.csv", project.root)
    stored = project.stamps()
    command = ["--configfile", str(RELEASE / "config.yaml"), "--until", "merge_fronts"]
    done = subprocess.run(
        [sys.executable, "-m", "snakemake", "--cores", "2", *command],
        cwd=project.root,
        env=project.environment(),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert stored <= project.stamps()
    assert all(read_run(path)["points"] for path, _ in stored)
    # MEDA/D-MK has a new version of its results since.
    assert {read_run(path)["recipe"]["algorithm"] for path, _ in project.stamps() - stored} == {
        "medadmk"
    }
    fronts = {str(path.relative_to(RELEASE)): path for path in RELEASE.glob("fronts/*/*.csv")}
    found = project.results("old")
    assert found.keys() == fronts.keys()
    for name, path in fronts.items():
        assert "medadmk" in name or found[name] == path.read_bytes()


@pytest.mark.slow
def test_whatever_is_deleted_comes_back(project):
    (project.root / "shop.csv").write_text(SHOP)
    config = BARE | {"instances": ["shop.csv"], "stand_in": True, "exact": {"instances": ["shop"]}}
    first, expected = project.run(config), project.results()
    assert "fronts/exact/shop.csv" in expected

    names = "fronts/exact/shop.csv", "fronts/moeadep/shop.csv", "table1.tex", "report.html"
    lost = list(map(project.result, names))
    for path in lost:
        path.unlink()
    assert project.run(config).searches == 0
    assert all(path.exists() for path in lost)

    shutil.rmtree(project.root / "results" / "store")
    assert project.run(config).searches == first.searches == 2 + 2 + 1
    assert project.results() == expected
    assert project.run(config).rules == set()


@pytest.mark.slow
@pytest.mark.parametrize("config", [BARE, BENCHMARK], ids=["audit", "benchmark"])
def test_a_missing_result_is_made_although_the_report_is_current(project, config):
    """A job that is killed has lost its outputs in the same way."""
    project.run(config)
    kept = [*project.results(), "runs.csv", "runs/moeadep/ta001.json.gz", "figures/drawn.txt"]
    # Each file at the top of the study's folder, and one from each folder within it.
    at_top = [name for name in kept if "/" not in name]
    of_folder = {Path(name).parent: name for name in kept if "/" in name}
    names = [*at_top, *of_folder.values()]
    assert len(names) > 5
    for name in names:
        path = project.result(name)
        aside = path.rename(project.root / "aside")
        assert jobs(project.run(config, "--dry-run").said), name
        aside.rename(path)
    assert not jobs(project.run(config, "--dry-run").said)


def test_a_proof_that_is_out_of_reach_is_said_to_be(project):
    config = BARE | {"instances": ["ta031"], "exact": {"instances": ["ta031"]}}
    done = project.run(config, "results/smoke/proof.csv")
    assert "ta031 has no exact front: 50 jobs are too many" in done.said
    assert project.table("fronts/exact/ta031.csv") == []


@pytest.mark.slow
@pytest.mark.parametrize("options", ["", 'prefix: "audit"'])
def test_it_works_as_a_module_as_snakedeploy_lays_it_out(project, tmp_path_factory, options):
    """The user's module is found through PYTHONPATH, which each job must keep."""
    home = tmp_path_factory.mktemp("deployed")
    shutil.copytree(project.root / "config", home / "config")
    (home / "workflow").mkdir()
    (home / "workflow" / "Snakefile").write_text(
        'configfile: "config/config.yaml"\n'
        "module moeadep:\n"
        f'    snakefile: "{project.root}/workflow/Snakefile"\n'
        f"    config: config\n    {options}\n"
        "use rule * from moeadep as moeadep_*\n"
    )
    (home / "library").mkdir()
    (home / "library" / "helper.py").write_text("ORDER = list(range(20))")
    (home / "mine.py").write_text("import helper\ndef search(*_): return [helper.ORDER]")
    project.root, config = home, BARE | {"algorithms": [{"name": "x", "python": "mine.py:search"}]}
    project.run(config, PYTHONPATH=home / "library")
    folder = home / ("audit" if options else "") / "results" / "smoke"
    assert (folder / "report.html").exists()
    assert (
        (folder / "fronts/x/ta001.csv").read_text().splitlines()[1].startswith("1448,18286,1 2 3")
    )
    assert "Nothing to be done" in project.run(config, PYTHONPATH=home / "library").said
