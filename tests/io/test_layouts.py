"""The layouts of the literature, and tables with a row for each operation."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moeadep import InputError
from tests.io.test_instances import BY_JOB, HEADING, PAIRS, SAVINGS, TIMES
from tests.io.test_roles import JOBS, NAMED, text_of


def long_form(header, order=lambda rows: rows):
    rows = [
        [j, m, t]
        for j, times in zip(JOBS, TIMES, strict=True)
        for m, t in zip(NAMED, times, strict=True)
    ]
    return text_of([header, *order(rows)])


@pytest.mark.parametrize(
    "text",
    [
        long_form(["job_id", "machine_id", "processing_time"]),
        re.sub(r"\w+(,Weld|,Paint)", r"\1", long_form(["Job", "Machine", "Time"])),
        long_form(
            ["Job", "Operation", "Minutes"],
            lambda rows: sorted(rows, key=lambda r: NAMED.index(r[1])),
        ),
        "job,step,machine,time,qty\n"
        + "".join(
            f"{j},{i + 1},{NAMED[i]},{t[i]},5\n"
            for j, t in zip(JOBS, TIMES, strict=True)
            for i in (2, 0, 1)
        ),
    ],
)
def test_a_row_per_operation_is_never_a_job(read, text):
    assert read(text).times.tolist() == TIMES


def test_times_that_repeat_do_not_make_a_row_per_operation(read):
    assert read("Cut (h),Process,Pack\n5,2,3\n5,4,9\n", rows="jobs").size == 2


def test_a_row_per_operation_must_make_a_flow_shop(read):
    header = ["Job", "Machine", "Time"]
    with pytest.raises(InputError, match="'Rod' has none on 'Paint'"):
        read(long_form(header, lambda rows: rows[:-1]))
    swapped = long_form(header, lambda rows: [*rows[:-2], rows[-1], rows[-2]])
    with pytest.raises(InputError, match=r"job shop.*--machines Cut,Weld,Paint"):
        read(swapped)
    assert read(swapped, machines=NAMED).times.tolist() == TIMES


@pytest.mark.parametrize("block", [f"4 3\n{BY_JOB}", f"4\n3\n{BY_JOB}", f"next\n{PAIRS}"])
def test_blocks_of_counts_are_several_instances(read, block):
    text = f"2 3\n1 2 3\n4 5 6\n{block}"
    assert read(text, index=2).times.tolist() == TIMES
    with pytest.raises(InputError, match="holds 2 instances"):
        read(text)


def test_rows_that_share_a_name_are_asked_about(read):
    with pytest.raises(InputError, match=r"'Door' has 3 rows.*--rows jobs.*Machine and Time"):
        read(long_form(["Zlecenie", "Maszyna", "Czas"]))


def lines(*matrices):
    return "".join(" ".join(map(str, row)) + "\n" for matrix in matrices for row in matrix)


@settings(max_examples=40)
@given(st.integers(0, 10**6), st.integers(2, 5), st.integers(1, 3), st.sampled_from(list(SAVINGS)))
def test_any_shop_is_read_back_from_each_layout(read, seed, m, more_jobs, saving):
    dice, n = np.random.default_rng(seed), m + more_jobs
    times, due = dice.integers(10, 100, (n, m)), dice.integers(0, 900, n)
    setups = dice.integers(0, 50, (m, n, n)) * (1 - np.eye(n, dtype=int))
    pairs = f"{n} {m}\n" + lines(np.insert(times, range(m), range(m), axis=1))
    ssd = "".join(f"M{at}\n{lines(table)}" for at, table in enumerate(setups))
    reldue = lines([-1, each, -1, -1] for each in due)
    per_job = "".join(f"{job}\n{due[job]}\n{lines([times[job]])}" for job in range(n))
    jobs, machines = [f"J{j}" for j in range(n)], [f"M{i}" for i in range(m)]
    table = [["Job", *machines, "Due"], *zip(jobs, *times.T, due, strict=True)]
    operations = [[jobs[j], machines[i], times[j, i], due[j]] for j in range(n) for i in range(m)]
    files = [  # each with its due dates and its setup times
        (f"{HEADING}{n} {m} 1 1 1\nprocessing times :\n{lines(times.T)}", None, None),
        (f"{n} {m}\n{lines(times)}", None, None),
        (f"{n} {m}\n{lines(times.T)}", None, None),
        (f"{n}\n{m}\n{lines([due], times)}", due, None),
        (f"{n}\n{m}\n{lines(times, *setups)}", None, setups),
        (f"+++\ninstance a\n+++\nA shop\n{pairs}", None, None),
        (f"{pairs}SSD\n{ssd}Reldue\n{reldue}", due, setups),
        (f"{n}\n{m}\n{seed}\n{per_job}", due, None),
        (text_of(table), due, None),
        (text_of([["Machine", *jobs], *list(zip(*table, strict=True))[1:]]), due, None),
        (text_of([["Job", "Machine", "Time", "Due"], *operations]), due, None),
    ]
    for text, own_due, own_setups in files:
        shop = read(SAVINGS[saving](text))
        np.testing.assert_equal(
            [shop.times, shop.due_dates, shop.setup_times], [times, own_due, own_setups]
        )
