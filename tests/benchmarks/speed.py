"""The ratios of docs/speed.md: `make bench`, or python -m tests.benchmarks.speed [PART ...]"""

import itertools
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from llvmlite.binding import get_host_cpu_name

from moeadep import FlowShop, read_instance, solve
from moeadep.core.search import Search
from moeadep.core.setting import AGGREGATIONS, CROSSOVERS, GENERATORS, Setting
from moeadep.flowshop.taillard import generate
from tests.benchmarks.contenders import FIRSTS, pymoo, yardstick


def timed(function, *arguments, **options):
    began = time.perf_counter()
    function(*arguments, **options)
    return time.perf_counter() - began


def run(shop, setting, seed, generations):
    Search(shop, setting, seed).advance(generations)


def python(code, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        check=True,
    )
    return done.stdout


def contenders():
    """Whole runs at the paper's budget, in turns. Small sizes take several seeds."""
    print("| Size | Ours, ns | Yardstick, ns | Ratio | pymoo, ns | Ratio |")
    ratios = []
    for name in FIRSTS:
        shop = read_instance(name)
        n, seeds = shop.size, range(1, 1 + {20: 5, 50: 2}.get(shop.size, 1))
        turns = [(timed(solve, shop, seed=seed), yardstick(name, seed)[1]) for seed in seeds]
        ours, theirs = np.mean(turns, axis=0) * 1e9 / (n * 1000 * 100)
        _, seconds, evaluations = pymoo("moead", name, ("n_gen", 10))
        slow = seconds * 1e9 / evaluations
        ratios.append(theirs / ours)
        print(
            f"| {n}×{shop.times.shape[1]} | {ours:.0f} | {theirs:.0f} | {theirs / ours:.1f} |"
            f" {slow:,.0f} | {slow / ours:,.0f} |"
        )
    print(
        f"yardstick: geometric mean {statistics.geometric_mean(ratios):.2f}, worst"
        f" {min(ratios):.2f}"
    )


def settings():
    """Each of the 216 once, at the paper's budget, in turns with the winner.

    Each size takes all 24 combinations of the three operators, with q and pm in rotation.
    """
    operators = list(itertools.product(AGGREGATIONS, GENERATORS, CROSSOVERS))
    chances, means = list(itertools.product((0.25, 0.5, 0.75), (0.7, 0.85, 1))), []
    for turn, name in enumerate(FIRSTS[:9]):
        shop, others, winner = read_instance(name), [], []
        for seed, (aggregation, generators, crossover) in enumerate(operators):
            q, pm = chances[(seed + turn) % len(chances)]
            setting = Setting(
                aggregation=aggregation, q=q, pm=pm, generators=generators, crossover=crossover
            )
            others.append(timed(run, shop, setting, seed, 1000 * shop.size))
            if seed % 4 == 0:
                winner.append(timed(run, shop, Setting(), seed, 1000 * shop.size))
        mean, base = np.mean(others), np.mean(winner)
        means.append((mean, base))
        print(f"settings on {name}: {mean:.2f} s, {mean / base:.2f} times the winner")
    print(f"settings, all nine sizes: {np.divide(*np.sum(means, axis=0)):.2f} times the winner")


def cores():
    shop, ratios = read_instance("ta041"), []
    for _ in range(21):
        one = timed(solve, shop)
        with ThreadPoolExecutor(2) as pool:
            ratios.append(2 * one / timed(lambda: list(pool.map(solve, [shop, shop]))))
    low, middle, high = statistics.quantiles(ratios)
    print(f"two runs on two cores: {middle:.2f} times the throughput ({low:.2f} to {high:.2f})")


def scaling():
    """The same generations at each size, and then the same share of the paper's budget."""
    print("| Jobs | ns over n·m: generations 1,000 to 3,000 | from 1% to 1.5% of the budget |")
    for n in (20, 50, 100, 200, 500, 1000, 2000):
        costs = []
        for first, last in ((1000, 3000), (10 * n, 15 * n)):
            seconds = []
            for seed in range(1, 1 + max(2, 1000 // n)):
                search = Search(FlowShop(generate(23_456_789 * seed, n, 20)), Setting(), seed)
                search.advance(first)
                seconds.append(timed(search.advance, last - first))
            costs.append(np.mean(seconds) * 1e9 / (100 * (last - first) * n * 20))
        print(f"| {n} | {costs[0]:.2f} | {costs[1]:.2f} |")


def start():
    command = "from moeadep.cli.main import main; main(['solve', 'ta001', '--generations', '1'])"
    print(f"solve, cache warm: {statistics.median(timed(python, command) for _ in range(5)):.2f} s")
    compile_all = "from moeadep.study.running import warm_up\nfor name in {}: warm_up(name)".format
    with tempfile.TemporaryDirectory() as cold:
        core = timed(python, compile_all(["moeadep"]), MOEADEP_CACHE=cold)
        rest = timed(
            python,
            compile_all(["adaptive", "medadmk", "moead", "memetic", "exact"]),
            MOEADEP_CACHE=cold,
        )
    print(
        f"first compilation: {core:.0f} s for MOEA/DEP, {core + rest:.0f} s for all that quick"
        " needs"
    )


def memory():
    code = (
        "import moeadep, re\nfor generations in 1000, 50_000:\n   "
        " moeadep.solve(moeadep.read_instance('ta101'), generations=generations)\n   "
        " print(int(re.search(r'VmHWM:\\s*(\\d+)', open('/proc/self/status').read())[1]) // 1000)"
    )
    print(
        "peak memory at 200×20: {} MB after 1,000 generations, {} MB after 50,000".format(
            *python(code).split()
        )
    )


PARTS = {part.__name__: part for part in (contenders, settings, cores, scaling, start, memory)}

if __name__ == "__main__":
    print(f"compiled for {os.environ.get('NUMBA_CPU_NAME') or get_host_cpu_name()}")
    solve(read_instance("ta001"), generations=1)
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
