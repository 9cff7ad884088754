"""The layouts of the literature. Each announces its n jobs and m machines above its numbers."""

import re
from collections.abc import Sequence

import numpy as np

from moeadep.core.limits import check_setup_size, check_size
from moeadep.errors import InputError
from moeadep.io.cells import Row, Sheet, check_width
from moeadep.io.options import ShopOptions
from moeadep.io.parsed import ParsedShop, Summary
from moeadep.io.values import Numbers, is_count, is_number, not_negative
from moeadep.jit.arrays import Reals

_TAILLARD = re.compile(r"(number|nb) of jobs\W+(number|nb) of machines", re.IGNORECASE)


def no_layout(line: int, advice: str = "Keep only the times, and give --rows.") -> InputError:
    return InputError(
        f"fits none of the layouts, from line {line} on or earlier. Those that are read are tables"
        " (CSV, TSV, xlsx), counts over a matrix, Taillard's, OR-Library's and ParadisEO's."
        f" {advice}"
    )


class Layouts:
    """Reads a sheet in whichever of the layouts it has."""

    def __init__(self, sheet: Sheet, options: ShopOptions, summary: Summary) -> None:
        self.rows, self.options, self.summary = sheet.rows, options, summary
        words = (word for row in sheet.rows for word in row.words)
        self.numbers = Numbers(options.decimal, words, sheet.separator)

    def read(self) -> ParsedShop | None:
        """The instance that --index picks. None if the sheet is a table."""
        rows = self.rows
        if starts := [at for at, row in enumerate(rows) if _TAILLARD.match(" ".join(row.cells))]:
            return self._taillard(self._section(starts))
        if starts := [at for at in range(len(rows) - 1) if _is_library_name(*rows[at : at + 2])]:
            return self._library(self._section(starts))
        top = next((at for at, row in enumerate(rows) if all(map(is_number, row.words))), None)
        if top is None or not _counts(rows[top : top + 2]) or self._is_table(top):
            return None
        self.summary.leave_out_lines([row.line for row in rows[:top]], "a title")
        blocks = _blocks(_by_words(rows[top:]))
        block = blocks[self.options.pick(len(blocks))]
        n, m, body = _announced(block)
        if len(body) > 1 and _are_counts(body[0], 1) and _route(body[1], m) and m > 1:
            raise InputError(
                f"line {body[0].line}: this counts the factories of a distributed flow shop, which "
                "is another problem. Delete the line to schedule all jobs in one factory."
            )
        if body and _route(body[0], m) and (n, len(body)) != (2 * m, m):
            return self._pairs(block)
        has_seed = len(body) > 3 and _are_counts(body[0], 1) and body[1].cells in (["0"], ["1"])
        if has_seed and (m > 1 or len(body) == 1 + 3 * n):  # else it is a matrix of one column
            return self._paradiseo(n, m, body)
        return self._naderi(n, m, body) or self._matrix(n, m, body, block[0].line)

    def _is_table(self, top: int) -> bool:
        """Whether the numbers in row `top`, which could be counts, are a row of a table."""
        first, last = self.rows[top].cells, self.rows[-1].cells
        if "" in first and last[0]:
            return True
        if any(1 < len(row.cells) == len(first) == len(last) for row in self.rows[:top]):
            return True  # that row is its header
        if any(len(row.words) != len(self.rows[top].words) for row in self.rows[top:]):
            return False
        (n, m, body), width = _announced(self.rows[top:], check=False), len(self.rows[top].words)
        are_pairs = body and (m, n) == (1, len(body)) and all(_route(row, 1) for row in body)
        if self.options.machines:
            return True
        if are_pairs or sorted((n, m)) == sorted((len(body), width)):
            return False
        if width in (n, m) and width == 2 and body:
            raise InputError(
                f"line {self.rows[top].line} looks like counts, but {len(body)} rows follow."
                " Correct it, or if it holds a job's times, give --rows jobs --machines 1,2."
            )
        return True

    def _section(self, starts: list[int]) -> list[Row]:
        at = self.options.pick(len(starts))
        return _by_words(self.rows[starts[at] : [*starts, len(self.rows)][at + 1]])

    def _taillard(self, section: list[Row]) -> ParsedShop:
        """A heading, the counts, another heading, and a row for each machine."""
        for row in section:
            if " ".join(row.cells).lower().strip(" :") == "machines":
                raise _job_shop(row.line, "each job has a route of its own")
        if len(section) < 2 or not _are_counts(Row(0, section[1].cells[:2]), 2):
            raise no_layout(section[0].line)
        n, m, body = _announced([Row(section[1].line, section[1].cells[:2]), *section[2:]])
        if body and "times" in " ".join(body[0].cells).lower():
            body = body[1:]
        shape = (n, m) if self.options.rows == "jobs" and len(body) == n else (m, n)
        times = self._numbers(body, *shape, section[1].line)
        return self._shop("Taillard's layout", times, "machines")

    def _library(self, section: list[Row]) -> ParsedShop:
        """An instance of OR-Library: its name between rules of +, a description, then pairs."""
        rows = [row for row in section if not row.cells[0].startswith("+++")]
        top = next((at for at, row in enumerate(rows) if _are_counts(row, 2)), None)
        if top is None:
            raise no_layout(rows[0].line)
        return self._pairs(rows[top:], "OR-Library's layout")

    def _pairs(self, block: list[Row], layout: str = "machine-time pairs") -> ParsedShop:
        """A row of "machine time" pairs for each job. Ruiz's group adds sections and bounds."""
        n, m, body = _announced(block)
        bounds = [row for row in body if re.match("lb|ub", row.cells[0].lower())]
        self.summary.leave_out_lines([row.line for row in bounds], "a bound")
        jobs: list[Row] = []
        sections: dict[str, list[Row]] = {}
        current = jobs
        for row in (row for row in body if row not in bounds):
            title = row.cells[0].lower()
            if title in ("ssd", "reldue") and title not in sections:
                current = sections[title] = []
            current.append(row)
        times = self._numbers(jobs, n, 2 * m, block[0].line)[:, 1::2]
        route = _route(jobs[0], m)
        for row in jobs:
            if not _route(row, m):
                raise InputError(f"line {row.line}: the pairs must name each machine once.")
            if _route(row, m) != route:
                raise _job_shop(row.line, "this job takes another route than the first")
        shop = self._shop(layout, times, "jobs")
        if "ssd" in sections:
            shop.setup_times = self._ssd(sections["ssd"], n, m)[np.array(route) - min(route)]
        if "reldue" in sections:  # release date, due date, a filler, weight; -1 stands for none
            title_row, *dates = sections["reldue"]
            release, shop.due_dates, _, weight = self._numbers(dates, n, 4, title_row.line, "").T
            shop.release_dates = np.maximum(release, 0) if release.max() > 0 else None
            shop.weights = np.where(weight < 0, 1, weight) if weight.max() >= 0 else None
        return shop

    def _ssd(self, section: list[Row], n: int, m: int) -> Reals:
        """For each machine, a name such as M0 over its setup times."""
        check_setup_size(n, m)
        starts = [at for at, row in enumerate(section) if re.fullmatch(r"[Mm]\d+", row.cells[0])]
        machines = [int(section[at].cells[0][1:]) for at in starts]
        if len(set(machines)) != m or len(starts) != m or starts[0] != 1:
            raise InputError(
                f"line {section[0].line}: setup times start here, and need one matrix for each of"
                f" the {m} machines, under the names M0 to M{m - 1}."
            )
        tables = [
            self._numbers(section[start + 1 : end], n, n, section[start].line, "a setup")
            for start, end in zip(starts, [*starts[1:], len(section)], strict=True)
        ]
        return np.array(tables)[np.argsort(machines)]

    def _paradiseo(self, n: int, m: int, body: list[Row]) -> ParsedShop:
        """A seed, then three lines for each job: its number, its due date and its times."""
        for at, row in enumerate(body[1 : 1 + 3 * n]):
            check_width(row, m if at % 3 == 2 else 1)
        self._numbers(body[1::3], n, 1, body[0].line)
        shop = self._shop("ParadisEO's layout", self._numbers(body[3::3], n, m, 1), "jobs")
        shop.due_dates = self._numbers(body[2::3], n, 1, body[0].line, "")[:, 0]
        return shop

    def _naderi(self, n: int, m: int, body: list[Row]) -> ParsedShop | None:
        """A row for each job, under a row of due dates or over each machine's setup times."""
        widths = [len(row.cells) for row in body]
        if len(body) == n + 1 and widths[:2] == [n, m]:
            due = self._numbers(body[:1], 1, n, body[0].line, "")[0]
            times = self._numbers(body[1:], n, m, body[0].line - 1)
            if n == m and due.sum() <= 2 * times.sum(axis=1).max() and not self.options.column:
                raise InputError(
                    f"line {body[0].line} could hold due dates, or be a surplus row of times. Give"
                    " --column due=1, or correct the counts."
                )
            shop = self._shop("counts over a matrix", times, "jobs")
            shop.due_dates = due
            self.summary.add("due dates", f"line {body[0].line}")
            return shop
        has_setups = len(body) >= n + max(n, 2) and widths[: n + 1] == [m] * n + [n]
        if not has_setups or (n == m and len(body) != n + m * n):
            return None
        check_setup_size(n, m)
        shop = self._shop("counts over a matrix", self._numbers(body[:n], n, m, 1), "jobs")
        setups = self._numbers(body[n:], m * n, n, body[0].line - 1, "a setup")
        shop.setup_times = setups.reshape(m, n, n)
        self.summary.add("setup times", f"lines {body[n].line} to {body[-1].line}")
        return shop

    def _matrix(self, n: int, m: int, body: list[Row], line: int) -> ParsedShop:
        """A row for each job or for each machine, as the counts on `line` allow."""
        widths = [len(row.cells) for row in body]
        m_wide, n_wide = widths.count(m), widths.count(n)
        has_n_rows = m_wide > n_wide or (m_wide == n_wide and len(body) != m)
        times = self._numbers(body, *((n, m) if has_n_rows else (m, n)), line)
        # Some files count the machines first, and few shops have more machines than jobs.
        settled = ("jobs" if has_n_rows else "machines") if n > m or n == m == 1 else None
        doubt = "the matrix is square" if n == m else f"line {line} may count the machines first"
        return self._shop("counts over a matrix", times, self.options.direction(settled, doubt))

    def _shop(self, layout: str, times: Reals, rows: str) -> ParsedShop:
        return ParsedShop(layout, times if self.options.direction(rows) == "jobs" else times.T)

    def _numbers(
        self, rows: Sequence[Row], height: int, width: int, line: int, what: str = "a time"
    ) -> Reals:
        """The matrix that `line` announces. Unless `what` is empty, it holds no negative number."""
        _check_shape(rows, height, width, line)
        matrix = np.empty((height, width))
        for at, (own_line, cells) in enumerate(rows):
            matrix[at] = [self.numbers.read(cell, own_line, what or "a value") for cell in cells]
            if what:
                not_negative(matrix[at].min(), own_line, what)
        return matrix


