import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest

from moeadep.analysis.table import read_table, write_table
from moeadep.audit import tables
from moeadep.audit.tables import printed_table1, table1

ODD = r"[=a_b} 50% & #1 <i> $(x) \input ~^|*"
TABLE1 = pd.DataFrame(
    [
        ["20x5", 0.5, 0.25, 0.1, 0, 10, 20, 1.0, "published"],
        [ODD, *[np.nan] * 4, 1, 2, 0.02, "missing"],
    ],
    columns=["problem", "hv_a", "hv_b", "c_ab", "c_ba", "instances", "runs", "budget", "b_source"],
)
PRINTED = printed_table1(TABLE1)


def metrics(**by_algorithm):
    shared = {
        "problem": "20x5",
        "runs": 20,
        "b_source": "published",
        "hv_b": 0.7,
        "c_ab": 0.1,
        "c_ba": 0.2,
        "weak_ab": 0.6,
        "weak_ba": 0.9,
        "literal_hv_a": 0.02,
        "literal_hv_b": 0.03,
    }
    return pd.DataFrame(
        shared
        | {
            "instance": f"i{at}",
            "algorithm": name.replace("_", "-"),
            "hv_a": volume,
            "single_hv": volume,
            "budget": 1 / (at + 1),
        }
        for name, volumes in by_algorithm.items()
        for at, volume in enumerate(volumes)
    )


def test_a_row_has_the_mean_measures_and_the_least_budget():
    row = table1(metrics(moeadep=[0.2, 0.4], moead=[0.9, 0.9])).to_numpy().tolist()
    assert row == [["20x5", pytest.approx(0.3), 0.7, 0.1, 0.2, 2, 20, 0.5, "published"]]


def test_sensitivity_gives_how_far_each_reading_moves_the_row():
    found = tables.sensitivity(metrics(moeadep=[0.5], tpii_two=[0.6])).set_index("reading")
    moved = found[["hv_a_moved", "hv_b_moved", "c_ab_moved", "c_ba_moved"]]
    assert list(moved.index) == ["tpii-two", "weak-dominance", "literal-normalisation"]
    assert moved.to_numpy() == pytest.approx(
        np.array([[0.1, 0, 0, 0], [0, 0, 0.5, 0.7], [-0.48, -0.67, 0, 0]])
    )


def test_a_reading_moves_from_the_control_if_there_is_one():
    found = tables.sensitivity(metrics(moeadep=[0.5], control=[0.3], tpii_two=[0.6]))
    assert found["hv_a_moved"].tolist() == pytest.approx([0.3, 0, -0.48])


def test_names_survive_a_table(tmp_path):
    table = pd.DataFrame({"algorithm": ["NA", "007", "=SUM(A1)", ODD], "x": [1.5, np.nan, -2, 0]})
    write_table(tmp_path / "t.csv", table)
    assert "\n'=SUM" in (tmp_path / "t.csv").read_text()
    pd.testing.assert_frame_equal(read_table(tmp_path / "t.csv"), table, check_dtype=False)


def test_names_stay_text_in_latex_and_markdown():
    assert (
        r"20$\times$5 & 0.500 & 0.250 & 0.100 & 0.000 & 10 & 20 & 100\% & published \\"
        in PRINTED.latex()
    )
    assert (
        r"{[}=a\_b\} 50\% \& \#1 \textless{}i\textgreater{} \$(x) \textbackslash{}input"
        in PRINTED.latex()
    )
    assert r"| \[=a\_b} 50% &amp; #1 &lt;i> \$(x) \\input \~^\|\* | – |" in PRINTED.markdown()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(tmp_path):
    (tmp_path / "t.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{PRINTED.latex()}\end{{document}}"
    )
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout
