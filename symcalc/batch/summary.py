"""The summary of governing ratios, as CSV and as a workbook. Text never becomes a formula."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path

import xlsxwriter

from symcalc.batch.results import Building, MemberResult
from symcalc.checks.conclusion import WORDS, ratio_text
from symcalc.io.atomic import write_together
from symcalc.io.text import inert
from symcalc.model.quantities import FILE_UNITS
from symcalc.version import __version__

Cell = str | float

FILES = ("summary.csv", "summary.xlsx")
HEADINGS = (
    *("story", "member", "section", "verdict", "ratio", "case", "location", "P", "Mx", "My"),
    *("units", "axial_ratio", "method", "load", "loads", "failing_loads", "detailing"),
    *("detailing_failing", "detailing_unchecked", "package", "remark"),
    *("status", "greatest_ratio", "reservations", "not_checked"),
)
_WIDEST = 60


def write_summary(building: Building, folder: Path, inputs: Sequence[Path]) -> list[Path]:
    rows = [[cells.get(key, "") for key in HEADINGS] for cells in map(_cells, building.members)]
    contents = (_csv(rows), _workbook(rows, building))
    return write_together(dict(zip((folder / n for n in FILES), contents, strict=True)), inputs)


def _cells(result: MemberResult) -> dict[str, Cell]:
    found, load = result.finding, result.finding.governing
    cells: dict[str, Cell] = {
        **{key: getattr(result, key) for key in ("story", "member", "section", "loads")},
        **{key: getattr(found, key) for key in ("verdict", "case", "location", "package")},
        "detailing": found.detailing_verdict,
        "remark": "; ".join(filter(None, (load.reason if load else "", found.error))),
    }
    if found.detailing:
        rules = found.detailing._asdict()
        cells |= {f"detailing_{key}": " ".join(names) for key, names in rules.items()}
    if load is None or found.conclusion is None or found.ratio is None:
        return cells
    units = FILE_UNITS[result.units]
    ratios = {
        "ratio": found.ratio,
        "axial_ratio": load.axial_ratio,
        "greatest_ratio": load.greatest_ratio,
    }
    return cells | {
        **{key: float(ratio_text(ratio)) for key, ratio in ratios.items()},
        **{key: round(getattr(load, key), 2) + 0.0 for key in ("P", "Mx", "My")},
        "units": f"{units['force']} and {units['moment']}".replace("·", "-"),
        "method": load.method,
        "load": load.name,
        "failing_loads": found.conclusion.failing_loads,
        "status": found.conclusion.status,
        "reservations": " ".join(each.text for each in found.conclusion.reservations),
        "not_checked": "; ".join(found.conclusion.not_checked),
    }


def _csv(rows: Sequence[Sequence[Cell]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([HEADINGS, *(map(_inert, r) for r in rows)])
    # Without the mark, Excel reads UTF-8 in the local code page.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig", "replace")


def _inert(cell: Cell) -> Cell:
    return inert(cell) if isinstance(cell, str) else cell


def _workbook(rows: Sequence[Sequence[Cell]], building: Building) -> bytes:
    content = io.BytesIO()
    book = xlsxwriter.Workbook(content, {"in_memory": True, "nan_inf_to_errors": True})
    bold, ratio = book.add_format({"bold": True}), book.add_format({"num_format": "0.000"})
    alarm = book.add_format({"bold": True, "font_color": "#9C0006", "bg_color": "#FFC7CE"})
    amber = book.add_format({"bold": True, "font_color": "#7A4700", "bg_color": "#FFEB9C"})
    colours = {WORDS["ok"]: None, WORDS["conditional"]: amber}
    sheet = book.add_worksheet("Summary")
    for column, heading in enumerate(HEADINGS):
        cells = [row[column] for row in rows]
        width = max(len(str(cell)) for cell in (heading, *cells)) + 3
        sheet.set_column(column, column, min(width, _WIDEST), ratio if "ratio" in heading else None)
        sheet.write_string(0, column, heading, bold)
        for row, cell in enumerate(cells, 1):
            if not isinstance(cell, str):
                sheet.write_number(row, column, cell)
            elif cell:
                colour = colours.get(cell, alarm) if heading in ("verdict", "detailing") else None
                sheet.write_string(row, column, _text(cell), colour)
    sheet.freeze_panes(1, 2)
    sheet.autofilter(0, 0, len(rows), len(HEADINGS) - 1)
    notes = book.add_worksheet("Notes")
    notes.set_column(0, 0, 2 * _WIDEST, book.add_format({"text_wrap": True}))
    lines = (*building.lines()[::-1], *building.errors, *building.notes, f"symcalc {__version__}")
    for row, line in enumerate(lines):
        notes.write_string(row, 0, _text(line))
    book.close()
    return content.getvalue()


def _text(cell: str) -> str:
    """XlsxWriter would take text in <r> tags for its own markup, and a file name may not encode."""
    text = cell.encode(errors="replace").decode()
    return f"{text} " if text.endswith("</r>") else text
