"""A planner's day: a workbook in, and a schedule with names, clock times and lateness out."""

import csv
import datetime
from xml.etree import ElementTree

import openpyxl
import pytest

import moeadep
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.io.orders import read_orders
from moeadep.plots.public import plot_front, plot_gantt
from tests.io.test_instances import workbook

JOBS = [
    ["Job", "Cut", "Weld", "Due date", "Priority"],
    ["Big frame", datetime.time(1), datetime.time(3), datetime.date(2026, 3, 2), 1],
    ["#7", datetime.time(0, 30), datetime.time(1), datetime.datetime(2026, 3, 2, 9), 2],
    ["=Lid", datetime.time(2), datetime.time(0, 30), datetime.date(2026, 3, 9), 1],
]
SETUPS = ",Big frame,#7,=Lid\nBig frame,,0:15,0:45\n#7,0:15,,0:15\n=Lid,0:30,0:30,\n"
PLAN = ["plan.xlsx", "--setups", "setups.csv", "--start", "2026-03-02T06:00"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "plan.xlsx").write_bytes(workbook(Plan=JOBS))
    book = openpyxl.load_workbook("plan.xlsx")
    book["Plan"]["A4"].data_type = "s"
    book.save("plan.xlsx")
    (tmp_path / "setups.csv").write_text(SETUPS)
    return tmp_path


def test_the_schedule_has_setups_blocking_clock_times_and_lateness(cli, folder):
    code, _, err = cli("evaluate", *PLAN, "--variant=blocking", "--schedule=s.csv", "--gantt=g.svg")
    rows = list(csv.DictReader((folder / "s.csv").read_text().splitlines()))
    # Weld is busy until 240 and set up until 255. Until then, #7 blocks Cut.
    names = ("job", "setup_start", "setup_end", "start", "end", "leaves", "lateness", "end_time")
    expected = ["#7", "60", "75", "75", "105", "255", "135", "2026-03-02 07:45:00"]
    assert (code, [rows[2][name] for name in names]) == (0, expected)
    assert "late: #7 by 135 minutes" in err
    drawn = set(ElementTree.parse(folder / "g.svg").getroot().itertext())
    assert {"setup", "blocked", "due date", "late: 1 of 3 jobs", "Mon 02 Mar"} <= drawn


def test_a_workbook_of_the_schedule_has_real_dates_and_no_formulas(cli):
    assert cli("evaluate", *PLAN, "--schedule", "s.xlsx")[0] == 0
    book = openpyxl.load_workbook("s.xlsx")
    header, _, late, last = book["Jobs"].values
    assert dict(zip(header, late, strict=True)) == {
        "position": 2,
        "job": "#7",
        "start_time": datetime.datetime(2026, 3, 2, 7, 15),
        "end_time": datetime.datetime(2026, 3, 2, 11, 15),
        "due_time": datetime.datetime(2026, 3, 2, 9),
        "lateness (minutes)": 135,
        "late": "late",
        "weight": 2,
    }
    assert (last[1], book["Jobs"]["B4"].data_type, book["Operations"].max_row) == ("=Lid", "s", 7)


def test_solve_says_what_the_chosen_schedule_saves(cli):
    current = ["--order", "=lid, Big frame, #7", "--objectives", "makespan,tardiness"]
    code, out, err = cli("solve", *PLAN, *current, "--unit", "hours", "--generations", "5")
    assert (code, out) == (0, "makespan,tardiness,order\n6,0,2 1 3\n")
    assert "makespan goes from 7.75 to 6, which saves 1.75 hours, or 22.6%" in err
    assert "order: #7, Big frame, =Lid" in err
    assert "tardy-jobs goes from 1 to 0, which saves 1 job" in err


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("2 3 1\n# other\n[3, 1, 2]\n", [[1, 2, 0], [2, 0, 1]]),
        (
            '#7,=Lid,Big frame\n=Lid; big  FRAME; #7\n"Big frame" #7 =Lid',
            [[1, 2, 0], [2, 0, 1], [0, 1, 2]],
        ),
        ("#7 -> =Lid -> Big frame", [[1, 2, 0]]),
        ("Job\n#7\n=Lid\nBig frame\n", [[1, 2, 0]]),
        ("2\n3\n1\n", [[1, 2, 0]]),
        ("Week 12\n\nJob\n#7\n=Lid\nBig frame\n", [[1, 2, 0]]),
        ("Job,Position\nBig frame,3.0\n#7,1.0\n=Lid,2.0\n", [[1, 2, 0]]),
        ("Job;Position\nBig frame;3\n#7;1\n=Lid;2\n", [[1, 2, 0]]),
        ("makespan,flowtime,order\n1,2,2 3 1\n2,1,3 2 1\n", [[1, 2, 0], [2, 1, 0]]),
        ("makespan flowtime order\n1 2 2 3 1\n", [[1, 2, 0]]),
        (workbook(Now=[[2, 3, 1]]), [[1, 2, 0]]),
        (workbook(Now=[[2], [3], [1]]), [[1, 2, 0]]),
    ],
    ids=lambda value: str(value)[:12],
)
def test_orders_are_read_by_numbers_or_names(folder, content, expected):
    (folder / "now").write_bytes(content.encode() if isinstance(content, str) else content)
    assert read_orders("now", moeadep.read_instance("plan.xlsx")).tolist() == expected


