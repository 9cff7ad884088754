"""Each row and column of a shop's table gets a role from an option or its heading."""

import datetime
import io
import re
import shlex
import zipfile

import openpyxl
import pytest

from moeadep import InputError
from moeadep.io.instances import read_described
from tests.io.test_instances import BY_JOB, DUE, SAVINGS, TABLE, TIMES, workbook

JOBS = ["Door", "Lid", "Pin", "Rod"]
NAMED, NUMBERED = ["Cut", "Weld", "Paint"], ["M1", "M2", "M3"]


def rows_with(heading=None, values=(61, 75, 42, 88), at=4, machines=NAMED):
    rows = [["Job", *machines], *([job, *times] for job, times in zip(JOBS, TIMES, strict=True))]
    for row, cell in zip(rows, [heading, *values], strict=True) if heading else ():
        row.insert(at, cell)
    return rows


def text_of(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def edited(rows, edit):
    book, content = openpyxl.load_workbook(io.BytesIO(workbook(Plan=rows))), io.BytesIO()
    edit(book["Plan"])
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize("at", [1, 2, 4])
@pytest.mark.parametrize("heading", ["Qty", "Batch size", "Menge", "Unit cost", "Customer no"])
def test_a_column_that_is_plainly_no_machine_is_left_out(save, heading, at):
    shop, description = read_described(save(text_of(rows_with(heading, at=at))))
    assert (shop.times.tolist(), f"left out: {heading}" in description) == (TIMES, True)


@pytest.mark.parametrize(
    ("heading", "machines", "at"),
    [
        ("dj", NUMBERED, 4),
        ("Liczba", NUMBERED, 1),
        ("Pack", ["Machine 1", "Machine 2", "Machine 3"], 4),
        ("Foo", ["Maszyna 1", "Maszyna 2", "Maszyna 3"], 4),
        ("Foo", ["Cut time", "Weld time", "Paint time"], 4),
        ("Foo", ["Cut (min)", "Weld (min)", "Paint (min)"], 1),
        ("bufferUsage", ["m1Time", "m2Time", "m3Time"], 4),
        ("bufferUsage", ["cutTime", "weldTime", "paintTime"], 4),
        ("shipDate", NAMED, 4),
        ("d_j", NAMED, 4),
        ("Liefertermin", NAMED, 4),
        ("Ship date", NAMED, 4),
        ("Weight (kg)", NAMED, 1),
        ("Scrap %", NAMED, 4),
        ("Lead time", NAMED, 4),
        ("Index", NAMED, 2),
        ("Setup", NAMED, 1),
    ],
)
def test_a_doubt_is_a_question_whose_every_answer_works(cli, save, heading, machines, at):
    path = save(text_of(rows_with(heading, at=at, machines=machines)))
    code, _, err = cli("evaluate", path)
    assert (code, repr(heading) in err) == (2, True)
    answers = re.findall(r"give (--(?:ignore|column|machines) (?:'[^']+'|[^ ]+))\.", err)
    assert len(answers) >= 2
    for answer in answers:
        code, _, err = cli("evaluate", path, *shlex.split(answer))
        assert code == 0, err
        assert f"4 jobs, {4 if answer.startswith('--machines') else 3} machines" in err


@pytest.mark.parametrize(
    "machines",
    [
        ["Oven 1", "Oven 2", "Pack"],
        ["B", "C", "D"],
        ["Cut", "Colour", "Finish"],
        ["Mix", "Drawing", "Quality check"],
        ["Machine No 1", "Machine No 2", "Machine No 3"],
        ["切割", "焊接", "喷漆"],
    ],
)
def test_ordinary_machines_raise_no_doubt(read, machines):
    assert read(text_of(rows_with(machines=machines))).machine_names == tuple(machines)


@pytest.mark.parametrize(
    "numbers", [(3, 7, 8, 12, 20), (4, 1, 5, 3, 2), (1, 2, 3, 4), (4711, 2240, 9001)]
)
def test_job_numbers_under_a_foreign_heading_are_asked_about(read, numbers):
    text = "Sipariş,Kesim,Boya\n" + "".join(f"{number},9,17\n" for number in numbers)
    with pytest.raises(InputError, match=r"--column .?name=Sipariş"):
        read(text, rows="jobs")
    assert read(text, column="name=Sipariş").job_names == tuple(map(str, numbers))


def test_options_outrank_headings(read):
    text = "Total,Qty,Due,Index,Who\n1,2,3,3,x\n4,5,6,9,y\n7,8,9,15,z\n"
    shop = read(text, machines="Index,Due,Total", column={"weight": "qty", "name": 5})
    assert shop.times.tolist() == [[3, 3, 1], [9, 6, 4], [15, 9, 7]]
    assert (shop.weights.tolist(), shop.job_names) == ([2, 5, 8], ("x", "y", "z"))
    assert shop.due_dates is None
    sums = "Job,a,b,c\nx,1,2,3\ny,4,5,9\nz,2,9,11\n"
    with pytest.raises(InputError, match=r"'c' holds the sums.*--ignore c"):
        read(sums)
    assert read(sums, machines=["a", "b", "c"]).machine_names == ("a", "b", "c")


def test_options_reach_rows_and_unnamed_columns(read):
    turned = text_of(zip(*rows_with("Termin", DUE), strict=True)).removeprefix("Job")
    shop = read(turned, machines=NAMED, column=["due=Termin"])
    assert (shop.times.tolist(), shop.due_dates.tolist()) == (TIMES, DUE)
    shop = read(BY_JOB, rows="jobs", machines=[3, 1], column={"due": 2})
    assert (shop.times[0].tolist(), shop.due_dates[0]) == ([30, 12], 7)


def test_an_option_names_a_heading_without_its_commas(read):
    text = 'Job,"Cut, fine",b\nx,1,2\n'
    with pytest.raises(InputError, match="commas out"):
        read(text, machines="Cut, fine,b")
    assert read(text, machines="Cut fine,b").machine_names == ("Cut, fine", "b")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"machines": "Säge,Drill"}, "no column 'Drill' for --machines. Its columns are Säge"),
        ({"machines": "Mill,Mill"}, "'Mill' twice"),
        ({"machines": "Mill,Pack", "column": {"due": "Pack"}}, "'Pack' twice"),
        ({"column": ["deadline=Mill"]}, "one of name, due, release, weight"),
        ({"column": ["Mill"]}, "a role and a heading"),
    ],
)
def test_a_wrong_option_is_refused(read, options, message):
    with pytest.raises(InputError, match=message):
        read(TABLE, **options)


