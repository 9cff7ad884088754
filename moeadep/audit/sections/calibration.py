"""The calibration: which setting wins, and which factor matters most."""

from dataclasses import asdict
from typing import Any

from moeadep.analysis.table import Column, Table, row_name, words
from moeadep.analysis.wording import counted, listed, p_value
from moeadep.audit import paper
from moeadep.audit.contents import Audit
from moeadep.audit.sections.columns import run_length
from moeadep.core.setting import Setting
from moeadep.report.calibration import levels_table, settings_table
from moeadep.study.calibration import Calibration, Effect

_TIE = "a tie"


def calibration(contents: Audit) -> dict[str, Any]:
    found = contents.calibration
    if not found:
        return {}
    effects = sorted(map(_effect_row, found.effects), key=lambda row: -row["range"])
    varied = [effect for effect in found.effects if len(effect.levels) > 1]
    return {
        "alike": found.alike,
        "winner": _in_words(Setting(**found.winner)),
        "equation17": _in_words(Setting()),
        "strongest": effects[0],
        "confirmed": sum(effect.best == effect.chosen for effect in varied),
        "varied": len(varied),
        "disputed": [row for row in effects if row["leader"] not in (row["lowest"], _TIE)],
        "effects": _effects(effects),
        "levels": levels_table("levels", found, _factor_heading, _level_text),
        "settings": settings_table(contents, "calibration", found, _factor_heading, _level_text),
    }


def effort(found: Calibration) -> dict[str, Any]:
    """What was run, in words, and in what it falls short of the paper's calibration."""
    names: dict[tuple[int, float], list[str]] = {}
    for each in found.instances:
        names.setdefault((each.runs, each.budget), []).append(each.name)
    shared = len({each.name for each in found.instances} & set(paper.CALIBRATION_INSTANCES))
    wanted = len(paper.CALIBRATION_INSTANCES)
    fewest = min(each.runs for each in found.instances)
    whose = "its" if shared < wanted else "the paper's"
    lacks = {
        f"{shared} of the paper's {wanted} instances": shared < wanted,
        f"{found.settings} of {whose} {paper.SETTINGS} settings": found.settings < paper.SETTINGS,
        f"fewer runs than {whose} {paper.CALIBRATION_RUNS}": fewest < paper.CALIBRATION_RUNS,
        "fewer generations": any(each.budget < 1 for each in found.instances),
    }
    return {
        "runs": "; ".join(
            f"{counted(runs, 'run')} of {run_length(budget)} on {listed(own)}"
            for (runs, budget), own in names.items()
        ),
        "made": sum(min(each.runs, paper.CALIBRATION_RUNS) for each in found.instances),
        "wanted": wanted * paper.CALIBRATION_RUNS,
        "is_short": lacks["fewer generations"],
        "lacks": [text for text, applies in lacks.items() if applies],
    }


def _in_words(setting: Setting) -> str:
    labels = {
        factor: paper.level_label(factor, asdict(setting)[factor]) for factor in paper.FACTORS
    }
    return "{aggregation} aggregation, {q}, {pm}, {generators} and {crossover} crossover".format(
        **labels
    )


def _effect_row(effect: Effect) -> dict[str, Any]:
    row = {
        "factor": paper.FACTORS[effect.factor],
        "range": max(effect.levels.values()) - min(effect.levels.values()),
        "p": effect.p,
        "leader": paper.level_label(effect.factor, effect.best) if effect.best else _TIE,
        "lowest": paper.level_label(
            effect.factor, min(effect.levels, key=effect.levels.__getitem__)
        ),
        "paper": paper.level_label(effect.factor, effect.chosen),
    }
    if standing := effect.standing:
        row |= {
            "place": f"{standing.place} of {len(effect.levels)}",
            "interval": f"{standing.low} to {standing.high}",
            "post_hoc": standing.p if standing.place > 1 else None,
        }
    return row


def _effects(rows: list[dict[str, Any]]) -> Table:
    columns = [
        row_name("factor", "Factor", str.capitalize),
        Column("range", "Range of ARPD in %", "{:.1f}".format),
        Column("p", "Quade's p", p_value),
        words("leader", "Best level by Quade rank"),
        words("lowest", "Level with the lowest mean ARPD"),
        words("paper", "The paper's level"),
        words("place", "Its place"),
        words("interval", "95% interval of the place"),
        Column("post_hoc", "p against the first", p_value),
    ]
    caption = (
        "The five factors, the strongest first. Quade's p tests whether a factor's levels differ."
    )
    return Table("effects", caption, columns, rows)


def _factor_heading(factor: str) -> str:
    return factor if factor in ("q", "pm") else paper.FACTORS[factor].capitalize()


def _level_text(factor: str, level: str) -> str:
    return paper.level_label(factor, level).removeprefix(f"{factor} = ")
