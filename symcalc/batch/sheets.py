"""Tables as CSV and as a workbook. Text never becomes a formula."""

import csv
import io
from collections.abc import Iterable, Sequence

import xlsxwriter

from symcalc.checks.conclusion import WORDS
from symcalc.io.text import inert
from symcalc.version import __version__

Cell = str | float

_WIDEST = 60
_VERDICT_HEADINGS = ("verdict", "detailing")


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    text = io.StringIO()
    safe = ([inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    csv.writer(text, lineterminator="\n").writerows(safe)
    # Without the mark, Excel reads UTF-8 in the local code page.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig", "replace")


class Book:
    """A workbook of tables, which ends with a sheet of notes."""

    def __init__(self) -> None:
        self._content = io.BytesIO()
        options = {"in_memory": True, "nan_inf_to_errors": True}
        self._book = xlsxwriter.Workbook(self._content, options)
        style = self._book.add_format
        self._bold, self._ratio = style({"bold": True}), style({"num_format": "0.000"})
        self._wrapped = style({"text_wrap": True, "valign": "top"})
        self._alarm = style({"bold": True, "font_color": "#9C0006", "bg_color": "#FFC7CE"})
        amber = style({"bold": True, "font_color": "#7A4700", "bg_color": "#FFEB9C"})
        self._colours = {WORDS["ok"]: None, WORDS["conditional"]: amber}

    def add_table(self, name: str, headings: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
        sheet = self._book.add_worksheet(name)
        for column, heading in enumerate(headings):
            cells = [row[column] for row in rows]
            lines = (line for cell in (heading, *cells) for line in str(cell).split("\n"))
            width = min(max(map(len, lines)) + 3, _WIDEST)
            sheet.set_column(column, column, width, self._ratio if "ratio" in heading else None)
            sheet.write_string(0, column, _text(heading), self._bold)
            for row, cell in enumerate(cells, 1):
                if not isinstance(cell, str):
                    sheet.write_number(row, column, cell)
                elif cell and heading in _VERDICT_HEADINGS:
                    sheet.write_string(row, column, cell, self._colours.get(cell, self._alarm))
                elif cell:
                    style = self._wrapped if "\n" in cell else None
                    sheet.write_string(row, column, _text(cell), style)
        sheet.freeze_panes(1, 1 + ("member" in headings))
        sheet.autofilter(0, 0, len(rows), len(headings) - 1)

    def closed(self, notes: Iterable[str]) -> bytes:
        sheet = self._book.add_worksheet("Notes")
        sheet.set_column(0, 0, 2 * _WIDEST, self._wrapped)
        for row, line in enumerate((*notes, f"symcalc {__version__}")):
            sheet.write_string(row, 0, _text(line))
        self._book.close()
        return self._content.getvalue()


def _text(cell: str) -> str:
    """XlsxWriter would take text in <r> tags for its own markup, and a file name may not encode."""
    text = cell.encode(errors="replace").decode()
    return f"{text} " if text.endswith("</r>") else text
