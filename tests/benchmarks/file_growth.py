"""How reading and comparing grow: each case at one size and at ten times that.

python -m tests.benchmarks.file_growth
"""

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

DICE = np.random.default_rng(1)


def fronts(folder, points, objectives):
    """Two fronts on spheres, where no point of a front dominates another."""
    for name, radius in (("a", 1000), ("b", 1010)):
        front = np.abs(DICE.normal(size=(points, objectives)))
        front *= radius / np.linalg.norm(front, axis=1, keepdims=True)
        np.savetxt(folder / name, front, header=" ".join(f"f{k}" for k in range(objectives)))
    return ["compare", folder / "a", folder / "b"]


def table(folder, jobs, machines):
    rows = [["Job", *(f"M{i}" for i in range(machines))]]
    rows += [[f"J{j}", *map(str, DICE.integers(1, 99, machines))] for j in range(jobs)]
    (folder / "shop").write_text("".join(",".join(row) + "\n" for row in rows))
    return ["evaluate", folder / "shop"]


def with_setups(folder, cells, machines):
    jobs = round(cells**0.5)
    rows = [["", *(f"J{j}" for j in range(jobs))]]
    rows += [[f"J{j}", *map(str, DICE.integers(1, 99, jobs))] for j in range(jobs)]
    (folder / "setups").write_text("".join(",".join(row) + "\n" for row in rows))
    return [*table(folder, jobs, machines), "--setups", folder / "setups"]


CASES = {
    "compare, points in 2 objectives": (fronts, 10_000, 2),
    "compare, points in 3 objectives": (fronts, 10_000, 3),
    "compare, points in 5 objectives": (fronts, 2_000, 5),
    "compare, points in 10 objectives": (fronts, 100, 10),
    "compare, points in 20 objectives": (fronts, 1_000, 20),
    "evaluate, jobs on 500 machines": (table, 500, 500),
    "evaluate, cells of --setups": (with_setups, 400_000, 5),
}


def measure(arguments):
    command = [sys.executable, "-m", "moeadep", *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, used = os.wait4(process.pid, 0)
    assert status == 0, command
    return f"{used.ru_utime + used.ru_stime:6.1f} s {used.ru_maxrss / 1024:5.0f} MB"


if __name__ == "__main__":
    # Another process writes the files, as a command's peak of memory starts from its parent's.
    with tempfile.TemporaryDirectory() as name, ProcessPoolExecutor(1) as writer:
        for label, (make, size, other) in CASES.items():
            cells = []
            for count in (size, 10 * size):
                arguments = writer.submit(make, Path(name), count, other).result()
                cells.append(f"{count:>9,}: {measure(arguments)}")
            print(f"{label:<34}", *cells, flush=True)
