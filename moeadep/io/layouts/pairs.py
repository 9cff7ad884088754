"""The counts, then a row of "machine time" pairs per job: OR-Library, VRF, and Ruiz's group."""

import re

from moeadep.core.limits import check_setup_size
from moeadep.errors import InputError
from moeadep.io.layouts.request import ParsedShop, Request
from moeadep.io.layouts.shape import announced, are_counts, by_words, check_shape
from moeadep.io.rows import Row
from moeadep.io.values import is_count, is_number


def read_library(rows: list[Row], request: Request) -> ParsedShop | None:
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
    parsed = _read(section[first], section[first + 1 :], request)
    parsed.layout, parsed.instances = "OR-Library's layout", len(starts)
    return parsed


def read(rows: list[Row], request: Request) -> ParsedShop | None:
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


def _read(counts: Row, body: list[Row], request: Request) -> ParsedShop:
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
    parsed = ParsedShop("machine-time pairs", times, request.options.direction("jobs"))
    route = _route(jobs[0], m)
    _read_appendix(appendix, parsed, [machine - min(route) for machine in route], request)
    return parsed


def _read_appendix(rows: list[Row], parsed: ParsedShop, route: list[int], request: Request) -> None:
    """Ruiz's group appends the sections "SSD" and "Reldue", and lower bounds."""
    bounds = {row.line for row in rows if re.match(r"lb|ub", row.cells[0].lower())}
    request.spec.leave_out_lines(sorted(bounds), "a bound")
    sections: dict[str, list[Row]] = {}
    for row in rows:
        title = row.cells[0].lower()
        if row.line in bounds:
            continue
        if title in ("ssd", "reldue") and title not in sections:
            sections[title] = []
        if not sections:
            raise InputError(f"line {row.line}: a surplus row, after the last job. Remove it.")
        sections[next(reversed(sections))].append(row)
    if "ssd" in sections:
        tables = _setup_times(sections["ssd"], len(parsed.times), len(route), request)
        parsed.setup_times = [tables[machine] for machine in route]
    if "reldue" in sections:
        _read_dates(sections["reldue"], parsed, request)


def _setup_times(section: list[Row], n: int, m: int, request: Request) -> list[list[list[float]]]:
    """Per machine, a name such as M0 over the times from the row's job to the column's."""
    check_setup_size(n, m)
    starts = [at for at, row in enumerate(section) if re.fullmatch(r"[Mm]\d+", row.cells[0])]
    if len(starts) != m or starts[0] != 1:
        raise InputError(
            f"line {section[0].line}: setup times start here, and need a matrix for each of the"
            f" {m} machines, under the names M0 to M{m - 1}. The file has {len(starts)}."
        )
    tables = {}
    for start, end in zip(starts, [*starts[1:], len(section)], strict=True):
        name, *matrix = section[start:end]
        check_shape(matrix, n, n, name.line)
        if name.cells[0].upper() in tables:
            raise InputError(f"line {name.line}: {name.cells[0]} has a second matrix. Rename one.")
        tables[name.cells[0].upper()] = request.setups(matrix)
    request.note("setup times", section)
    return [tables[name] for name in sorted(tables, key=lambda name: int(name[1:]))]


def _read_dates(section: list[Row], parsed: ParsedShop, request: Request) -> None:
    """Per job: release date, due date, a filler and weight. -1 stands for none."""
    heading, *jobs = section
    check_shape(jobs, len(parsed.times), 4, heading.line)

    def field(at: int, what: str) -> list[float]:
        return [request.numbers.read(row.cells[at], row.line, what) for row in jobs]

    releases, weights = field(0, "the release date"), field(3, "the weight")
    parsed.due_dates = field(1, "the due date")
    request.note("due dates", jobs)
    if max(releases) > 0:
        parsed.release_dates = [max(release, 0) for release in releases]
        request.note("release dates", jobs)
    if max(weights) >= 0:
        parsed.weights = [1 if weight < 0 else weight for weight in weights]
        request.note("weights", jobs)
