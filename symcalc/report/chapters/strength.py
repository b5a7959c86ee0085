"""The check of strength: each governing load against the capacity that is derived for it."""

from collections.abc import Mapping, Sequence

from symcalc.checks.conclusion import WORDS
from symcalc.checks.strength.derivation import LoadDerivation
from symcalc.checks.verdict import Verdict
from symcalc.errors import SolverError
from symcalc.exact.state import State
from symcalc.report import curves, diagrams
from symcalc.report import document as model
from symcalc.report.cells import float_text, stated
from symcalc.report.chapters.biaxial import biaxial_chapter
from symcalc.report.chapters.chapter import Chapter
from symcalc.report.chapters.conclusion import banner
from symcalc.report.chapters.working import show_state
from symcalc.report.figures import base
from symcalc.report.figures.chart import Chart, Curve
from symcalc.report.figures.section import zone_picture
from symcalc.report.figures.state import state_picture
from symcalc.report.sheet import Sheet
from symcalc.section.section import Section
from symcalc_derivations.core.types import Floats

_METHODS = {
    "moment": "The axial load is held, and the moment grows in its own direction "
    "until it meets the strength surface.",
    "radial": "The whole load grows from the origin until it meets the strength surface.",
}
HALF, HEIGHT = 0.48, 2.9


class StrengthChapter(Chapter):
    @property
    def ratios(self) -> Mapping[str, Floats]:
        return {"U_{P}": self.verdict.columns["axial_ratio"], "U": self.verdict.columns["ratio"]}

    @property
    def governing(self) -> list[int]:
        return [self.verdict.governing]

    def write(self, sheet: Sheet, rows: Sequence[int]) -> None:
        sheet.heading("Strength")
        for row in rows:
            self.load_heading(sheet, row)
            derived_load(sheet, self.section, self.verdict, row)

    def supplement(self, sheet: Sheet) -> None:
        biaxial_chapter(sheet, self.section, self.verdict)


def derived_load(sheet: Sheet, section: Section, verdict: Verdict, row: int) -> None:
    load, result = verdict.derive(row), verdict[row]
    demand, capacity = load.demand, load.capacity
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
        f"Strength at {float_text(loads.P[row])} {section.limits.cap.unit}", points.Mx, points.My
    )
    marks = diagrams.loads_on_contours(verdict, [loads.P[row]], with_projected=False)
    return Chart(axes.Mx, axes.My, [curve], marks)
