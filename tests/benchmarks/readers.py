"""The readers against those of a release: their speed, and the files that they read otherwise.

python -m tests.benchmarks.readers [FOLDER...] times both on a front of 100,000 points and on a shop
of 2,000 jobs. It then tries each file of the folders as a shop and as a front, under several sets
of options, and fails if one is read otherwise without a question.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from tests.benchmarks.checkouts import ROOT, clone
from tests.benchmarks.file_growth import table

RELEASE = "f64d093"
TIME = """
import sys, time, moeadep
read, seconds = getattr(moeadep, sys.argv[1]), []
for _ in range(3):
    start = time.process_time()
    read(sys.argv[2])
    seconds.append(time.process_time() - start)
print(min(seconds))
"""
READ = """
import json, sys, warnings
import moeadep
warnings.simplefilter("ignore")
SHOPS = [{}, {"rows": "jobs"}, {"rows": "machines"}, {"index": 2}]
SHOPS += [{"unit": "hours", "start": "2026-03-02"}]
def shop(path, options):
    return moeadep.read_instance(path, **options).arguments()
def front(path, options):
    found = moeadep.read_front(path, **options)
    return [found.names, found.points.tolist(), found.runs.tolist(), found.order_texts]
for path in json.load(sys.stdin):
    for read, options in [*((shop, each) for each in SHOPS), (front, {})]:
        try:
            result = read(path, options)
        except moeadep.InputError as error:
            result = str(error)
        print(json.dumps([f"{path} as a {read.__name__} {options}", result]))
"""


def results(folder, files):
    text = subprocess.check_output(
        [sys.executable, "-c", READ], cwd=folder, input=json.dumps(files), text=True
    )
    return dict(map(json.loads, text.splitlines()))


def compare_speed(release, folder):
    np.savetxt(folder / "front", np.random.default_rng(1).random((100_000, 2)))
    for reader, path in (
        ("read_front", folder / "front"),
        ("read_instance", table(folder, 2000, 100)[1]),
    ):
        command = [sys.executable, "-c", TIME, reader, path]
        old, new = (float(subprocess.check_output(command, cwd=each)) for each in (release, ROOT))
        print(f"{reader}: {new:.2f} s, or {new / old:.2f} of {RELEASE}'s time", flush=True)


def main(folders):
    paths = (path for each in folders for path in Path(each).rglob("*.*"))
    files = sorted(str(path.absolute()) for path in paths if path.is_file())
    with tempfile.TemporaryDirectory() as folder:
        release = clone(RELEASE, Path(folder, "release"))
        compare_speed(release, Path(folder))
        old, new = results(release, files), results(ROOT, files)
    read = [case for case, result in old.items() if not isinstance(result, str)]
    asked = [case for case in read if isinstance(new[case], str)]
    differing = [case for case in read if old[case] != new[case] and case not in asked]
    for case in differing:
        print(case, "differs:", str(new[case])[:200])
    print(f"Of {len(read)} cases, {len(asked)} now get a question and {len(differing)} differ.")
    sys.exit(bool(differing))


if __name__ == "__main__":
    main(sys.argv[1:])
