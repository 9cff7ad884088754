"""The clock, the budgets and the processes of a user's algorithm."""

import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
import yaml

from moeadep.io.folders import find_files
from moeadep.study.config_file import yaml_text
from moeadep.study.external.process_tree import ProcessTree
from moeadep.study.external.supervisor import MAX_LOG_BYTES
from moeadep.workflow.studies import as_spelt
from tests.conftest import ROOT
from tests.study.entries import IDENTITY, command, function, made

BURN = "import time\nwhile time.process_time() < 0.6: pass"
WRITE = "print(*range(1, 21), file=open(sys.argv[2], 'w'))"


def ends(pid):
    for _ in range(200):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.05)
    return False


@pytest.mark.parametrize(
    ("kind", "body"),
    [
        (function, f"exec({BURN!r}.replace('0.6', str(time.process_time() + 0.6)))"),
        (function, f"subprocess.run([sys.executable, '-c', {BURN!r}])"),
        # It is never waited for, and leaves the session.
        (
            command,
            f'subprocess.Popen([sys.executable, \'-c\', {BURN!r} + \'\\nopen("done", "w")'
            "\\ntime.sleep(99)'], start_new_session=True)\n"
            "while not os.path.exists('done'): time.sleep(0.05)",
        ),
    ],
)
def test_all_processor_time_counts(kind, body):
    end = "return [range(20)]" if kind is function else WRITE
    found = made(kind(f"import sys\n{body}\n{end}"), seconds=0.2)
    assert found.runs[0].seconds > 0.5


def test_a_workers_time_ends_the_run_while_the_worker_lives():
    body = "import sys\nsubprocess.Popen([sys.executable, '-c', 'while True: pass'])\n"
    body += "while True:\n    time.sleep(0.02)\n    yield range(20)"
    assert made(function(body), seconds=0.5).runs[0].seconds >= 0.5


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_can_evaluate_and_is_counted(method):
    body = (
        f"import multiprocessing\nwith multiprocessing.get_context('{method}').Pool(2) as pool:\n"
    )
    body += "    pool.map(problem.evaluate, [range(20)] * 30)\nreturn [range(20)]"
    assert made(function(body), evaluations=30).runs[0].evaluations == 30


def test_a_parallel_function_may_be_warmed_up_at_import_and_the_evaluators_calls_count():
    Path("mine.py").write_text(
        "import numba, numpy as np\nfrom moeadep import FlowShop\n"
        "@numba.njit(parallel=True)\n"
        "def many(evaluator, order):\n"
        "    for _ in numba.prange(500):\n        evaluator(order)\n"
        "many(FlowShop([[1]]).evaluator, np.arange(1))\n"
        "def search(problem, seed, budget):\n"
        "    while True:\n        many(problem.evaluator, np.arange(5))\n        yield range(20)\n"
    )
    found = made({"python": "mine.py:search"}, evaluations=2000)
    assert (found.points, found.runs[0].evaluations) == (IDENTITY, 2000)


@pytest.mark.parametrize("order", ["np.random.permutation(4)", "range(4)"])
def test_a_budget_of_evaluations_ends_when_no_new_order_is_left(order):
    Path("shop.csv").write_text("Job,M1,M2\nA,1,9\nB,5,1\nC,2,3\nD,8,4\n")
    entry = function(f"while True:\n    yield {order}")
    (run,) = made(entry, evaluations=2000, instances=["shop.csv"]).runs
    assert run.evaluations == run.inferred == 2000


def test_checking_many_orders_is_off_the_users_clock():
    entry = function("return np.tile(np.arange(20, dtype=np.uint8), (1_000_000, 1))", timeout=3)
    assert made(entry, seconds=1).points == IDENTITY


