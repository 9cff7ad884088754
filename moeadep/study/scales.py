"""The scales on which runs are measured, as files: scales.csv, and the reference sets beside it."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from moeadep.errors import InputError
from moeadep.io.atomic import write_atomically
from moeadep.io.names import digest
from moeadep.io.text import decode, listed, naming, read_bytes
from moeadep.io.writing import csv_text
from moeadep.study.best_known import ReferenceFiles
from moeadep.study.config import StudyConfig
from moeadep.study.records import Instance, Points

LEAGUE = "league"  # the preset, and the value of `scales` that stands for its published scales
LEAGUE_FOLDER = "benchmark"  # within the reference results
FILES = ("scales.csv", "reference-sets.csv")
_COLUMNS = ("instance", "objective", "low", "high", "reference_point", "identity", "checksum")
Row = dict[str, str]


class Bounds(NamedTuple):
    """One instance's scale, in the units of its objectives."""

    low: list[float]
    high: list[float]
    reference_set: Points  # sorted


def files_of(config: StudyConfig) -> list[Path]:
    """The two files that the key `scales` names, or none."""
    if config.scales is None:
        return []
    if config.scales == LEAGUE:
        return [ReferenceFiles().checked(f"{LEAGUE_FOLDER}/{name}") for name in FILES]
    path = Path(config.scales).expanduser()
    return [path, path.parent / FILES[1]]


def are_own(config: StudyConfig, folder: Path) -> bool:
    """Whether a study is measured on the files in its own `folder`, which it then leaves alone."""
    own = [(folder / name).resolve() for name in FILES]
    return [path.resolve() for path in files_of(config)] == own


def write_scales(folder: Path, scales: Mapping[Instance, Bounds], reference_point: float) -> None:
    """Write both files, with all digits."""
    rows, points = [], []
    width = max(len(instance.objectives) for instance in scales)
    for instance, bounds in scales.items():
        shared = float(reference_point), instance.identity, digest(bounds)
        for objective in zip(instance.objectives, bounds.low, bounds.high, strict=True):
            rows.append([instance.name, *objective, *shared])
        unused = [None] * (width - len(instance.objectives))
        points += [[instance.name, *point, *unused] for point in bounds.reference_set]
    write_atomically(folder / FILES[0], csv_text(_COLUMNS, rows))
    write_atomically(folder / FILES[1], csv_text(["instance", *_headings(width)], points))


def read_scales(config: StudyConfig, instances: Iterable[Instance]) -> dict[Instance, Bounds]:
    """The fixed scales that the key `scales` names. Raises unless each instance has its own."""
    path, beside = files_of(config)
    instances = list(instances)
    with naming(f"config key scales: {path}"):
        rows = _rows_by_instance(path, _COLUMNS)
        if missing := [each.name for each in instances if each.name.strip() not in rows]:
            raise InputError(
                f"has no scale for {listed(missing)}. Leave that out of `instances`, or name the"
                " scales.csv of a study that has it."
            )
        ends = [_ends(rows[each.name.strip()], each, config.reference_point) for each in instances]
    headings = _headings(max(len(each.objectives) for each in instances))
    with naming(f"config key scales: {beside}"):
        if not beside.is_file():
            raise InputError(f"is missing. A study writes it beside its {FILES[0]}: copy both.")
        points = _rows_by_instance(beside, ["instance", *headings])
        sets = [_reference_set(points.get(each.name.strip(), []), each) for each in instances]
    scales = {}
    for instance, (low, high), reference_set in zip(instances, ends, sets, strict=True):
        scales[instance] = Bounds(low, high, reference_set)
        checksums = {row["checksum"] for row in rows[instance.name.strip()]}
        if checksums - {"", digest(scales[instance])}:
            raise InputError(
                f"config key scales: the numbers of {instance.name} in {path} or {beside.name} are"
                " not those that the study wrote. A spreadsheet may have rounded them, so restore"
                " both files. If you changed them on purpose, empty that instance's `checksum`."
            )
    return scales


def _headings(objectives: int) -> list[str]:
    """Numbered, because each instance may have objectives of its own."""
    return [f"objective_{number}" for number in range(1, objectives + 1)]


def _rows_by_instance(path: Path, columns: Iterable[str]) -> dict[str, list[Row]]:
    """The file may have been saved by a spreadsheet, with its encoding and separator."""
    text = decode(read_bytes(path))
    separator = re.search(r"[,;\t]", text)
    table = csv.DictReader(io.StringIO(text), delimiter=separator[0] if separator else ",")
    rows: dict[str, list[Row]] = {}
    try:
        if lacking := [name for name in columns if name not in (table.fieldnames or ())]:
            raise InputError(f"has no column {listed(lacking)}. Name a file that a study wrote.")
        for cells in table:
            # Take off the apostrophe that keeps a spreadsheet from running a name.
            row = {
                key: re.sub(r"^'(?=\s*[=+\-@])", "", cells[key] or "").strip() for key in columns
            }
            rows.setdefault(row["instance"], []).append(row | {"line": str(table.line_num)})
    except csv.Error as error:
        raise InputError(f"is no CSV file ({error}). Name a file that a study wrote.") from None
    return rows


def _ends(
    rows: list[Row], instance: Instance, reference_point: float
) -> tuple[list[float], list[float]]:
    """The low and the high bounds, if the rows are for this very instance."""
    objectives = [row["objective"] for row in rows]
    if sorted(objectives) != sorted(name.strip() for name in instance.objectives):
        raise InputError(
            f"its {instance.name} has the objectives {listed(objectives)}, and this study's has"
            f" {listed(instance.objectives)}. Use the same, or other scales."
        )
    low, high = [], []
    for name in instance.objectives:
        row = rows[objectives.index(name.strip())]
        if row["identity"] != instance.identity:
            raise InputError(
                f"its {instance.name} differs from this study's: in its data, its code, its variant"
                " or the order of its objectives. Use the same instance, or other scales."
            )
        if _number(row, "reference_point") != reference_point:
            raise InputError(
                f"these scales have the reference point {row['reference_point']}, and this study"
                f" has {reference_point:g}. Give it the same `reference_point`."
            )
        low.append(_number(row, "low"))
        high.append(_number(row, "high"))
        if low[-1] > high[-1]:
            raise InputError(f"line {row['line']}: `low` is above `high`. Restore the file.")
    return low, high


def _reference_set(rows: list[Row], instance: Instance) -> Points:
    if not rows:
        raise InputError(f"has no point of {instance.name}. Copy both files from one study.")
    headings = _headings(len(instance.objectives))
    return sorted([_number(row, heading) for heading in headings] for row in rows)


def _number(row: Row, column: str) -> float:
    """A comma is taken for the decimal mark. The checksum catches one that was not."""
    try:
        value = float(row[column].replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(
            f"line {row['line']}: `{column}` is {row[column][:20]!r}, which is no number. Restore"
            " the file."
        )
    return value
