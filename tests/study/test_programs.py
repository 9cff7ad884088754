"""Users' own algorithms: as functions and as commands."""

import re
import shlex
import subprocess
import time
from pathlib import Path

import psutil
import pytest

from moeadep import InputError, read_instance
from tests import plain
from tests.conftest import ROOT
from tests.study.entries import IDENTITY, PYTHON, command, function, made, planned


@pytest.mark.parametrize(
    "body",
    [
        "yield list(range(20))",
        "yield np.arange(20)[None]",
        "return [tuple(range(20))]",
        "return np.arange(20)[None]",
        "order = np.arange(20)\nyield order\norder[:] = 0",
        "while True:\n    yield range(20)",
        "time.sleep(0)\nwhile time.process_time() < 0.06: pass\nyield from [range(20)] * 2",
    ],
)
def test_a_function_may_give_its_orders_in_any_usual_way(body):
    found = made(function(body))
    assert (found.points, found.orders) == (IDENTITY, [list(range(20))])


def test_a_function_that_never_ends_is_held_to_its_evaluations():
    endless = "while True:\n    order = np.random.permutation(20)\n    {}\n    yield order"
    for line in ("pass", "problem.evaluate(order)", "problem.evaluate_many([order])"):
        assert made(function(endless.format(line)), evaluations=50).runs[0].evaluations == 50
    assert made(function(endless.format("pass")), budget=0.0001).runs[0].evaluations == 300


def test_a_function_gets_its_seed_budget_and_params():
    body = "print(seed, budget.seconds, budget.evaluations, params)\nyield range(20)"
    made(function(body, params={"rate": 0.5}), evaluations=7, seed=4)
    assert Path("logs/ta001-seed4.log").read_text() == "4 None 7 {'rate': 0.5}\n"


def test_compilation_is_off_the_clock():
    body = "import numba\nnumba.njit(lambda x: x.sum())(np.ones(2))\nyield range(20)[::-1]\n"
    body += "time.sleep(0)\nyield range(20)"
    assert IDENTITY[0] in made(function(body), seconds=0.1).points


def test_an_excess_over_the_budget_is_counted():
    entry = function("problem.evaluate_many([range(20)] * 30)\nreturn [range(20)]")
    assert made(entry, evaluations=10).runs[0].evaluations == 30


@pytest.mark.parametrize("clock", ["process_time", "perf_counter", "time", "monotonic"])
def test_a_function_that_watches_a_clock_loses_no_time_to_compilation(clock):
    body = "import numba\nturned = numba.njit(lambda x: x[::-1].copy())\n"
    body += f"end, turns = time.{clock}() + 0.1, 0\nwhile time.{clock}() < end:\n"
    body += "    turned(np.arange(20))\n    turns += 1\n"
    made(function(body + "print(turns)\nreturn [range(20)]"), seconds=0.1)
    assert int(Path("logs/ta001-seed1.log").read_text()) > 1


def test_one_seed_gives_one_result_whichever_generator_is_drawn_from():
    body = "import numba, random\n"
    body += "draw = numba.njit(lambda: (np.random.random(), random.random()))\n"
    body += "print(*draw(), np.random.random(), random.random())\nyield range(20)"
    drawn = []
    for version, seed in ("a", 1), ("b", 1), ("a", 2):
        made(function(body, version=version), seed=seed)
        drawn.append(Path(f"logs/ta001-seed{seed}.log").read_text().split())
    assert drawn[0] == drawn[1]
    assert not set(drawn[0]) & set(drawn[2])


@pytest.mark.parametrize(
    ("kind", "body", "message"),
    [
        (function, "1 / 0", r"raised ZeroDivisionError.*line 4 of mine.py"),
        (function, "raise SystemExit(3)", "raised SystemExit"),
        (function, "os.kill(os.getpid(), 9)", "crashed with the signal SIGKILL"),
        (function, "return None", "must yield job orders or return a list"),
        (function, "return []", "gave no job order"),
        (function, "yield range(1, 21)", "each of 0 to 19 once, but has 20"),
        (function, "yield (range(20), [1, 2])", "must hold each of 0 to 19"),
        (function, "yield 3", "no job order"),
        (command, "sys.exit('no licence')", "exited with status 1"),
        (command, "pass", "wrote no output"),
        (command, "open(sys.argv[2], 'w').write('1 ' * 20)", "output.txt"),
    ],
)
def test_a_failed_run_is_named_with_its_log(kind, body, message):
    with pytest.raises(InputError, match=message) as failure:
        made(kind(body), seed=5)
    assert str(failure.value).startswith("Mine on ta001, seed 5: ")
    assert Path(re.search(r"Its log is (\S+)\. ", str(failure.value))[1]).exists()
    assert not Path("store").exists()


@pytest.mark.parametrize(
    ("kind", "body"),
    [
        (function, "assert seed == 1, 'the cause'\nyield range(20)"),
        (
            command,
            "assert sys.argv[3] == '1', 'the cause'\n"
            "print(*range(1, 21), file=open(sys.argv[2], 'w'))",
        ),
    ],
)
def test_finished_runs_are_kept_and_the_failed_one_can_be_repeated(kind, body):
    with pytest.raises(InputError, match="seed 2") as failure:
        made(kind(body), runs=2)
    assert len(list(Path("store").rglob("*.gz"))) == 1
    assert "the cause" in Path("logs/ta001-seed2.log").read_text()
    line = str(failure.value).partition("repeat this one: ")[2]
    assert "the cause" in subprocess.run(line, shell=True, capture_output=True, text=True).stderr