def _by_words(rows: Sequence[Row]) -> list[Row]:
    """The rows with a cell for each word: benchmark files mix tabs and spaces freely."""
    return [Row(row.line, row.words) for row in rows]


def _are_counts(row: Row, length: int) -> bool:
    return len(row.cells) == length and all(map(is_count, row.cells))


def _is_library_name(row: Row, below: Row) -> bool:
    return below.cells[0].startswith("+++") and row.words[0].lower() == "instance"


def _counts(rows: Sequence[Row]) -> tuple[int, int, int] | None:
    """The n and m that rows start with, on one line or two, and the number of those lines."""
    first, *others = _by_words(rows[:2])
    has_seed = _are_counts(first, 5) and int(first.cells[2]) > 10**6 > int(first.cells[3])
    if _are_counts(first, 2) or has_seed:  # Taillard's line of counts, seed and bounds
        return int(first.cells[0]), int(first.cells[1]), 1
    if others and _are_counts(first, 1) and _are_counts(others[0], 1):
        return int(first.cells[0]), int(others[0].cells[0]), 2
    return None


def _announced(block: Sequence[Row], check: bool = True) -> tuple[int, int, list[Row]]:
    """The counts that a block starts with, and the rows below them."""
    n, m, height = _counts(block) or (0, 0, 0)
    if check:
        try:
            check_size(max(n, m), min(n, m))  # they may stand either way round
        except InputError as error:
            raise InputError(f"line {block[0].line}: {error}") from None
    return n, m, list(block[height:])


