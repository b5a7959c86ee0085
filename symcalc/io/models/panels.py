"""Whether the wall panels of one pier make a rectangle in plan."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from symcalc.io.tables.numbers import Cell

Point = tuple[float, float]

_SLACK = 0.01  # of the thickness: how far points may miss a line, or each other


class Panel(NamedTuple):
    """A wall's `corners` in plan. A plain one is an upright rectangle, one story high."""

    corners: Sequence[Point]
    is_plain: bool
    thickness: float
    material: str


def pier_of(panels: Sequence[Panel], openings: Sequence[Panel]) -> dict[str, Cell]:
    """The cells that a workbook has for the pier, or else a "Flaw" that says why it is none."""
    thickness, material = panels[0].thickness, panels[0].material
    corners = [corner for panel in panels for corner in panel.corners]
    if not all(map(math.isfinite, [*(p.thickness for p in panels), *sum(corners, ())])):
        return {"Flaw": "the thickness or a corner of one of its walls is not defined"}
    if not all(panel.is_plain for panel in panels):
        return {"Flaw": "one of its walls is not a full rectangle of the story's height"}
    if any((panel.thickness, panel.material) != (thickness, material) for panel in panels):
        return {"Flaw": "its walls differ in thickness or material"}
    (x0, y0), (x1, y1) = dict.fromkeys(panels[0].corners)
    turn = complex(x1 - x0, y0 - y1) / math.hypot(x1 - x0, y1 - y0)
    slack = _SLACK * thickness

    def span(panel: Panel) -> tuple[float, float] | None:
        """From where to where it runs along the first panel's line, if it lies on that."""
        points = [complex(x - x0, y - y0) * turn for x, y in panel.corners]
        along = [point.real for point in points]
        is_on_line = bool(points) and all(abs(point.imag) <= slack for point in points)
        return (min(along), max(along)) if is_on_line else None

    spans = sorted(filter(None, map(span, panels)))
    if len(spans) < len(panels):
        return {"Flaw": "its walls do not lie in one plane"}
    if any(abs(after[0] - before[1]) > slack for before, after in pairwise(spans)):
        return {"Flaw": "its walls do not join end to end"}
    start, end = spans[0][0], spans[-1][1]
    if any(a < end - slack and b > start + slack for a, b in filter(None, map(span, openings))):
        return {"Flaw": "it has an opening"}
    return {
        "Width Bottom": end - start,
        "Thickness Bottom": thickness,
        "Material": material,
        "Is Plane?": "Yes",
    }
