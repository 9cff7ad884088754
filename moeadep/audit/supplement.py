"""The hypervolumes that MEDA/D-MK's authors printed, and our normalisation checked against them.

They are from Table 3 of supplementaryResults.pdf, beside the fronts of `rival`. Its scale spans
the fronts of three methods, of which we have one.
"""

from pathlib import Path

import pandas as pd

from moeadep.analysis.frames import read_table
from moeadep.audit.published import Published
from moeadep.audit.recorded import over_recorded
from moeadep.audit.rival import Rival
from moeadep.flowshop.taillard import catalogue
from moeadep.metrics import hypervolume, nondominated, normalise

PRINTED = Path(__file__).parent / "data" / "printed-hypervolumes.csv"
CHECKED_JOBS = 20  # with more, our fronts lie far from all three, and so does our scale


def printed() -> pd.DataFrame:
    """By instance: `medadmk`, and `tp_pls` for two-phase and Pareto local search."""
    table = read_table(PRINTED)
    facts = [catalogue()[name] for name in table["instance"]]
    return table.assign(
        jobs=[each.jobs for each in facts], problem=[f"{f.jobs}x{f.machines}" for f in facts]
    )


def normalisation_table(rival: Rival, published: Published, recorded: pd.DataFrame) -> pd.DataFrame:
    """B's hypervolume on the min–max scale of B and of the published `memetic` front."""
    rows = []
    for row in printed().to_dict("records"):
        name = row["instance"]
        ours = published.points("memetic", name) if row["jobs"] == CHECKED_JOBS else None
        if ours is not None and name in rival.fronts:
            volume = hypervolume(normalise(ours, nondominated(rival.fronts[name]))[1])
            rows.append({"instance": name, "hv_b": volume, "printed": row["medadmk"]})
    return over_recorded(rows, recorded, "instance")
