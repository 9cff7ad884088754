"""Table 1 as LaTeX and as Markdown."""

import math
import re
from collections.abc import Callable

import pandas as pd

from moeadep.analysis.paper import COLUMNS

SOURCES = {
    "published": "published",
    "recorded": "published, as recorded",
    "reimplemented": "our re-implementation",
    "missing": "missing",
}
_LATEX = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
    '"': "''",
}
_LATEX |= {letter: f"\\{letter}" for letter in "&%$#_{}"}


def decimals(value: float) -> str:
    return "–" if math.isnan(value) else f"{round(value, 3) + 0:.3f}"


def percent(share: float) -> str:
    return "–" if math.isnan(share) else f"{100 * share:.4g}%"


def times_sign(problem: str) -> str:
    return re.sub(
        r"^(\d+)x(\d+)$|(?<=\()(\d+)x(\d+)(?=\)$)", lambda size: size[0].replace("x", "×"), problem
    )


def latex(table1: pd.DataFrame) -> str:
    def escaped(text: str) -> str:
        return (
            "".join(_LATEX.get(letter, letter) for letter in text)
            .replace("×", r"$\times$")
            .replace("–", "--")
        )

    header = [
        "Problem",
        "$HV_A$",
        "$HV_B$",
        "$C(A,B)$",
        "$C(B,A)$",
        "Instances",
        "Runs",
        "Budget",
        "B",
    ]
    lines = [" & ".join(cells) + r" \\" for cells in (header, *_cells(table1, escaped))]
    return "\n".join(
        [
            r"% A = MOEA/DEP, B = MEDA/D-MK",
            r"\begin{tabular}{lrrrrrrrl}",
            r"\hline",
            lines[0],
            r"\hline",
            *lines[1:],
            r"\hline",
            r"\end{tabular}",
            "",
        ]
    )


def markdown(table1: pd.DataFrame) -> str:
    def escaped(text: str) -> str:
        return re.sub(r"([\\`*_\[\]|$~])", r"\\\1", text).replace("&", "&amp;").replace("<", "&lt;")

    header = ["Problem", "HV_A", "HV_B", "C(A,B)", "C(B,A)", "Instances", "Runs", "Budget", "B"]
    return "".join(
        f"| {' | '.join(cells)} |\n"
        for cells in (header, ["---", *["--:"] * 7, "---"], *_cells(table1, escaped))
    )


def _cells(table1: pd.DataFrame, escaped: Callable[[str], str]) -> list[list[str]]:
    rows = [
        [
            times_sign(row["problem"]),
            *(decimals(row[name]) for name in COLUMNS),
            str(row["instances"]),
            str(row["runs"]),
            percent(row["budget"]),
            SOURCES[row["b_source"]],
        ]
        for row in table1.to_dict("records")
    ]
    return [[escaped(" ".join(cell.split())) for cell in row] for row in rows]
