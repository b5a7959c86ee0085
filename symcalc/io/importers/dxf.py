"""A section from a drawing: outer shapes are concrete, nested ones holes, small circles bars."""

import math
from collections.abc import Sequence
from pathlib import Path
from statistics import median

import numpy as np
import shapely

from symcalc.errors import InputError
from symcalc.io.importers.draft import Draft, ImportOptions, Numbers, tidy
from symcalc.io.importers.dxf_shapes import CHORD_DEGREES, Shapes, read_shapes
from symcalc.io.tables.wording import counted
from symcalc.limits import MAX_BARS, MAX_VERTICES
from symcalc.model.quantities import FILE_UNITS, unit_factor

# In millimetres.
_BAR_DIAMETERS = (5, 65)
_SECTION_SIZES = (100, 50_000)
_UNIT_CODES = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_LIKELY_UNITS = {"SI": ("mm", "m", "cm"), "US": ("in", "ft"), None: ("mm", "in", "m", "ft")}
_MAY_BE_EDGES = ("LINE", "ARC", "SPLINE", "ELLIPSE", "REGION", "open polyline")
_DECIMALS = 6
_CHOOSE_LAYERS = "Keep only outlines, openings and bars, or name their layers with --layer."


def read_dxf(content: bytes, path: Path, options: ImportOptions) -> tuple[Draft, Numbers]:
    """The draft, and the point of the drawing that is its origin."""
    shapes, draft = read_shapes(content, path, options.layers), Draft()
    skipped = ", ".join(f"{number} {reason}" for reason, number in shapes.skipped.most_common(20))
    if not shapes.loops and not shapes.circles:
        raise InputError(
            "has no closed polyline or circle" + (f", only {skipped}" if skipped else ""),
            "Join the outline into one closed polyline.",
        )
    if any(reason in _MAY_BE_EDGES for reason in shapes.skipped):
        draft.warnings.append(f"NOT CARRIED OVER: {skipped}. An opening drawn so is missing.")
    elif skipped:
        draft.notes.append(f"Not read from the drawing: {skipped}.")
    unit = _drawing_unit(shapes, options, draft)
    units = options.units or ("US" if unit_factor(unit, "length", "US").denominator == 1 else "SI")
    draft.data["units"] = units
    draft.notes.append(f"The drawing is in {unit}, and the file in {FILE_UNITS[units]['length']}.")
    loops, circles = _scaled(shapes, float(unit_factor(unit, "length", units)), draft)
    largest_bar = _BAR_DIAMETERS[1] * float(unit_factor("mm", "length", units))
    bars = [circle for circle in circles if circle[0] <= largest_bar]
    discs = sorted((circle for circle in circles if circle[0] > largest_bar), key=lambda c: -c[0])
    if len(bars) > MAX_BARS:
        raise InputError(f"has more than the limit of {MAX_BARS:,} bars", _CHOOSE_LAYERS)
    origin = _add_concrete(draft, loops, discs, bars, shapes.has_arcs)
    if bars:
        draft.add_bars("diameter", ((d, x - origin[0], y - origin[1]) for d, x, y in bars))
        draft.notes.append(
            f"Read as bars, with the area drawn: {counted(len(bars), 'circle')} of at most "
            f"{_BAR_DIAMETERS[1]} mm."
        )
    return draft, origin


def _drawing_unit(shapes: Shapes, options: ImportOptions, draft: Draft) -> str:
    if options.drawing_unit:
        return options.drawing_unit
    stated = _UNIT_CODES.get(shapes.unit_code)
    if stated and _is_plausible(shapes, stated):
        return stated
    said = f"says {stated}, which gives no real column" if stated else "states no known unit"
    for unit in (*_LIKELY_UNITS[options.units], *_LIKELY_UNITS[None]):
        if _is_plausible(shapes, unit):
            draft.warnings.append(
                f"ASSUMED: the drawing is in {unit}, judging by its sizes; it {said}. "
                "Give --drawing-unit if that is wrong."
            )
            return unit
    raise InputError(f"the drawing {said}, and its sizes suit none", "Give --drawing-unit.")


