"""The rule of equal effort: who is compared, and that nothing else names a winner."""

import re

import pytest

from moeadep import InputWarning
from moeadep.analysis.fairness import Fairness
from moeadep.study.instances import InstanceData
from moeadep.workflow import checks, studies
from tests.analysis.made_up import analysed, entry
from tests.report.studies import reported

GOOD, BAD = [1 + at / 10 for at in range(8)], [5] * 8
EVALUATIONS, GENERATIONS = {"evaluations": 200}, {"generations": 40}


def ours(budget=None, solver="moeadep", **keys):
    return entry("ours", BAD, solver, budget, **keys)


def mine(budget=None, solver="program", **keys):
    return entry("mine", GOOD, solver, budget, **keys)


EQUAL = {
    "the same time": (mine(), ours()),
    "a fifth more": (mine(seconds=1.2), ours()),
    "a fifth less": (mine(seconds=0.8), ours()),
    "counted evaluations": (mine(EVALUATIONS, evaluations=221), ours(EVALUATIONS, evaluations=200)),
    "evaluations for generations": (mine(GENERATIONS, evaluations=4100), ours(GENERATIONS)),
    "other generations, the same offspring": (
        mine({"generations": 3}, "moead", population=1000, evaluations=4000),
        ours(GENERATIONS, evaluations=4100),
    ),
    "both rounded down to whole generations": (
        mine({"evaluations": 299}, "moead", evaluations=200),
        ours({"evaluations": 299}, evaluations=200),
    ),
    "units of work": (mine(GENERATIONS, "memetic"), ours(GENERATIONS, "ripg")),
    "memetic at equal time": (mine(None, "memetic"), ours()),
    "the same mix of processors": (mine(cpu=[*"AAAABBBB"]), ours(cpu=[*"BBBAAAAA"])),
    "evaluations on other processors": (
        mine(EVALUATIONS, evaluations=200, cpu="A"),
        ours(EVALUATIONS, evaluations=200, cpu="B"),
    ),
}
UNKNOWN = {
    "a command under evaluations": (mine(EVALUATIONS), ours(EVALUATIONS)),
    "few counted evaluations": (mine(EVALUATIONS, evaluations=10), ours(EVALUATIONS)),
    "as many orders as evaluations, but no calls": (
        mine(EVALUATIONS, evaluations=200, inferred=200),
        ours(EVALUATIONS),
    ),
    "little measured time": (mine(seconds=0.01), ours()),
    "a folder": (mine(solver=None), ours()),
    "memetic under generations": (mine(GENERATIONS, "memetic"), ours(GENERATIONS)),
    "a processor that was not recorded": (mine(), ours(cpu="A")),
}
UNEQUAL = {
    "three times the time": (mine(seconds=3), ours()),
    "a first population past the time": (mine(), ours(seconds=1.5)),
    "too many evaluations": (mine(EVALUATIONS, evaluations=100_100), ours(EVALUATIONS)),
    "too many orders": (mine(EVALUATIONS, evaluations=5000, inferred=5000), ours(EVALUATIONS)),
    "another budget": (mine({"seconds": 1.1}), ours()),
    "another kind of budget": (mine(EVALUATIONS, evaluations=200), ours()),
    "other generations": (mine({"generations": 41}, "moead"), ours(GENERATIONS)),
    "more runs": (mine(runs=2), ours()),
    "one merged front of four runs": (mine(solver=None), ours(runs=4)),
    "ten times the population": (
        mine(GENERATIONS, "moead", population=1000, evaluations=41_000),
        ours(GENERATIONS, evaluations=4100),
    ),
    "a folder against a large population": (
        mine(solver=None),
        ours(GENERATIONS, population=1000, evaluations=41_000),
    ),
    "initial orders": (mine({"seconds": 1, "initial": "abc"}, "moead"), ours()),
    "another processor": (mine(cpu="A"), ours(cpu="B")),
}


def is_compared(pair, vouched=()):
    """Whether the pair has a winner. The tests, the ranks and all the tables must agree on that."""
    tables = analysed(*pair, vouched=vouched)
    made = {table.name: table.latex() for table in tables.all()}
    has_winner = [test.winner for test in tables.tests["hypervolume"]] == ["mine"]
    assert bool(tables.rankings) == has_winner != bool(tables.fairness.exclusions())
    for name in ("summary", "epsilon", "hypervolume-by-size", "tests", "ranks"):
        assert (r"\textbf" in made[name]) == has_winner, name
    if not has_winner:
        assert not any(r"\textbf" in text or "dagger" in text for text in made.values())
        for name in ("summary", "epsilon", "hypervolume-by-size"):
            assert made[name].count("circ$") >= 2, name
    return has_winner


@pytest.mark.parametrize("case", EQUAL)
def test_honest_entries_are_tested(case):
    assert is_compared(EQUAL[case])


@pytest.mark.parametrize("case", UNKNOWN)
def test_an_unknown_effort_is_tested_only_if_vouched_for(case):
    assert not is_compared(UNKNOWN[case])
    assert is_compared(UNKNOWN[case], vouched=["mine"])


