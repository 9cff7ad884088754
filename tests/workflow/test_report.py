"""The report of an audit with everything in it, in real browsers."""

import csv
import re
import shlex
import shutil
import subprocess
import sys
from collections import Counter
from html import unescape
from urllib.parse import unquote

import pytest

from moeadep import read_instance, solve
from moeadep.audit import paper, rival
from moeadep.io.names import slug
from moeadep.io.writing import front_csv
from moeadep.study.config_file import read_config_file
from moeadep.workflow.studies import load_config
from tests.conftest import DATA, ROOT
from tests.report.browsers import PHONE, started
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


# Neither is marked slow: the slow tests would have to build the whole report a second time.
@pytest.fixture(scope="module", params=["chromium", "firefox"])
def running(request, tmp_path_factory):
    with started(request.param, tmp_path_factory.mktemp(request.param)) as browser:
        yield browser


@pytest.fixture
def page(running, folder):
    running.open(folder / "report.html")
    yield running
    assert running.trouble() == []


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def filtered(page, name, query):
    page.each(f"details:has([data-name={name}])", "each.open = true")
    page.focus(f".table:has([data-name={name}]) input")
    page.press(*query)


def test_the_page_is_whole_and_asks_for_nothing(page):
    images = page.each("img", "each.naturalWidth > 0 && each.alt !== ''")
    assert len(images) > 20
    assert all(images)
    for address, is_download in page.each("a", "[each.getAttribute('href'), each.download]"):
        assert address.startswith("data:text/") if is_download else len(page.each(address)) == 1


def test_each_tables_numbers_are_those_of_its_file_and_its_download_is_the_table(page, folder):
    tables = page.each(
        ".table table",
        """[each.dataset.file, each.closest(".table").querySelector("a").href,
            [...each.rows].map(row => [...row.cells].map(cell => cell.textContent)),
            [...each.querySelectorAll("tbody td.n")].map(cell => [{...cell.parentElement.dataset},
                cell.parentElement.sectionRowIndex, cell.dataset.column, cell.textContent])]""",
    )
    compared = 0
    for file, address, shown, cells in tables:
        saved = csv.reader(unquote(address.partition(",")[2], "utf-8-sig").splitlines())
        assert [[cell.removeprefix("'") or "–" for cell in row] for row in saved] == shown
        table = rows(folder / file) if file else []
        for keys, number, column, text in cells if file else ():
            same = [
                row for row in table if all(row[key].removeprefix("'") == keys[key] for key in keys)
            ]
            (row,) = same if keys else [table[number]]
            if column.startswith("paper_"):
                stated = paper.TABLE1.get(row["problem"], [""] * 4)
                row = row | {column: stated[paper.COLUMNS.index(column.removeprefix("paper_"))]}
            if row.get(column) == "":
                assert text == "–"
            elif column in row:
                value = float(row[column]) * (1000 if column == "budget" else 1)
                slack = 0.05 * value if column in ("p", "p_holm") else 0.0005001
                assert float(text) == pytest.approx(value, abs=slack)
                compared += 1
    assert compared > 500
    for claim in rows(folder / "claims.csv"):
        assert page.text(f"[data-claim='{claim['claim']}'] .verdict") == claim["verdict"]


def test_table_1_downloads_with_the_papers_columns(page):
    saved = page.download_text(".table:has([data-name=table1]) [download$=csv]")
    first = next(csv.DictReader(saved.splitlines()))
    assert (first["Size"], first["Paper's C(A,B)"], first["Runs"]) == ("20×5", "0.988", "3")


def test_a_phone_shows_each_number_of_table_1_together_with_the_papers(page):
    page.resize(*PHONE)
    cells = page.each(
        "[data-name=table1] [data-problem='20x5'] > *", "[each.dataset.column, each.offsetWidth]"
    )
    for (ours, width), (theirs, other) in zip(cells[1:9:2], cells[2:9:2], strict=True):
        assert theirs == f"paper_{ours}"
        assert cells[0][1] + width + other < page.one(
            "[data-name=table1]", "each.parentElement.clientWidth"
        )


def test_the_proof_downloads_as_the_file_that_it_is(page):
    content = (ROOT / "reports" / "published" / "check_proof.py").read_bytes()
    assert page.download("#proof [download$='.py']") == ("check_proof.py", content)
    assert all(fact in page.text("#proof .answer") for fact in ("14064", "4/5", "0.98,", "0.9934"))


