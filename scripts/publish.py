import sys
from pathlib import Path

from moeadep.study.recording import record_results
from moeadep.study.stage import stage

with stage() as study:
    files = {
        path.relative_to(study.folder).as_posix(): path for path in map(Path, sys.argv[2:])
    } | {"table1.png": study.folder / "figures" / "table1" / "table1.png"}
    record_results(study, files)
