"""Receipts for the files that a rule cannot declare: stored runs, and folders of figures.

A job lists them in a receipt, which is a declared output. The rule's param `repairs` comes from
that receipt, and rises when a listed file is gone. So Snakemake runs the job again.
"""

import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from moeadep.io.atomic import write_atomically


def write_receipt(path: Path, repairs: int, files: Iterable[Path]) -> None:
    sizes = {str(file): file.stat().st_size for file in files}
    write_atomically(path, json.dumps({"repairs": repairs, "sizes": sizes}))


@cache  # Snakemake removes the receipt before the job starts, and may ask again after that
def repairs(path: Path) -> int:
    try:
        receipt = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return 0
    is_whole = all(_size(Path(file)) == size for file, size in receipt["sizes"].items())
    return receipt["repairs"] if is_whole else receipt["repairs"] + 1


def _size(file: Path) -> int | None:
    return file.stat().st_size if file.is_file() else None
