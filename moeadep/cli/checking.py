"""The command `verify`."""

import sys
from pathlib import Path

from moeadep.cli.options import AS_WRITTEN, FileOptions, Instance
from moeadep.errors import warn
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.io.fronts import FrontFile
from moeadep.io.instances import ShopFile
from moeadep.io.messages import notice
from moeadep.io.text import naming
from moeadep.io.verification import wrong_rows
from moeadep.metrics import nondominated


def verify(
    instance: Instance,
    front: Path,
    /,
    *,
    objectives: str | None = None,
    files: FileOptions = AS_WRITTEN,
) -> None:
    """Recompute every row of a front file. Exits with 1 if a row is wrong.

    Args:
        front: A front file with job orders.
        objectives: Which objectives to check, or what the columns are if they have no names.
    """
    source = files.shop(instance, with_fronts=True)
    (rows,) = files.fronts([front], source, objectives)
    require_right(source, front, rows)
    print(f"{front}: all {len(rows.points)} rows are right", flush=True)
    if surplus := len(rows.points) - len(nondominated(rows.points)):
        warn(f"{front}: {surplus} of the rows are dominated or repeated.")


def require_right(source: ShopFile, path: Path, front: FrontFile) -> None:
    with naming(path):
        is_named = front.names and set(front.names) <= set(OBJECTIVES)
        shop = source.with_objectives(front.names or ()) if is_named else source.shop
        faults = wrong_rows(shop, front)
    for fault in faults:
        notice(f"{path}, {fault}")
    if faults:
        sys.exit(1)