def test_on_a_phone_the_verdict_and_its_table_are_on_the_first_screen(page):
    page.resize(*PHONE)
    assert len(re.findall(r"\.(?: |$)", page.text("#finding .answer"))) == 2
    assert page.one("[data-name=shares]", "each.getBoundingClientRect().bottom") < PHONE[1]
    assert page.one("[data-name=shares]", "each.getBoundingClientRect().right") < PHONE[0]


def test_the_download_has_every_optimal_point_that_the_tables_count(page, folder):
    points = list(csv.DictReader(page.download_text("[download='exact-fronts.csv']").splitlines()))
    counts = Counter(row["instance"] for row in points)
    proofs = rows(folder / "proof.csv")
    assert [counts[row["instance"]] for row in proofs] == [
        int(row["exact_points"]) for row in proofs
    ]
    last = next(row for row in points if row["instance"] == "ta011")
    order = [int(job) - 1 for job in last["order"].split()]
    assert read_instance("ta011").evaluate(order).tolist() == [
        int(last["makespan"]),
        int(last["flowtime"]),
    ]


def test_the_whole_legend_is_shown_and_the_two_fronts_of_table_1_come_first(page):
    names = page.each("#explorer-legend input", "each.value")
    assert names[:2] == ["moeadep", "published" if DATA else "medadmk"]
    assert len(names) >= 9
    assert page.one("#explorer-legend", "each.scrollHeight <= each.clientHeight")
    assert page.one("#explorer-legend", "getComputedStyle(each).maxHeight") == "none"


def test_the_distance_to_the_best_values_is_no_signed_mean(page, folder):
    gaps = [float(row["flowtime_gap"]) for row in rows(folder / "tables" / "best-known.csv")]
    distance = sum(map(abs, gaps)) / len(gaps)
    assert distance > sum(gaps) / len(gaps) + 0.01
    assert f"of {distance:.3f} per cent from the best flowtimes" in page.text("#best .answer")


def test_the_caption_of_a_proofs_plot_names_the_rivals_points_where_it_has_them(page):
    caption = page.text("[data-file=proof-ta001] figcaption")
    assert ("rival's published points" in caption) == bool(DATA)


def test_short_runs_and_recorded_values_are_marked_and_the_studys_mean_is_one_number(page):
    for section in ("baselines", "beyond"):
        assert page.each(f"#{section} .answer .short-runs")
    assert page.each("#measures .answer #recorded-shifts")
    ours = "[data-name=reading-means] [data-reading=weak-dominance] [data-column=our_c_ab]"
    assert page.each("#own-mean") == page.each(ours)


@pytest.mark.parametrize(
    ("name", "query", "keeps"),
    [
        ("calibration", "0.7", lambda cells: {"0.7", "0.700"} & set(cells)),
        ("calibration", "0.75 tcheb", lambda cells: {"0.75", "Tchebycheff (tc)"} <= set(cells)),
        ("further", "20x5", lambda cells: "20×5" in cells),
        ("further", "20x1", lambda cells: False),
    ],
)
def test_a_filter_matches_whole_numbers_and_sizes(page, name, query, keeps):
    rows = f"[data-name={name}] tbody tr"
    cells = "[...each.cells].map((cell) => cell.textContent)"
    filtered(page, name, query)
    kept = page.each(f"{rows}:not([hidden])", cells)
    assert kept == list(filter(keeps, page.each(rows, cells)))


def test_the_first_screen_has_the_subject_the_finding_a_figure_and_what_was_run(page):
    assert page.each("[data-name=shares] [data-problem='20x5'] td") == ["0.988", "0.203", "0.080"]
    page.one("#untested", "each.remove()")  # no study of ours has this notice
    for selector in ("[data-name=shares]", "#finding img", "#what-was-run"):
        assert page.one(selector, "each.getBoundingClientRect().bottom") < 720
    assert "flow shop" in page.text("h1 + .subject")
    assert {"makespan", "flowtime", "dominates", "instances"} <= set(page.each("#finding dfn"))
    assert not re.findall(r"calibration|setting|ta\d\d\d", page.text("#finding"))
    assert "216 choices, with 2 shorter runs each" in page.text("#what-was-run")
    assert "1 run of 1 generation per job on ta001 and ta011" in page.text("#calibrated")
    assert page.text("[data-name=full-budget] [data-problem='20x5'] [data-column=c_ab]") == "0.080"
    assert "ran none of these rows again" in page.text("#same")


