"""Tell comments from rows that only start like one, such as the job #2024-17."""

import re

from moeadep.errors import warn
from moeadep.io.rows import Row
from moeadep.io.values import is_error, is_value

_MARK = re.compile(r"#|//|%[% ]|%$")


def split_comments(rows: list[Row], delimiter: str) -> tuple[list[Row], list[Row]]:
    """The rows of data, and the comments."""
    unmarked = (row for row in reversed(rows) if not _MARK.match(row.cells[0]))
    sample = next((row for row in unmarked if any(map(is_value, row.cells))), None)
    data: list[Row] = []
    comments, in_table = [], False
    for row in rows:
        if not _MARK.match(row.cells[0]) or _is_data(row, delimiter, sample, in_table):
            data.append(row)
            in_table = in_table or len(row.cells) > 1
        else:
            comments.append(row)
    like_data = [row.line for row in comments if sample and _is_like(uncommented(row), sample)]
    if like_data:
        others = f", as are {len(like_data) - 1} more" if like_data[1:] else ""
        warn(
            f"line {like_data[0]} looks like a row of data, but is left out as a comment{others}."
            " To keep it, remove the mark that it starts with."
        )
    return data, comments


def uncommented(row: Row) -> Row:
    first = row.cells[0].lstrip("#/% ")
    return Row(row.line, [first, *row.cells[1:]] if first else row.cells[1:])


def _is_data(row: Row, delimiter: str, sample: Row | None, in_table: bool) -> bool:
    """`sample` is a row of values that has no mark, if there is one."""
    first, rest = row.cells[0], row.filled[1:]
    if is_error(first):
        return True
    if not rest or not first.startswith("#"):
        return False
    if not delimiter:
        return True  # a workbook has no comment lines
    if delimiter != " " and re.fullmatch(r"#\w+", first):
        return True
    if delimiter != " " and first == "#":  # it may head a column of numbers
        is_beside = delimiter == "\t" and sample and len(row.cells) == len(sample.cells) + 1
        return len(rest) > 1 and not is_beside and not re.search("[:=] ", " ".join(rest))
    if not re.match(r"#[^\s#]|# \d", first) or not any(map(is_value, rest)):
        return False
    if sample is None:
        return in_table or all(map(is_value, rest))
    if is_value(sample.cells[0]) and not (in_table and delimiter != " " and first[1] != " "):
        return False
    values = sum(map(is_value, rest))
    if len(row.cells) == len(sample.cells) and values >= sum(map(is_value, sample.cells[1:])):
        return True
    return in_table and delimiter != " " and 2 * values >= len(rest)


def _is_like(row: Row, sample: Row) -> bool:
    return len(row.cells) == len(sample.cells) > 1 and all(
        is_value(cell) == is_value(other)
        for cell, other in zip(row.cells, sample.cells, strict=True)
    )
