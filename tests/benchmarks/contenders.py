"""What we measure against: the C++ yardstick, and pymoo's algorithms with a numba evaluator."""

import os
import subprocess
import tempfile
import time
from functools import cache
from pathlib import Path

import numba
import numpy as np

from moeadep.flowshop.taillard import times_of

FIRSTS = [f"ta{number:03}" for number in range(1, 111, 10)]
_FOLDER = tempfile.TemporaryDirectory()


@cache
def build_yardstick():
    """For the CPU that numba compiles for: NUMBA_CPU_NAME forces both."""
    program, cpu = Path(_FOLDER.name, "yardstick"), os.environ.get("NUMBA_CPU_NAME", "native")
    source = Path(__file__).with_name("yardstick.cpp")
    subprocess.run(["g++", "-O3", f"-march={cpu}", "-std=c++17", source, "-o", program], check=True)
    return program


def yardstick(name, seed, generations=None):
    """The front and the seconds of one run, by default at the paper's budget."""
    times = times_of(name)
    text = "{} {}\n".format(*times.shape) + "\n".join(" ".join(map(str, row)) for row in times.T)
    done = subprocess.run(
        [build_yardstick(), "/dev/stdin", str(seed), str(generations or 1000 * len(times))],
        input=text,
        capture_output=True,
        text=True,
        check=True,
    )
    return np.loadtxt(done.stdout.splitlines(), ndmin=2), float(done.stderr.split()[0])


@numba.njit
def _evaluate(times, orders):
    values = np.zeros((len(orders), 2))
    for row in range(len(orders)):
        free = np.zeros(times.shape[1], np.int64)
        for job in orders[row]:
            end = 0
            for i in range(len(free)):
                free[i] = end = max(end, free[i]) + times[job, i]
            values[row, 1] += end
        values[row, 0] = free[-1]
    return values


def pymoo_moead(name, generations):
    """The seconds and the evaluations of one run."""
    from pymoo.algorithms.moo.moead import MOEAD
    from pymoo.core.problem import Problem
    from pymoo.operators.crossover.ox import OrderCrossover
    from pymoo.operators.mutation.inversion import InversionMutation
    from pymoo.operators.sampling.rnd import PermutationRandomSampling
    from pymoo.optimize import minimize
    from pymoo.util.ref_dirs import get_reference_directions

    times = np.ascontiguousarray(times_of(name))
    _evaluate(times, np.zeros((1, len(times)), np.int64))

    class Shop(Problem):
        def _evaluate(self, orders, out, *_, **__):
            out["F"] = _evaluate(times, np.ascontiguousarray(orders, np.int64))

    operators = {
        "sampling": PermutationRandomSampling(),
        "crossover": OrderCrossover(),
        "mutation": InversionMutation(),
    }
    method = MOEAD(get_reference_directions("uniform", 2, n_partitions=99), 20, **operators)
    shop = Shop(len(times), 2, xl=0, xu=len(times) - 1, vtype=int)
    began = time.perf_counter()
    result = minimize(shop, method, ("n_gen", generations), seed=1)
    return time.perf_counter() - began, result.algorithm.evaluator.n_eval