@pytest.mark.parametrize("case", UNEQUAL)
def test_no_vouching_covers_an_unequal_effort(case):
    assert not is_compared(UNEQUAL[case], vouched=["mine", "ours"])


def test_the_others_are_still_compared_and_the_best_of_them_is_bold():
    tables = analysed(mine(seconds=3), ours(), entry("third", [7] * 8))
    assert [test[:2] for test in tables.tests["hypervolume"]] == [("ours", "third")]
    assert tables.rankings["epsilon"].mean_ranks == {"ours": 1, "third": 2}
    for stage in (None, "quarter", "half"):
        row = tables.by_size("hypervolume", stage).total
        assert [row[at].mark for at in range(3)] == ["untested", "best", "worse"]
    (left_out,) = tables.fairness.exclusions()
    assert (left_out.algorithm, len(left_out.instances)) == ("mine", 8)


def test_the_odd_one_is_named_once_wherever_it_is_listed():
    tables = analysed(ours(), entry("second", BAD), mine(runs=3))
    (left_out,) = tables.fairness.exclusions()
    assert (left_out.algorithm, list(left_out.others)) == ("mine", ["ours", "second"])


def test_an_excess_on_one_instance_costs_that_instance_alone():
    tables = analysed(mine(seconds=[1] * 7 + [2]), ours())
    assert tables.tests["hypervolume"][0].instances == tables.rankings["epsilon"].instances == 7
    assert [row["best"] for row in tables.by_instance("epsilon").rows] == [[0]] * 7 + [[]]


def test_where_the_mixes_differ_only_instances_on_one_processor_count():
    tables = analysed(mine(cpu=[*"AAAAAAAA"]), ours(cpu=[*"AAAAABBB"]))
    assert tables.tests["hypervolume"][0].instances == 5


def test_a_folder_is_vouched_for_the_studys_budget_and_not_for_an_entrys_own():
    long = entry("long", GOOD, budget={"seconds": 100})
    tables = analysed(long, mine(solver=None), ours(), vouched=["mine"], seconds=1)
    assert [set(test[:2]) for test in tables.tests["hypervolume"]] == [{"mine", "ours"}]


@pytest.mark.parametrize(("seconds", "is_fair"), [(1, True), (3, False)])
def test_the_page_and_its_figures_name_a_winner_only_at_equal_effort(tmp_path, seconds, is_fair):
    sets = [*mine(seconds=seconds, runs=2), *ours(runs=2)]
    datas = [InstanceData(found.instance, python="no:f") for found in sets]
    listed = [{"name": "mine", "python": "my.py:f", "equal_effort": True}]
    study = reported(tmp_path, datas, sets, ["i0"], algorithms=listed)
    page = study.page.read_text(encoding="utf-8")
    first_screen = page[page.index('id="finding"') : page.index('id="indicators"')]
    claims = [
        "has the best",
        "significantly better",
        "best mean is",
        "first to reach",
        "mine found",
    ]
    assert [claim in study.text for claim in claims] == [is_fair] * len(claims)
    assert bool(re.search(r'class="[^"]* best"', page)) == is_fair
    for figure in ("ranks-*", "difference-*"):
        assert bool(list(tmp_path.rglob(figure))) == is_fair
    assert ("spent 3 s of a budget of 1 s" in first_screen) != is_fair
    assert 'id="vouched"' in first_screen


def planned(*algorithms, **keys):
    config = {"study": "benchmark", "instances": ["ta001-ta008"], "algorithms": list(algorithms)}
    return studies.plan_of(studies.load_config(config | keys))


COMMAND = {"name": "C", "command": "echo {instance} {output} {evaluations}"}


@pytest.mark.parametrize(
    ("given", "keys", "is_left_out"),
    [
        (COMMAND, {"evaluations": 200}, True),
        (COMMAND | {"equal_effort": True}, {"evaluations": 200}, False),
        ({"name": "Big", "population": 1000}, {"budget": 0.01}, True),
        ({"name": "Big", "population": 1000}, {"evaluations": 10_000}, False),
        ({"algorithm": "moead", "runs": 3}, {"seconds": 1}, True),
        ("memetic", {"budget": 0.01}, True),
        ({"algorithm": "memetic", "equal_effort": True}, {"budget": 0.01}, False),
        ("memetic", {"seconds": 1}, False),
    ],
)
def test_what_the_config_shows_is_known_before_any_search(given, keys, is_left_out):
    assert len(Fairness.planned(planned(given, "moeadep", **keys)).exclusions()) == is_left_out


def test_the_workflow_warns_of_it(tmp_path):
    with pytest.warns(InputWarning, match="C is not tested on 8 instances.*`seconds`"):
        checks.check(planned(COMMAND, "moeadep", evaluations=200), tmp_path)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("preset", ["smoke", "quick", "sensitivity", "best", "published"])
def test_no_audit_of_ours_leaves_a_baseline_out(preset, tmp_path):
    checks.check(studies.plan_of(studies.load_config({"study": preset})), tmp_path)
