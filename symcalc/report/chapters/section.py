"""The section's properties, the material constants and the axial limits."""

import numpy as np

from symcalc.report.cells import column_head, float_text
from symcalc.report.document import Content, Math, Number
from symcalc.report.figures.section import outline_of
from symcalc.report.sheet import Sheet
from symcalc.report.step_tables import tabulate_places
from symcalc.section.properties import AXES, Place, Properties
from symcalc.section.section import Section

MOST_BARS_WORKED = 8


def section_chapter(sheet: Sheet, section: Section) -> None:
    properties = section.properties
    sheet.heading("Section properties")
    if properties.is_rectangle:
        sheet.show(properties.sides.x, properties.sides.y, properties.area)
        sheet.paragraph("The centroid is at the rectangle's centre, which is the origin.")
    else:
        _outline(sheet, properties)
        sheet.show(properties.area, properties.centroid.x, properties.centroid.y)
    sheet.show(*(place.on(a) for place in (properties.inertia, properties.gyration) for a in AXES))
    sheet.show(properties.steel_area, properties.steel_ratio)
    _bars(sheet, properties)


def _outline(sheet: Sheet, properties: Properties) -> None:
    vertices = [place for ring in properties.drawn_rings for place in ring]
    if not vertices:
        return
    sheet.paragraph(
        "Each edge, from a vertex to the next, makes a triangle with the origin. Its area is "
        "signed, so the triangles add up to the section, less any holes."
    )
    unit = vertices[0].x.unit
    head = ["Vertex", column_head("x_{v}", unit), column_head("y_{v}", unit)]
    tabulate_places(
        sheet, "Vertices, from the input's origin.", head, [[p.x, p.y] for p in vertices]
    )
    inertias = [properties.inertia.on(axis).inputs[0].inputs for axis in AXES]
    rows = [
        [part.area, part.y, part.x, about_x, about_y]
        for part, about_x, about_y in zip(
            properties.parts[: len(vertices)], *inertias, strict=False
        )
    ]
    sheet.show(*next((row for row in rows if all(step.number for step in row)), rows[0]))
    symbols = ("A_{g,i}", "Q_{x,i}", "Q_{y,i}", "I_{x,i}", "I_{y,i}")
    head = ["Edge", *(column_head(s, step.unit) for s, step in zip(symbols, rows[0], strict=True))]
    cells = [[Number(str(n)), *map(sheet.cell, row)] for n, row in enumerate(rows, 1)]
    sheet.table("The edges' triangles, about the origin.", head, cells)


def _bars(sheet: Sheet, properties: Properties) -> None:
    unit, centre = properties.bars[0].x.unit, properties.centroid
    is_moved = bool(centre.x.number or centre.y.number)
    head: list[Content] = ["Bar", Math("x_{b}"), Math("y_{b}")]
    rows = [[bar.x, bar.y] for bar in properties.bars]
    if len(set(properties.bar_areas)) > 1:
        head.append(Math("A_{b}"))
        rows = [[*row, area] for row, area in zip(rows, properties.bar_areas, strict=True)]
    if is_moved:
        first = properties.bars[0]
        sheet.paragraph(
            "From here on, places are measured from the centroid, as for the first bar:"
        )
        sheet.show(first.x, first.y)
    tabulate_places(sheet, f"The bars' centres from the centroid ({unit}).", head, rows)
    if is_moved and properties.rings:
        vertices = [[place.x, place.y] for ring in properties.rings for place in ring]
        head = ["Vertex", Math("x_{v}"), Math("y_{v}")]
        tabulate_places(sheet, f"The vertices from the centroid ({unit}).", head, vertices)
    _steel_moments(sheet, properties.steel_moment)
    if len(rows) > 1:
        gap, first_bar, second_bar = _least_clear_spacing(properties)
        between = f"between bars {first_bar} and {second_bar}"
        sheet.paragraph(f"The least clear spacing is {float_text(gap, 4)} {unit}, {between}.")


def _steel_moments(sheet: Sheet, moments: Place) -> None:
    """They are needed only where the bars' centroid is not the section's."""
    needed = [step for step in (moments.y, moments.x) if step.number]
    if needed and len(needed[0].inputs) <= MOST_BARS_WORKED:
        sheet.show(*needed)
    elif needed:
        sheet.show(needed[0].inputs[0])
        head = [column_head(step.symbol, step.unit) for step in needed]
        caption = "First moments of the bars about the centroid, summed over all bars."
        sheet.table(caption, head, [[sheet.cell(step) for step in needed]])


def _least_clear_spacing(properties: Properties) -> tuple[float, int, int]:
    outline, nearest = outline_of(properties), []
    bars, radii = outline.bars, outline.diameters / 2
    for index in range(len(bars) - 1):
        gaps = np.hypot(*(bars[index + 1 :] - bars[index]).T) - radii[index + 1 :] - radii[index]
        gaps = np.round(gaps, 9)
        nearest.append((float(gaps.min()), index + 1, index + 2 + int(gaps.argmin())))
    return min(nearest)


def materials_chapter(sheet: Sheet, section: Section) -> None:
    limits = section.limits
    sheet.heading("Materials and axial limits")
    sheet.heading("Material constants", 2)
    sheet.show(section.basis.inputs["fc"], section.basis.inputs["fy"], *section.constants)
    sheet.heading("Axial limits", 2)
    sheet.show(limits.squash, limits.cap, limits.tension)
    if limits.for_information:
        sheet.paragraph("For information; no check uses this:")
        sheet.show(*limits.for_information)
