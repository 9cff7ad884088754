"""A table of results: as CSV for programs, as LaTeX and Markdown for papers, and as HTML."""

import csv
import io
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from moeadep.analysis.wording import BLANK, decimals, p_value
from moeadep.io.atomic import write_atomically
from moeadep.io.writing import csv_text, number

Row = Mapping[Any, Any]
UNTESTED = "°"  # after a value that is compared with no other
MAX_PAGE_BYTES = 700_000  # of one table in a report, with its downloads
_LONG = 16  # rows
_NAMING_COLUMNS = ("problem", "instance", "algorithm", "other", "reading", "claim")
_TEXT_COLUMNS = (*_NAMING_COLUMNS, "b_source", "origin", "archive_sha256", "order", "size", "cpu")
_FORMATS = {"p": p_value, "p_holm": p_value, "makespan": number, "flowtime": number}

# pdflatex stops at Greek letters, which names such as ε-MOEA and (μ+λ) have.
_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
    " upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_LATEX = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
    '"': "''",
    "×": r"$\times$",
    "–": "--",
    "−": "$-$",
    "±": r"$\pm$",
    "†": r"$^\dagger$",
    "‡": r"$^\ddagger$",
    "°": r"$^\circ$",
    **{letter: f"\\{letter}" for letter in "&%$#_{}"},
    **{
        letter: f"$\\{name}$"
        for letter, name in zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", _GREEK.split(), strict=True)
    },
}


class Column(NamedTuple):
    key: str | int  # in a row. A number serves where the heading is a user's name, which may clash.
    heading: str
    text: Callable[[Any], str] = decimals
    style: str = "n"  # the classes of its cells: `n` for numbers, `name` for a row's name
    latex: str = ""  # the heading in LaTeX, where it is not plain text
    parts: tuple[str, ...] = ()  # of a value that is a tuple. Each has a column in the CSV file.

    @property
    def name(self) -> str:
        """The heading in a study's files."""
        return self.key if isinstance(self.key, str) else self.heading

    @property
    def is_number(self) -> bool:
        return "n" in self.style.split()


def row_name(key: str | int, heading: str, text: Callable[[Any], str] = str) -> Column:
    return Column(key, heading, text, "name")


def words(key: str | int, heading: str, text: Callable[[Any], str] = str) -> Column:
    return Column(key, heading, text, "words")


def count(key: str | int, heading: str) -> Column:
    return Column(key, heading, "{:.10g}".format)


