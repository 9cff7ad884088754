import csv
import os
import pty
import re
import signal
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from moeadep import read_instance, solve
from tests.conftest import ROOT

ODD_NAMES = ["=1+1", "<script>x</script>", "$(rm) $x^$", '_50% {a} "b"']


@pytest.fixture(autouse=True)
def in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with (tmp_path / "shop.csv").open("w", newline="") as file:
        times = [[1, 9], [5, 1], [2, 3], [7.5, 4]]
        csv.writer(file).writerows(
            [
                ["Job", "@saw", "$a$"],
                *([name, *row] for name, row in zip(ODD_NAMES, times, strict=True)),
            ]
        )


def rows(text):
    return list(csv.DictReader(text.splitlines()))


def test_evaluate_prints_a_front_of_one_row(cli):
    code, out, err = cli("evaluate", "ta001")
    assert (code, out) == (
        0,
        f"makespan,flowtime,order\n1448,18286,{' '.join(map(str, range(1, 21)))}\n",
    )
    assert "20 jobs, 5 machines" in err
    assert cli("evaluate", "shop.csv", "--order", "4 3 2 1")[1].endswith("24.5,66,4 3 2 1\n")


@pytest.mark.parametrize(
    ("arguments", "verdict", "lines"),
    [
        ("1582 22121", "optimal", 2),
        ("1582 22122", "dominated", 2),
        ("1581 30000", "unattainable", 1),
        ("1582 22121 --nodes 10", "open", 1),
    ],
)
def test_prove_prints_its_verdict_and_the_order_that_shows_it(cli, arguments, verdict, lines):
    code, out, _ = cli("prove", "ta011", *arguments.split())
    assert (code, out.split()[0], len(out.splitlines())) == (0, verdict, lines)
    if lines == 2:
        order = out.rpartition(": ")[2].strip()
        assert f"1582,22121,{order}" in cli("evaluate", "ta011", "--order", order)[1]


def test_solve_passes_on_each_option(cli):
    options = {
        "seed": 3,
        "runs": 2,
        "generations": 30,
        "aggregation": "tc",
        "q": 0.5,
        "pm": 1,
        "generators": "exc",
        "crossover": "obx-cr",
        "population": 30,
        "neighbours": 5,
        "replacements": 1,
        "alpha": 0.5,
    }
    out = cli("solve", "ta011", *(f"--{name}={value}" for name, value in options.items()))[1]
    expected = solve(read_instance("ta011"), **options)
    assert [
        [int(job) - 1 for job in row["order"].split()] for row in rows(out)
    ] == expected.orders.tolist()


def test_seconds_prints_the_budget_that_repeats_the_run(cli):
    _, out, err = cli("solve", "ta051", "--algorithm", "memetic", "--seconds", "0.2")
    assert cli("solve", "ta051", "--algorithm", "memetic", *err.split()[-2:])[1] == out


def test_verify_accepts_our_front_and_names_each_wrong_row(cli, tmp_path):
    assert cli("exact", "shop.csv", "-o", "front.csv")[:2] == (0, "")
    assert cli("verify", "shop.csv", "front.csv")[0] == 0
    (tmp_path / "front.csv").write_text(
        "flowtime,makespan,order\n66,24.5,4 3 2 1\n66,24.4,4 3 2 1\n66,24.5,4 3 2 2\n"
    )
    code, _, err = cli("verify", "shop.csv", "front.csv")
    assert code == 1
    assert "line 2" not in err
    assert "line 3: makespan is 24.5, not 24.4" in err
    assert "line 4: the order must hold each of 1 to 4 once, but lacks 1" in err


@pytest.mark.parametrize(("pick", "row"), [("makespan", 0), ("flowtime", -1), ("2", 1)])
def test_the_chosen_schedule_is_exported_under_the_users_names(cli, tmp_path, pick, row):
    code, out, _ = cli(
        "solve",
        "shop.csv",
        "--pick",
        pick,
        "--schedule",
        "s.csv",
        "--gantt",
        "g.svg",
        "--plot",
        "p.pdf",
    )
    chosen, table = rows(out)[row], rows((tmp_path / "s.csv").read_text())
    assert code == 0
    assert [line["job"].lstrip("'") for line in table[::2]] == [
        ODD_NAMES[int(job) - 1] for job in chosen["order"].split()
    ]
    assert {"'=1+1", "'@saw"} <= {line[column] for line in table for column in ("job", "machine")}
    assert table[-1]["end"] == chosen["makespan"]
    drawn = " ".join(ElementTree.parse(tmp_path / "g.svg").getroot().itertext())
    assert all(name in drawn for name in [*ODD_NAMES, "$a$"])
    assert (tmp_path / "p.pdf").read_bytes().startswith(b"%PDF")


