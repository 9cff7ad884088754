"""The proof in one file, against brute force and against the package's own provers."""

import ast
import itertools
import shutil
import subprocess
import sys
import tarfile
from types import ModuleType

import numpy as np
import pytest

from moeadep import read_instance
from moeadep.audit import paper, published, rival
from moeadep.audit.proof import SHORT_PROOF
from tests.conftest import data_file

FILE = published.FOLDER / "check_proof.py"
pytestmark = pytest.mark.xdist_group("check_proof")


@pytest.fixture(scope="module")
def script():
    """An import would leave a __pycache__ among the reference results."""
    module = sys.modules["check_proof"] = ModuleType("check_proof")
    exec(compile(FILE.read_bytes(), FILE, "exec"), vars(module))
    return module


def point_of(times, order):
    ends, flowtime = [0] * len(times[0]), 0
    for job in order:
        for machine, time in enumerate(times[job]):
            ends[machine] = max(ends[machine], ends[machine - 1] if machine else 0) + time
        flowtime += ends[-1]
    return ends[-1], flowtime


def dominates(one, other):
    return one != other and one[0] <= other[0] and one[1] <= other[1]


@pytest.mark.parametrize("seed", range(60))
def test_the_search_finds_a_dominating_order_exactly_if_brute_force_does(script, seed):
    rng = np.random.default_rng(seed)
    jobs = 2 + seed % 6
    times = rng.integers(0, rng.choice([3, 10, 100]), (jobs, rng.integers(2, 7)))
    rows = times.tolist()
    points = {point_of(rows, order) for order in itertools.permutations(range(jobs))}
    front = [point for point in points if not any(dominates(other, point) for other in points)]
    for (x, y), dx, dy in itertools.product(front, (-1, 0, 1), (-1, 0, 1)):
        goal = x + dx, y + dy
        order = script.dominating_order(times, goal)
        assert bool(order) == any(dominates(point, goal) for point in front)
        if order:
            assert sorted(order) == list(range(jobs))
            assert dominates(point_of(rows, order), goal)


def test_it_proves_the_points_and_ceilings_that_the_report_quotes(script, capsys):
    script.prove_rows()
    said = capsys.readouterr().out
    assert [each.ceiling for each in SHORT_PROOF] == [0.98, 0.9934]
    for each, (name, _, among, point, stated) in zip(SHORT_PROOF, script.ROWS, strict=True):
        assert (name, among, point) == (each.instance, each.among, each.point)
        assert np.array_equal(script.taillard(*script.INSTANCES[name]), read_instance(name).times)
        assert each.ceiling < stated == paper.TABLE1[each.size][2]
        assert all(str(value) in said for value in (point, each.ceiling, stated, script.FRONTS))


def test_the_lines_that_it_names_hold_its_points(script):
    assert script.FRONTS.endswith(rival.FILE)
    with tarfile.open(data_file(rival.FILE)) as archive:
        for _, file, among, point, _ in script.ROWS:
            lines = np.loadtxt(archive.extractfile(file))
            assert (len(lines), tuple(lines[0])) == (among, point)


def test_a_dominated_point_fails_with_a_better_order(script, capsys):
    with pytest.raises(SystemExit, match="1"):
        script.prove("ta001", (1278, 14065))
    jobs = capsys.readouterr().out.split("The order ")[1].split()[:20]
    order = [int(job) - 1 for job in jobs]
    assert point_of(read_instance("ta001").times.tolist(), order) == (1278, 14064)


def test_it_imports_only_the_standard_library_numpy_and_numba():
    nodes = list(ast.walk(ast.parse(FILE.read_bytes())))
    names = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    names |= {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    assert names - sys.stdlib_module_names == {"numba", "numpy"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "status"), [("", 0), ("ta011 1583 22121", 1), (f"ta001 1 {10**30}", 2)]
)
def test_a_copy_runs_alone(tmp_path, arguments, status):
    command = [sys.executable, "-I", shutil.copy(FILE, tmp_path), *arguments.split()]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == status
    assert "Traceback" not in done.stderr
