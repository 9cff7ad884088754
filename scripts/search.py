import sys
from pathlib import Path

from moeadep.io.atomic import write_atomically
from moeadep.study.published import read_status
from moeadep.study.run import EXACT
from moeadep.study.running import obtain, obtain_proof
from moeadep.study.stage import stage

with stage() as study:
    batch, output = sys.argv[2:]
    runs = study.pending(batch, read_status(study)["fronts"])
    made = [
        run.key for run in runs if (obtain_proof if run.algorithm == EXACT else obtain)(study, run)
    ]
    write_atomically(Path(output), "".join(f"{key}\n" for key in made))
