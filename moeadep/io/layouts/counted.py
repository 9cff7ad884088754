"""The numbers of jobs and machines, on one line or two, over a matrix that runs either way."""

from moeadep.errors import warn
from moeadep.io.cells import Row
from moeadep.io.layouts.reading import (
    Reading,
    Request,
    announced,
    are_counts,
    by_words,
    check_shape,
)


def read(rows: list[Row], request: Request) -> Reading | None:
    if "" in rows[0].cells and rows[-1].cells[0]:
        return None  # a row of a table, with a gap
    head = by_words(rows[:2])
    with_seed = are_counts(head[0], 5) and int(head[0].cells[2]) > 10**6 > int(head[0].cells[3])
    if are_counts(head[0], 2) or with_seed:
        counts, body = head[0].cells[:2], rows[1:]
    elif len(head) == 2 and all(are_counts(row, 1) for row in head):
        counts, body = head[0].cells + head[1].cells, rows[2:]
    else:
        return None
    body, (n, m) = _without_empty_columns(body), map(int, counts)
    if body and all(len(row.cells) == len(head[0].cells) for row in body):
        width = len(body[0].cells)  # then the first line may itself be a row of times
        if sorted((n, m)) != sorted((len(body), width)):
            if width in (n, m):
                warn(
                    f"line {head[0].line} is read as times. As counts, it would not fit the"
                    f" {len(body)} rows below."
                )
            return None
    n, m = announced(head[0].line, *counts)
    if _are_numbered(body) and sorted((n, m)) == sorted((len(body), len(body[0].cells) - 1)):
        body = [Row(row.line, row.cells[1:]) for row in body]
    widths = [len(row.cells) for row in body]
    per_job = widths.count(m) > widths.count(n) or (
        widths.count(m) == widths.count(n) and len(body) != m
    )
    check_shape(body, *((n, m) if per_job else (m, n)), head[0].line)
    times, settled = request.times(body), "jobs" if per_job else "machines"
    direction = request.direction(settled if n != m or n == 1 else None, "the matrix is square")
    return Reading("counts over a matrix", times, direction)


def _without_empty_columns(body: list[Row]) -> list[Row]:
    """Keep a gap among the cells of a row, so that it is reported and closes no ranks."""
    if any(" " in cell for row in body for cell in row.cells):
        return by_words(body)
    filled = {column for row in body for column, cell in enumerate(row.cells) if cell}
    return [
        Row(row.line, [cell for at, cell in enumerate(row.cells) if at in filled]) for row in body
    ]


def _are_numbered(body: list[Row]) -> bool:
    firsts = [row.cells[0] for row in body]
    return bool(body) and any(
        firsts == [str(at + base) for at in range(len(body))] for base in (0, 1)
    )
