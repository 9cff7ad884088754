"""This version against the release 6e19fbd. Each has a process of its own, and they take turns."""

import itertools
import json
import os
import statistics
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from moeadep.core.setting import AGGREGATIONS, CROSSOVERS, GENERATORS
from moeadep.flowshop.taillard import times_of
from tests.benchmarks.contenders import FIRSTS, yardstick

RELEASE = "6e19fbd"
ROOT = Path(__file__).parents[2]
QUICK_NEEDS = ["moeadep", "adaptive", "medadmk", "moead", "memetic", "exact"]
LEVELS = {
    "aggregation": AGGREGATIONS,
    "generators": GENERATORS,
    "crossover": CROSSOVERS,
    "q": (0.25, 0.5, 0.75),
    "pm": (0.7, 0.85, 1),
}


@contextmanager
def version(folder):
    """A function that gives a task to `timer.py`, on the package in `folder` and an empty cache."""
    with (
        tempfile.TemporaryDirectory() as cache,
        subprocess.Popen(
            [sys.executable, Path(__file__).with_name("timer.py")],
            env=os.environ | {"PYTHONPATH": str(folder), "MOEADEP_CACHE": cache},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        ) as process,
    ):

        def ask(*task):
            print(json.dumps(task), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline() or sys.exit(f"{folder} failed at {task}"))

        if not Path(ask("origin")).is_relative_to(folder):
            sys.exit(f"{folder} holds no package moeadep.")
        yield ask


def extract_release(folder):
    command = ["git", "-C", ROOT, "archive", RELEASE, "moeadep"]
    archive = subprocess.run(command, capture_output=True)
    if archive.returncode:
        sys.exit(f"git does not have {RELEASE} here. Name a checkout of it with --release FOLDER.")
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return folder


def in_turns(old, new, *run):
    """The seconds of the same run in both versions, which must find the same front."""
    (before, old_front), (now, new_front) = old("search", *run), new("search", *run)
    if old_front != new_front:
        sys.exit(f"the front of {run} differs from that of {RELEASE}.")
    return np.array([before, now])


def compilation(old, new):
    before, now = old("compile", QUICK_NEEDS), new("compile", QUICK_NEEDS)
    print(f"\n| First compilation | {RELEASE}, s | Now, s |\n|---|--:|--:|")
    print(f"| MOEA/DEP | {before[0]:.1f} | {now[0]:.1f} |")
    print(f"| All that `quick` needs | {sum(before):.1f} | {sum(now):.1f} |")
    return f"first compilation for quick: {sum(now) / sum(before):.2f} of the time of {RELEASE}"


def settings(old, new, share):
    """Each of the 216 settings once, on the five sizes of 100 and 200 jobs in rotation."""
    seconds, offspring = {}, {}
    for seed, chosen in enumerate(itertools.product(*LEVELS.values())):
        name, levels, group = (
            FIRSTS[6 + seed % 5],
            dict(zip(LEVELS, chosen, strict=True)),
            chosen[:2],
        )
        generations = round(share * 1000 * len(times_of(name)))
        seconds[group] = seconds.get(group, 0) + in_turns(old, new, name, levels, seed, generations)
        offspring[group] = offspring.get(group, 0) + 100 * generations
    print(f"\n| First {share:.0%} of the budget | {RELEASE}, ns | Now, ns | Times as fast |")
    print("|---|--:|--:|--:|")
    for group in seconds:
        before, now = seconds[group] * 1e9 / offspring[group]
        print(f"| {', '.join(group)} | {before:,.0f} | {now:,.0f} | {before / now:.2f} |")
    before, now = sum(seconds.values())
    return f"the 216 settings at 100 and 200 jobs: {before / now:.2f} times as fast as {RELEASE}"


def papers_setting(old, new, max_generations):
    """The first instance of each size. Small sizes take several seeds."""
    print(f"\n| Size | Yardstick, ns | {RELEASE}, ns | Now, ns | Times as fast as the yardstick |")
    print("|---|--:|--:|--:|--:|")
    ratios = []
    for name in FIRSTS:
        n, m = times_of(name).shape
        generations = min(1000 * n, max_generations)
        turns = [
            (
                yardstick(name, seed, generations)[1],
                *in_turns(old, new, name, {}, seed, generations),
            )
            for seed in range(1, 1 + {20: 3, 50: 2}.get(n, 1))
        ]
        theirs, before, now = np.mean(turns, axis=0) * 1e9 / (100 * generations)
        ratios.append((theirs / before, theirs / now))
        print(f"| {n}×{m} | {theirs:,.0f} | {before:,.0f} | {now:,.0f} | {theirs / now:.1f} |")
    before, now = map(statistics.geometric_mean, zip(*ratios, strict=True))
    return (
        f"the paper's setting, up to {max_generations:,} generations: {now:.2f} times as fast as"
        f" the yardstick, in the geometric mean ({RELEASE}: {before:.2f})"
    )


def compare(release, short):
    """Print three tables, and then their three ratios."""
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(release or extract_release(temporary)).resolve()
        with version(folder) as old, version(ROOT.resolve()) as new:
            compiled = compilation(old, new)
            calibration = settings(old, new, 0.01 if short else 0.05)
            paper = papers_setting(old, new, 15_000 if short else 200_000)
    print("", calibration, paper, compiled, sep="\n")