def test_each_section_opens_with_its_answer_and_a_share_is_never_in_per_cent(page):
    assert set(page.each("section:not(#finding, #terms) > h2 + *", "each.className")) == {"answer"}
    text = " ".join(page.each("section:not(#explorer, #provenance)"))
    assert not re.findall(r"\d%(?! interval)", text.replace(NAME, "").replace(SETTING, ""))


def test_tables_sort_by_number_and_the_proofs_mean_stays_last(page):
    for descending in (False, True):
        page.click("[data-name=proof-20x5] thead th:nth-child(2)")
        values = list(map(int, page.each("[data-name=proof-20x5] tbody td:nth-child(2)")))
        assert values == sorted(values, reverse=descending)
    assert page.text("[data-name=proof-20x5] tfoot [data-column=ceiling]") == "0.203"


def test_a_link_opens_a_proved_point_and_the_rivals_points_have_no_order(page, folder):
    page.open(folder / "report.html", "#ta001?front=exact&point=2")
    row = rows(folder / "fronts" / "exact" / "ta001.csv")[1]
    assert page.text("#point-title") == "Point 2 of 5, proved Pareto-optimal"
    assert page.text("#point-order") == row["order"]
    assert page.each("#point-values .recomputed") == [row["makespan"], row["flowtime"]]
    assert len(page.each("#explorer-plot [data-front=exact] .optimal")) == 5
    if DATA:
        page.open(folder / "report.html", "#ta011?front=published")
        assert "without job orders" in page.text("#point-check")
        assert page.each("#explorer-plot .optimal, #explorer a[download]") == []


def test_a_phone_needs_no_sideways_scrolling(page):
    page.resize(*PHONE)
    page.unfold()
    page.wait(f"document.documentElement.scrollWidth <= {PHONE[0]}")


def test_it_prints_on_few_pages_and_a_continued_table_repeats_its_headings(page, tmp_path):
    if not hasattr(page, "pdf") or not shutil.which("pdftotext"):
        pytest.skip("needs Chromium, and poppler's pdftotext on the PATH")

    def printed():
        (tmp_path / "report.pdf").write_bytes(page.pdf())
        command = ["pdftotext", "-layout", tmp_path / "report.pdf", "-"]
        return subprocess.check_output(command, text=True).split("\f")[:-1]

    pages = printed()
    assert 8 <= len(pages) <= 17
    assert any("Reproduced if" in text for text in pages)  # from a short fold
    page.each("details:has([data-name=calibration])", "each.open = true")
    continued = [text for text in printed() if text.count("Tchebycheff (tc)") > 3]
    assert len(continued) > 2
    assert all("Mean ARPD" in text for text in continued)
    filtered(page, "calibration", "tcheb")
    assert "“tcheb”: 108 of 216 rows" in "".join(printed())


def test_the_commands_on_the_page_check_this_study(folder, cli, monkeypatch):
    html, root = (folder / "report.html").read_text(encoding="utf-8"), folder.parent.parent
    monkeypatch.chdir(root)
    assert cli(*shlex.split(unescape(re.search('id="verify">moeadep (.*?)<', html)[1])))[0] == 0
    (config,) = re.findall('download="study.yaml" href="data:.*?,(.*?)"', html)
    (root / "study.yaml").write_text(unquote(config), encoding="utf-8")
    (given,) = root.glob("config-*.json")
    assert load_config(read_config_file(root / "study.yaml")) == load_config(
        read_config_file(given)
    )
    assert "moeadep reproduce --configfile study.yaml" in html


def test_the_users_entries_are_everywhere_and_stay_text(page, folder):
    assert page.each("script", "each.type") == ["application/json", "module"]
    assert NAME in page.value("document.title")
    assert SHOP in page.text("[data-name=table1]")
    for table in ("fair", "further"):
        assert all(name in page.text(f"[data-name={table}]") for name in (SETTING, OTHER))
    assert SETTING in page.text("[data-name=tests]")
    assert f"{OTHER} is not tested" in page.text("#finding #untested")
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
        points = rival.read_archive((DATA / rival.FILE).read_bytes())["ta011"]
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
