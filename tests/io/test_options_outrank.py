"""Under explicit options, any shop or front is read back as it was written."""

import csv
import datetime
import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from moeadep import InputError, read_front
from tests.io.test_instances import BY_JOB, HEADING, TIMES, workbook
from tests.io.test_roles import edited, rows_with, text_of

TRAPS = [
    "Total",
    "SUM",
    "Total (4711)",
    "Max",
    "Average",
    "Speed",
    "Job",
    "Due",
    "M1",
    "1",
    "2",
    "7",
]
TRAPS += ["#12", "1,5", "a;b", "2026-03-05", "1:30", "nan", "Door", "Door", "Tür", "x y"]
NAMES = st.sampled_from(TRAPS) | st.text("abcXYZ019 -_./|;,'", min_size=1, max_size=6).map(
    "n{}n".format
)
HEADINGS = ["Cut", "Qty", "Total", "Index", "Setup", "Machine", "Time", "Step", "M10", "M2", "ID"]
VALUES = st.integers(0, 3) | st.integers(0, 9999) | st.integers(0, 999).map(lambda each: each / 4)


def matrices(least_width=1, values=VALUES):
    def of_width(width):
        return st.lists(st.lists(values, min_size=width, max_size=width), min_size=1, max_size=6)

    return st.integers(least_width, 4).flatmap(of_width)


