"""Durations, calendar dates, weights, release dates, setup times and the named suites."""

import datetime
import hashlib
import http.server
import threading

import numpy as np
import pytest

from moeadep import InputError, read_instance
from moeadep.flowshop import suites
from moeadep.io.instances import read_described
from tests.conftest import data_file
from tests.io.test_instances import BY_JOB, DUE, PAIRS, SAVINGS, TABLE, TIMES, workbook

START = {"start": "2026-03-02T06:00", "unit": "hours"}
SETUPS = np.arange(48).reshape(3, 4, 4) * (1 - np.eye(4, dtype=int))


def lines(matrix):
    return "".join(" ".join(map(str, row)) + "\n" for row in matrix)


@pytest.mark.parametrize(
    ("text", "options", "times"),
    [
        ("Job,a,b\nx,1:30,0:05\ny,26:00,0", {}, [[90, 5], [1560, 0]]),
        ("Job,a,b\nx,1:30,0:15:00\ny,2,0", {"unit": "hours"}, [[1.5, 0.25], [2, 0]]),
        ("Job;a;b\nx;1h30;12 min\ny;1,5 h;30 s", {}, [[90, 12], [90, 0.5]]),
        ("Job,a (mm:ss)\nx,1:30\ny,0:15", {}, [[1.5], [0.25]]),
        ("Job,a (min),b [h]\nx,10,2\ny,5,0.5", {}, [[10, 120], [5, 30]]),
        ("Job,a,b\nx,1:30,7\ny,0:10,8", {"unit": "minutes"}, [[90, 7], [10, 8]]),
        ("1:30,0:10\n0:20,0:30", {"rows": "jobs"}, [[90, 10], [20, 30]]),
        (
            "Job,a,b,Total\nx,0:10,0:20,0:30\ny,1:00,1:00,2:00\nz,0:01,0:05,0:06",
            {},
            [[10, 20], [60, 60], [1, 5]],
        ),
    ],
)
def test_durations_are_read_in_one_unit(read, text, options, times):
    assert read(text, **options).times.tolist() == times


def test_a_workbooks_times_and_dates_are_read(read):
    rows = [
        ["Job", "a", "b", "Due", "Release"],
        ["x", datetime.time(1, 30), datetime.timedelta(hours=26), datetime.date(2026, 3, 2), None],
        [
            "y",
            datetime.time(0, 15),
            2,
            datetime.datetime(2026, 3, 3, 12),
            datetime.date(2026, 3, 3),
        ],
    ]
    shop = read(workbook(Plan=rows), start=datetime.datetime(2026, 3, 2, 6), unit="hours")
    assert shop.times.tolist() == [[1.5, 26], [0.25, 2]]
    assert (shop.due_dates.tolist(), shop.release_dates.tolist()) == ([18, 30], [0, 18])


@pytest.mark.parametrize(
    ("first", "second", "options"),
    [
        ("2026-03-05", "2026-03-01 18:30", {}),
        ("2026/3/5", "2026-03-01T18:30:00", {}),
        ("05.03.2026", "1.3.2026 18:30", {}),
        ("5 Mar 2026", "01-Mar-26 6:30 PM", {}),
        ("05/03/2026", "01/03/2026 18:30", {"dates": "day-first"}),
        ("3/5/2026", "3/1/2026 6:30 pm", {"dates": "month-first"}),
    ],
)
def test_a_due_date_ends_its_day_and_a_release_date_starts_it(read, first, second, options):
    text = f"Job,a,Due date,Earliest start\nx,1,{first},{first}\ny,2,{second},{second}\n"
    shop = read(text, **START, **options)
    assert (shop.due_dates.tolist(), shop.release_dates.tolist()) == ([90, -11.5], [66, 0])


def test_one_date_settles_the_order_of_day_and_month_for_its_column(read):
    for late in ("04/03/2026\ny,1,13/03/2026", "03/04/2026\ny,1,03/13/2026"):
        assert read(f"Job,a,Due\nx,1,{late}\n", **START).due_dates.tolist() == [66, 282]


