"""What 1,000 recorded files cost a study with nothing to do: python -m tests.benchmarks.reads"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.checkouts import ROOT

FUNCTION = """from pathlib import Path
def search(problem, seed, budget):
    for path in Path("data").iterdir():
        path.read_bytes()
    yield range(problem.size)
"""
STUDY = {
    "study": "benchmark",
    "instances": ["ta001", "ta011", "ta021"],
    "runs": 3,
    "seconds": 1,
    "algorithms": [{"name": "Mine", "python": "mine.py:search"}],
}


def seconds_with(files, folder):
    (folder / "data").mkdir()
    for number in range(files):
        (folder / f"data/{number}.txt").write_text(f"{number}\n" * 2000)
    (folder / "mine.py").write_text(FUNCTION)
    (folder / "study.json").write_text(json.dumps(STUDY))
    command = [sys.executable, "-m", "snakemake", "-s", ROOT / "workflow/Snakefile", "-c", "2"]
    command += ["--configfile", "study.json", "--until", "merge_fronts"]
    times = []
    for _ in range(4):  # the first makes the runs
        began = time.perf_counter()
        done = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True)
        times.append(time.perf_counter() - began)
    assert "Finished job" not in done.stderr + done.stdout
    return min(times[1:])


if __name__ == "__main__":
    for count in 1, 1000, 10_000:
        with tempfile.TemporaryDirectory() as folder:
            print(f"{count:>6,} files: {seconds_with(count, Path(folder)):.2f} s")
