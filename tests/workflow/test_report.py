"""The report of a study with everything in it, in a real browser."""

import base64
import csv
import os
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import sync_playwright

from moeadep import read_instance, solve
from moeadep.io.names import slug
from moeadep.io.writing import front_csv
from moeadep.study import published
from moeadep.study.config import read_config_file
from tests.conftest import DATA, ROOT
from tests.workflow.project import Project

NAME = "my 'study' $(touch pwned) 5%_ =&"
SHOP = '=shop <script>alert(1)</script> "$x^$"'
SETTING = "_wide {q} $(touch pwned) 100%"
OTHER = "+their's <img src=x> & co"
pytestmark = pytest.mark.xdist_group("report")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("report") / "a b {c} $d")
    (project.root / "my shop.csv").write_text("Job;$a^$;<b>\n=x;1,5;9\n{y};5;1\n_z;2;3\n")
    theirs = project.root / "their {fronts}"
    theirs.mkdir()
    found = solve(read_instance("ta001"), "moead", generations=50)
    (theirs / "ta001.csv").write_text(
        front_csv(("flowtime", "makespan"), found.objectives[:, ::-1], found.orders)
    )
    (theirs / "FUN.ta011.tsv").write_text("1700 22000\n1750 21900\n\n1690 22500\n")
    smoke = read_config_file(ROOT / "config" / "studies" / "smoke.yaml")
    config = {
        "study": "smoke",
        "name": NAME,
        "instances": [*smoke["instances"], {"file": "my shop.csv", "name": SHOP}],
        "algorithms": [*smoke["algorithms"], "no-difference", {"name": SETTING, "q": 1}],
        "fronts": [{"name": OTHER, "folder": "their {fronts}"}],
        "exact": {"instances": ["ta001", SHOP]},
    }
    project.run(config, MOEADEP_DATA=DATA or "")
    assert not list(project.root.rglob("pwned"))
    assert project.run(config, MOEADEP_DATA=DATA or "").rules == set()
    project.run(config, "--report", "snakemake.html", MOEADEP_DATA=DATA or "")
    return project.result("", NAME)


@pytest.fixture(scope="module")
def page(folder):
    chromium = (
        os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    )
    if not chromium:
        pytest.skip("needs chromium on the PATH, or its path in CHROMIUM")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        page.trouble = []
        page.on("console", lambda message: page.trouble.append(message.text))
        page.on("pageerror", lambda error: page.trouble.append(error))
        page.on("dialog", lambda dialog: page.trouble.append(dialog))
        page.on(
            "request",
            lambda request: (
                request.url.startswith("data:")
                or request.is_navigation_request()
                or page.trouble.append(request)
            ),
        )
        page.goto((folder / "report.html").as_uri())
        yield page


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def test_the_page_is_whole_and_asks_for_nothing(page):
    assert page.trouble == []
    assert page.eval_on_selector_all(
        "img", "all => all.length > 20 && all.every(img => img.naturalWidth && img.alt)"
    )
    for address, is_download in page.eval_on_selector_all(
        "a", "all => all.map(a => [a.getAttribute('href'), !!a.download])"
    ):
        assert (
            address.startswith("data:text/csv")
            if is_download
            else page.locator(address).count() == 1
        )


def test_each_tables_numbers_and_download_are_those_of_its_file(page, folder):
    script = """tables => tables.map(table => {
        const link = table.parentElement.nextElementSibling.querySelector("a");
        const cells = [...table.querySelectorAll("[data-column]")];
        return [link.download, link.href, cells.map(cell =>
            [{...cell.parentElement.dataset}, cell.parentElement.sectionRowIndex,
             cell.dataset.column, cell.textContent])];
    })"""
    compared = 0
    for name, address, cells in page.eval_on_selector_all("table", script):
        for path in folder.rglob(name):
            assert base64.b64decode(address.partition(",")[2]) == path.read_bytes()
            table = rows(path)
            for keys, number, column, shown in cells:
                (row,) = (
                    [
                        row
                        for row in table
                        if all(row[key].removeprefix("'") == keys[key] for key in keys)
                    ]
                    if keys
                    else [table[number]]
                )
                assert shown == (f"{round(float(row[column]), 3) + 0:.3f}" if row[column] else "–")
                compared += 1
    assert compared > 500
    for claim in rows(folder / "claims.csv"):
        assert page.inner_text(f"[data-claim='{claim['claim']}'] .verdict") == claim["verdict"]


