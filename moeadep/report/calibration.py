"""The section on a calibration: its ranking, its effects, and how sure its winner is."""

import csv
from collections.abc import Callable, Mapping
from typing import Any

from moeadep.analysis.calibration import setting_name
from moeadep.analysis.table import Column, Table, row_name, words
from moeadep.analysis.wording import p_value
from moeadep.io.names import slug
from moeadep.report.contents import Contents
from moeadep.study.calibration import Calibration, read_calibration
from moeadep.study.instances import InstanceData

FactorLabel = Callable[[str], str]
LevelLabel = Callable[[str, str], str]  # from a factor and one of its levels


def calibrations(contents: Contents) -> dict[str, Any] | None:
    """The section of a benchmark, with a part for each entry that has `calibrate`."""
    entries = [
        {
            "name": name,
            "found": found,
            "winner": setting_name(found.winner),
            "budgets": list(dict.fromkeys(each.limit for each in found.instances)),
            "levels": levels_table(f"calibration-{slug(name)}-effects", found),
            "settings": settings_table(contents, f"calibration/{slug(name)}", found),
        }
        for name, found in _summaries(contents).items()
    ]
    return {"entries": entries} if entries else None


def tuning(contents: Contents, data: Mapping[str, InstanceData]) -> dict[str, Any]:
    """Which algorithms were calibrated, and on which of the instances that they are tested on."""
    results, summaries = contents.results, _summaries(contents)
    shared: dict[str, None] = {}
    for name, found in summaries.items():
        tested = {own.instance.identity for own in results.sets_of(name)}
        for each in found.instances:
            if data[each.name].instance.identity in tested:
                shared[each.name] = None
    return {
        "calibrated": list(summaries),
        "uncalibrated": [name for name in results.algorithms() if name not in summaries],
        "unfair": [name for name, found in summaries.items() if found.exclusions],
        "shared": list(shared),
    }


def levels_table(
    name: str,
    found: Calibration,
    factor_label: FactorLabel = str,
    level_label: LevelLabel = lambda _, level: level,
) -> Table:
    rows = [
        {
            "parameter": factor_label(effect.factor),
            "level": level_label(effect.factor, level),
            "arpd": arpd,
            "p": effect.p if found.is_fair else None,
            "best": ["level"] if level == effect.best and found.is_fair else [],
        }
        for effect in found.effects
        for level, arpd in effect.levels.items()
    ]
    columns = [
        row_name("parameter", "Parameter"),
        words("level", "Level"),
        Column("arpd", "Mean ARPD in %"),
        Column("p", "Quade's p", p_value),
    ]
    caption = "Each parameter's effect: the mean ARPD of the settings at each level."
    if found.is_fair:
        caption += " A level that alone has the best Quade rank is bold, and p tests whether the"
        caption += " parameter's levels differ."
    return Table(name, caption, columns, rows)


def settings_table(
    contents: Contents,
    file: str,
    found: Calibration,
    factor_label: FactorLabel = str,
    level_label: LevelLabel = lambda _, level: level,
) -> Table:
    """The ranking in `file`.csv. Settings that tie share a place, and the chosen one is marked."""
    factors = list(found.winner)
    # As text and by position, because a user's parameter may have any name and any kind of level.
    with (contents.folder / f"{file}.csv").open(encoding="utf-8", newline="") as text:
        lines = list(csv.reader(text))[1:]
    rows: list[dict[Any, Any]] = []
    places: dict[tuple[str, str], int] = {}
    for number, cells in enumerate(lines, 1):
        levels = [cell.removeprefix("'") for cell in cells[: len(factors)]]
        row: dict[Any, Any] = dict(enumerate(map(level_label, factors, levels)))
        rank, arpd = cells[len(factors) :][:2]
        if rank:
            place = places.setdefault((rank, arpd), number)
            row |= {"place": place, "quade_rank": float(rank), "arpd": float(arpd)}
            row["marked"] = found.is_fair and place == found.chosen_place
        rows.append(row)
    columns = [
        Column("place", "Place", str, "n name"),
        *(words(at, factor_label(factor)) for at, factor in enumerate(factors)),
        Column("quade_rank", "Quade rank"),
        Column("arpd", "Mean ARPD in %"),
    ]
    caption = "Every setting, by its Quade rank."
    if any("place" not in row for row in rows):
        caption += " One that overspent its budget has no place."
    if any(row.get("marked") for row in rows):
        caption += " The chosen setting's place is marked."
    return Table(file.replace("/", "-"), caption, columns, rows, f"{file}.csv")


def _summaries(contents: Contents) -> dict[str, Calibration]:
    entries = [keys for keys in contents.config.algorithms if not isinstance(keys, str)]
    names = [str(keys.name) for keys in entries if keys.calibrate]
    paths = {name: contents.folder / "calibration" / f"{slug(name)}.json" for name in names}
    return {name: found for name, path in paths.items() if (found := read_calibration(path))}
