import json

from moeadep.analysis.calibration import calibrate
from moeadep.analysis.frames import write_table
from moeadep.io.atomic import write_atomically
from moeadep.study.stage import stage

with stage() as study:
    ranking, summary = calibrate(study)
    write_table(study.folder / "calibration.csv", ranking)
    write_atomically(study.folder / "calibration.json", json.dumps(summary, indent=1))
    write_atomically(study.folder / "winner.json", json.dumps(summary.get("winner", {})))
    print(f"winner: {summary.get('winner')}")
