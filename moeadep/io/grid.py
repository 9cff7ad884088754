"""Find the table in a sheet: past titles and notes, and without its empty columns."""

from collections import Counter
from collections.abc import Callable

from moeadep.errors import warn
from moeadep.io.cells import Row
from moeadep.io.numbers import is_count, is_number


def filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def find_table(rows: list[Row], is_key: Callable[[str], object]) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the rows of data. `is_key` knows a header's words."""
    with_numbers = [row for row in rows if any(map(is_number, row.cells))] or rows
    tally = Counter(len(filled(row)) for row in with_numbers)
    width = max(tally, key=lambda count: (tally[count], count))
    header, data = _past_titles(rows, width, is_key)
    while len(data) > 1 and width > 1 and _is_note(data[-1], data[-2]):
        warn(f"line {data.pop().line} is taken for a note under the table, and left out.")
    table = [header, *data] if header else data
    used = {at for row in table for at, cell in enumerate(row.cells) if cell}
    if not header and used and max(used) - min(used) >= len(used):
        warn("a column is empty in every row, and is left out.")

    def trimmed(row: Row) -> Row:
        return Row(row.line, [cell for at, cell in enumerate(row.cells) if at in used])

    return header and trimmed(header), [trimmed(row) for row in data]


def _past_titles(
    rows: list[Row], width: int, is_key: Callable[[str], object]
) -> tuple[Row | None, list[Row]]:
    """Words as wide as the table are its header, unless a likelier header follows."""
    header = None
    for at, row in enumerate(rows):
        cells, has_values = filled(row), any(map(_is_value, row.cells))
        wide, keyed = len(cells) >= max(min(2, width), width - 1), any(map(is_key, cells))
        could_head = wide and (keyed or not has_values or _are_numbered_columns(row))
        if header is None:
            is_data = has_values and (wide or is_number(cells[0])) and not _is_prose(row, rows)
            if not could_head and is_data:
                return None, rows[at:]
        elif any(map(is_key, header.cells)) or (has_values and not could_head):
            return header, rows[at:]
        elif could_head and not keyed and len(filled(header)) == len(cells) <= width:
            return header, rows[at:]  # data with words for numbers, which the caller will report
        header = row if could_head else header
    return header, []


def are_consecutive(cells: list[str]) -> bool:
    return all(map(is_count, cells)) and all(
        int(cell) == int(cells[0]) + at for at, cell in enumerate(cells)
    )


def _are_numbered_columns(row: Row) -> bool:
    """The header that pandas writes over a bare matrix: an empty corner, then 0, 1, 2."""
    cells = filled(row)
    return not row.cells[0] and cells[0] in ("0", "1") and len(cells) > 1 and are_consecutive(cells)


def _is_prose(row: Row, rows: list[Row]) -> bool:
    """A title such as "Week 12", over rows that start with a number."""
    words = sum(not is_number(cell) for cell in filled(row))
    return (
        is_number(filled(rows[-1])[0])
        and not is_number(filled(row)[0])
        and 2 * words >= len(filled(row)) > 2
    )


def _is_value(cell: str) -> bool:
    return is_number(cell) or cell.lower().lstrip("-") in ("nan", "inf", "infinity", "na")


def _is_note(row: Row, above: Row) -> bool:
    return row.line > above.line + 1 and not any(map(is_number, row.cells))