def saved(rows, form):
    if form == "xlsx":
        return workbook(Plan=rows)
    text = io.StringIO()
    csv.writer(text, delimiter=form, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    return text.getvalue()


@settings(max_examples=80)
@given(matrices(), st.data(), st.sampled_from([",", ";", "\t", "xlsx"]), st.booleans())
def test_a_table_of_any_names_and_values_is_read_back(read, times, data, form, has_total):
    times += [np.sum(times, axis=0).tolist()] * has_total
    jobs = data.draw(st.lists(NAMES, min_size=len(times), max_size=len(times)))
    machines = data.draw(st.permutations(HEADINGS))[: len(times[0])]
    junk = data.draw(st.sampled_from(["1,5", "-1", "x", "#N/A", 3]))
    rows = [
        [job, junk, *own, 7 * at] for at, (job, own) in enumerate(zip(jobs, times, strict=True))
    ]
    options = {"machines": machines, "column": {"name": "Who", "due": "When"}, "decimal": "point"}
    shop = read(saved([["Who", "Other", *machines, "When"], *rows], form), rows="jobs", **options)
    assert (shop.times.tolist(), list(shop.job_names)) == (times, jobs)
    assert shop.due_dates.tolist() == [7 * at for at in range(len(times))]


@settings(max_examples=60)
@given(
    matrices(values=st.integers(0, 4) | st.integers(0, 99)), st.sampled_from(["jobs", "machines"])
)
def test_a_shop_is_read_back_from_each_layout_without_names(read, times, rows):
    (n, m), lines = np.shape(times), times if rows == "jobs" else np.transpose(times).tolist()
    matrix = "".join(" ".join(map(str, line)) + "\n" for line in lines)
    pairs = "".join(" ".join(f"{at} {time}" for at, time in enumerate(row)) + "\n" for row in times)
    bare = read(matrix, rows=rows, machines=list(range(1, m + 1)))
    taillard = read(f"{HEADING}{n} {m} 1 1 1\nprocessing times :\n{matrix}", rows=rows)
    library = read(f"+++\ninstance a\n+++\n{n} {m}\n{pairs}", rows="jobs")
    assert bare.times.tolist() == taillard.times.tolist() == library.times.tolist() == times


@settings(max_examples=60)
@given(
    matrices(2, VALUES | st.integers(-9, 0)), st.data(), st.sampled_from([",", "\t", " ", "xlsx"])
)
def test_a_front_of_any_values_is_read_back(save, points, data, form):
    count = len(points[0])
    names = data.draw(st.permutations(["ms", "id", "rank", "x1", "cost", "run", "time"]))[:count]
    rows = [[at, *point, "inf"] for at, point in enumerate(points)]
    headed = read_front(save(saved([["no", *names, "cd"], *rows], form)), objectives=names)
    bare = read_front(save(saved(points, form)), objectives=list(range(1, count + 1)))
    assert headed.points.tolist() == bare.points.tolist() == points
    assert headed.names == tuple(names)


@pytest.mark.parametrize(
    ("name", "at"),
    [("Total (4711)", 2), ("SUM", 2), ("Total", 5), ("Max", 5), ("Average", 5), ("Capacity", 1)],
)
def test_a_row_that_may_be_no_job_is_asked_about(read, name, at):
    rows = rows_with()
    rows.insert(at, [name, 27, 17, 51])
    with pytest.raises(InputError, match=f"line {at + 1}.*--ignore"):
        read(text_of(rows))
    assert read(text_of(rows), ignore=name).times.tolist() == TIMES
    assert read(text_of(rows), rows="jobs", machines="Cut,Weld", column="name=Job").size == 5


def test_a_last_job_may_equal_the_sum_of_the_others(read):
    rows = [*rows_with(), ["Razem", 69, 32, 56]]
    with pytest.raises(InputError, match=r"line 6.*sums.*--machines Cut,Weld,Paint"):
        read(text_of(rows))
    assert read(text_of(rows), machines="Cut,Weld,Paint").size == 5
    rows[-1][0] = "Total"
    assert read(text_of(rows), rows="jobs", machines="Cut,Weld").size == 4


def test_a_job_without_a_due_date_is_never_late_and_one_without_a_priority_counts_once(
    read, cli, save
):
    path = save("Job,a,Due,Priority\nx,9,,3\ny,5,2,\nz,1,99,2\n")
    shop = read(path.read_text()).with_objectives(["weighted-tardiness", "tardy-jobs"])
    assert (shop.evaluate([2, 1, 0]).tolist(), shop.weights.tolist()) == ([4, 1], [3, 1, 2])
    cli("evaluate", path, "--schedule", plan := path.with_name("plan.csv"))
    assert plan.read_text().splitlines()[1:3] == ["1,x,a,0,9,,", "2,y,a,9,14,2,12"]


def test_a_column_that_is_left_out_does_not_settle_the_decimal_mark(read):
    assert read('Job,a,Cost\nx,1.250,"2,5"\n', machines="a").times.tolist() == [[1.25]]


def test_a_year_of_two_digits_that_could_come_first_is_asked_about(read):
    start = {"start": "2026-03-02", "unit": "days"}
    with pytest.raises(InputError, match="--dates day-first"):
        read("Job,a,Due\nx,1,26-03-05\n", **start)
    assert read("Job,a,Due\nx,1,25-03-26\n", **start, dates="day-first").due_dates.tolist() == [24]


def test_machines_in_the_order_of_text_are_asked_about(read):
    names = sorted(f"M{at}" for at in range(1, 11))
    text = text_of([["Job", *names], ["x", *(name[1:] for name in names)]])
    with pytest.raises(InputError, match="--machines M1,M2,M3"):
        read(text)
    assert read(text, machines=names).machine_names == tuple(names)


@pytest.mark.parametrize(
    "text",
    [f"4 3\n90 80\n{BY_JOB}", f"4 3\n{BY_JOB}best:\n423\n", "a = 1\n1 2\n3 4 5\n6\n7 8 9 9\n"],
)
def test_where_no_layout_fits_no_row_is_blamed(read, text):
    with pytest.raises(InputError, match="none of the layouts"):
        read(text)


def test_a_workbooks_fractions_epoch_and_merged_cells(read):
    def edit(sheet):
        sheet.parent.epoch = CALENDAR_MAC_1904
        sheet["B2"], sheet["B3"] = datetime.time(0, 0, 1, 500_000), 1.5
        sheet["B3"].number_format = "d hh:mm"
        sheet.merge_cells("E2:E4")

    shop = read(edited(rows_with("Release"), edit), unit="seconds")
    assert shop.times[:2, 0].tolist() == [1.5, 36 * 3600]
    assert shop.release_dates.tolist() == [61, 61, 61, 88]


def test_a_number_beyond_a_fronts_columns_is_refused_unless_it_fits_the_other_front(save, cli):
    narrow, wide = save("1 5\n2 3\n", "a.txt"), save("9 1 5\n9 2 4\n", "b.txt")
    with pytest.raises(InputError, match="no column '9'"):
        read_front(narrow, objectives="9,1")
    code, _, err = cli("compare", narrow, wide, "--objectives", "2,3")
    assert (code, "minimised" in err) == (0, True)


def test_a_header_that_stands_again_starts_a_run(save):
    assert read_front(save("f1 f2\n1 5\n2 3\nf1 f2\n1 4\n")).runs.tolist() == [0, 0, 1]


def test_solve_hints_at_unused_due_dates_and_at_memetic(cli, save):
    path = save(text_of(rows_with("Due")))
    assert cli("solve", path, "--generations", 1)[2].count("hint: ") == 2
    chosen = ["--objectives", "makespan,tardiness", "--algorithm", "moeadep"]
    assert "hint: " not in cli("solve", path, "--generations", 1, *chosen)[2]
