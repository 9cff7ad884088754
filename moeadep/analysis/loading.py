"""A finished study, for a user's own analysis."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import pandas as pd

from moeadep.analysis.frames import read_table
from moeadep.errors import InputError


@dataclass(frozen=True)
class Study:
    runs: pd.DataFrame  # runs.csv: a row for each run, with its indicators
    points: pd.DataFrame  # points.csv: a row for each point of each run


def load_study(folder: str | PathLike[str]) -> Study:
    """The runs and points in a study's folder, such as results/mine."""
    paths = [Path(folder, name) for name in ("runs.csv", "points.csv")]
    for path in paths:
        if not path.is_file():
            raise InputError(
                f"{path} is missing. Name a study's folder, such as results/mine, and run that"
                " study to its end. No finished search is repeated."
            )
    return Study(*map(read_table, paths))
