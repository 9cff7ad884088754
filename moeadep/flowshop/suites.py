"""The named instances with due dates and with setup times. Their files are not ours to ship.

vallada001 to vallada540 are from Vallada, Ruiz and Minella (2008). ssd10-ta001 to ssd125-ta110 are
from Ruiz, Maroto and Alcaraz (2005). docs/beyond.md gives the sources of the best known values.
"""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

_SOURCE = (
    "https://raw.githubusercontent.com/PyJobShop/Experiments/"
    "754bb11172686cad63094e339f63e9b48242d5a6/data/instances/"
)


class NamedInstance(NamedTuple):
    path: str  # at the source, and in the folder MOEADEP_DATA
    url: str
    sha256: str
    jobs: int
    machines: int
    objective: str
    best: int  # the best known value of that objective. It is for reports: no solver reads it


@cache
def catalogue() -> dict[str, NamedInstance]:
    with (Path(__file__).parent / "data" / "suites.csv").open(newline="") as file:
        return {
            row["name"]: NamedInstance(
                path=row["path"],
                url=_SOURCE + row["path"],
                sha256=row["sha256"],
                jobs=int(row["jobs"]),
                machines=int(row["machines"]),
                objective=row["objective"],
                best=int(row["best"]),
            )
            for row in csv.DictReader(file)
        }
