"""The table in a sheet, past its titles and notes, as columns that wait for their roles."""

from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass
from itertools import zip_longest

from moeadep.errors import InputError
from moeadep.io.cells import Row, Sheet, check_width
from moeadep.io.headings import axis_of, means, plain, unit_of
from moeadep.io.options import Names, as_names, places_of
from moeadep.io.parsed import Summary
from moeadep.io.text import listed
from moeadep.io.values import count_up, is_amount, is_number, is_value, unit_named


@dataclass(eq=False)
class SheetColumn:
    heading: str
    number: int  # in the table, from 1
    texts: list[str]
    lines: list[int]  # of the texts
    hidden: bool = False

    @property
    def label(self) -> str:
        """What an option can call it."""
        return self.heading or str(self.number)

    @property
    def title(self) -> str:
        return self.heading or f"column {self.number}"

    @property
    def has_values(self) -> bool:
        return any(map(is_value, self.texts))


@dataclass
class SheetTable:
    columns: list[SheetColumn]  # those that have no role yet
    header_line: int | None
    summary: Summary

    @property
    def headings(self) -> list[str]:
        return [column.heading for column in self.columns]

    def meaning(self, *meanings: str) -> list[SheetColumn]:
        return [column for column in self.columns if means(column.heading, *meanings)]

    def find(self, name: str) -> list[SheetColumn]:
        """The columns with this heading, or else the one with this number."""
        headed = [self.columns[at] for at in places_of(name, self.headings)]
        return headed or [column for column in self.columns if str(column.number) == name]

    def named(self, names: list[str], flag: str) -> list[SheetColumn]:
        """The column for each name in the option `flag`."""
        chosen = []
        for name in names:
            found = self.find(name)
            if not found:
                known = listed(column.label for column in self.columns)
                hint = " Leave a heading's commas out." if "," in "".join(self.headings) else ""
                raise InputError(
                    f"has no column {name!r} for {flag}. Its columns are {known}.{hint}"
                )
            if len(found) > 1:
                numbers = listed(str(column.number) for column in found)
                raise InputError(f"has several columns {name!r}. Give {flag} a number: {numbers}.")
            if found[0] in chosen:
                raise InputError(f"the options name {found[0].label!r} twice. Name it once.")
            chosen += found
        return chosen

    def take(self, column: SheetColumn, role: str = "") -> SheetColumn:
        """Give a column its role. The summary shows any that is named here."""
        self.columns.remove(column)
        if role:
            self.summary.add(role, column.title)
        return column

    def leave_out(self, columns: list[SheetColumn], why: str) -> None:
        for column in list(columns):
            self.summary.left_out[self.take(column).title] = why

    def ignore(self, names: Names | None, number_any: bool) -> None:
        """Follow --ignore. Unless `number_any`, a number means only a column without a heading."""
        found = set()
        for name in as_names(names):
            for column in self.find(name):
                if number_any or not column.heading or places_of(name, [column.heading]):
                    self.summary.ignored.add(name)
                    found.add(column)
        self.leave_out([column for column in self.columns if column in found], "--ignore")
        if not self.columns:
            raise InputError("has nothing left after --ignore.")

    def drop_rows(self, places: Collection[int]) -> None:
        for column in self.columns if places else ():
            column.texts = [text for at, text in enumerate(column.texts) if at not in places]
            column.lines = [line for at, line in enumerate(column.lines) if at not in places]


def find_rows(
    sheet: Sheet,
    summary: Summary,
    is_key: Callable[[str], object],
    is_header: Callable[[list[str]], bool],
) -> tuple[Row | None, list[Row]]:
    """A table's header, if it has one, and its rows of data.

    Args:
        is_key: Whether a cell marks its row as the header.
        is_header: Whether the words of a comment are the header, as numpy.savetxt writes it.
    """
    rows = sheet.rows if sheet.separator == " " else _with_joined_header(sheet.rows)
    with_numbers = [row for row in rows[:1000] if any(map(is_amount, row.cells))] or rows
    width = usual_width([row.filled for row in with_numbers])
    header, data = _past_titles(rows, width, is_key)
    above = rows[: len(rows) - len(data)]
    summary.leave_out_lines([row.line for row in above if row is not header], "a title")
    while len(data) > 1 and _is_note(data[-1], data[-2], width):
        summary.leave_out_lines([data.pop().line], "a note")
    if data and not header:
        header = _commented_header(sheet.comments, data[0], is_header)
    if header and not is_value(header.cells[-1]):  # a script that appends writes it each time
        again = [row.line for row in data if row.cells == header.cells]
        summary.leave_out_lines(again, "the header again")
        data = [row for row in data if row.cells != header.cells]
    comments = [row.line for row in sheet.comments if not header or row.line != header.line]
    summary.leave_out_lines(comments, "a comment")
    return header, data


