"""Snakemake's own features work as in any workflow."""

import os
import re

import pytest
from snakemake.profiles import ProfileConfigFileParser

from moeadep import InputError
from moeadep.workflow.job import Job
from tests.conftest import ROOT
from tests.workflow.project import BARE

SMALL = {"study": "benchmark", "instances": ["ta001"], "algorithms": ["moead"], "runs": 1}
SMALL |= {"name": "smoke", "evaluations": 400}


def test_the_manuals_rule_runs_and_a_touch_sticks(project):
    page = (ROOT / "docs" / "extending.md").read_text(encoding="utf-8")
    rule, name, script = re.search(
        r"```smk\n(.*?)```\n\n`(\S+)`:\n\n```python\n(.*?)```", page, re.DOTALL
    ).groups()
    project.append("workflow/Snakefile", rule)
    (project.root / name).write_text(script)
    (project.root / "data.txt").write_text("1")
    config = SMALL | {"algorithms": [{"algorithm": "moead", "watch": ["data.txt"]}]}
    project.run(config, "front_sizes")
    points = len(project.table("fronts/moead/ta001.csv"))
    assert project.result("front-sizes.txt").read_text().endswith(f"ta001.csv {points}\n")

    project.append("moeadep/study/merging.py", "EDITED = True")
    project.append("data.txt", "2")
    assert "Nothing to be done" not in project.run(config, "front_sizes", "--touch").said
    assert "Nothing to be done" in project.run(config, "front_sizes").said


@pytest.mark.parametrize("config", [SMALL, BARE], ids=["benchmark", "audit"])
def test_no_name_of_ours_hides_one_of_snakemakes(project, config):
    project.edit(
        "workflow/Snakefile",
        "from snakemake.utils",
        "GIVEN = dict(globals())\nfrom snakemake.utils",
    )
    hidden = "[name for name, value in GIVEN.items() if globals()[name] is not value]"
    project.append("workflow/Snakefile", f"print('hidden:', *{hidden})")
    said = project.run(config, "--list-rules").stdout
    assert set(re.search("hidden:(.*)", said)[1].split()) <= {"onstart"}  # the directive sets it


def test_each_rule_that_searches_asks_for_more_when_it_is_retried(project):
    project.append(
        "workflow/Snakefile",
        "from snakemake.iocontainers import InputFiles, Wildcards\n"
        "W = Wildcards(fromdict={'batch': next(iter(PLAN.batches))})\n"
        "for each in workflow.rules:\n"
        "    if 'batch' in each.wildcard_names:\n"
        "        asked = [each.expand_resources(W, InputFiles(), at) for at in (1, 2)]\n"
        "        more = [asked[1][key] / asked[0][key] for key in ('mem_mb', 'runtime')]\n"
        "        print('asks', each.name, *more)\n",
    )
    lines = re.findall(r"asks (\w+) (.*)", project.run(BARE, "--list-rules").stdout)
    assert {"comparison_runs", "exact_runs"} < dict(lines).keys()
    assert set(dict(lines).values()) == {"2.0 2.0"}


@pytest.mark.parametrize(("storage", "command"), [("slurmdbd", "sacct"), ("none", "squeue")])
def test_the_slurm_profile_asks_sacct_where_there_is_accounting(
    storage, command, tmp_path, monkeypatch
):
    scontrol = tmp_path / "scontrol"
    scontrol.write_text(f"#!/bin/sh\necho 'AccountingStorageType = accounting_storage/{storage}'")
    scontrol.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    with (ROOT / "workflow/profiles/slurm/config.yaml").open() as profile:
        assert ProfileConfigFileParser().parse(profile)["slurm-status-command"] == command


def test_a_param_changes_with_its_values_code_and_files_and_stays_short(tmp_path):
    code, data = tmp_path / "code.py", tmp_path / "data.csv"

    def param(text="x = 1", content="1", **values):
        code.write_text(text), data.write_text(content)
        return repr(Job({"runs": 2, "seed": 3, "series": [*range(999)]} | values, [code], [data]))

    same = {param(), param("x = 1  # a comment")}
    others = {param("x = 2"), param(content="2"), param(runs=3, seed=2), param(series=[0] * 999)}
    assert (len(same), len(same | others)) == (1, 5)
    assert len(param()) < 150


@pytest.mark.parametrize("name", ["code.py", "data.csv"])
def test_a_job_stops_at_an_edit_since_it_was_planned(name, tmp_path):
    for each in "code.py", "data.csv":
        (tmp_path / each).write_text("1")
    job = Job({}, [tmp_path / "code.py"], [tmp_path / "data.csv"])
    job.planned -= 1  # a file's date is coarser than the clock
    job.check_unchanged()
    (tmp_path / name).write_text("2 +")
    with pytest.raises(InputError, match=f"{name} has changed"):
        job.check_unchanged()