@pytest.mark.parametrize("kind", [function, command])
def test_a_hang_is_ended_with_its_children(kind):
    body = "child = subprocess.Popen(['sleep', '100'])\n"
    body += "open('pid', 'w').write(str(child.pid))\ntime.sleep(100)"
    with pytest.raises(InputError, match="ended after 2 s"):
        made(kind(body, timeout=2))
    pid = int(Path("pid").read_text())
    for _ in range(100):
        if not psutil.pid_exists(pid) or psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
            return
        time.sleep(0.05)
    pytest.fail("the child lives on")


def test_a_commands_values_are_not_trusted():
    text = "makespan,flowtime,order\\n1,2," + " ".join(map(str, range(1, 21)))
    assert made(command(f"open(sys.argv[2], 'w').write('{text}')")).points == IDENTITY


def test_a_command_gets_the_instance_and_its_words_as_text():
    body = "print(sys.argv[3:], open(sys.argv[1]).read())\nprint(1, 2, file=open(sys.argv[2], 'w'))"
    Path("shop.csv").write_text("Job,M1,M2,Due\n2,1.5,2,9\n1,3,4,-1\n")
    words = "{instance} {output} --time={seconds} {mode} ; $(touch pwned)"
    found = made(command(body, words, params={"mode": "a b"}), instances=["shop.csv"])
    assert Path("logs/shop-seed1.log").read_text() == (
        "['--time=0.05', 'a b', ';', '$(touch', 'pwned)'] 2 2\n1.5 2\n3 4\ndue_dates\n9 -1\n\n"
    )
    assert found.orders == [[0, 1]]


def test_a_runs_key_follows_the_version_the_params_and_what_is_watched():
    def key(entry):
        return planned(entry).runs["Mine"][0].key

    Path("data.txt").touch()
    kinds = (
        function("print(params)", params={"a": 0}),
        command("pass", "{output} {a}", params={"a": 0}),
    )
    for entry in kinds:
        changes = {}, {"timeout": 5}, {"version": 2}, {"params": {"a": 1}}, {"watch": ["data.txt"]}
        assert len({key(entry | change) for change in changes}) == 4
    ours = {"algorithm": "moead"}
    assert len({key(ours), key(ours | {"version": 2}), key(ours | {"watch": ["*.txt"]})}) == 3


def test_a_parameter_that_a_function_does_not_take_is_refused():
    Path("mine.py").write_text("def search(problem, seed, budget): pass")
    with pytest.raises(InputError, match="takes no parameter heat"):
        planned({"python": "mine.py:search", "params": {"heat": 2}})


@pytest.mark.parametrize(
    ("entry", "keys", "message"),
    [
        ({"algorithm": "memetic"}, {"evaluations": 1000}, "Mine cannot keep a budget of 1,000"),
        ({"algorithm": "moead"}, {"evaluations": 150}, "first two populations take 200"),
        ({"command": "true {output} {seconds}"}, {"evaluations": 9}, "has {seconds}, but"),
        ({"command": "true {output} {evaluations}"}, {}, "has {evaluations}, but"),
        ({"command": "true {output}"}, {"budget": 1}, "cannot learn its budget"),
        ({"command": "true {ouput}"}, {}, "has {ouput}, which is none of"),
        (
            {"command": "true {output}", "params": {"heat": 1}},
            {},
            "nothing uses the parameter heat",
        ),
        ({"command": "true {output} {seed}", "params": {"seed": 1}}, {}, "fills {seed} itself"),
        ({"command": "true {output}", "watch": ["lib/*.so"]}, {}, r"no file matches lib/\*.so"),
        ({"python": "absent.lab:search"}, {}, "there is no module absent.lab"),
        ({"command": "true"}, {}, "must write its result"),
        ({"command": "./absent {output}"}, {}, "is not found"),
        ({"python": "absent.py:search"}, {}, "there is no file"),
        ({"python": "mine.py"}, {}, "a file and a function"),
        ({"algorithm": "moead"}, {"seconds": 1, "budget": 1}, "one kind of budget"),
        ({"algorithm": "moead"}, {"objectives": ["makespan", "tardiness"]}, "on ta001.*due dates"),
        ({"algorithm": "moead"}, {"instances": ["shops/*.csv"]}, "no file matches"),
        ({"algorithm": "moead"}, {"instances": []}, "instances: list one or more"),
        ({"algorithm": "moead"}, {"stand_in": True}, "no key stand_in"),
    ],
)
def test_what_cannot_work_is_refused_before_any_work(entry, keys, message):
    with pytest.raises(InputError, match=message):
        planned(entry, **keys)


@pytest.mark.parametrize(
    "entry",
    [
        {"python": f"{ROOT}/examples/nsga2.py:search", "params": {"population": 20}},
        {
            "command": f"{PYTHON} {shlex.quote(str(ROOT))}/examples/local_search.py"
            " {instance} {output} {seed} {seconds}"
        },
    ],
)
def test_the_examples_improve_on_the_order_in_the_file(entry):
    found, times = made(entry, seconds=0.3), read_instance("ta001").times.tolist()
    assert found.points == [list(plain.objectives(times, order))[:2] for order in found.orders]
    assert found.points[0][0] < IDENTITY[0][0]
