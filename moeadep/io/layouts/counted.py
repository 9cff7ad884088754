"""The numbers of jobs and machines, on one line or two, over a matrix that runs either way.

Naderi's files put a row of due dates before the matrix, or a matrix of setup times for each
machine after it.
"""

from moeadep.core.limits import check_setup_size
from moeadep.errors import warn
from moeadep.io.layouts.request import ParsedShop, Request
from moeadep.io.layouts.shape import announced, by_words, check_shape, leading_counts
from moeadep.io.rows import Row
from moeadep.io.tables.spec import Part
from moeadep.io.values import is_count


def read(rows: list[Row], request: Request) -> ParsedShop | None:
    if "" in rows[0].cells and rows[-1].cells[0]:
        return None  # a row of a table, with a gap
    found = leading_counts(rows)
    if not found:
        return None
    (counts, height), head = found, by_words(rows[:1])
    body, (n, m) = _without_empty_columns(rows[height:]), map(int, counts)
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
    if parsed := _with_due_dates(body, n, m, request) or _with_setups(body, n, m, request):
        return parsed
    if _are_numbered(body) and sorted((n, m)) == sorted((len(body), len(body[0].cells) - 1)):
        body = [Row(row.line, row.cells[1:]) for row in body]
        request.spec.leave_out(Part("", 1), "an index")
    widths = [len(row.cells) for row in body]
    per_job = widths.count(m) > widths.count(n) or (
        widths.count(m) == widths.count(n) and len(body) != m
    )
    check_shape(body, *((n, m) if per_job else (m, n)), head[0].line)
    times, settled = request.times(body), "jobs" if per_job else "machines"
    direction = request.options.direction(
        settled if n != m or n == 1 else None, "the matrix is square"
    )
    return ParsedShop("counts over a matrix", times, direction)


def _with_due_dates(body: list[Row], n: int, m: int, request: Request) -> ParsedShop | None:
    if len(body) != n + 1 or [len(row.cells) for row in body[:2]] != [n, m]:
        return None
    first, *jobs = body
    if n == m and request.options.columns() != {"due": "1"}:
        # The shape does not tell the row from a surplus job. Due dates are far larger than times.
        sums = [sum(int(cell) for cell in row.cells if is_count(cell)) for row in body]
        if sums[0] <= 2 * max(sums[1:]):
            return None
    check_shape(jobs, n, m, first.line - 1)
    due = [request.numbers.read(cell, first.line, "a due date") for cell in first.cells]
    request.note("due dates", [first])
    return ParsedShop(
        "counts over a matrix", request.times(jobs), request.options.direction("jobs"), due
    )


def _with_setups(body: list[Row], n: int, m: int, request: Request) -> ParsedShop | None:
    jobs, setups = body[:n], body[n:]
    if len(setups) < max(n, 2) or {len(row.cells) for row in jobs} != {m}:
        return None
    if len(setups[0].cells) != n or (n == m and len(setups) != m * n):
        return None
    check_setup_size(n, m)
    check_shape(setups, m * n, n, jobs[0].line - 1)
    parsed = ParsedShop(
        "counts over a matrix", request.times(jobs), request.options.direction("jobs")
    )
    parsed.setup_times = [request.setups(setups[i * n : (i + 1) * n]) for i in range(m)]
    request.note("setup times", setups)
    return parsed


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
