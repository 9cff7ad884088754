import io
import subprocess
import sys

import openpyxl
import pytest

from moeadep import InputError
from tests.conftest import ROOT

TIMES = [[12, 7, 30], [5, 0, 21], [44, 9, 3], [8, 16, 2]]
DUE = [50, 0, 90, 70]
HEADING = "number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
BY_JOB, BY_MACHINE = "12 7 30\n5 0 21\n44 9 3\n8 16 2\n", "12 5 44 8\n7 0 9 16\n30 21 3 2\n"
PAIRS = "4 3\n0 12 1 7 2 30\n0 5 1 0 2 21\n0 44 1 9 2 3\n0 8 1 16 2 2\n"
TAILLARD = f"{HEADING} 4 3 12345 90 80\nprocessing times :\n{BY_MACHINE}"
TABLE = "Job,Säge,Mill,Pack\nTür,12,7,30\nLid,5,0,21\nPin,44,9,3\nRod,8,16,2\n"
LIBRARY = (
    "Notes, 2 of them\n+++\ninstance a\n+++\nA 1x1 shop\n1 1\n0 5\n+++\ninstance b\n+++\nA 4x3"
    " shop\n"
)
LAYOUTS = {
    "taillard": (TAILLARD, {}),
    "several": (f"{HEADING}1 1 5 5 5\nprocessing times :\n5\n{TAILLARD}", {"index": 2}),
    "counts, job rows": (f"4 3\n{BY_JOB}", {}),
    "counts, machine rows": (f"4 3\n{BY_MACHINE}", {}),
    "counts with a seed": (f"4 3 873654221 90 80\n{BY_MACHINE}", {}),
    "counts on two lines": (f"4\n3\n{BY_JOB}".replace(" ", "\t"), {}),
    "counts reversed": (f"3 4\n{BY_JOB}", {"rows": "jobs"}),
    "bare": (BY_JOB, {"rows": "jobs"}),
    "bare, turned": (BY_MACHINE.replace(" ", ","), {"rows": "machines"}),
    "pairs": (PAIRS, {}),
    "library": (f"{LIBRARY}{PAIRS}+++ END OF DATA +++\n", {"index": 2}),
    "reldue": (f"{PAIRS}Reldue\n" + "".join(f"-1 {due} -1 1\n" for due in DUE) + "LBCmax: 9\n", {}),
    "paradiseo": ("4\n3\n999\n0\n50\n12 7 30\n1\n0\n5 0 21\n2\n90\n44 9 3\n3\n70\n8 16 2\n", {}),
    "table": (TABLE, {}),
    "table with due dates": (
        ",Due date,a,b,c\nw,50,12,7,30\nx,0,5,0,21\ny,90,44,9,3\nz,70,8,16,2\n",
        {},
    ),
    "table by machine": (
        (
            "Machine\t101\t102\t103\t104\nBig"
            " saw\t12\t5\t44\t8\nB\t7\t0\t9\t16\nC\t30\t21\t3\t2\nDue\t50\t0\t90\t70\n"
        ),
        {},
    ),
    "numbered names": (",J1,J2,J3,J4\na,12,5,44,8\nb,7,0,9,16\nc,30,21,3,2\n", {}),
    "label overruled": (TABLE.replace("Job", "Machine"), {"rows": "jobs"}),
    "pandas index": (",Job,a,b,c\n0,w,12,7,30\n1,x,5,0,21\n2,y,44,9,3\n3,z,8,16,2\n", {}),
    "pandas matrix": (",0,1,2\n0,12,7,30\n1,5,0,21\n2,44,9,3\n3,8,16,2\n", {"rows": "jobs"}),
    "R": ('"" "a" "b" "c"\n"1" 12 7 30\n"2" 5 0 21\n"3" 44 9 3\n"4" 8 16 2\n', {"rows": "jobs"}),
    "totals": (
        "Job,a,b,c,Total\nw,12,7,30,49\nx,5,0,21,26\ny,44,9,3,56\nz,8,16,2,26\nSum,69,32,56,157\n",
        {},
    ),
    "left out": (
        "Job,Client,a,b,c\nw,Acme,12,7,30\nx,,5,0,21\ny,7,44,9,3\nz,Acme,8,16,2\n",
        {"ignore": ["client"]},
    ),
    "remarks": ("Job,a,b,c,Notes\nw,12,7,30,rush\nx,5,0,21\ny,44,9,3,2\nz,8,16,2,\n", {}),
    "hashes": ("#,a,b,c\n#11,12,7,30\n#12,5,0,21\n#13,44,9,3\n#14,8,16,2\n", {"rows": "jobs"}),
}
SAVINGS = {
    "clean": lambda text: text.encode(),
    "marked, CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "title": lambda text: f"Plan for week 12\n\n{text}".encode(),
    "comment": lambda text: f"# made 2026, by us\n{text}".rstrip().encode(),
}


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_reads_the_same_however_it_is_saved(read, layout, saving):
    text, options = LAYOUTS[layout]
    shop = read(SAVINGS[saving](text), **options)
    assert shop.times.tolist() == TIMES
    has_due_dates = "due" in text.lower() or layout == "paradiseo"
    assert (shop.due_dates.tolist() if has_due_dates else shop.due_dates) == (
        DUE if has_due_dates else None
    )
    if layout == "table":
        assert (shop.job_names[0], shop.machine_names[0]) == ("Tür", "Säge")


