"""The ceiling of C(A,B), from whole fronts and from parts of them."""

import numpy as np
import pandas as pd
import pytest

from moeadep import InputError, read_front
from moeadep.analysis.table import read_table
from moeadep.audit import paper, published, rival
from moeadep.audit.proof import derive, proof_table
from moeadep.study.best_known import best_name
from moeadep.study.records import RunResult, RunSet
from moeadep.workflow.studies import published_plan
from tests.conftest import data_file
from tests.solvers.test_exact import oracle

RECORDED = read_table(published.FOLDER / "proof.csv")
FRONT = [[1, 9], [2, 5], [4, 1]]
COUNTS = ["published_points", "published_optimal", "published_open", "ceiling"]


def proved(points, is_partial):
    run = RunResult(points, {}, is_partial=is_partial)
    return RunSet("prover", published_plan().instances[0], [run], points, None)


def proved_pointwise(name):
    (run,) = published.unpack(published.FOLDER / published.runs_name("pointwise", name))["runs"]
    return run["points"]


def row_of(proofs, theirs):
    table = proof_table(proofs, rival.Rival({"ta001": theirs}), pd.DataFrame())
    return table[[*COUNTS, "proved"]].to_numpy().tolist()[0]


def test_the_ceiling_is_the_share_of_published_points_that_are_not_optimal():
    assert row_of([proved(FRONT, False)], [[1, 9], [3, 6], [5, 2], [6, 1]]) == [
        4,
        1,
        0,
        0.75,
        "whole",
    ]


@pytest.mark.parametrize(
    ("known", "counts"), [(0, [3, 0, 3, 1]), (1, [3, 1, 2, 2 / 3]), (2, [3, 1, 1, 2 / 3])]
)
def test_an_open_point_never_lowers_the_ceiling(known, counts):
    assert row_of([proved(FRONT[:known], True)], [[1, 9], [3, 6], [4, 1]]) == [*counts, "part"]


@pytest.mark.parametrize("step", [1, -1])
def test_a_whole_front_outranks_a_part(step):
    proofs = [proved(FRONT, False), proved(FRONT[:1], True)][::step]
    assert row_of(proofs, FRONT) == [3, 3, 0, 0, "whole"]


@pytest.mark.parametrize(
    ("is_partial", "point"), [(False, [5, 0]), (True, [2, 4]), (True, [0, 99])]
)
def test_a_published_point_that_beats_the_proof_stops_it(is_partial, point):
    with pytest.raises(InputError, match="the proof is wrong"):
        row_of([proved(FRONT, is_partial)], [point])


def test_the_recorded_20x5_proof_has_the_known_values():
    recorded = RECORDED[RECORDED["problem"] == "20x5"]
    ceilings = [0, 0.667, 0.5, 0.267, 0, 0.059, 0.2, 0.333, 0, 0]
    assert recorded["ceiling"].round(3).tolist() == ceilings
    counts = recorded[["exact_points", "published_points", "published_optimal"]].sum()
    assert counts.tolist() == [165, 147, 119]
    means = recorded[["ceiling", "hv_a", "hv_b", "weak_ab"]].mean()
    assert means.round(3).tolist() == [0.203, 0.669, 0.654, 1]
    assert round(recorded["weak_ba"].mean(), 2) == 0.72
    assert set(RECORDED["archive_sha256"]) == {rival.SHA256}


def test_three_rows_are_impossible():
    claims = read_table(published.FOLDER / "claims.csv")
    ceilings = RECORDED.groupby("problem", sort=False)["ceiling"].mean()
    assert list(ceilings.index) == ["20x5", "20x10", "20x20"]
    assert all(ceiling < paper.TABLE1[size][2] - 0.01 for size, ceiling in ceilings.items())
    impossible = claims["claim"][claims["verdict"] == "impossible"]
    assert list(impossible) == [f"table1-{size}" for size in ceilings.index]


def test_no_published_front_of_ours_beats_a_proved_point():
    for name in RECORDED["instance"][10:]:
        optimal = proved_pointwise(name)
        best = read_front(published.FOLDER / best_name(name)).points.tolist()
        assert best[: len(optimal)] == optimal


def test_the_recorded_proof_follows_from_the_archive():
    fronts = rival.read_archive(data_file(rival.FILE).read_bytes())
    assert sum(map(len, fronts.values())) == 3185
    for row in RECORDED.to_dict("records"):
        name = row["instance"]
        optimal = oracle(name) or proved_pointwise(name)
        derived = derive(np.array(optimal), np.array(fronts[name]), row["proved"] == "whole")
        assert derived == pytest.approx({key: row[key] for key in derived}, nan_ok=True)