def test_the_finding_is_on_the_first_screen(page):
    assert page.inner_text("#ceiling") == "0.203"
    row = page.locator("[data-name=full-budget] [data-problem='20x5']")
    assert row.bounding_box()["y"] < 600
    assert row.locator("[data-column=c_ab]").inner_text() == "0.080"
    assert "ran none of these rows again" in page.inner_text("#same")


def test_tables_sort_by_number(page):
    for descending in (False, True):
        page.click("[data-name=proof] thead th:nth-child(2)")
        values = list(
            map(int, page.locator("[data-name=proof] tbody td:nth-child(2)").all_inner_texts())
        )
        assert values == sorted(values, reverse=descending)


def test_a_phone_needs_no_sideways_scrolling_and_paper_gets_everything(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator("details:not([open])").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    page.set_viewport_size({"width": 1280, "height": 720})


def test_the_users_entries_are_everywhere_and_stay_text(page, folder):
    assert page.locator("script").count() == 1
    assert NAME in page.title()
    assert SHOP in page.inner_text("[data-name=table1]")
    for table in ("fair", "tests", "further"):
        assert all(name in page.text_content(f"[data-name={table}]") for name in (SETTING, OTHER))
    theirs = [row for row in rows(folder / "metrics.csv") if row["algorithm"] == f"'{OTHER}"]
    assert [(row["instance"], row["runs"], row["budget"]) for row in theirs] == [
        ("ta001", "1", ""),
        ("ta011", "2", ""),
    ]
    assert (folder / "figures" / "fronts" / f"{slug(SHOP)}.pdf").read_bytes().startswith(b"%PDF")


def test_the_fronts_are_those_of_the_command_line(folder, cli):
    for algorithm in ("moeadep", "medadmk"):
        out = cli("solve", "ta011", "--algorithm", algorithm, "--runs", 3, "--generations", 400)[1]
        assert (folder / "fronts" / algorithm / "ta011.csv").read_text() == out
    for path in folder.glob("fronts/*/ta001.csv"):
        assert cli("verify", "ta001", path)[0] == 0


def test_table_1_is_the_comparison_of_the_command_line(folder, cli, tmp_path):
    b = folder / "fronts" / "medadmk" / "ta011.csv"
    row = rows(folder / "table1.csv")[1]
    if row["b_source"] == "published":
        points = published.read_archive((DATA / published.FILE).read_bytes())["ta011"]
        (b := tmp_path / "b.txt").write_text("".join(f"{x} {y}\n" for x, y in points))
    compared = cli("compare", folder / "fronts" / "moeadep" / "ta011.csv", b, "--csv")[
        1
    ].splitlines()[1]
    assert list(row) == [
        "problem",
        "hv_a",
        "hv_b",
        "c_ab",
        "c_ba",
        "instances",
        "runs",
        "budget",
        "b_source",
    ]
    assert list(map(float, list(row.values())[1:5])) == pytest.approx(
        list(map(float, compared.split(",")[:4]))
    )
    assert (row["problem"], row["instances"], row["runs"], row["budget"]) == (
        "20x10",
        "1",
        "3",
        "0.02",
    )


def test_snakemakes_own_report_and_lint(folder):
    root = folder.parent.parent
    assert "table1.csv" in (root / "snakemake.html").read_text(encoding="utf-8")
    linted = subprocess.run(
        [sys.executable, "-m", "snakemake", "--lint"], cwd=ROOT, capture_output=True, text=True
    )
    assert linted.returncode == 0, linted.stderr
