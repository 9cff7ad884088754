"""A stored run serves only while the code and the data that it read are unchanged."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from moeadep import InputError
from moeadep.study.external.journal import watch_pattern
from moeadep.study.reads import joined, matches, shown
from moeadep.study.store import Store
from tests.conftest import ROOT
from tests.study.entries import PYTHON, batch_made, command, function, made, planned

WRITE = "print(*range(1, 21), file=open(sys.argv[2], 'w'))"
PACKAGE = {
    "lab/__init__.py": "",
    "lab/settings.json": '{"shift": 1}',
    "lab/moves.py": "def moved(order, shift): return order[shift:] + order[:shift]",
    "lab/search.py": """import json, pathlib
SETTINGS = json.loads(pathlib.Path(__file__).with_name("settings.json").read_text())
def run(problem, seed, budget):
    from .moves import moved
    yield moved(list(range(problem.size)), SETTINGS["shift"] + seed)
""",
}
CPP = {
    "shift.cpp": "int shift() { return 1; }",
    "solver.cpp": """#include <cstdio>
int shift();
int main(int, char** words) {
    FILE* output = fopen(words[1], "w");
    for (int at = 0; at < 20; at++) fprintf(output, "%d ", (at + shift()) % 20 + 1);
}""",
}
LOP = {
    "data/a.txt": "0 3 1 7\n2 0 5 1\n4 1 0 2\n1 6 3 0\n",
    "data/b.txt": "0 1 9 2\n5 0 1 4\n2 8 0 1\n7 1 3 0\n",
    "weights.py": "SECOND = 2",
    "lop.py": """import numpy as np, moeadep, weights
def read(path):
    flows = np.loadtxt(path)
    def evaluate(order):
        ordered = flows[np.ix_(order, order)]
        return np.tril(ordered).sum(), weights.SECOND * np.triu(ordered, 2).sum()
    return moeadep.Problem(len(flows), ("backward", "far"), evaluate)
""",
    "by_rows.py": """import sys