def _is_plausible(shapes: Shapes, unit: str) -> bool:
    millimetres = float(unit_factor(unit, "length", "SI"))
    diameters = [circle[0] for circle in shapes.circles]
    size = max([*diameters, *(np.ptp(loop, axis=0).max() for loop in shapes.loops)])
    small = [diameter for diameter in diameters if diameter < size / 6]
    if small and not _BAR_DIAMETERS[0] <= median(small) * millimetres <= _BAR_DIAMETERS[1]:
        return False
    return _SECTION_SIZES[0] <= size * millimetres <= _SECTION_SIZES[1]


def _scaled(
    shapes: Shapes, scale: float, draft: Draft
) -> tuple[list[list[Numbers]], list[Numbers]]:
    """Loops and circles in the file's units, each once."""

    def scaled(values: Numbers) -> Numbers:
        return tuple(round(value * scale, _DECIMALS) for value in values)

    loops = {frozenset(loop): loop for loop in ([*map(scaled, loop)] for loop in shapes.loops)}
    circles = dict.fromkeys(map(scaled, shapes.circles))
    if doubles := len(shapes.loops) + len(shapes.circles) - len(loops) - len(circles):
        draft.notes.append(f"Left out {counted(doubles, 'shape')} drawn twice in the same place.")
    return list(loops.values()), list(circles)


def _add_concrete(
    draft: Draft,
    loops: list[list[Numbers]],
    discs: Sequence[Numbers],
    bars: Sequence[Numbers],
    has_arcs: bool,
) -> Numbers:
    if not loops and not discs:
        raise InputError("has bars but no outline", "Draw it as a closed polyline or a circle.")
    if not loops and len(discs) <= 2 and math.dist(discs[0][1:], discs[-1][1:]) < 1e-5:
        diameter, x, y = map(tidy, discs[0])
        draft.data["section"] = {"shape": "circle", "diameter": diameter}
        if len(discs) == 2:
            draft.data["section"].update(shape="ring", inner_diameter=tidy(discs[1][0]))
        if x or y:
            draft.notes.append(f"The origin is moved to the circle's centre, ({x}, {y}).")
        return x, y
    if sum(map(len, loops)) + len(discs) * 360 // CHORD_DEGREES > MAX_VERTICES:
        raise InputError(f"has more than the limit of {MAX_VERTICES:,} vertices", _CHOOSE_LAYERS)
    if has_arcs or discs:
        draft.notes.append(f"Arcs are replaced by chords of at most {CHORD_DEGREES}°.")
    solids, holes = _nested([*loops, *map(_chords_of_circle, discs)], bars)
    draft.add_outlines(solids, holes)
    if len(solids) > 1:
        draft.warnings.append(f"ASSUMED: the {len(solids)} outlines act together as one section.")
    if holes:
        draft.notes.append(f"Read as openings: {counted(len(holes), 'nested shape')}.")
    return 0, 0


def _chords_of_circle(circle: Numbers) -> list[Numbers]:
    diameter, x, y = circle
    angles = np.radians(np.arange(0, 360, CHORD_DEGREES))
    points = diameter / 2 * np.column_stack([np.cos(angles), np.sin(angles)]) + (x, y)
    return points.round(_DECIMALS).tolist()


def _nested(
    loops: Sequence[list[Numbers]], bars: Sequence[Numbers]
) -> tuple[list[list[Numbers]], list[list[Numbers]]]:
    """The outermost loops, and those inside them."""
    areas = shapely.make_valid([shapely.Polygon(loop) for loop in loops])
    inner, outer = shapely.STRtree(areas).query(areas, predicate="within")
    larger = shapely.area(areas)[outer] > shapely.area(areas)[inner]
    depths = np.bincount(inner[larger], minlength=len(loops))
    xs, ys = ([bar[axis] for bar in bars] for axis in (1, 2))
    for loop, area, depth in zip(loops, areas, depths, strict=True):
        if depth > 1 or (depth == 1 and shapely.contains_xy(area, xs, ys).any()):
            x, y = loop[0]
            raise InputError(
                f"the nested shape at ({x:g}, {y:g}) is no opening: it holds bars or lies within "
                "another, as with a tie or a frame around the drawing",
                _CHOOSE_LAYERS,
            )
    solids, holes = (
        [loops[i] for i in np.flatnonzero(depths == depth).tolist()] for depth in (0, 1)
    )
    return solids, holes