@pytest.mark.parametrize(
    ("cells", "options", "message"),
    [
        ("Due\nx,1,05/03/2026", START, "--dates day-first"),
        ("Due\nx,1,13/03/2026\ny,1,03/14/2026", START, "line 3.*no date of the calendar"),
        *((f"Due\nx,1,{day}", START, "line 2.*no date of") for day in ("32-Mar-26", "Mar 32 2026")),
        ("Due\nx,1,32/03/26", START | {"dates": "day-first"}, "line 2.*no date of the calendar"),
        ("Due\nx,1,46085", {}, "--column due=Due"),
        ("Due (min),b Std\nx,1,5,2", {"machines": "a,b Std", "unit": "minutes"}, "Std may mean"),
        ("Due\nx,1,2026-02-30", START, "line 2.*no date of the calendar"),
        ("Due\nx,1,2026-03-05T10:00Z", START, "time zone"),
        ("Due\nx,1,2026-03-05\ny,1,40", START, "line 3.*no date"),
        ("Due\nx,1,46085", START, "look like a spreadsheet's dates"),
        ("Due\nx,1,14:30", START, "line 2.*time of day"),
        ("Due\nx,1,2026-03-05", {"start": "2026-03-02"}, "--unit"),
        ("Due\nx,1,5", {"start": "Monday", "unit": "hours"}, "--start must be a date"),
        ("Release\nx,1,2026-03-05", {}, "--start.*--ignore Release"),
        ("Release\nx,1,-4", {}, "line 2.*negative"),
        ("Rank\nx,1,high", {"column": {"weight": "Rank"}}, "line 2.*non-numeric"),
        ("b\nx,1,1:30\ny,1,40", {}, "line 2.*--unit"),
    ],
)
def test_a_doubtful_date_or_duration_is_refused(read, cells, options, message):
    with pytest.raises(InputError, match=message):
        read(f"Job,a,{cells}\n", **options)


def test_what_only_some_objectives_need_stops_only_those(cli, save):
    path = save("Job,a,Due,Priority\nx,1,2026-03-05,High\ny,2,2026-03-06,Low\n")
    assert cli("evaluate", path)[0] == 0
    for objective, advice in (("tardiness", "--start"), ("weighted-flowtime", "line 2")):
        code, _, err = cli("evaluate", path, "--objectives", f"makespan,{objective}")
        assert (code, advice in err.splitlines()[-1]) == (2, True)


@pytest.mark.parametrize("saving", SAVINGS)
def test_the_benchmark_layouts_hold_setups_and_dates(read, saving):
    ssd = "SSD\n" + "".join(f"M{i}\n{lines(table)}" for i, table in enumerate(SETUPS))
    reldue = "Reldue\n" + "".join(f"{j - 1} {due} -1 {j + 1}\n" for j, due in enumerate(DUE))
    shop = read(SAVINGS[saving](f"{PAIRS}{ssd}{reldue}LB 70\n"))
    assert (shop.times.tolist(), shop.setup_times.tolist()) == (TIMES, SETUPS.tolist())
    assert (shop.release_dates.tolist(), shop.weights.tolist()) == ([0, 0, 1, 2], [1, 2, 3, 4])
    shop = read(SAVINGS[saving](f"4\n3\n{BY_JOB}{lines(np.vstack(SETUPS))}"))
    assert (shop.times.tolist(), shop.setup_times.tolist()) == (TIMES, SETUPS.tolist())
    shop = read(SAVINGS[saving](f"4\n3\n{lines([DUE])}{BY_JOB}"))
    assert (shop.times.tolist(), shop.due_dates.tolist()) == (TIMES, DUE)


def test_a_square_matrix_does_not_take_a_surplus_row_for_due_dates(read):
    matrix = "5 6 7\n1 2 3\n4 5 6\n"
    assert read(f"3 3\n90 80 70\n{matrix}").due_dates.tolist() == [90, 80, 70]
    assert read(f"3 3\n9 8 7\n{matrix}", column={"due": 1}).due_dates.tolist() == [9, 8, 7]
    with pytest.raises(InputError, match=r"surplus row.*--column due=1"):
        read(f"3 3\n9 8 7\n{matrix}")
    with pytest.raises(InputError, match="12 rows were announced, but 11 found"):
        read(f"4\n3\n{BY_JOB}{lines(np.vstack(SETUPS)[:-1])}")


TWO_WAYS = [[0, 1, 2], [3, 0, 4], [5, 6, 0]]
SHOP = "Job,Colour,a,b\nx,red,1,2\ny,blue,3,4\nz z,red,5,7\n"


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("from/to,x,y,z z\nx,0,1,2\ny,3,0,4\nz z,5,6,0\n", TWO_WAYS),
        (";Z Z;X;w;Y\nY;4;3;9;-\nX;2;;9;1\nw;9;9;0;9\nZ Z;;5;9;6\n", TWO_WAYS),
        ("To \\ From,x,y,z z\nx,0,3,5\ny,1,0,6\nz z,2,4,0\n", TWO_WAYS),
        ("From,To,Time\nx,y,1\nx,z z,2\ny,x,3\ny,z z,4\nz z,x,5\nz z,y,6\n", TWO_WAYS),
        (",x,y,z z\nx,,0:01,0:02\ny,0:03,,0:04\nz z,0:05,0:06,\n", TWO_WAYS),
        (",1,2,3\n1,0,1,2\n2,3,0,4\n3,5,6,0\n", TWO_WAYS),
        (",red,blue\nred,1,8\nblue,9,\n", [[0, 8, 1], [9, 0, 9], [1, 8, 0]]),
    ],
)
def test_a_table_of_setups_goes_by_its_names(read, save, text, expected, saving):
    shop = read(SHOP, setups=save(SAVINGS[saving](text), "setups.csv"), unit="minutes")
    assert (shop.setup_times * (1 - np.eye(3))).tolist() == [expected] * 2


