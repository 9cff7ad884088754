import gzip
import json
import shutil

from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.io.atomic import write_atomically
from moeadep.io.writing import front_csv
from moeadep.study.gathering import gather
from moeadep.study.published import read_status
from moeadep.study.stage import stage

with stage() as study:
    shutil.rmtree(study.folder / "fronts", ignore_errors=True)  # an earlier config's would mislead
    runs: dict[str, dict] = {}
    for found in gather(study, read_status(study)["fronts"]):
        front = front_csv(PAPER_OBJECTIVES, found.points, found.orders)
        write_atomically(study.front_file(found.algorithm, found.instance), front)
        runs.setdefault(found.instance.name, {})[found.algorithm] = found.runs
        print(f"{found.algorithm} on {found.instance.name}: {len(found.points)} points")
    write_atomically(
        study.folder / "runs.json.gz", gzip.compress(json.dumps(runs).encode(), mtime=0)
    )
