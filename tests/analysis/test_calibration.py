"""The ranking on made-up runs, whose right answer is known."""

import dataclasses

import numpy as np
import pytest

from moeadep.analysis.calibration import rank
from moeadep.audit.config import AuditConfig
from moeadep.audit.contents import Audit
from moeadep.audit.results import AuditResults
from moeadep.audit.rival import Rival
from moeadep.core.setting import Setting
from moeadep.study.records import Instance, RunResult, RunSet, View


def made_up(penalty, noise):
    """Equation 17 has the generators `ins`. `penalty` gives how much worse each set is."""
    dice, sets = np.random.RandomState(1), []
    for at in range(8):
        instance = Instance(f"i{at}", 1, 1, f"i{at}", ("makespan", "flowtime"), False)
        for generators, worse in penalty.items():
            setting = dataclasses.asdict(Setting(generators=generators))
            recipe = {"algorithm": "moeadep", "setting": setting, "generations": 1000}
            runs = [
                RunResult(
                    [[worse + noise * dice.rand()] * 2],
                    recipe | {"seed": seed, "instance": at},
                    seconds=1,
                )
                for seed in range(3 if at else 1)
            ]
            sets.append(RunSet("calibration", instance, runs, [], None, {"generators": generators}))
    return sets


def ranked(sets):
    settings = [found.levels for found in sets if found.instance == sets[0].instance]
    return rank(sets, settings, 1.01, {"generators": "ins"})


def test_a_clear_loser_has_a_narrow_interval_and_is_told_from_the_winner():
    table, found = ranked(made_up({"ins": 20, "asw": 10, "exc": 0}, noise=1))
    assert table["generators"].tolist() == ["exc", "asw", "ins"]
    assert dataclasses.astuple(found.standing)[:3] == (3, 3, 3)
    assert found.standing.p < 0.01
    assert found.alike < 3
    effect = next(each for each in found.effects if each.factor == "generators")
    assert (effect.best, effect.chosen, effect.standing) == ("exc", "ins", found.standing)
    assert found.efforts == "1 run on i0; 3 runs on i1, i2, i3, i4, i5, i6, i7"


def test_a_place_that_is_chance_has_a_wide_interval():
    found = ranked(made_up({"ins": 0, "asw": 0, "exc": 0}, noise=1))[1]
    assert (found.standing.low, found.standing.high, found.alike) == (1, 3, 3)
    assert found.standing.p > 0.05


def test_a_run_that_table_1_shares_with_the_calibration_counts_once():
    sets = made_up({"ins": 0, "asw": 1}, noise=1)
    shared = [dataclasses.replace(sets[0], algorithm=name) for name in ("moeadep", "control")]
    results = AuditResults(shared, AuditConfig(study="quick"), Rival())
    audit = Audit(results, View("", "", [], []), None)
    audit.calibration = ranked(sets)[1]
    assert audit.seconds == sum(len(found.runs) for found in sets) == 44


@pytest.mark.parametrize(("asw", "tied", "high"), [(0, 2, 3), (5, 1, 2)])
def test_a_tie_is_a_tie(asw, tied, high):
    found = ranked(made_up({"asw": asw, "exc": 0, "ins": 0}, noise=0))[1]
    standing = found.standing
    assert (standing.place, standing.tied, standing.first, standing.high) == (1, tied, 0, high)
    assert found.effects[0].best == ""


def as_program(sets, **spent):
    """`spent` gives the evaluations that were counted at each level, of a budget of 100,100."""
    for found in sets:
        for at, run in enumerate(found.runs):
            recipe, evaluations = (
                run.recipe | {"algorithm": "program"},
                spent[found.levels["generators"]],
            )
            found.runs[at] = dataclasses.replace(run, recipe=recipe, evaluations=evaluations)
    return sets


def test_a_setting_that_overspends_cannot_win():
    sets = made_up({"ins": 20, "asw": 10, "exc": 0}, noise=1)
    table, found = ranked(as_program(sets, ins=100_000, asw=100_000, exc=900_000))
    assert (found.winner, found.is_fair, len(found.exclusions)) == ({"generators": "asw"}, True, 1)
    assert table["generators"].tolist() == ["asw", "ins", "exc"]
    assert table["quade_rank"].isna().tolist() == [False, False, True]


def test_settings_of_unknown_effort_are_no_fair_trial_unless_vouched_for():
    sets = as_program(made_up({"ins": 9, "exc": 0}, noise=1), ins=None, exc=None)
    settings = [found.levels for found in sets[:2]]
    assert not rank(sets, settings, 1.01)[1].is_fair
    assert rank(sets, settings, 1.01, is_vouched=True)[1].is_fair