def test_setups_without_names_are_in_the_order_of_the_jobs(read, save):
    for table in (TWO_WAYS, [[0, 1, 2], [1, 0, 4], [2, 4, 0]]):
        assert read(SHOP, setups=save(lines(table), "s.txt")).setup_times[0].tolist() == table


def test_setups_without_names_do_not_go_by_names_that_are_numbers(read, save):
    shop = read("Job,a\n3,1\n1,2\n2,4\n", setups=save(lines(TWO_WAYS), "s.txt"))
    assert shop.setup_times[0].tolist() == TWO_WAYS


def test_one_workbook_may_hold_the_jobs_and_their_setups(save):
    jobs = [["Job", "a (h)"], ["x", 1], ["y", 2]]
    setups = [["Changeovers (min)"], [None, "x", "y"], ["x", None, 30], ["y", 90]]
    path = save(workbook(Jobs=jobs, Changeovers=setups), "plan.xlsx")
    assert read_instance(path, setups=path).setup_times.tolist() == [[[0, 0.5], [1.5, 0]]]
    shop, description = read_described(path)
    assert (shop.setup_times, "Changeovers" in description) == (None, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (",x,y\nx,0,1\ny,1,0\n", "no setup times for 'z z'"),
        (",x,y,z z\nx,0,1,2\ny,,0,4\nz z,5,6,0\n", "line 3: the setup from 'y' to 'x' is empty"),
        (",x,y,z z\nx,0,1,2\ny,3,0,-4\nz z,5,6,0\n", "line 3.*negative"),
        (",x,y,y\nx,0,1,2\ny,3,0,4\nz z,5,6,0\n", "'y' twice"),
        (",red,blue\nred,0,0:30\nblue,0:10,0\n", "--unit"),
        (TABLE, "is no table of setup times"),
    ],
)
def test_a_wrong_table_of_setups_is_refused(read, save, text, message):
    with pytest.raises(InputError, match=f"setups.csv.*{message}"):
        read(SHOP, setups=save(text, "setups.csv"))


@pytest.mark.parametrize("size", [(50, 10), (50, 30), (20, 5), (20, 20)])
def test_a_name_gives_what_its_file_gives(monkeypatch, tmp_path, size):
    folder = data_file("TT-PFSP").parent
    monkeypatch.setenv("MOEADEP_DATA", str(folder))
    monkeypatch.setenv("MOEADEP_CACHE", str(tmp_path))
    name, facts = next(
        (name, facts)
        for name, facts in suites.catalogue().items()
        if (facts.jobs, facts.machines) == size and (folder / facts.path).exists()
    )
    shop = read_instance(name.upper())
    assert shop.arguments() == read_instance(folder / facts.path).arguments()
    if name.startswith("ssd"):
        assert shop.times.tolist() == read_instance(name.split("-")[1]).times.tolist()


def test_a_named_instance_is_downloaded_once_and_checked(monkeypatch, tmp_path):
    right = f"4\n3\n{lines([DUE])}{BY_JOB}".encode()
    answers = [right.replace(b"44", b"45")] * 3 + [right]

    class Source(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.end_headers()
            self.wfile.write(answers.pop(0))

    with http.server.HTTPServer(("127.0.0.1", 0), Source) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        url, digest = f"http://127.0.0.1:{server.server_port}/1", hashlib.sha256(right).hexdigest()
        facts = suites.NamedInstance("TT/1.txt", url, digest, 4, 3, "tardiness", 0)
        monkeypatch.setitem(suites.catalogue(), "vallada001", facts)
        monkeypatch.setenv("MOEADEP_CACHE", str(tmp_path))
        with pytest.raises(InputError, match=r"MOEADEP_OFFLINE.*TT/1\.txt.*MOEADEP_DATA"):
            read_instance("vallada001")
        monkeypatch.delenv("MOEADEP_OFFLINE")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        with pytest.raises(InputError, match="checksum"):
            read_instance("vallada001")
        assert read_instance("vallada001").due_dates.tolist() == DUE
        server.shutdown()
    assert read_instance("vallada001", variant="no-wait").times.tolist() == TIMES
    with pytest.raises(InputError, match="vallada001 to vallada540"):
        read_instance("vallada541")
