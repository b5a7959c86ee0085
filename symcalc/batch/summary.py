"""The summary of governing ratios, as CSV and as a workbook."""

from collections.abc import Sequence
from pathlib import Path

from symcalc.batch.results import Building, MemberResult
from symcalc.batch.sheets import Book, Cell, csv_bytes
from symcalc.checks.conclusion import ratio_text
from symcalc.io.atomic import write_together
from symcalc.model.quantities import FILE_UNITS

FILES = ("summary.csv", "summary.xlsx")
HEADINGS = (
    *("story", "member", "section", "verdict", "ratio", "case", "location", "P", "Mx", "My"),
    *("units", "axial_ratio", "method", "load", "loads", "failing_loads", "detailing"),
    *("detailing_failing", "detailing_unchecked", "package", "remark"),
    *("status", "greatest_ratio", "reservations", "not_checked"),
)


def write_summary(building: Building, folder: Path, inputs: Sequence[Path]) -> list[Path]:
    rows = [[cells.get(key, "") for key in HEADINGS] for cells in map(_cells, building.members)]
    book = Book()
    book.add_table("Summary", HEADINGS, rows)
    notes = (*building.lines()[::-1], *building.errors, *building.notes)
    contents = (csv_bytes([HEADINGS, *rows]), book.closed(notes))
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
