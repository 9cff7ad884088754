"""The workflow's cost beside the latest release's: python -m tests.benchmarks.workflow

Each version gets a fresh clone and an empty cache. It needs a package index and an idle machine.
"""

import json
import os
import re
import resource
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from moeadep.flowshop.taillard import generate
from tests.benchmarks.checkouts import RELEASE, clone

SHOPS = {
    "study": "benchmark",
    "instances": ["shops/*.csv"],
    "algorithms": ["moeadep", "moead"],
    "runs": 1,
    "evaluations": 400,
}


def spent(folder, *command):
    """The seconds by the clock, and those of the processors."""
    variables = {name: value for name, value in os.environ.items() if name[:6] != "PYTHON"}
    variables["MOEADEP_CACHE"] = str(folder / "cache")
    before, began = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    subprocess.run(command, cwd=folder, env=variables, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.perf_counter() - began, sum(after[:2]) - sum(before[:2])


def measure(folder):
    snakemake = [".venv/bin/snakemake", "--cores", "all", "--configfile"]
    guide = (folder / "docs/benchmark.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"`(mine\.\w+)`:\n\n```\w+\n(.*?)```", guide, re.DOTALL):
        (folder / name).write_text(text)
    (folder / "shops").mkdir()
    for number in range(1, 51):
        rows = [f"J{at},{','.join(map(str, row))}" for at, row in enumerate(generate(number, 8, 3))]
        (folder / f"shops/s{number}.csv").write_text("\n".join(["Job,M1,M2,M3", *rows]))
    (folder / "shops.json").write_text(json.dumps(SHOPS))
    made = spent(folder, "make")[0]
    shutil.rmtree(folder / "results")
    return {
        "`make`, by the clock": made,
        "The guide's benchmark, of the processor": spent(folder, *snakemake, "mine.yaml")[1],
        "50 shops, of the processor": spent(folder, *snakemake, "shops.json")[1],
    }


def main():
    with tempfile.TemporaryDirectory() as folder:
        old, new = (measure(clone(each, Path(folder, each))) for each in (RELEASE, "HEAD"))
    print(f"| Seconds | {RELEASE} | Now | Share |\n|---|--:|--:|--:|")
    for work in old:
        print(f"| {work} | {old[work]:.0f} | {new[work]:.0f} | {new[work] / old[work]:.2f} |")


if __name__ == "__main__":
    main()