@pytest.mark.parametrize(
    ("text", "options", "first_row"),
    [
        ("Job;a;b\nx;1,5;2\ny;1;1", {}, [1.5, 2]),
        ("sep=;\nJob;a;b\nx;1.234,5;2\ny;1;1", {}, [1234.5, 2]),
        ("Job;a;b\nx;1.234;2,5\ny;1;1", {}, [1234, 2.5]),
        ("Job;a;b\nx;1.234;2\ny;1;1", {"decimal": "point"}, [1.234, 2]),
        ('Job,a,b\nx,"1,234.5",2\ny,1,1', {}, [1234.5, 2]),
        ('Job,a,b\nx,"1,234",2\ny,1,1', {"decimal": "comma"}, [1.234, 2]),
        ("Job,a,b\nx,1.234,2e1\ny,1,1", {}, [1.234, 20]),
        ("Job;a;b\nx;1\u00a0234;0,125\ny;1;1", {}, [1234, 0.125]),
        ("1,5 2,25\n3,5 1,5\n", {"rows": "jobs"}, [1.5, 2.25]),
        ("1,125;2\n3,5;1\n", {"rows": "jobs"}, [1.125, 2]),
    ],
)
def test_numbers_are_read_under_the_files_decimal_mark(read, text, options, first_row):
    assert read(text, **options).times[0].tolist() == first_row


