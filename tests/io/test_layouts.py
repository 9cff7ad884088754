"""Files with a row for each operation, or with several instances, are not read as one table."""

import re

import pytest

from moeadep import InputError
from tests.io.test_instances import BY_JOB, PAIRS, TIMES
from tests.io.test_roles import JOBS, NAMED, text_of

pytestmark = pytest.mark.filterwarnings("ignore::moeadep.errors.InputWarning")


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
        long_form(["Zlecenie", "Maszyna", "Czas"]),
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
        "".join(
            f"{j + 1} {i + 1} {time}\n" for j, row in enumerate(TIMES) for i, time in enumerate(row)
        ),
    ],
)
def test_a_row_per_operation_is_never_a_job(read, text):
    assert read(text).times.tolist() == TIMES


def test_times_that_repeat_do_not_make_a_row_per_operation(read):
    assert read("Cut,Process,Pack\n5,2,3\n5,4,9\n", rows="jobs").size == 2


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
