import sys
from pathlib import Path

from moeadep.io.atomic import write_atomically
from moeadep.study.run import code_hash
from moeadep.study.running import warm_up
from moeadep.study.stage import stage

with stage():
    algorithm, output = sys.argv[2:]
    warm_up(algorithm)
    write_atomically(Path(output), f"{code_hash(algorithm)}\n")
