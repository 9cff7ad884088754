"""Files in the layouts that people use, with their known values. They are not ours to ship."""

import csv
import re

import pytest

from tests.conftest import DATA, data_file

OBJECTIVES = ("makespan", "flowtime", "tardiness")


def cases(kind):
    found = []
    for name in ("expected.csv", "expected-2.csv", "expected-3.csv", "expected-4.csv"):
        if DATA and (DATA / "layouts" / name).exists():
            with (DATA / "layouts" / name).open() as file:
                found += [row for row in csv.DictReader(file) if row["kind"] == kind]
    return [pytest.param(row, id=f"{row['file']} {row['options']}") for row in found] or [None]


def is_rightly_refused(case, code, err):
    """A warning is no answer: a file gives its known values, or is refused with the cause."""
    if code == 0:
        assert case["outcome"] != "refused"
        return False
    assert (code, case["outcome"] != "read") == (2, True), err
    for demand in re.findall(r"Must (?:(?:say|name) '([^']+)'|name (line \d+))", case["note"]):
        assert "".join(demand) in err
    assert "layouts" in err or "lists the layouts" not in case["note"]
    assert "--rows" in err or "Must ask for --rows" not in case["note"]
    assert case["outcome"] == "refused" or "--" in err  # the way out
    return True


@pytest.mark.parametrize("case", cases("instance"))
def test_an_instance_gives_its_known_values(cli, case, monkeypatch):
    monkeypatch.chdir(folder := data_file("layouts"))
    names = [name for name in OBJECTIVES if case[name]] or OBJECTIVES[:2]
    options = [*case["options"].split(), "--objectives", ",".join(names)]
    code, out, err = cli("evaluate", folder / case["file"], *options)
    if not is_rightly_refused(case, code, err):
        assert out.splitlines()[1].split(",")[:-1] == [case[name] for name in names]
        assert f"{case['jobs']} jobs, {case['machines']} machines" in err


@pytest.mark.parametrize("case", cases("front"))
def test_a_front_gives_its_known_values(cli, case):
    path = data_file("layouts") / case["file"]
    code, out, err = cli("compare", path, path, "--csv", *case["options"].split())
    if not is_rightly_refused(case, code, err):
        assert out.split(",")[-1].strip() == case["points"]
        if case["makespan"]:
            assert re.findall(r"([\d.]+) to \d+", err) == [case["makespan"], case["flowtime"]]
