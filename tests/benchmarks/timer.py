"""Times whichever version of the package it can import. `releases.py` starts it and asks.

It reads a JSON list a line, a task and its arguments, and answers each with a line of JSON.
It uses only names that the release 6e19fbd has too.
"""

import hashlib
import json
import sys
import time

import moeadep
from moeadep.core.search import Search
from moeadep.core.setting import Setting
from moeadep.flowshop.taillard import generate, times_of


def compile_all(algorithms):
    """The processor seconds of a first, tiny run of each algorithm."""
    from moeadep.solvers.exact import exact_front

    shop, seconds = moeadep.FlowShop(generate(1, 8, 3)), []
    for algorithm in algorithms:
        began = time.process_time()
        if algorithm == "exact":
            exact_front(shop)
        else:
            moeadep.solve(shop, algorithm, generations=100)
        seconds.append(time.process_time() - began)
    return seconds


def search(instance, levels, seed, generations):
    """The processor seconds of a run's generations, and a hash of its front."""
    run = Search(moeadep.FlowShop(times_of(instance)), Setting(**levels), seed)
    began = time.process_time()
    run.advance(generations)
    seconds, (points, orders) = time.process_time() - began, run.front()
    return seconds, hashlib.sha256(points.tobytes() + orders.tobytes()).hexdigest()


TASKS = {"compile": compile_all, "search": search, "origin": lambda: moeadep.__file__}

if __name__ == "__main__":
    for line in sys.stdin:
        task, *arguments = json.loads(line)
        print(json.dumps(TASKS[task](*arguments)), flush=True)