@pytest.fixture
def compare(cli, tmp_path):
    def run(a, b, *options):
        (tmp_path / "a").write_text(a), (tmp_path / "b").write_text(b)
        return cli("compare", "a", "b", *options)

    return run


def test_compare_matches_columns_by_name_and_states_its_scale(compare):
    code, out, err = compare(
        "100 1010\n110 1000\n",
        "flowtime,makespan\n1010,100\n1005,105\n1005,105\n2000,200\n",
        "--csv",
    )
    assert code == 0
    assert out.startswith("hv_a,hv_b,c_ab,c_ba,")
    assert [float(cell) for cell in out.splitlines()[1].split(",")[:4]] == pytest.approx(
        [0.0201, 0.2651, 0, 0]
    )
    assert "makespan 100 to 110, flowtime 1000 to 1010" in err
    assert "reference point: 1.01" in err
    assert "warning" not in err


def test_compare_asks_for_maximise_and_then_equals_the_negated_fronts(compare):
    a, b = "cost,coverage\n1,40\n2,80\n3,120\n4,150\n", "1 30\n2 90\n5 150\n"
    code, _, err = compare(a, b)
    assert (code, "--maximise coverage" in err) == (2, True)
    assert compare(a, b, "--maximise", "none", "--csv")[1].endswith(",1,1\n")
    negated = [re.sub(r"([, ])(\d)", r"\1-\2", text) for text in (a, b)]
    assert compare(a, b, "--maximise", "coverage")[1] == compare(*negated)[1]
    own_units = compare(a, b, "--maximise", "2", "--reference", "6,20", "--csv")[1]
    assert own_units == compare(*negated, "--reference", "6,-20", "--csv")[1]
    assert own_units.splitlines()[1].startswith("440,350,")


def test_a_reference_point_may_start_with_a_minus(compare):
    out = compare("-5 50\n", "-4 40\n", "--reference", "-2,60", "--csv")[1]
    assert out.splitlines()[1].startswith("30,40,")


@pytest.mark.parametrize(
    ("b", "options", "warning"),
    [
        (
            "1300 15000\n1500 14500\n",
            ["--reference", "1400,16000"],
            "b: 1 of 2 points lie on or beyond the reference point",
        ),
        ("15000 1300\n", [], "swapped"),
        ("1100 13500\n", ["--instance", "ta001"], "makespan 1100 beats the proven bound 1232"),
    ],
)
def test_compare_warns_of_doubtful_fronts(compare, b, options, warning):
    code, _, err = compare("1290 15100\n1350 14900\n", b, *options)
    assert code == 0
    assert warning in err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("solve ta121", "ta001 to ta120"),
        ("solve missing.csv", "missing.csv: cannot be read"),
        ("solve ta001 --seed one", "--seed"),
        ("solve ta001 --generatoins 5", "--generatoins"),
        ("solve ta001 --crossover pmx", "tpii, obx"),
        ("solve ta001 --objectives makespan,tardiness", "due dates"),
        ("solve shop.csv -o shop.csv", "already an input"),
        ("solve shop.csv -o shop.csv/front.csv", "cannot be written"),
        ("solve shop.csv --gantt chart.bmp", ".png, .pdf or .svg"),
        ("solve shop.csv --pick best", "--pick"),
        ("evaluate ta001 --order 1", "lacks 2"),
        ("exact ta041", "too many"),
        ("prove ta041 3000 90000", "too many"),
        ("prove ta001 1278 14064 --nodes 0", "--nodes"),
        ("prove ta001 nan 14064", "the makespan"),
        ("reproduce --study smok", "Did you mean 'smoke'"),
        ("resolve", "resolve"),
    ],
)
def test_bad_input_exits_with_2_before_any_work(cli, arguments, message):
    code, out, err = cli(*arguments.split())
    assert (code, out) == (2, "")
    assert message in err


def test_a_terminal_shows_progress_and_ctrl_c_writes_the_front(cli, tmp_path):
    solve(read_instance("ta001"), generations=1)
    screen, terminal = pty.openpty()
    command = [
        sys.executable,
        "-m",
        "moeadep",
        "solve",
        "ta021",
        "--generations",
        "1000000",
        "-o",
        tmp_path / "front.csv",
    ]
    with subprocess.Popen(
        command,
        stderr=terminal,
        cwd=ROOT,
        env=os.environ | {"TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        shown = b""
        while not any(f" {share}%".encode() in shown for share in range(1, 100)):
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    os.close(screen)
    assert cli("verify", "ta021", "front.csv")[0] == 0
