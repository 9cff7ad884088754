import sys
from pathlib import Path

from moeadep.io.messages import plain_errors
from moeadep.study.merging import merge_sets, parts_by_front, write_front, write_sets

with plain_errors():
    front, runs, *batches = map(Path, sys.argv[1:])
    merged = merge_sets(parts_by_front(batches)[front.parent.name, front.stem])
    write_front(front, merged)
    write_sets(runs, [merged])