@pytest.mark.parametrize("name", ["s.csv", "s.xlsx"])
def test_yesterdays_schedule_is_an_order_to_start_from(cli, name):
    cli("evaluate", *PLAN, "--order", "3 1 2", "--schedule", name)
    err = cli("solve", *PLAN, "--initial", name, "--generations", "0")[2]
    assert "makespan goes from 465 to" in err


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("#7,=Lid,Frame\n", "line 1: the order has 'Frame', which is no job"),
        ("#7,=Lid\n", "lacks 'Big frame'"),
        ("1 2 3\n#7,=Lid,#7\n", "line 2: .*repeats '#7'"),
        ("1 2 3\n0 1 2\n", "line 2: .*has 0"),
        ("makespan,flowtime\n1,2\n", "without job orders"),
        ("", "no data"),
    ],
)
def test_a_wrong_order_is_refused_with_its_line(folder, content, message):
    (folder / "now").write_text(content)
    with pytest.raises(moeadep.InputError, match=message):
        read_orders("now", moeadep.read_instance("plan.xlsx"))


def test_names_that_are_numbers(cli, folder):
    (folder / "s.csv").write_text("Job,a\n101,1\n7,2\n55,3\n")
    for order in ("55 101 7", "3 1 2"):
        assert cli("evaluate", "s.csv", "--order", order)[1].endswith(",3 1 2\n")
    (folder / "s.csv").write_text("Job,a\n2,1\n3,2\n1,3\n")
    code, _, err = cli("evaluate", "s.csv", "--order", "1 2 3")
    assert (code, "names: or numbers:" in err) == (2, True)
    assert cli("evaluate", "s.csv", "--order", "numbers: 1 2 3")[1].endswith(",1 2 3\n")
    assert cli("evaluate", "s.csv", "--order", "names: 1 2 3")[1].endswith(",3 1 2\n")


@pytest.mark.parametrize("variant", ["standard", "blocking", "no-wait"])
def test_verify_and_compare_take_every_shop_and_objective(cli, folder, variant):
    shop = [*PLAN, "--variant", variant]
    assert cli("evaluate", *shop, "--objectives", ",".join(OBJECTIVES), "-o", "f.csv")[0] == 0
    assert cli("verify", *shop[:1], "f.csv", *shop[1:])[0] == 0
    code, _, err = cli("compare", "f.csv", "f.csv", "--instance", *shop)
    assert (code, "warning" in err) == (0, False)
    code, _, err = cli("verify", "plan.xlsx", "f.csv", "--start", "2026-03-02T06:00")
    assert (code, "line 2: makespan is" in err) == (1, True)


def test_the_plots_are_there_for_python(folder):
    (folder / "f.csv").write_text("makespan,flowtime,tardiness\n1,2,3\n3,2,1\n")
    figure = plot_front(moeadep.read_front("f.csv"), chosen=1)
    assert [axes.get_ylabel() for axes in figure.axes] == ["flowtime", "tardiness", "tardiness"]
    shop = moeadep.FlowShop([[3, 2], [1, 4]], due_dates=[1, 9])
    assert len(plot_gantt(shop, [1, 0], unit="days", start="2026-03-02").axes) == 2
    with pytest.raises(moeadep.InputError, match="a name for each"):
        plot_front([[1, 2]], ["one"])


@pytest.mark.parametrize("text", ["50 60 70 2 4 1 3\n", "Job,Order\n2,1\n4,2\n1,3\n3,4\n"])
def test_numbered_jobs_are_found_beside_other_numbers(folder, text):
    (folder / "now").write_text(text)
    assert read_orders("now", moeadep.FlowShop([[1]] * 4))[0].tolist() == [1, 3, 0, 2]