sums = [sum(map(float, line.split())) for line in open(sys.argv[1])]
print(*(at + 1 for at in sorted(range(4), key=sums.__getitem__)), file=open(sys.argv[2], "w"))
""",
}


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def edit(name, old, new):
    """It keeps the date, and the size where it can, as an edit within one second does."""
    status, text = Path(name).stat(), Path(name).read_text()
    assert old in text
    Path(name).write_text(text.replace(old, new))
    os.utime(name, ns=(status.st_atime_ns, status.st_mtime_ns))


def study(entry, **keys):
    """The fronts, and the number of searches that they took."""

    def stamps():
        return {(path, path.stat().st_mtime_ns) for path in Path("store/runs").glob("*/*.gz")}

    before = stamps()
    fronts = [found.points for found in batch_made(planned(entry, **keys))]
    return fronts, len(stamps() - before)


def fresh(entry, **keys):
    Path("store").rename("used")
    fronts = study(entry, **keys)[0]
    shutil.rmtree("store")
    Path("used").rename("store")
    return fronts


def follows(entry, change, searches, **keys):
    """After the change, so many runs are made again, and the study gives what a fresh one gives."""
    before = study(entry, **keys)[0]
    change()
    after, count = study(entry, **keys)
    assert (after, count) == (fresh(entry, **keys), searches)
    assert after != before
    assert study(entry, **keys) == (after, 0)


def names(found):
    return {shown(name) for name, state in found.reads.items() if state != "missing"}


def test_a_package_with_a_json_file(tmp_path_factory, monkeypatch):
    write(PACKAGE)
    subprocess.run([sys.executable, "-m", "compileall", "-q", "lab"], check=True)
    entry = {"python": "lab.search:run"}
    assert names(made(entry)) == set(PACKAGE)
    first = study(entry, runs=2)[0]
    follows(entry, lambda: edit("lab/settings.json", "1", "5"), 2, runs=2)
    follows(
        entry,
        lambda: edit("lab/moves.py", "shift:] + order[:shift", "-shift:]+order[:-shift"),
        2,
        runs=2,
    )

    write(
        PACKAGE | {"lab/unused.py": "", "notes.json": ""}
    )  # the first state's runs are still there
    assert study(entry, runs=2) == (first, 0)
    monkeypatch.chdir(shutil.copytree(Path.cwd(), tmp_path_factory.mktemp("copy") / "study"))
    assert study(entry, runs=2) == (first, 0)
    follows(entry, lambda: edit("lab/settings.json", "1", "7"), 2, runs=2)


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("g++"), reason="needs g++ and ldd")
@pytest.mark.parametrize("line", ["bin/solver {output}", "solver {output}", "nice solver {output}"])
def test_a_cpp_program_with_a_shared_library(line, monkeypatch):
    def build(name):
        words = {
            "shift.cpp": "-shared -fPIC -o bin/libshift.so",
            "solver.cpp": "-o bin/solver -Lbin -lshift -Wl,-rpath,$ORIGIN",
        }
        subprocess.run(["g++", name, *words[name].split()], check=True)

    write(CPP | {"bin/README": ""})
    monkeypatch.setenv("PATH", f"{Path.cwd() / 'bin'}{os.pathsep}{os.environ['PATH']}")
    build("shift.cpp"), build("solver.cpp")
    entry = {"command": line}
    follows(entry, lambda: (edit("shift.cpp", "1", "7"), build("shift.cpp")), 1)
    follows(entry, lambda: (edit("solver.cpp", "at + ", "3 * at + "), build("solver.cpp")), 1)
    assert names(made(entry)) - {"solver", "nice"} == {"bin/solver", "bin/libshift.so"}


@pytest.mark.parametrize(
    "entry",
    [
        {"algorithm": "moead"},
        {"command": f"{PYTHON} by_rows.py {{instance}} {{output}} {{evaluations}}"},
    ],
)
def test_a_family_of_linear_ordering_instances(entry):
    write(LOP)
    keys = {"instances": [{"file": "data/*.txt", "python": "lop.py:read"}], "evaluations": 300}
    assert [each.name for each in planned(entry, **keys).instances] == ["a", "b"]
    if "command" in entry:  # it sorts the rows 2, 1, 3, 0 by their sums
        assert made(entry, **keys).points == [[5 + 3 + 6 + 1 + 3 + 7, 2 * (2 + 4 + 2)]]
    follows(entry, lambda: edit("data/a.txt", "3 1 7", "0 0 0"), 1, **keys)
    follows(entry, lambda: edit("weights.py", "2", "3"), 2, **keys)


def test_a_stored_run_whose_orders_give_other_values_is_made_again(monkeypatch):
    text = "import os, moeadep\ndef make():\n    return moeadep.Problem(40, ('a', 'b'), value)\n"
    write(
        {
            "p.py": text
            + "def value(order): return 0, list(order) == [*range(40)] and int(os.environ['V'])"
        }
    )
    monkeypatch.setenv("V", "1")
    keys = {"instances": [{"python": "p.py:make"}]}
    follows(function("yield range(40)"), lambda: monkeypatch.setenv("V", "2"), 1, **keys)


def test_an_operators_helper_counts_also_with_numbas_cache():
    write(
        {
            "cuts.py": "import numba\n@numba.njit\ndef place(): return 1",
            "ops.py": "import numba\nfrom cuts import place\n@numba.njit(cache=True)\n"
            "def swap(order, rng): order[0], order[place()] = order[place()], order[0]",
        }
    )
    follows({"perturbation": "ops.py:swap"}, lambda: edit("cuts.py", "1", "9"), 1, evaluations=500)


def test_a_scripts_modules_and_data_count_also_behind_a_shell():
    write({"helper.py": "STEP = 1", "first.txt": "1", "run.sh": f'{PYTHON} "my tool.py" "$@"'})
    body = "import helper\nfirst = int(open('first.txt').read())\n"
    command(
        body
        + "order = [(first + at * helper.STEP) % 20 + 1 for at in range(20)]\n"
        + "print(*order, file=open(sys.argv[1], 'w'))"
    )
    entry = {"command": "sh run.sh {output}"}
    follows(entry, lambda: edit("helper.py", "1", "3"), 1)
    follows(entry, lambda: edit("first.txt", "1", "5"), 1)
    assert names(made(entry)) == {"sh", "run.sh", "my tool.py", "helper.py", "first.txt"}


def test_a_file_that_appears_where_the_run_has_looked_counts():
    write({"parts/1.txt": "1"})
    body = "import glob\nshift = sum(int(open(each).read()) for each in glob.glob('parts/*.txt'))\n"
    body += "try: shift += int(open('more.txt').read())\nexcept OSError: pass\n"
    entry = function(body + "yield np.roll(range(20), shift)")
    follows(entry, lambda: write({"parts/2.txt": "2"}), 1)
    follows(entry, lambda: write({"more.txt": "4"}), 1)
    write({"parts/notes.md": "", "other.txt": ""})
    assert study(entry)[1] == 0


@pytest.mark.parametrize(
    "entry",
    [
        lambda: command(WRITE, "{instance} {output} --settings=data/my.ini"),
        lambda: command(WRITE, "{instance} {output} -sdata/my.ini"),
        lambda: command(WRITE, "{instance} {output} {file}", params={"file": "data/my.ini"}),
        lambda: command(WRITE, watch=["data"]),
        lambda: function("params\nyield range(20)", params={"files": ["data/my.ini"]}),
        lambda: function("subprocess.run(['cat', 'data/my.ini'])\nyield range(20)"),
        lambda: {"algorithm": "moead", "watch": ["*/*.ini"]},
    ],
)
def test_each_file_that_an_entry_names_or_watches_counts(entry):
    searches = []
    for text in "a = 1", "a = 1", "a = 2":
        write({"data/my.ini": text})
        searches.append(study(entry())[1])
    assert searches == [1, 0, 1]


@pytest.mark.parametrize("folder", ["env/site-packages", "target"])
def test_a_library_counts_by_its_version_and_our_own_do_not(folder, monkeypatch):
    info = f"{folder}/tool-1.dist-info"
    write({f"{folder}/tool/__init__.py": "", f"{info}/RECORD": "tool/__init__.py,,"})
    monkeypatch.syspath_prepend(Path.cwd() / folder)
    entry, searches = function("import tool, openpyxl\nyield range(20)"), []
    for version in 1, 1, 2:
        write({f"{info}/METADATA": f"Name: tool\nVersion: {version}"})
        searches.append(study(entry)[1])
    reads = made(entry).reads
    assert (searches, reads["library tool"]) == ([1, 0, 1], "2")
    assert "library openpyxl" not in reads


@pytest.mark.parametrize(
    "body",
    [
        "print(seed, file=open('my.log', 'a'), flush=True)\nopen('my.log').read()",
        "os.system(f'echo {seed} >my.log')\nopen('my.log').read()",
    ],
)
def test_a_file_that_the_run_writes_does_not_count(body):
    entry = function(f"{body}\nyield range(20)")
    assert [study(entry, runs=2)[1] for _ in range(2)] == [2, 0]


def test_a_cache_counts_by_what_it_was_made_from():
    write({"shift.txt": "1"})
    body = "if seed == 1: print(open('shift.txt').read(), file=open('cache', 'w'), flush=True)\n"
    entry = function(body + "yield np.roll(range(20), int(open('cache').read()))")
    follows(entry, lambda: edit("shift.txt", "1", "4"), 2, runs=2)


def test_watching_the_whole_folder_leaves_out_the_results():
    write({"data/my.ini": "", "results/mine/runs.csv": "", "data/results/my.ini": ""})
    assert matches(watch_pattern(".")) == ["./data/my.ini", "./data/results/my.ini"]
    assert matches("results/*/*.csv") == ["results/mine/runs.csv"]


def test_a_run_that_met_an_edit_is_made_again_and_two_states_share_no_table():
    write({"shift.txt": "1"})
    body = "shift = int(open('shift.txt').read())\ntime.sleep(0.02)\n"
    body += "if (seed, shift) == (2, 1): os.system('echo 2 >shift.txt')\n"
    entry = function(body + "yield np.roll(range(20), shift)")
    with pytest.raises(InputError, match=r"shift\.txt has changed since the study began"):
        study(entry, runs=2)
    assert study(entry, runs=2) == (fresh(entry, runs=2), 1)
    with pytest.raises(InputError, match=r"a\.py has changed"):
        joined([{"file a.py": "1"}, {"file b.py": "1"}, {"file a.py": "2"}])


def test_a_releases_runs_serve_and_are_then_held_to_what_their_code_loads():
    shutil.copytree(ROOT / "tests/workflow/release-f64d093", Path.cwd(), dirs_exist_ok=True)
    entries = {
        "function": {"python": "mine.py:search", "params": {"file": "shift.txt"}},
        "command": {
            "command": "python3 tool.py {output} {evaluations} {step}",
            "params": {"step": 1},
        },
        "operator": {"perturbation": "ops.py:swap"},
    }
    for name, entry in entries.items():
        plan = planned(entry, evaluations=300)
        assert Store(Path("store")).holds(plan.runs["Mine"][0])
        fronts, searches = study(entry, evaluations=300)
        lines = Path(f"fronts/{name}/ta001.csv").read_text().splitlines()[1:]
        assert (fronts, searches) == ([[[*map(float, line.split(",")[:2])] for line in lines]], 0)
    edit("helper.py", "3", "7")
    assert [study(entry, evaluations=300)[1] for entry in entries.values()] == [1, 1, 1]