def table_of(sheet: Sheet, header: Row | None, data: list[Row], summary: Summary) -> SheetTable:
    """The columns that are not empty. Under a header, a short row has empty cells."""
    headings = header.cells if header else []
    if header and all(len(row.cells) > len(headings) for row in data):
        raise InputError(
            f"line {header.line}: the header has fewer cells than the rows. Look for decimal commas"
            " that split each row. Otherwise give each column a heading, the row names too."
        )
    width = len(headings) or usual_width([row.cells for row in data])
    for row in data:
        if len(row.cells) > width or not header:
            check_width(row, width)
    lines, columns = [row.line for row in data], list[SheetColumn]()
    rows = [headings, *(row.cells for row in data)]
    for at, (heading, *texts) in enumerate(zip_longest(*rows, fillvalue="")):
        if heading or any(texts):
            hidden = at in sheet.hidden_columns
            columns.append(SheetColumn(heading, len(columns) + 1, texts, lines, hidden))
    for line in sorted(sheet.hidden_lines.intersection(lines)):
        summary.add("hidden, but read", f"line {line}")
    return SheetTable(columns, header.line if header else None, summary)


def usual_width(rows: list[list[str]]) -> int:
    """The number of cells that most rows have. In a tie, the larger."""
    tally = Counter(map(len, rows))
    return max(tally, key=lambda width: (tally[width], width))


def _past_titles(
    rows: list[Row], width: int, is_key: Callable[[str], object]
) -> tuple[Row | None, list[Row]]:
    """The header is the first wide row with a key, or else the last one of words above the data."""
    header = None
    for at, row in enumerate(rows):
        cells, has_values = row.filled, any(map(is_value, row.cells))
        is_wide = len(cells) >= max(min(2, width), width - 1)
        if is_wide and any(map(is_key, cells)):
            return row, rows[at + 1 :]
        if is_wide and (not has_values or _numbers_columns(row)):
            if header and len(header.filled) == len(cells) == width:
                return header, rows[at:]  # data with words for numbers, which the caller reports
            header = row
        elif has_values and (
            header or is_number(cells[0]) or (is_wide and not _is_sentence(row, rows[-1]))
        ):
            return header, rows[at:]
    return header, []


def _is_sentence(row: Row, last: Row) -> bool:
    """Whether a row is a title such as "Plan for week 12": mostly words, unlike the `last` row."""
    words, values = row.filled, sum(map(is_value, row.cells))
    is_wordy = len(words) > 2 and not is_value(words[0]) and values <= len(words) / 2
    return is_wordy and values < sum(map(is_value, last.cells))


def _is_note(row: Row, above: Row, width: int) -> bool:
    is_short = len(row.filled) < width or len(row.filled) > len(above.cells)
    return row.line > above.line + 1 and is_short and not any(map(is_value, row.cells))


def _numbers_columns(row: Row) -> bool:
    """Whether a row is an empty corner, then 0, 1, 2 or 1, 2, 3."""
    cells = row.filled
    return not row.cells[0] and cells[0] in ("0", "1") and len(cells) > 1 and count_up(cells)


def _commented_header(
    comments: list[Row], first: Row, is_header: Callable[[list[str]], bool]
) -> Row | None:
    for row in reversed([row for row in comments if row.line < first.line]):
        cells = list(filter(None, [row.cells[0].lstrip("#/% "), *row.cells[1:]]))
        text = " ".join(cells)
        for words in (cells, text.replace(",", " ").split(), text.split(",")):
            words = [word.strip() for word in words]
            are_words = not any(is_value(word) or "=" in word or ":" in word for word in words)
            if len(words) == len(first.cells) and are_words and is_header(words):
                return Row(row.line, words)
    return None


def _with_joined_header(rows: list[Row]) -> list[Row]:
    """The rows, with a header of two rows as one."""
    for at in range(min(len(rows) - 2, 20)):
        upper, lower, first = rows[at : at + 3]
        if any(map(is_value, upper.cells)):
            if len(upper.filled) > 2:
                break
        elif _holds_data(first) and not _holds_data(lower):
            left = first.cells.index(first.filled[0])
            pairs = list(zip_longest(upper.cells, lower.cells, fillvalue=""))[left:]
            if len(pairs) > 1 and _are_one_header(pairs):
                header = Row(lower.line, [""] * left + _joined(pairs, upper.line))
                return [*rows[:at], header, *rows[at + 2 :]]
    return rows


def _holds_data(row: Row) -> bool:
    return any(map(is_value, row.cells)) and not _numbers_columns(row)


def _are_one_header(pairs: list[tuple[str, str]]) -> bool:
    """Whether two rows, given column by column, are a header and no title over one."""
    (corner, below_corner), *others = pairs
    if below_corner.lower() in ("unit", "units"):
        return True
    if corner and below_corner and corner != below_corner:
        return False
    key = corner or below_corner
    if axis_of(key) or means(key, "items", "index"):  # an empty corner is an index too
        return True
    return any((above and not below) or _is_unit(below) for above, below in others)


def _is_unit(cell: str) -> bool:
    return bool(unit_named(cell.strip("()[] .").removeprefix("in ")))


def _joined(pairs: list[tuple[str, str]], line: int) -> list[str]:
    """The lower of each two cells, if all that stands over them is "Time" or "Machines"."""
    group, count = "", Counter(below for _, below in pairs[1:])
    for above, below in pairs[1:]:
        group = above or group
        adds_nothing = not group or (means(group, "time", "machines") and not unit_of(group))
        is_name = plain(below) and not _is_unit(below) and count[below] == 1
        if below and not (adds_nothing and is_name):
            raise InputError(
                f"line {line}: the header seems to take two rows. Write each heading in one cell,"
                " as in Cut (min). If this line is a title, remove it."
            )
    return [pairs[0][0] or pairs[0][1], *(below or above for above, below in pairs[1:])]
