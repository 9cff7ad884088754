"""The options that several commands share, and the reading of files under them."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter, Token

from moeadep.errors import InputError, warn
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.io.cells import Sheet, read_sheet
from moeadep.io.fronts import FrontFile, parse_front
from moeadep.io.instances import FRONT_OPTIONS, ShopFile, read_shop_file
from moeadep.io.messages import notice
from moeadep.io.options import ShopOptions, as_names
from moeadep.io.text import naming
from moeadep.io.values import is_count


def _file_to_write(_: type, tokens: Sequence[Token]) -> Path:
    text = tokens[0].value
    if text.endswith(("/", os.sep, "/.")):  # Path would drop the slash, and name a file
        raise InputError(f"{text} is a folder. Name a file in it.")
    return Path(text)


Instance = Annotated[
    str, Parameter(help="A file, or a name such as ta041, vallada001 or ssd50-ta001.")
]
FileToWrite = Annotated[Path | None, Parameter(converter=_file_to_write)]
Output = Annotated[
    FileToWrite, Parameter(name=["--output", "-o"], help="Write here, not to standard output.")
]
Objectives = Annotated[
    str, Parameter(help=f"Two or more of {', '.join(OBJECTIVES)}, separated by commas.")
]
Files = Annotated[ShopOptions, Parameter(name="*", group="The shop and its files")]
NO_OPTIONS = ShopOptions()


def read_shop(
    instance: str, files: ShopOptions, objectives: str | None = None, *, with_fronts: bool = False
) -> ShopFile:
    """Read an instance, and say on standard error what was read."""
    source = read_shop_file(instance, files, with_fronts)
    notice(f"read {source.description}")
    if objectives is None:
        return source
    return source._replace(shop=source.with_objectives(objectives))


def read_fronts(
    paths: Sequence[Path], files: ShopOptions, source: ShopFile | None, objectives: str | None
) -> list[FrontFile]:
    """Read fronts, and say what was read. --ignore may name a column of any of the files."""
    if not source and (unused := files.given() - FRONT_OPTIONS):
        warn(f"--{min(unused).replace('_', '-')} is for a shop, and needs --instance.")
    unknown = source.unknown_names if source else as_names(files.ignore)
    # A number means one file's column: the instance's, if that has no header.
    ignore = [name for name in files.ignore or () if name in unknown or not is_count(name)]
    sheet_name, sheets = None if source and source.paths else files.sheet, []
    for path in paths:
        with naming(path):
            is_workbook = path.suffix.lower() in (".xlsx", ".xlsm")
            sheets.append(read_sheet(path, sheet_name if is_workbook else None))
    fronts = []
    for path, sheet in zip(paths, sheets, strict=True):
        with naming(path):
            own = _objectives_in(sheet, sheets, objectives)
            front, known = parse_front(sheet, files.decimal, own, ignore)
        notice(f"read {path}: {front.description}")
        fronts.append(front)
        unknown = [name for name in unknown if name not in as_names(sorted(known))]
    for name in unknown:
        raise InputError(f"no file has a column or row {name!r} for --ignore to leave out.")
    return fronts


def _objectives_in(sheet: Sheet, sheets: Sequence[Sheet], objectives: str | None) -> str | None:
    """Column numbers that only a wider file has stand for all the columns of a narrow one."""
    names, width = as_names(objectives), len(sheet.rows[-1].cells)
    last = max(map(int, names), default=0) if all(map(is_count, names)) else 0
    if len(names) == width < last <= max(len(other.rows[-1].cells) for other in sheets):
        return ",".join(map(str, range(1, width + 1)))
    return objectives