def _blocks(rows: list[Row]) -> list[list[Row]]:
    """The instances of a file that is counts over a matrix, again and again. Else the one."""
    found, at = [], 0
    while at < len(rows) and (counts := _counts(rows[at : at + 2])):
        n, m, top = *counts[:2], at + counts[2]
        for height, width in ((n, m), (m, n), (n, 2 * m)):
            body = rows[top : top + height]
            if len(body) == height > 0 and all(len(row.cells) == width for row in body):
                break
        else:
            return [rows]
        found.append(rows[at : top + height])
        at = top + height
        while at < len(rows) - 1 and not is_number(rows[at].cells[0]):  # the next one's title
            at += 1
    return found if at == len(rows) else [rows]


def _route(row: Row, m: int) -> list[int]:
    """The machines that a row visits. Empty unless it is a pair for each machine."""
    if len(row.cells) != 2 * m or not all(map(is_count, row.cells[::2])):
        return []
    route = list(map(int, row.cells[::2]))
    return route if sorted(route) in (list(range(m)), list(range(1, m + 1))) else []


def _job_shop(line: int, why: str) -> InputError:
    return InputError(f"line {line}: {why}, so this is a job shop. Only flow shops can be solved.")


def _check_shape(rows: Sequence[Row], height: int, width: int, line: int) -> None:
    """Name the fault if the rows nearly fit. If they do not, the file has some other layout."""
    odd = [row for row in rows if len(row.cells) != width]
    is_cut_short = len(rows) < height and odd in ([], rows[-1:])
    if odd and not is_cut_short and (len(rows) != height or len(odd) > max(1, height / 2)):
        raise no_layout(odd[0].line)
    for row in rows[:height]:
        check_width(row, width, f"the {width} that line {line} announces")
    if len(rows) < height:
        raise InputError(
            f"line {line}: {height} rows were announced, but {len(rows)} found. The file is"
            " truncated, or its header is wrong."
        )
    if len(rows) > height:
        raise InputError(
            f"line {rows[height].line}: a surplus row, after the {height} that line {line}"
            " announced. Remove it, or correct the header."
        )
