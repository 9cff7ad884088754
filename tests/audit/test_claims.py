"""Each verdict, flipped by made-up data."""

import pandas as pd
import pytest

from moeadep.audit import paper
from moeadep.audit.claims import Evidence, judge
from moeadep.audit.report import calibration_effort
from moeadep.study.calibration import Calibrated, Calibration, Standing


def calibrated(instances=paper.CALIBRATION_INSTANCES, budget=1, paper_place=1, p=0.01, last=10):
    efforts = [Calibrated(name, 10, budget) for name in instances[:-1]]
    efforts.append(Calibrated(instances[-1], last, budget))
    standing = Standing(paper_place, 1, 200, p)
    return Calibration(efforts, 216, {}, standing, [], 0, 0, [], {})


def verdicts(where="", ceilings=(), calibration=(), reference=1.01, instances=10, **changes):
    """The verdicts on a study that matches the paper, but for `changes` in the sizes `where`."""
    rows = []
    for problem, values in paper.TABLE1.items():
        row = {
            "problem": problem,
            "algorithm": "moeadep",
            "runs": 20,
            "budget": 1,
            "b_source": "published",
            "single_wins": 0.9,
        }
        row |= dict(zip(paper.COLUMNS, values, strict=True))
        rows += [row | changes] * instances if problem.startswith(where) else [row] * 10
    proof = pd.DataFrame({"problem": ["20x5"] * len(ceilings), "ceiling": ceilings})
    evidence = Evidence.of(pd.DataFrame(rows), proof, calibrated(**dict(calibration)), reference)
    return {claim.claim: claim for claim in judge(evidence)}


def test_the_papers_own_numbers_reproduce_every_claim():
    assert [claim.verdict for claim in verdicts().values()] == ["reproduced"] * 16


@pytest.mark.parametrize(
    ("claim", "verdict", "changes"),
    [
        ("calibration-winner", "partly reproduced", {"calibration": {"last": 9}}),
        ("calibration-winner", "reproduced", {"calibration": {"last": 11}}),
        ("calibration-winner", "not reproduced", {"calibration": {"paper_place": 2}}),
        ("calibration-winner", "not tested", {"calibration": {"paper_place": 200, "budget": 0.5}}),
        ("calibration-winner", "not tested", {"calibration": {"instances": ["ta001"]}}),
        ("calibration-winner", "not refuted", {"calibration": {"paper_place": 12, "p": 0.05}}),
        ("calibration-winner", "not reproduced", {"calibration": {"paper_place": 99, "last": 1}}),
        ("table1-50x10", "reproduced", {"where": "50x10", "c_ba": 0.049}),
        ("table1-50x10", "not reproduced", {"where": "50x10", "c_ba": 0.051}),
        ("table1-50x10", "not reproduced", {"where": "50x10", "hv_b": 0.7}),
        ("table1-50x10", "not tested", {"where": "50x10", "c_ab": 0, "budget": 0.99}),
        ("table1-50x10", "not tested", {"where": "50x10", "c_ab": 0, "runs": 19}),
        ("table1-50x10", "not tested", {"where": "50x10", "c_ab": 0, "instances": 9}),
        ("table1-50x10", "not tested", {"reference": 1.1}),
        ("table1-20x5", "impossible", {"ceilings": [0.987] * 10}),
        (
            "table1-20x5",
            "impossible",
            {"ceilings": [0.2] * 10, "budget": 0.01, "b_source": "missing"},
        ),
        ("table1-20x5", "reproduced", {"ceilings": [0.9876] * 10}),
        ("table1-20x5", "reproduced", {"ceilings": [0.2] * 9}),
        ("hv-difference", "not reproduced", {"where": "100x5", "hv_a": 0.7}),
        ("hv-difference", "not tested", {"where": "100x5", "hv_a": 0.7, "budget": 0.5}),
        ("hv-difference-n200", "not reproduced", {"where": "200", "hv_a": 0.75}),
        ("hv-difference-n200", "not tested", {"where": "200", "hv_a": 0.75, "runs": 5}),
        ("dominated-share", "reproduced", {"c_ab": 0.86}),
        ("dominated-share", "not reproduced", {"c_ab": 0.84}),
        ("dominated-share", "not tested", {"c_ab": 0.1, "budget": 0.1}),
        ("single-runs", "not reproduced", {"single_wins": 0.5}),
        ("single-runs", "not tested", {"single_wins": 0.0, "budget": 0.1}),
    ],
)
def test_made_up_data_flips_the_verdict(claim, verdict, changes):
    assert verdicts(**changes)[claim].verdict == verdict


def test_a_small_budget_keeps_its_value_as_indicative():
    assert verdicts(c_ab=0.1, budget=0.1)["dominated-share"].measured == "0.100 (indicative)"


def test_no_verdict_or_value_comes_from_our_reimplementation():
    found = verdicts(b_source="reimplemented")
    del found["calibration-winner"]
    assert {(claim.verdict, claim.measured) for claim in found.values()} == {("not tested", "")}


def test_the_calibrations_verdict_comes_with_its_interval_and_its_runs():
    measured = verdicts(calibration={"paper_place": 15, "last": 1})["calibration-winner"].measured
    assert measured.startswith("place 15 of 216 (95% interval 1 to 200)")
    assert all(fact in measured for fact in ("101 of", "110 runs", "p = 0.01"))
    assert measured.endswith("ta081, ta091; 1 run on ta101")


def test_the_winner_is_not_tested_against_itself():
    assert "p =" not in verdicts(calibration={"p": 1})["calibration-winner"].measured


@pytest.mark.parametrize(
    ("changes", "made", "is_partial"),
    [
        ({}, 110, False),
        ({"last": 1}, 101, True),
        ({"instances": ["ta001", "ta011"]}, 20, True),
        ({"budget": 0.5}, 110, True),
    ],
)
def test_the_report_knows_a_calibration_that_falls_short_of_the_papers(changes, made, is_partial):
    effort = calibration_effort(calibrated(**changes))
    assert (effort["made"], effort["is_partial"]) == (made, is_partial)