def test_a_column_without_a_heading_is_not_taken_in_silence(read):
    with pytest.raises(InputError, match="decimal commas"):
        read("Job,a,b\nx,1,5,2\ny,3,5,1\n", machines="a,b")
    with pytest.raises(InputError, match=r"column 3 breaks the pattern of a, b.*--ignore 3"):
        read("Job,a,,b\nx,1,5,2\ny,3,5,1\n")
    assert read("Job,a,,b\nx,1,5,2\ny,3,5,1\n", ignore=3).machine_names == ("a", "b")


def test_the_description_accounts_for_every_row_and_column(save):
    text = (
        "Week 12\n# checked\nNo,Job,Customer,Cut,Weld,Qty,Due,Ready,Priority,Total\n"
        "1,a,Acme,1,2,5,9,0,2,3\n2,b,Bolt,3,5,5,9,1,1,8\nAverage,Average,,2,3.5\n\nSigned\n"
    )
    *roles, left_out = read_described(save(text))[1].splitlines()[1:]
    assert [line.split()[-1] for line in roles[:3]] == ["Job", "Due", "Ready"]
    assert "Priority" in roles[3]
    expected = {"line 1", "line 2", "line 8", "No", "Average", "Customer", "Qty", "Total"}
    assert set(re.findall(r"[:,] ([\w ]+) \(", left_out)) == expected


@pytest.mark.parametrize("name", ["#2024-17", "#2 bracket", "# 17", "#A/3"])
@pytest.mark.parametrize("row", [1, 2, 4])
@pytest.mark.parametrize("form", [text_of, lambda rows: workbook(Plan=rows)])
def test_a_job_may_start_with_a_hash(read, name, row, form):
    rows = rows_with()
    rows[row][0] = name
    shop = read(form(rows))
    assert (shop.times.tolist(), shop.job_names[row - 1]) == (TIMES, name)


def test_a_row_that_is_commented_out_is_no_job(read):
    assert read(TABLE.replace("Lid", "# Lid")).size == 3
    assert read(TABLE.replace(",", " ").replace("Lid", "#7-1")).size == 4
    assert read("# Job,a,Due\nx,1,5\ny,2,6\n").due_dates.tolist() == [5, 6]


@pytest.mark.parametrize(
    "header",
    [
        [["Job", "Processing time", "", "", "Due date"], ["", *NAMED, ""]],
        [["", "Machines", "", "", "Due date"], ["Job", *NAMED, ""]],
        [["Plan"], ["", "Times", "", "", ""], ["Job", *NAMED, "Due"]],
        [["Job", *NAMED, "Due"], ["---"] * 5],
        [["", *NAMED, "Due"], ["Job", "", "", "", ""]],
        [["Job", "Machine", "", "", "Due"], ["", 1, 2, 3, ""]],
    ],
)
def test_a_header_may_take_two_rows(read, header):
    shop = read(text_of(header + rows_with("Due", DUE)[1:]))
    assert (shop.times.tolist(), shop.due_dates.tolist()) == (TIMES, DUE)