@dataclass(frozen=True)
class Table:
    """Rows of values by their columns' keys.

    A row may also have `best`, the keys of its bold cells, `untested`, the keys of those that get
    that sign, and `marked`, which highlights it in the report.
    """

    name: str
    caption: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    file: str = ""  # in the study's folder, if one holds these rows with all their digits
    total: Row | None = None  # a last row, which sorting leaves in its place

    @classmethod
    def of(cls, frame: pd.DataFrame) -> "Table":
        """A data frame, with a format for each column by its name and type."""
        columns = []
        for name, kind in frame.dtypes.items():
            key = str(name)
            if kind.kind == "f":
                columns.append(Column(key, key, _FORMATS.get(key, decimals)))
            else:
                columns.append(Column(key, key, str, "n" if kind.kind == "i" else "words"))
        return cls("", "", columns, records(frame))

    @property
    def is_long(self) -> bool:
        """Whether the report folds it, and gives it a filter."""
        return len(self.rows) > _LONG

    def noted(self, note: str) -> "Table":
        """The table with a further sentence in its caption, for where it stands alone."""
        return replace(self, caption=f"{self.caption} {note}".strip())

    def write(self, path: Path) -> None:
        """Write it as CSV, LaTeX or Markdown, by the path's suffix."""
        if path.suffix == ".tex":
            named = [column._replace(heading=column.name) for column in self.columns]
            write_atomically(path, replace(self, columns=named).latex())
        else:
            write_atomically(path, self.markdown() if path.suffix == ".md" else self.csv())

    def csv(self) -> str:
        """Values have ten digits: the last ones of a sum may differ between builds of a library."""
        header, rows = [], []
        for column in self.columns:
            header += [f"{column.name}_{part}" for part in column.parts] or [column.name]
        for row in self._all_rows():
            values: list[Any] = []
            for column in self.columns:
                values += row[column.key] if column.parts else [row.get(column.key)]
            rows.append([float(f"{at:.10g}") if isinstance(at, float) else at for at in values])
        return csv_text(header, rows)

    def shown_csv(self) -> str:
        """The headings and cells as the report shows them, with a line for each row."""
        rows = [
            [_for_spreadsheet(column, _text(column, row)) for column in self.columns]
            for row in self._all_rows()
        ]
        return csv_text([_on_one_line(column.heading) for column in self.columns], rows)

    def latex(self) -> str:
        """A `tabular` that needs no package. After five lines, each row has one."""

        def line(row: Row) -> str:
            cells = []
            for column in self.columns:
                text = _in_latex(_text(column, row))
                cells.append(rf"\textbf{{{text}}}" if column.key in row.get("best", ()) else text)
            return " & ".join(cells) + r" \\"

        alignments = "".join("r" if column.is_number else "l" for column in self.columns)
        headings = [column.latex or _in_latex(column.heading) for column in self.columns]
        lines = [f"% {_on_one_line(self.caption)}", rf"\begin{{tabular}}{{{alignments}}}"]
        lines += [r"\hline", " & ".join(headings) + r" \\", r"\hline", *map(line, self.rows)]
        if self.total:
            lines += [r"\hline", line(self.total)]
        return "\n".join([*lines, r"\hline", r"\end{tabular}", ""])

    def markdown(self) -> str:
        lines = [
            [column.heading for column in self.columns],
            ["--:" if column.is_number else "---" for column in self.columns],
        ]
        for row in self._all_rows():
            lines.append([_in_markdown(_text(column, row)) for column in self.columns])
        return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)

    def html(self) -> str:
        headings = "".join(
            f'<th scope="col" class="{column.style.replace("verdict", "")}">'
            f"{escape(column.heading)}</th>"
            for column in self.columns
        )
        body = "\n".join(map(self._html_row, self.rows))
        foot = f"<tfoot>{self._html_row(self.total)}</tfoot>" if self.total else ""
        return (
            f'<table data-name="{escape(self.name)}" data-file="{escape(self.file)}">\n'
            f"<thead><tr>{headings}</tr></thead>\n<tbody>\n{body}\n</tbody>{foot}</table>"
        )

    def fitting_a_page(self) -> "Table":
        """The table with as many rows as a report has room for."""
        size = 0
        for at, row in enumerate(self.rows):
            # A cell's text is also in the row's attributes and, URL-encoded, in two downloads.
            size += sum(55 + 6 * len(_text(column, row).encode()) for column in self.columns)
            if size > MAX_PAGE_BYTES:
                return replace(self, rows=self.rows[:at])
        return self

    def _all_rows(self) -> list[Row]:
        return [*self.rows, self.total] if self.total else list(self.rows)

    def _html_row(self, row: Row) -> str:
        cells = []
        for column in self.columns:
            text = escape(_text(column, row))
            if column.style == "verdict":
                text = f'<span class="{text.replace(" ", "-")}">{text}</span>'
            start, end = ('th scope="row"', "th") if "name" in column.style else ("td", "td")
            style = column.style + (" best" if column.key in row.get("best", ()) else "")
            key = escape(str(column.key))
            cells.append(f'<{start} class="{style}" data-column="{key}">{text}</{end}>')
        names = "".join(
            f' data-{key}="{escape(row[key])}"' for key in _NAMING_COLUMNS if key in row
        )
        marked = ' class="marked"' if row.get("marked") else ""
        return f"<tr{names}{marked}>{''.join(cells)}</tr>"


def records(frame: pd.DataFrame) -> list[dict[Any, Any]]:
    return frame.to_dict("records")


def write_table(path: Path, frame: pd.DataFrame) -> None:
    Table.of(frame).write(path)


def read_table(source: Path | str) -> pd.DataFrame:
    """Read one of our CSV files, or its text. Names stay text, even "NA" and "007"."""
    content = source.read_text(encoding="utf-8") if isinstance(source, Path) else source
    names = next(csv.reader(io.StringIO(content)))
    text = [name for name in names if name in _TEXT_COLUMNS]
    blank_is_nan = {name: [""] for name in names if name not in text}
    frame = pd.read_csv(
        io.StringIO(content),
        dtype=dict.fromkeys(text, str),
        keep_default_na=False,
        na_values=blank_is_nan,
    )
    for name in text:  # take off the apostrophe that keeps a spreadsheet from running a name
        frame[name] = frame[name].str.replace(r"^'(?=\s*[=+\-@])", "", regex=True)
    return frame


def _text(column: Column, row: Row) -> str:
    value = row.get(column.key)
    if value is None or value == "" or (isinstance(value, float) and math.isnan(value)):
        return BLANK
    sign = UNTESTED if column.key in row.get("untested", ()) else ""
    return _on_one_line(column.text(value)) + sign


def _on_one_line(text: str) -> str:
    return " ".join(text.split())


def _in_latex(text: str) -> str:
    return "".join(_LATEX.get(letter, letter) for letter in _on_one_line(text))


def _in_markdown(text: str) -> str:
    escaped = re.sub(r"([\\`*_\[\]|$~])", r"\\\1", text)
    return escaped.replace("&", "&amp;").replace("<", "&lt;")


class _NumberText(NamedTuple):
    """The text of a number. Its sign must not be taken for the start of a formula."""

    text: str

    def __str__(self) -> str:
        return self.text


def _for_spreadsheet(column: Column, text: str) -> Any:
    if text == BLANK:
        return ""
    return _NumberText(text) if column.is_number else text
