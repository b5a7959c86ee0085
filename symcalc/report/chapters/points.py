"""The control points: one sense derived, every sense tabulated, and the evenly spaced depths."""

from collections.abc import Sequence

import numpy as np

from symcalc.column import Column
from symcalc.exact.state import State
from symcalc.report import curves, diagrams
from symcalc.report.cells import stated
from symcalc.report.chapters.layers import show_frame
from symcalc.report.chapters.working import show_state
from symcalc.report.document import Content, Inline, Math
from symcalc.report.figures import base
from symcalc.report.figures.chart import Chart
from symcalc.report.figures.section import outline_of
from symcalc.report.figures.state import state_picture
from symcalc.report.sheet import Sheet
from symcalc.report.tables import Columns, numbered, steps_table

SIDES = {0: "top", 180: "bottom", 90: "right", 270: "left"}
_WHY = {
    "max_compression": "The whole section is compressed and gives all that it can. This is the top of the curve.",
    "allowable_compression": "The code caps the axial load, to allow for accidental eccentricity. This is the most moment that goes with the cap.",
    "zero_stress": "The farthest bars have no strain. Below this load they are in tension, which bears on their splices.",
    "half_yield": "The farthest bars are at half their yield strain in tension.",
    "balanced": "The farthest bars yield just as the concrete crushes. Above this load, failure is by crushing, with little warning.",
    "tension_controlled": "The farthest bars stretch enough for a ductile failure. From here down, the strength reduction is least severe.",
    "pure_bending": "There is no axial load: the section works as a beam.",
    "max_tension": "The concrete is cracked through and the bars alone carry the load. This is the foot of the curve.",
}


def points_chapter(
    sheet: Sheet, column: Column, nominal: Column | None, first: int, depths: int
) -> None:
    """`first` is the side whose points are derived; `depths` is the length of the depth table."""
    senses = distinct_senses(column, first)
    sheet.heading(f"Control points, with the {SIDES[first]} compressed")
    show_frame(sheet, column.setup.frame(first))
    for state in _points(column, first):
        _derive(sheet, column, state)
    sheet.heading("Interaction diagram")
    for angle, alike in senses.items():
        states = _points(column, angle)
        caption = f"Control points with the {SIDES[angle]} compressed"
        if alike:
            caption += (
                f"; by symmetry, also those of the {' and the '.join(SIDES[a] for a in alike)}"
            )
        caption += (
            "."
            if angle == first
            else ". They are found in the same way, and the record has their working."
        )
        _state_table(
            sheet, column, caption, "Point", [diagrams.POINT_NAMES[s.name] for s in states], states
        )
    for axis in dict.fromkeys(angle % 180 for angle in senses):
        _diagram(sheet, column, nominal, axis, [angle for angle in senses if angle % 180 == axis])
    if depths:
        caption = f"States at evenly spaced depths, with the {SIDES[first]} compressed."
        _state_table(
            sheet, column, caption, "Row", numbered(depths), column.depth_table(depths, first)
        )


def distinct_senses(column: Column, first: int) -> dict[int, list[int]]:
    """The sides that differ, each with those that are its image."""
    outline = outline_of(column.setup.properties)
    size = np.ptp(np.vstack(outline.rings))
    areas = [float(area) for area in column.setup.properties.bar_areas]

    def looks(angle: int, mirror: int) -> object:
        seen = outline.turned(angle)
        rings = [np.round(ring * (mirror, 1) / size, 7).tolist() for ring in seen.rings]
        bars = np.round(seen.bars * (mirror, 1) / size, 7).tolist()
        edges = (
            sorted(edge) for ring in rings for edge in zip(ring, [*ring[1:], ring[0]], strict=True)
        )
        return sorted(edges), sorted(zip(bars, areas, strict=True))

    senses: dict[int, list[int]] = {}
    for angle in dict.fromkeys([first, (first + 180) % 360, *SIDES]):
        views = looks(angle, 1), looks(angle, -1)
        same = next((other for other in senses if looks(other, 1) in views), None)
        if same is None:
            senses[angle] = []
        else:
            senses[same].append(angle)
    return senses


def _points(column: Column, angle: int) -> list[State]:
    return list(diagrams.distinct_points(column.control_points(angle)).values())


def _derive(sheet: Sheet, column: Column, state: State) -> None:
    name = diagrams.POINT_NAMES[state.name]
    sheet.heading(name, 2)
    known: list[Inline] = []
    if not state.working:
        known = [" From ", sheet.cite(state.P), ", ", stated(state.P), "."]
    sheet.paragraph(_WHY[state.name], *known)
    sheet.figure(state.name.replace("_", "-"), f"{name}.", state_picture(column.setup, state))
    if not state.working and state.c and state.c.number:
        sheet.show(state.c, state.eps_t)
    show_state(sheet, column.setup, state)


def _state_table(
    sheet: Sheet,
    column: Column,
    caption: str,
    first: str,
    names: Sequence[Content],
    states: list[State],
) -> None:
    notation, reduction = column.setup.notation, column.setup.laws.reduction
    moments = [n for n in (1, 2) if any(state.resultants[n].number for state in states)]
    columns: Columns = [
        (notation.depth, [state.c for state in states]),
        (r"\varepsilon_{t}", [state.eps_t for state in states]),
    ]
    symbols = notation.resultants
    if reduction and reduction.applies:
        nominal = [(symbols[n], [state.resultants[n] for state in states]) for n in (0, *moments)]
        columns = [*columns, *nominal, (r"\phi", [state.phi for state in states])]
        symbols = notation.design
    design = [(symbols[n], [(s.P, s.Mx, s.My)[n] for s in states]) for n in (0, *moments)]
    sheet.cover(step for s in states if s.solution for step in s.solution.residuals)
    steps_table(sheet, caption, first, names, [*columns, *design])


def _diagram(
    sheet: Sheet, column: Column, nominal: Column | None, axis: int, angles: list[int]
) -> None:
    points, axes = curves.at_angle(column, axis), diagrams.axes_of(column)
    lines = diagrams.design_and_nominal(column, nominal, curves.at_angle, axis)
    marks = [diagrams.point_marks(_points(column, a), axis, a == angles[0]) for a in angles]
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