def test_a_log_keeps_its_beginning_and_its_end():
    made(command(f"print('first', 'x' * 20_000_000, 'last')\n{WRITE}"), seconds=9)
    log = Path("logs/ta001-seed1.log").read_text()
    assert (log[:5], log[-5:], len(log) // 1000) == ("first", "last\n", MAX_LOG_BYTES // 1000)


@pytest.mark.skipif(not shutil.which("timeout"), reason="needs GNU timeout")
def test_a_child_in_a_group_of_its_own_ends_with_the_run():
    body = (
        "subprocess.Popen(['timeout', '99', 'sh', '-c', 'echo $$ >p; mv p pid; exec sleep 99'])\n"
    )
    made(command(f"{body}while not os.path.exists('pid'): time.sleep(0.05)\n{WRITE}"), seconds=9)
    assert ends(int(Path("pid").read_text()))


@pytest.mark.parametrize("sent", [signal.SIGHUP, signal.SIGKILL])
def test_a_loop_that_sees_no_signal_ends_with_its_job(sent):
    body = "import signal\nsignal.signal(signal.SIGHUP, signal.SIG_IGN)\n"
    entry = command(
        f"{body}open('p', 'w').write(str(os.getpid()))\nos.rename('p', 'pid')\nwhile 1: 1"
    )
    code = f"from tests.study.entries import made; made({entry!r}, seconds=99)"
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    with subprocess.Popen([sys.executable, "-c", code], env=environment) as job:
        while not Path("pid").exists() and job.poll() is None:
            time.sleep(0.05)
        job.send_signal(sent)
    assert ends(int(Path("pid").read_text()))


def test_a_fork_that_has_left_its_session_ends_with_the_run():
    body = "if not os.fork():\n    os.setsid()\n    if not os.fork():\n"
    body += "        open('p', 'w').write(str(os.getpid()))\n        os.rename('p', 'pid')\n"
    body += "        time.sleep(99)\n    os._exit(0)\n"
    made(function(f"{body}while not os.path.exists('pid'): pass\nreturn [range(20)]"), seconds=9)
    assert ends(int(Path("pid").read_text()))


@pytest.mark.parametrize("error", [SystemError, OSError, PermissionError, psutil.ZombieProcess(1)])
def test_a_process_that_psutil_cannot_read_is_passed_over(error, monkeypatch):
    def fail(*_):
        raise error

    tree = ProcessTree(Path("mark"))
    with (
        subprocess.Popen(["sleep", "9"]) as stranger,
        subprocess.Popen(["sleep", "9"], start_new_session=True) as root,
    ):
        tree.root = root.pid
        for name in "environ", "open_files", "cpu_times":
            monkeypatch.setattr(psutil._psplatform.Process, name, fail)
        assert tree.descendants_seconds() == 0
        tree.kill()
        assert (root.wait(), stranger.poll()) == (-signal.SIGKILL, None)
        stranger.kill()


def test_a_command_gets_each_value_as_it_was_written():
    words = ["on", "off", "true", "0110", "1.10", "1e-3", "null", "1_000", "12:30", "7"]
    text = f"[{{command: c, params: {{a: on}}, calibrate: {{b: [{', '.join(words)}]}}}}]"
    Path("c.yaml").write_text(f"algorithms: {text}")
    keys = as_spelt({"algorithms": yaml.safe_load(text)}, [Path("c.yaml")], [])
    (entry,) = keys["algorithms"]
    assert (entry["params"], list(map(str, entry["calibrate"]["b"]))) == ({"a": "on"}, words)
    Path("c.yaml").write_text(yaml_text(keys))
    assert as_spelt(yaml.safe_load(yaml_text(keys)), [Path("c.yaml")], []) == keys


def test_a_functions_params_are_numbers_unless_quoted():
    text = "[{python: m.py:f, params: {rate: 1e-3, label: '1e-3', sizes: [2E2], n: 3}}]"
    Path("c.yaml").write_text(f"algorithms: {text}")
    expected = {"rate": 0.001, "label": "1e-3", "sizes": [200.0], "n": 3}
    keys = as_spelt({"algorithms": yaml.safe_load(text)}, [Path("c.yaml")], [])
    assert keys["algorithms"][0]["params"] == expected
    as_text = {"algorithms": yaml.load(text, yaml.BaseLoader)}
    assert as_spelt(as_text, [], [f"algorithms={text}"]) == keys
    Path("c.yaml").write_text(yaml_text(keys))
    assert as_spelt(yaml.safe_load(yaml_text(keys)), [Path("c.yaml")], []) == keys


def test_jmetals_fronts_of_each_generation_are_no_runs():
    for name in ("FUN.0.tsv", "FUN.1.tsv", "HIST.0/FUN.0", "HIST.0/FUN.1", "HIST.1/FUN.0"):
        (path := Path("theirs/ta001", name)).parent.mkdir(parents=True, exist_ok=True)
        path.write_text("1300 15000\n")
    found = find_files(Path("theirs"), ["ta001"])["ta001"]
    assert [path.name for path in found] == ["FUN.0.tsv", "FUN.1.tsv"]
