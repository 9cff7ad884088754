"""The counts, then a row of "machine time" pairs per job: OR-Library, VRF, and Ruiz's group."""

from moeadep.errors import InputError, warn
from moeadep.io.cells import Row
from moeadep.io.layouts.reading import (
    Reading,
    Request,
    announced,
    are_counts,
    by_words,
    check_shape,
)
from moeadep.io.numbers import is_count, is_number


def read_library(rows: list[Row], request: Request) -> Reading | None:
    """OR-Library's collections: prose, then for each instance its name between rules of +."""
    starts = [
        at
        for at, row in enumerate(rows[:-1])
        if row.words[0].lower() == "instance" and rows[at + 1].words[0].startswith("+++")
    ]
    if not starts:
        return None
    chosen = request.pick(len(starts))
    section = by_words(rows[starts[chosen] : [*starts, len(rows)][chosen + 1]])
    section = [row for row in section if not row.cells[0].startswith("+++")]
    first = next((at for at, row in enumerate(section) if are_counts(row, 2)), None)
    if first is None:
        raise InputError(
            f"line {section[0].line}: the numbers of jobs and machines must follow this name."
        )
    reading = _read(section[first], section[first + 1 :], request)
    reading.layout, reading.instances = "OR-Library's layout", len(starts)
    return reading


def read(rows: list[Row], request: Request) -> Reading | None:
    if len(rows) < 2 or not are_counts(by_words(rows[:1])[0], 2):
        return None
    counts, *body = by_words(rows)
    n, m = map(int, counts.cells)
    if len(body) > 1 and are_counts(body[0], 1) and _route(body[1], m):
        raise InputError(
            f"line {body[0].line}: this counts the factories of a distributed flow shop, which "
            "is another problem. Delete the line to schedule all jobs in one factory."
        )
    is_matrix = (n, len(body)) == (2 * m, m)
    return _read(counts, body, request) if _route(body[0], m) and not is_matrix else None


def _route(row: Row, m: int) -> list[int]:
    """The machines that a row visits. Empty unless it is a pair for each machine."""
    if len(row.cells) != 2 * m or not all(map(is_count, row.cells[::2])):
        return []
    route = list(map(int, row.cells[::2]))
    return route if sorted(route) in (list(range(m)), list(range(1, m + 1))) else []


def _read(counts: Row, body: list[Row], request: Request) -> Reading:
    n, m = announced(counts.line, *counts.cells)
    end = next(
        (
            at
            for at, row in enumerate(body)
            if not is_number(row.cells[0]) and len(row.cells) != 2 * m
        ),
        len(body),
    )
    jobs, appendix = body[:end], body[end:]
    check_shape(jobs, n, 2 * m, counts.line)
    for row in jobs:
        if not _route(row, m):
            raise InputError(f"line {row.line}: the pairs must name each of the {m} machines once.")
        if _route(row, m) != _route(jobs[0], m):
            raise InputError(
                f"line {row.line}: this job takes another route than the first, so this is a job"
                " shop. Only flow shops can be solved."
            )
    times = request.times([Row(row.line, row.cells[1::2]) for row in jobs])
    return Reading(
        "machine-time pairs", times, request.direction("jobs"), _due_dates(appendix, n, request)
    )


def _due_dates(appendix: list[Row], n: int, request: Request) -> list[float] | None:
    """Ruiz's group appends "Reldue", then per job: release date, due date, -1 and weight."""
    for row in appendix:
        if row.cells[0].upper() == "SSD":
            raise InputError(
                f"line {row.line}: setup times start here, and the model has none. Delete them to"
                " solve the shop without."
            )
    appendix = [row for row in appendix if not row.cells[0].lower().startswith("lbcmax")]
    if not appendix:
        return None
    heading, *jobs = appendix
    if heading.cells[0].lower() != "reldue":
        raise InputError(f"line {heading.line}: a surplus row, after the last job. Remove it.")
    check_shape(jobs, n, 4, heading.line)
    for row in jobs:
        if request.numbers.read(row.cells[0], row.line, "the release date") > 0:
            raise InputError(
                f"line {row.line}: this job has a release date, and the model has none. Write -1 to"
                " do without."
            )
    if {row.cells[3] for row in jobs} - {"-1", "1"}:
        warn("the jobs' weights are ignored: tardiness is unweighted.")
    return [request.numbers.time(row.cells[1], row.line, "the due date") for row in jobs]