def test_a_workbook_is_read_by_sheet(read):
    rows = [
        ["Plan"],
        [],
        [None, "Job", "a", "b", "c"],
        *([None, 7 * at, *row] for at, row in enumerate(TIMES)),
    ]
    assert read(workbook(Plan=rows)).times.tolist() == TIMES
    both = workbook(Notes=[["hello"]], Plan=rows)
    assert read(both, sheet="Plan").times.tolist() == read(both, sheet=3).times.tolist() == TIMES
    for options, message in (
        ({}, "several sheets.*--sheet"),
        ({"sheet": "plan b"}, "no sheet 'plan b'"),
    ):
        with pytest.raises(InputError, match=message):
            read(both, **options)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (BY_JOB, {}, "--rows jobs or --rows machines"),
        ("2 2\n1 2\n3 4\n", {}, "square.*--rows"),
        (TABLE.replace("Job", ""), {}, "--rows"),
        (TAILLARD * 2, {}, "2 instances.*--index"),
        (TABLE, {"index": 2}, "only 1 instance"),
        (TAILLARD.removesuffix("30 21 3 2\n"), {}, "line 2: 3 rows were announced, but 2 found"),
        (TAILLARD + "1 2 3 4\n", {}, "line 7: a surplus row"),
        (TAILLARD + "Machines\n1 2 3\n", {}, "line 7.*job shop"),
        (f"4 3\n{BY_JOB}"[:-3], {}, "line 5.*truncated"),
        (f"4 3\n{BY_JOB}".replace(" ", ",").replace(",0,", ",,"), {}, "line 3.*empty"),
        (PAIRS.replace("0 44 1 9", "1 44 0 9"), {}, "line 4.*job shop"),
        (PAIRS + "SSD\nM0\n0 1 2 3\n", {}, "line 6: setup times"),
        (PAIRS.replace("4 3\n", "4 3\n2\n"), {}, "line 2.*factories"),
        (TABLE.replace("44", "4,4"), {}, "line 4.*ragged"),
        (TABLE.replace("44", ""), {}, "line 4.*empty"),
        (",7,30\n5,0,21\n44,9,3\n", {"rows": "jobs"}, "line 1.*empty"),
        (TABLE.replace(",21", ""), {}, "line 3.*empty"),
        (TABLE.replace("5,0,21", ",,"), {}, "line 3.*empty"),
        (TABLE.replace("12,7,30", ",,"), {}, "line 2.*empty"),
        (TABLE.replace("8,16,2", ",,"), {}, "line 5.*empty"),
        (TABLE.replace("12,7,30", "tbd,tbd,tbd"), {}, "line 2.*non-numeric"),
        (TABLE.replace("44", "-1"), {}, "line 4.*negative"),
        (TABLE.replace("44", "nan"), {}, "line 4.*NaN"),
        (TABLE.replace("44", "1:30"), {}, "line 2.*beside durations.*--unit"),
        (TABLE.replace("Pin", '"Pin'), {}, "line 4.*quotation"),
        (TABLE.replace("Mill", "Setup time"), {}, "setup times.*--setups.*--ignore"),
        (TABLE, {"ignore": ["Paint"]}, "no column or row 'Paint'"),
        ("Job,a,Buyer,b\nx,1,Acme,1\ny,1,Bolt,2", {}, "line 2.*--ignore Buyer"),
        ("Job;a;b\nx;1.234;2\ny;1;1", {}, "line 2: 1.234.*--decimal"),
        ("Job\ta\tb\nx\t1,234\t2\ny\t1\t1", {}, "line 2: 1,234.*--decimal"),
        ("Job,a,b\nx,1,5,2\ny,3,5,1", {}, "line 1.*decimal commas"),
        ("", {}, "no data"),
        ("3\n2\n5\n2\n7\n4\n6\n3\n", {}, "none of the layouts(?!.*--rows)"),
        ("3\n2\n5\n2\n7\n4\n6\n3\n", {"rows": "jobs"}, "none of the layouts"),
        ("3 2 5 2 7 4 6 3\n", {"rows": "machines"}, "none of the layouts"),
        (f"3 4\n{BY_MACHINE}", {}, "line 1 may count the machines first.*--rows"),
        ("4 2\n5 6\n7 8\n9 1\n", {"rows": "jobs"}, "line 1 looks like counts"),
        ("0,1,2\n12,7,30\n5,0,21\n", {"rows": "jobs"}, "line 1 counts from 0"),
        (TABLE + ",17,8,14\n", {}, "line 6: a job has no name"),
        (TABLE.replace("Lid", ""), {}, "line 3: a job has no name"),
        ('"a" "b"\n"1" 12 7\n"2" 5 0\n', {"rows": "jobs"}, "line 1.*the row names too"),
        ("Cut,Weld\n7,3\n2,5\n", {"rows": "jobs"}, "'Cut' stands where.*--machines Cut,Weld"),
        (TABLE.replace("Job", "Part"), {}, "--rows"),
        (f"4 3\n{BY_JOB}" + "-1 1 1 1\n" * 12, {}, "line 6: a setup is negative"),
        (b"\xd0\xcf\x11\xe0\x00\x00" + b"x" * 50, {}, "neither an xlsx"),
        (b"PK\x03\x04 cut short", {}, "no xlsx workbook"),
        ("1000000000 20\n1 2 3\n", {}, "line 1.*beyond the limits"),
        ("7 9 8\n" * 5001, {"rows": "jobs"}, "beyond the limits"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_a_refusal_names_the_file_the_line_and_the_cause(read, text, options, message):
    with pytest.raises(InputError, match=f"shop.txt.*{message}"):
        read(text, **options)


@pytest.mark.skipif(sys.platform != "linux", reason="caps memory as Linux does")
@pytest.mark.parametrize(
    ("unit", "count", "message"),
    [
        ("1000000000 500\n1 2 3\n", 1, "limits"),
        ("1 ", 26_000_000, "50 MB"),
        ("1\n", 20_000_000, "lines"),
        ("12,", 16_000_000, "characters"),
        ("12 " * 99 + "\n", 160_000, "cells"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_huge_input_is_refused_within_a_gigabyte(tmp_path, unit, count, message):
    (tmp_path / "huge.txt").write_text(unit * count)
    capped = 'ulimit -v 1000000; OPENBLAS_NUM_THREADS=1 exec "$0" -m moeadep evaluate "$1"'
    done = subprocess.run(
        ["bash", "-c", capped, sys.executable, tmp_path / "huge.txt"],
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert (done.returncode, message in done.stderr) == (2, True), done.stderr


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_markdown_fence_changes_nothing(read, layout):
    text, options = LAYOUTS[layout]
    assert read(f"```csv\n{text}```\n", **options).times.tolist() == TIMES
