"""With a control, only its pairs are tested, and Holm corrects for those alone."""

import pytest

from moeadep.analysis.fairness import Fairness
from moeadep.errors import InputError
from moeadep.workflow.studies import load_config, plan_of
from tests.analysis.made_up import analysed, entry

ENTRIES = [entry(name, [value + at / 10 for at in range(7)]) for value, name in enumerate("ABCD")]


def test_the_tests_are_the_controls_pairs():
    tests = analysed(*ENTRIES, control="B").tests["hypervolume"]
    assert [(test.algorithm, test.other, test.winner) for test in tests] == [
        ("B", "A", "A"),
        ("B", "C", "B"),
        ("B", "D", "B"),
    ]
    assert [test.p_holm for test in tests] == pytest.approx([3 * 2 / 2**7] * 3)
    assert not any(test.winner for test in analysed(*ENTRIES).tests["hypervolume"])


def test_the_signs_by_size_are_against_the_control():
    tables = analysed(*ENTRIES, control="B")
    row = tables.by_size("hypervolume").total
    assert [row[at].mark for at in range(4)] == ["best better", "", "worse", "worse"]
    assert row["best"] == [0]
    assert str(row[0]).endswith("‡")
    assert {row["algorithm"] for row in tables.tests_by_size("epsilon").rows} == {"B"}


def planned(**keys):
    algorithms = ["nsga2", "moead", "moeadep", "medadmk"]
    return plan_of(load_config({"study": "league", "algorithms": algorithms} | keys))


def test_a_control_needs_fewer_instances():
    seven = {"instances": ["ta001-ta007"]}
    assert "at least 8" in Fairness.planned(planned(**seven)).too_few_instances()
    assert Fairness.planned(planned(**seven, control="moead")).too_few_instances() is None


def test_an_unknown_control_is_refused_as_is_one_in_an_audit():
    with pytest.raises(InputError, match="'Mine' is none of the study's algorithms"):
        planned(instances=["ta001"], control="Mine")
    with pytest.raises(InputError, match="cannot have the key `control`"):
        load_config({"study": "quick", "control": "control"})
