"""What a benchmark's report says, without scripts."""

import csv
import re
import subprocess
from urllib.parse import unquote

import pytest
import yaml

from moeadep.analysis.table import Column, Table, row_name
from moeadep.analysis.wording import signed
from moeadep.report.provenance import CHANGED, commit
from moeadep.workflow.studies import load_config
from tests.report import studies
from tests.report.studies import MINE, THEIRS

pytestmark = pytest.mark.xdist_group("browsers")


def said(tmp_path, numbers, entries, **budget):
    datas = studies.taillard(*numbers)
    return studies.reported(tmp_path, datas, studies.sampled(datas, entries, budget)).text


def downloads(study):
    links = re.findall(r'download="(.*?)" href="(.*?)"', study.page.read_text(encoding="utf-8"))
    assert all(address.startswith("data:text/") for _, address in links)
    return {file: unquote(address.partition(",")[2], "utf-8-sig") for file, address in links}


def test_it_names_the_winner_the_budget_and_who_was_not_tested(study):
    assert f"{MINE} has the best mean rank by hypervolume" in study.text
    assert "It is significantly better than memetic" in study.text
    assert f"{THEIRS} is not tested on 19 instances" in study.text
    assert "1 processor second for each run" in study.text


def test_it_has_nothing_of_the_audit(study):
    page = re.sub(r'"(data:|eN|eF)[^"]*"', "", study.page.read_text(encoding="utf-8"))
    page, notes = re.subn(r'id="authorship">[^<]*: memetic is ours\.', "", page)
    assert notes == 1
    assert not re.findall(r"\b(ours?|paper|audit|Table 1|MEDA|verdict)\b", page)


def test_the_first_in_the_config_does_not_win_for_being_first(tmp_path):
    text = said(
        tmp_path, range(1, 9), {"moead": ("moead", 2), MINE: ("program", 80)}, evaluations=99
    )
    assert f"{MINE} has the best" in text
    assert "significantly better than moead (corrected p ≤ 0.0078)" in text  # 2 / 2**8
    assert "equal offspring" in text
    assert "repeat to the byte" not in text
    assert "MOEA/D (a re-implementation)" in text


def test_too_few_instances_are_named_as_the_reason_for_no_significance(tmp_path):
    text = said(tmp_path, [1, 2, 3], {"moead": ("moead", 2), MINE: ("program", 80)}, seconds=1)
    assert "not significantly different from moead. With so few instances" in text


def test_equal_results_have_no_winner(tmp_path):
    text = said(tmp_path, [1, 2], {"moead": ("moead", 5), "moeadep": ("moeadep", 5)}, generations=9)
    assert "moead and moeadep share the best mean rank" in text


def test_one_algorithm_under_two_names_is_named_as_the_reason_for_no_test(tmp_path):
    text = said(tmp_path, [1, 2], {"a": ("moead", 5), "b": ("moead", 5)}, seconds=1)
    assert "a and b are one algorithm" in text


def test_one_algorithm_and_outside_fronts_alone_make_a_report(tmp_path):
    assert "no other algorithm" in said(tmp_path, [1], {"moead": ("moead", 5)}, seconds=1)
    text = said(tmp_path, [1], {"a": (None, 1), "b": (None, 50)})
    assert "names no winner" in text
    assert "No pair was tested" in text


def test_without_scripts_each_link_holds_its_own_file(study):
    files = downloads(study)
    shown = list(csv.DictReader(files["summary.csv"].splitlines()))
    exact = csv.DictReader((study.page.parent / "tables" / "summary.csv").read_text().splitlines())
    assert [row["Hypervolume"].removesuffix("°") for row in shown] == [
        f"{float(row['hypervolume']):.3f}" for row in exact
    ]
    config, afresh = (
        load_config(yaml.safe_load(files[name])) for name in ("study.yaml", "afresh.yaml")
    )
    assert config.algorithms == afresh.algorithms
    assert config.store != afresh.store


def test_a_spreadsheet_gets_numbers_as_numbers_and_formulas_as_text():
    columns = [row_name("name", "Name"), Column("x", "X", signed)]
    rows = [{"name": "=1+1\nb", "x": -0.25}, {"name": "-c", "x": float("nan")}]
    assert Table("t", "", columns, rows).shown_csv() == "Name,X\n'=1+1 b,-0.250\n'-c,\n"


def test_each_table_downloads_as_csv_and_as_latex(study):
    names = re.findall(r'<table data-name="(.*?)"', study.page.read_text(encoding="utf-8"))
    files = downloads(study)
    assert len(names) > 10
    for name in names:
        assert len(files[f"{name}.tex"].split(r"\\" "\n")) - 1 == files[f"{name}.csv"].count("\n")


def test_each_figure_of_an_instance_names_it_in_its_caption(study):
    page = study.page.read_text(encoding="utf-8")
    captions = re.findall(r'data-file="[\w-]*-ta001[^"]*".*?<figcaption>(.*?)<', page, re.DOTALL)
    assert len(captions) == 4
    assert all("ta001" in caption for caption in captions)


def test_a_change_to_the_reference_results_is_a_change_to_the_commit(tmp_path):
    def git(*words):
        name = ["-c", "user.name=x", "-c", "user.email=x@example.org", "-c", "commit.gpgsign=false"]
        return subprocess.check_output(["git", *name, *words], cwd=tmp_path, text=True).strip()

    (path := tmp_path / "reports" / "published" / "best" / "ta001.csv").parent.mkdir(parents=True)
    path.write_text("1")
    for words in (["init", "-q"], ["add", "."], ["commit", "-qm", "x"]):
        git(*words)
    assert commit(tmp_path) == git("rev-parse", "HEAD")
    path.write_text("2")
    assert commit(tmp_path) == git("rev-parse", "HEAD") + CHANGED
