"""Data frames to and from our CSV files."""

import re
from pathlib import Path

import pandas as pd

from moeadep.io.atomic import write_atomically
from moeadep.io.writing import csv_text

_TEXT = (
    "instance",
    "problem",
    "algorithm",
    "other",
    "b_source",
    "reading",
    "origin",
    "archive_sha256",
)


def write_table(path: Path, table: pd.DataFrame) -> None:
    """Ten digits: the last ones of a sum may differ between builds of a library."""
    rows = [
        [float(f"{cell:.10g}") if isinstance(cell, float) else cell for cell in row]
        for row in table.itertuples(index=False)
    ]
    write_atomically(path, csv_text(list(table.columns), rows))


def read_table(path: Path) -> pd.DataFrame:
    """Names stay text, even "NA" and "007", and lose the mark that guards them in spreadsheets."""
    converters = dict.fromkeys(_TEXT, lambda cell: re.sub(r"^'(?=\s*[=+\-@])", "", cell))
    text = [name for name in pd.read_csv(path, nrows=0).columns if name in _TEXT]
    table = pd.read_csv(path, converters=converters, na_filter=False)
    numeric = {
        name: pd.to_numeric(table[name].mask(table[name] == ""))
        for name in table
        if name not in text and (table[name] == "").any()
    }
    return table.assign(**numeric)
