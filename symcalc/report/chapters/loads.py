"""The table of loads, with each check's ratios."""

from collections.abc import Sequence

import numpy as np

from symcalc.checks.verdict import Verdict, ratio_text
from symcalc.model.loads import EXTRAS
from symcalc.report import diagrams
from symcalc.report import document as model
from symcalc.report.cells import column_head, finite_cell
from symcalc.report.chapters.conclusion import status_cell
from symcalc.report.chapters.registry import chapters_of
from symcalc.report.load_list import load_name, printed_rows, which_loads
from symcalc.report.sheet import Sheet
from symcalc.section.section import Section
from symcalc_derivations.core.units import FORCE, MOMENT

MOST_ON_PAGE_ONE = 6
_KEYS = ("P", "Mx", "My")


def loads_chapter(sheet: Sheet, section: Section, verdict: Verdict) -> None:
    """The brief package does not repeat a table that page one has in full."""
    loads, rows = verdict.loads, printed_rows(sheet, verdict)
    is_changed = bool(loads.extras) or not np.allclose(
        diagrams.checked_loads(verdict), [loads.P, loads.Mx, loads.My], 1e-12
    )
    is_listed = sheet.is_brief and len(verdict) <= MOST_ON_PAGE_ONE
    if not is_listed:
        sheet.heading("Load checks")
        sheet.paragraph(
            *("The ratio ", model.Math("U"), " is the load over its capacity, "),
            *(
                "and passes at 1 or less; ",
                model.Math("U_{P}"),
                " is the axial load over its limit. ",
            ),
            "Where a limit on slenderness is exceeded, U is the greater of its ratio and that one. "
            * bool(section.model.member),
            "The tables are computed in floating point, from the same formulas as the lines.",
        )
    if len(rows) < len(verdict):
        everything = f" The file {sheet.loads_file} has them all." * bool(sheet.loads_file)
        sheet.paragraph(f"{which_loads(verdict, rows)} are printed, the worst first.{everything}")
    if is_changed and not (sheet.is_brief and len(verdict) == 1):
        _given_loads(sheet, section, verdict, rows)
    if not is_listed:
        load_table(
            sheet, section, verdict, rows, f"{which_loads(verdict, rows)}, as checked.", True
        )


def _units(section: Section) -> list[str]:
    return [kind.unit(section.system) for kind in (FORCE, MOMENT, MOMENT)]


def _given_loads(sheet: Sheet, section: Section, verdict: Verdict, rows: Sequence[int]) -> None:
    loads, symbols, system = verdict.loads, section.notation.load, section.system
    extras = {extra: loads.extras[key] for key, extra in EXTRAS.items() if key in loads.extras}
    if sheet.is_brief:
        extras = {extra: values for extra, values in extras.items() if np.nan_to_num(values).any()}
    head = ["Load", *map(column_head, symbols, _units(section))]
    head += [column_head(extra.symbol, extra.kind.unit(system)) for extra in extras]
    values = np.array([loads.P, loads.Mx, loads.My, *extras.values()]).T
    body = [[load_name(verdict, row), *map(finite_cell, values[row].tolist())] for row in rows]
    key: list[model.Inline] = [
        part for e in extras for part in (" ", model.Math(e.symbol), f": {e.meaning}.")
    ]
    sheet.table(f"{which_loads(verdict, rows)}, as given.", head, body, "l" + "r" * (len(head) - 1))
    if key:
        sheet.note("A blank was not given.", *key)


def load_table(
    sheet: Sheet,
    section: Section,
    verdict: Verdict,
    rows: Sequence[int],
    caption: str,
    with_method: bool = False,
) -> None:
    found, notation, units = verdict.columns, section.notation, _units(section)
    moments = [n for n in (1, 2) if np.any(found[_KEYS[n]])] or [1]
    is_radial = any(found["method"][row] == "radial" for row in rows)
    numbers = [(notation.load[n], units[n], found[_KEYS[n]]) for n in (0, *moments)]
    numbers += [
        (notation.design[n], units[n], found[f"capacity_{_KEYS[n]}"])
        for n in [0] * is_radial + moments
    ]
    head: list[model.Content] = [
        "Load",
        *(column_head(symbol, unit) for symbol, unit, _ in numbers),
    ]
    ratios = {key: each for part in chapters_of(verdict) for key, each in part.ratios.items()}
    head += [*map(model.Math, ratios), *["Method"] * with_method, "Result"]
    body = [
        [
            load_name(verdict, row),
            *(finite_cell(values[row]) for _, _, values in numbers),
            *(model.Number(ratio_text(values[row])) for values in ratios.values()),
            *[found["method"][row]] * with_method,
            status_cell(verdict.status_of(row)),
        ]
        for row in rows
    ]
    sheet.table(
        caption, head, body, "l" + "r" * (len(numbers) + len(ratios)) + "l" * (1 + with_method)
    )
