"""The control points: one sense derived, every sense tabulated, and the evenly spaced depths."""

from symcalc.exact.state import State
from symcalc.report import curves, diagrams
from symcalc.report.cells import stated
from symcalc.report.chapters.layers import show_frame
from symcalc.report.chapters.state_tables import control_points, depths_table, points_table
from symcalc.report.chapters.working import show_state
from symcalc.report.document import Inline, Math
from symcalc.report.figures import base
from symcalc.report.figures.chart import Chart, Marks
from symcalc.report.figures.state import state_picture
from symcalc.report.sheet import Sheet
from symcalc.section.section import Section
from symcalc.section.symmetry import Symmetry

SIDES = {0: "top", 180: "bottom", 90: "right", 270: "left"}
_WHY = {
    "max_compression": "The whole section is compressed. This is the top of the curve.",
    "allowable_compression": "The code caps the axial load, to allow for accidental eccentricity. "
    "This is the moment that goes with the cap.",
    "decompression": "From this state the code draws a straight line to the squash load.",
    "zero_stress": "The farthest bars have no strain. At smaller depths they are in tension, "
    "which matters for their splices.",
    "half_yield": "The farthest bars are at half their yield strain in tension.",
    "balanced": "The farthest bars yield just as the concrete crushes. At greater depths the "
    "section fails by crushing, with little warning.",
    "tension_controlled": "The farthest bars stretch enough for a ductile failure. At smaller "
    "depths the section is tension-controlled.",
    "pure_bending": "There is no axial load: the section works as a beam.",
    "max_tension": "The bars alone carry the load. This is the foot of the curve.",
}


def points_chapter(
    sheet: Sheet, section: Section, nominal: Section | None, first: int, depths: int
) -> None:
    """Adds the chapter on the control points.

    `first` is the side whose points are derived; `depths` is the length of the depth table.
    """
    if first not in distinct_senses(section, first % 180):
        first %= 180  # the top or the right is the same, and has positive moments
    senses = distinct_senses(section, first)
    sheet.heading(f"Control points, with the {SIDES[first]} compressed")
    show_frame(sheet, section.frame(first))
    for state in control_points(section, first):
        _derive(sheet, section, state)
    sheet.heading("Interaction diagram")
    marks: dict[int, list[Marks]] = {}
    for angle, alike in senses.items():
        images = " and the ".join(SIDES[other] for other in alike)
        also = f"; mirrored or turned, those of the {images} too" * bool(alike)
        caption = f"Control points with the {SIDES[angle]} compressed{also}."
        names, points = points_table(sheet, section, caption, angle, first)
        on_axis = marks.setdefault(angle % 180, [])
        on_axis.append(diagrams.point_marks(points, angle % 180, [] if on_axis else names))
    for axis, on_axis in marks.items():
        _diagram(sheet, section, nominal, axis, on_axis)
    if depths:
        caption = f"States at evenly spaced depths, with the {SIDES[first]} compressed."
        depths_table(sheet, section, caption, first, depths)


def distinct_senses(section: Section, first: int) -> dict[int, list[int]]:
    """The sides that differ, each with those that are its image."""
    symmetry = Symmetry(section.properties)
    senses: dict[int, list[int]] = {}
    for angle in dict.fromkeys([first, (first + 180) % 360, *SIDES]):
        same = next((other for other in senses if symmetry.looks_alike(other, angle)), None)
        if same is None:
            senses[angle] = []
        else:
            senses[same].append(angle)
    return senses


def _derive(sheet: Sheet, section: Section, state: State) -> None:
    name = diagrams.POINT_NAMES[state.name]
    sheet.heading(name, 2)
    known: list[Inline] = []
    if not state.working:
        known = [" From ", sheet.cite(state.P), ", ", stated(state.P), "."]
    sheet.paragraph(_WHY[state.name], *known)
    turned = ", turned so that the compressed side is on top" * bool(state.angle.number)
    sheet.figure(state.name.replace("_", "-"), f"{name}{turned}.", state_picture(section, state))
    if not state.working and state.c and state.c.number:
        sheet.show(state.c, state.eps_t)
    show_state(sheet, section, state)


def _diagram(
    sheet: Sheet, section: Section, nominal: Section | None, axis: int, marks: list[Marks]
) -> None:
    points, axes = curves.at_angle(section, axis), diagrams.axes_of(section)
    lines = diagrams.design_and_nominal(section, nominal, curves.at_angle, axis)
    about, other = ("y", "x") if axis else ("x", "y")
    caption: list[Inline] = [f"The neutral axis parallel to {about}, in both senses."]
    if any(line.style == "dotted" for line in lines):
        caption.append(" The dotted part is above the axial limit.")
    if not curves.is_plane(points, axis):
        caption += [
            " These states also have a moment ",
            Math(f"M_{{{other}}}"),
            f", so this is a projection, not the strength for bending about {about} alone.",
        ]
    chart = Chart(axes.along(axis), axes.P, lines, marks)
    sheet.figure(f"interaction-{about}", caption, chart.picture(0.85 * base.LINE, 3.5), 0.85)
