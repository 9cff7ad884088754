"""No result is lost, no input is overwritten, and large comparisons end."""

import os
import signal
import subprocess
import sys

import numpy as np
import pytest
from matplotlib import font_manager

from moeadep.plots import fonts
from tests.conftest import ROOT

SHOP = "Job,Cut,Weld\nA,1,9\nB,5,1\nC,2,3\n"
FRONT = "makespan,flowtime,order\n14,35,1 2 3\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {"shop.csv": SHOP, "a.csv": FRONT, "b.csv": FRONT, "setups.csv": "0,1,1\n" * 3}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "link.csv").symlink_to("shop.csv")
    (tmp_path / "twin.csv").hardlink_to("shop.csv")
    return tmp_path


def start(*arguments, **streams):
    return subprocess.Popen(
        [sys.executable, "-m", "moeadep", *arguments],
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **streams,
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("compare a.csv b.csv --instance shop.csv -o shop.csv", "already an input"),
        ("compare a.csv b.csv -o ./b.csv", "already an input"),
        ("solve shop.csv --initial a.csv -o a.csv", "already an input"),
        ("evaluate shop.csv --setups setups.csv --schedule setups.csv", "already an input"),
        ("evaluate shop.csv -o link.csv", "already an input"),
        ("exact shop.csv --schedule twin.csv", "already an input"),
        ("evaluate shop.csv -o new.csv --schedule new.csv", "already an input or output"),
        ("evaluate shop.csv -o results/", "is a folder"),
        ("evaluate shop.csv --schedule results/", "is a folder"),
        ("compare a.csv b.csv -o results/.", "is a folder"),
    ],
)
def test_no_command_overwrites_an_input_or_takes_a_folder_for_a_file(
    cli, folder, arguments, message
):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    code, _, err = cli(*arguments.split())
    assert (code, message in err) == (2, True)
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_the_files_are_written_when_nobody_reads_the_output(folder):
    reader, writer = os.pipe()
    os.close(reader)
    with start("evaluate", "shop.csv", "--schedule", "s.csv", stdout=writer, stderr=writer) as run:
        assert run.wait(60) == 141
    assert (folder / "s.csv").read_text().endswith("3,C,Weld,11,14\n")
    with start("evaluate", "shop.csv", "-o", "f.csv", stdout=writer, stderr=writer) as run:
        assert run.wait(60) == 0
    os.close(writer)
    assert (folder / "f.csv").read_text() == FRONT


@pytest.mark.slow
def test_ctrl_c_writes_the_front_after_it_has_ended_the_reader_of_the_pipe(cli, folder):
    """As under `moeadep solve 2>&1 | tee log`. The search says when it is under way."""
    code = (
        "import contextlib; from moeadep.cli import main, solving;"
        "say = lambda share: share and solving.notice('searching');"
        "solving.progress_bar = lambda label: contextlib.nullcontext(say); main.main()"
    )
    arguments = ["solve", "ta021", "--generations", "10000000", "-o", "front.csv"]
    with subprocess.Popen(
        [sys.executable, "-c", code, *arguments],
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert b"searching\n" in iter(process.stdout.readline, b"")
        process.stdout.close()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    assert cli("verify", "ta021", "front.csv")[0] == 0


@pytest.mark.parametrize("has_fonts", [True, False])
def test_a_name_is_drawn_in_a_font_that_has_it_or_else_a_warning_says_so(
    cli, folder, monkeypatch, has_fonts
):
    own = [font.fname for font in font_manager.fontManager.ttflist if "STIXGeneral" in font.fname]
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: own if has_fonts else [])
    fonts._fonts_for.cache_clear()
    (folder / "shop.csv").write_text(SHOP.replace("Cut", "\N{SCRIPT SMALL G}"), encoding="utf-8")
    code, _, err = cli("evaluate", "shop.csv", "--gantt", "g.pdf")
    fonts._fonts_for.cache_clear()
    assert code == 0
    assert (b"STIXGeneral" in (folder / "g.pdf").read_bytes()) == has_fonts
    assert ("no installed font has" in err) != has_fonts


def test_an_approximate_hypervolume_is_labelled(cli):
    for name in "ab":
        points = np.random.default_rng(ord(name)).dirichlet(np.ones(10), 100)
        np.savetxt(name, points, header=" ".join(f"f{k}" for k in range(10)))
    assert "hypervolume (approximate)" in cli("compare", "a", "b")[1]
    _, out, err = cli("compare", "a", "b", "--csv", "--reference", ",".join("1" * 10))
    assert out.splitlines()[0].endswith(",hv_approximate")
    assert "approximate" in err


def test_a_run_time_does_not_decide_the_winner(cli, folder):
    (folder / "a.csv").write_text("Makespan,Energy,Runtime\n10,20,90\n12,18,90\n")
    (folder / "b.csv").write_text("Runtime,Energy,Makespan\n1,21,11\n1,19,13\n")
    assert cli("compare", "a.csv", "b.csv", "--csv")[1].splitlines()[1].split(",")[2:4] == [
        "1",
        "0",
    ]


@pytest.mark.parametrize(
    ("b", "options"),
    [
        ("lot,y,x\n9,21,11\n", "--objectives x,y"),
        ("11 21\n", "--objectives x,y"),
        ("p,q,r\n11,21,9\n", "--objectives 1,2"),
        ("y,x\n21,11\n", "--ignore lot"),
        ("x,y,size\n11,21,1\n", "--ignore lot --ignore size"),
        ("11 21 1\n", "--ignore 3"),
    ],
)
def test_the_users_columns_apply_to_both_fronts(cli, folder, b, options):
    (folder / "a.csv").write_text("x,y,lot\n10,20,90\n")
    (folder / "b.csv").write_text(b)
    _, out, err = cli("compare", "a.csv", "b.csv", "--csv", *options.split())
    assert out.splitlines()[1].split(",")[2:4] == ["1", "0"]
    assert "x 10 to 11, y 20 to 21" in err


def test_ignore_must_name_a_column_of_some_file(cli, folder):
    assert (
        "no file has a column or row 'lot'" in cli("compare", "a.csv", "b.csv", "--ignore=lot")[2]
    )
    (folder / "shop.csv").write_text("Job,Cut,Foo,Weld\nA,1,7,9\nB,5,7,1\nC,2,7,3\n")
    assert cli("verify", "shop.csv", "a.csv", "--ignore", "Foo")[0] == 0


def test_points_beyond_the_best_known_front_are_listed(cli, folder, monkeypatch):
    assert cli("best", "TA001", "-o", "a.csv")[0] == cli("verify", "ta001", "a.csv")[0] == 0
    (folder / "b.csv").write_text("1278 14064\n1277 15000\n1400 14500\n")
    assert cli("compare", "a.csv", "b.csv", "--instance", "ta001")[1].splitlines()[-3:] == [
        "A has 0 points beyond the best known front of ta001",
        "B has 1 point beyond the best known front of ta001",
        "  line 2: makespan 1277, flowtime 15000, not verified: it has no job order",
    ]
    blocking = cli("compare", "b.csv", "b.csv", "--instance", "ta001", "--variant", "blocking")
    assert "best known" not in blocking[1]
    assert "ta001 to ta110" in cli("best", "ta111")[2]
    monkeypatch.setattr("moeadep.analysis.indicators.improving_rows", lambda *_: [0])
    out = cli("compare", "a.csv", "b.csv", "--instance", "ta001")[1]
    assert "line 2: makespan 1278, flowtime 14064, verified by its job order" in out
