"""Every load in a table, and the chosen ones derived in full."""

from collections.abc import Sequence

import numpy as np

from symcalc.checks.conclusion import WORDS
from symcalc.checks.strength.derivation import LoadDerivation
from symcalc.checks.verdict import Verdict, ratio_text
from symcalc.errors import SolverError
from symcalc.exact.state import State
from symcalc.model.loads import EXTRAS
from symcalc.report import curves, diagrams
from symcalc.report import document as model
from symcalc.report.cells import column_head, float_cell, float_text, stated
from symcalc.report.chapters.conclusion import banner, status_cell
from symcalc.report.chapters.working import show_state
from symcalc.report.figures import base
from symcalc.report.figures.chart import Chart, Curve
from symcalc.report.figures.section import zone_picture
from symcalc.report.figures.state import state_picture
from symcalc.report.sheet import Sheet
from symcalc.section.section import Section
from symcalc_derivations.core.units import FORCE, MOMENT

_KEYS = ("P", "Mx", "My")
_METHODS = {
    "moment": "The axial load is held, and the moment grows in its own direction "
    "until it meets the strength surface.",
    "radial": "The whole load grows from the origin until it meets the strength surface.",
}
HALF, HEIGHT = 0.48, 2.9


def loads_chapter(sheet: Sheet, section: Section, verdict: Verdict) -> None:
    sheet.heading("Load checks")
    fallback = " Where that has no meaning, the whole load is scaled, and the method reads radial."
    sheet.paragraph(
        _METHODS[verdict.method],
        fallback * (verdict.method == "moment"),
        *(
            " The ratio ",
            model.Math("U"),
            " is the load over that capacity, and passes at 1 or less; ",
        ),
        *(model.Math("U_{P}"), " is the axial load over its limit. "),
        "Where a limit on slenderness is exceeded, U is the greater of its ratio and that one. "
        * bool(section.model.member),
        "This table is computed in floating point, from the same formulas as the lines.",
    )
    loads = verdict.loads
    if loads.extras or not np.allclose(
        diagrams.checked_loads(verdict), [loads.P, loads.Mx, loads.My], 1e-12
    ):
        _given_loads(sheet, section, verdict)
    load_table(sheet, section, verdict, range(len(verdict)), "Every load, as checked.", True)


def _units(section: Section) -> list[str]:
    return [kind.unit(section.system) for kind in (FORCE, MOMENT, MOMENT)]


def _name(verdict: Verdict, row: int) -> str:
    name = verdict.loads.names[row]
    labels = [texts[row] for texts in verdict.loads.labels.values() if texts[row] not in name]
    return f"{name} ({', '.join(labels)})" if labels else name


def _cell(value: float) -> model.Content:
    return float_cell(round(value, 8)) if np.isfinite(value) else ""


def _given_loads(sheet: Sheet, section: Section, verdict: Verdict) -> None:
    loads, symbols, system = verdict.loads, section.notation.load, section.system
    extras = {extra: loads.extras[key] for key, extra in EXTRAS.items() if key in loads.extras}
    head = ["Load", *map(column_head, symbols, _units(section))]
    head += [column_head(extra.symbol, extra.kind.unit(system)) for extra in extras]
    values = np.array([loads.P, loads.Mx, loads.My, *extras.values()]).T.tolist()
    rows = [[_name(verdict, n), *map(_cell, row)] for n, row in enumerate(values)]
    key: list[model.Inline] = [
        part for e in extras for part in (" ", model.Math(e.symbol), f": {e.meaning}.")
    ]
    sheet.table("Every load, as given.", head, rows, "l" + "r" * (len(head) - 1))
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
    head += [model.Math("U_{P}"), model.Math("U"), *["Method"] * with_method, "Result"]
    body = [
        [
            _name(verdict, row),
            *(_cell(values[row]) for _, _, values in numbers),
            *(model.Number(ratio_text(found[key][row])) for key in ("axial_ratio", "ratio")),
            *[found["method"][row]] * with_method,
            status_cell(verdict.status_of(row)),
        ]
        for row in rows
    ]
    sheet.table(caption, head, body, "l" + "r" * (len(numbers) + 2) + "l" * (1 + with_method))


def derived_load(sheet: Sheet, section: Section, verdict: Verdict, row: int) -> None:
    load, result = verdict.derive(row), verdict[row]
    demand, capacity = load.demand, load.capacity
    sheet.heading(f"{'Governing load' if row == verdict.governing else 'Load'}: {load.name}", 2)
    if demand.label:
        sheet.paragraph(f"Its worst case is: {demand.label}.")
    sheet.show(
        demand.P, *(m for m in (demand.Mx, demand.My) if m.number or m.inputs), load.axial_ratio
    )
    if load.at_limit:
        sheet.paragraph(
            "Scaled from the origin, the load meets the axial limit first, so that limit governs."
        )
    else:
        sheet.paragraph(_METHODS[load.method], " That state is its capacity.")
        _figures(sheet, section, verdict, row, load)
        show_state(sheet, section, capacity, in_full=True)
    sheet.show(load.ratio)
    status = verdict.status_of(row)
    outcome = {
        "ok": ", which is at most 1.",
        "conditional": ", which is at most 1, subject to the reservations on page one.",
        "fails": f": {result.reason}.",
    }
    sheet.add(banner(status, WORDS[status], [stated(load.ratio), outcome[status]]))


def _figures(
    sheet: Sheet, section: Section, verdict: Verdict, row: int, load: LoadDerivation
) -> None:
    state, name = load.capacity, f"load-{row + 1}"
    if state.working and not state.working.frame.is_square:
        caption = f"The compressed zone, at θ = {float_text(float(state.angle), 4)}°."
        figures = [sheet.captioned(f"{name}-zone", caption, _zone(section, state), HALF)]
        if chart := _contour(section, verdict, row):
            caption = "The moments that the section carries at this load's axial force."
            figures.append(
                sheet.captioned(
                    f"{name}-contour", caption, chart.picture(HALF * base.LINE, HEIGHT), HALF
                )
            )
        sheet.add(model.FigureRow(figures))
    turned = ", turned so that the compressed side is on top" * bool(state.angle.number)
    sheet.figure(name, f"The section at its capacity{turned}.", state_picture(section, state))


def _zone(section: Section, state: State) -> base.Picture:
    working = state.working
    assert working is not None and state.c is not None
    top, rings = float(working.frame.top), working.concrete.outline if working.concrete else []
    levels = top - float(working.zone_depth or 0), top - float(state.c)
    vertices = [(float(place.x), float(place.y)) for ring in rings for place in ring]
    return zone_picture(
        section.properties, float(state.angle), levels, vertices, HALF * base.LINE, HEIGHT
    )


def _contour(section: Section, verdict: Verdict, row: int) -> Chart | None:
    """The contour at a load's axial force, or None if that is beyond the section's reach."""
    loads, axes = diagrams.checked_loads(verdict), diagrams.axes_of(section)
    if verdict[row].axial_ratio >= 1:
        return None
    try:
        points = curves.contour(section, loads.P[row])
    except SolverError:
        return None
    curve = Curve(
        f"Strength at {float_text(loads.P[row])} {_units(section)[0]}", points.Mx, points.My
    )
    marks = diagrams.loads_on_contours(verdict, [loads.P[row]], with_projected=False)
    return Chart(axes.Mx, axes.My, [curve], marks)