@pytest.mark.parametrize("title", ["Week 12, line 3", "Plan,,,", "Due, at last"])
def test_a_title_is_no_part_of_the_header(read, title):
    assert read(f"{title}\n,Job,a (h),b\n0,w,5,6\n1,x,7,9\n").times.tolist() == [[5, 6], [7, 9]]


@pytest.mark.parametrize(
    "header",
    [
        "Job,Run,,Setup,\n,Cut,Weld,Cut,Weld",
        ",Time,,Setup,\nJob,Cut,Weld,Saw,Mill",
        "Job,Time (h),,,\n,Cut,Weld,Saw,Mill",
        "Job,Cut,Weld,Saw,Mill\n,min,h,min,min",
        "Who,Cut,Weld,Saw,Mill\n,h,h,h,h",
        "Job,Time,,Setup,\nJob,Cut,Weld,Saw,Mill",
        "Job,Cut,Weld,Saw,Time\n,,,,h",
    ],
)
def test_a_second_row_of_headings_that_changes_their_meaning_is_refused(read, header):
    with pytest.raises(InputError, match="line 1: the header seems to take two rows"):
        read(f"{header}\na,5,6,1,2\nb,7,9,2,1\n")


def test_what_is_hidden_is_named(read, save):
    def hide(sheet):
        sheet.column_dimensions["E"].hidden = sheet.row_dimensions[3].hidden = True

    content = edited(rows_with("Helper"), hide)
    shop, description = read_described(save(content))
    assert shop.times.tolist() == TIMES
    assert re.search(r"hidden, but read: line 3\n.*\n.*Helper \(hidden", description)
    assert read(content, machines="Cut,Helper", ignore="Lid").times[:, 1].tolist() == [61, 42, 88]


@pytest.mark.parametrize(
    "cells", [["C3"], ["A3"], ["A5", "B5", "C5", "D5"], ["D2", "D3", "D4", "D5"]]
)
def test_a_formula_without_a_value_is_called_that(read, cells):
    def write_formulas(sheet):
        for cell in cells:
            sheet[cell] = "=B2+1"

    with pytest.raises(InputError, match=f"line {cells[0][1]}.*formula with no stored value"):
        read(edited(rows_with(), write_formulas))


def test_formulas_that_a_script_saved_as_zero_are_no_times(read):
    rows = rows_with()
    rows[2][1] = "=B2+1"

    def stored_as(value):
        content, source = io.BytesIO(), zipfile.ZipFile(io.BytesIO(workbook(Plan=rows)))
        with zipfile.ZipFile(content, "w") as book:
            for part in source.namelist():
                book.writestr(
                    part, re.sub(rb"<v ?/>|<v></v>", b"<v>%d</v>" % value, source.read(part))
                )
        return content.getvalue()

    assert read(stored_as(13)).times[1, 0] == 13
    with pytest.raises(InputError, match=r"line 3.*formula"):
        read(stored_as(0))


@pytest.mark.parametrize("saving", SAVINGS)
def test_roles_do_not_depend_on_how_the_file_is_saved(read, saving):
    rows = rows_with("Qty", at=1)
    rows[2][0] = "#2024-17"
    assert read(SAVINGS[saving](text_of(rows))).times.tolist() == TIMES


def test_a_date_where_a_time_belongs_gets_the_right_advice(read):
    rows = rows_with()
    rows[2][2] = datetime.date(2026, 5, 1)  # as Excel makes of 1.5
    with pytest.raises(InputError, match=r"line 3.*is a date"):
        read(workbook(Plan=rows))


def test_a_formula_that_gives_empty_text_is_an_empty_cell(read):
    source = zipfile.ZipFile(io.BytesIO(workbook(Plan=rows_with("Due", ['=""', 5, 6, 7]))))
    with zipfile.ZipFile(content := io.BytesIO(), "w") as book:
        for part in source.namelist():
            book.writestr(part, source.read(part).replace(b'<c r="E2">', b'<c r="E2" t="str">'))
    assert read(content.getvalue()).due_dates.tolist() == [157, 5, 6, 7]


def test_a_sheet_that_spans_too_many_cells_is_refused(read):
    with pytest.raises(InputError, match="spans more than"):
        read(edited(rows_with(), lambda sheet: sheet.cell(1_000_000, 9000, "x")))
