"""A user's entries, and their runs without Snakemake."""

import multiprocessing
import shlex
import sys
import textwrap
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from moeadep.study.batches import series_of
from moeadep.study.fetching import local_instance
from moeadep.study.sources import StoredRuns
from moeadep.study.store import Store
from moeadep.workflow.studies import load_config, plan_of

IDENTITY = [[1448.0, 18286.0]]  # of the order 1, 2, …, 20 on ta001
PYTHON = shlex.quote(sys.executable)


def planned(entry, **keys):
    listed = {"instances": ["ta001"], "algorithms": [{"name": "Mine", **entry}], "runs": 1}
    budget = {} if keys.keys() & {"evaluations", "budget"} else {"seconds": 0.05}
    config = load_config({"study": "benchmark"} | listed | budget | keys)
    if all(isinstance(each, str) for each in config.instances):
        return plan_of(config)
    # Planning imports a Problem's code, which a job never does.
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        return pool.submit(plan_of, config).result()


def batch_made(plan, beginning=""):
    """The sets of runs of the batches whose names begin so."""
    runs = [run for name, own in plan.batches.items() if name.startswith(beginning) for run in own]
    data = {name: local_instance(source) for name, source in plan.sources.items()}
    return StoredRuns(Store(Path("store")), Path("logs")).get(series_of(runs), data)


def made(entry, **keys):
    return batch_made(planned(entry, **keys))[0]


def function(body, **keys):
    head = "import os, subprocess, time\nimport numpy as np\n"
    head += "def search(problem, seed, budget, **params):\n"
    Path("mine.py").write_text(head + textwrap.indent(body, "    "))
    return {"python": "mine.py:search", **keys}


def command(body, words="{instance} {output} {seed}", **keys):
    Path("my tool.py").write_text(f"import os, subprocess, sys, time\n{body}")
    return {"command": f"{PYTHON} 'my tool.py' {words}", **keys}
