"""Sections on which other programs have gone wrong. Tied, ACI 318-19, US units, Grade 60."""

from pathlib import Path

import symcalc

EXAMPLES = Path(__file__).parents[2] / "examples"


def aci(section, bars, fc=4, fy=60, code="ACI 318-19", **tables):
    materials = {"concrete": {"fc": fc}, "steel": {"fy": fy}}
    return {"code": code, "units": "US", **materials, "section": section, "bars": bars, **tables}


def rectangle(b, h, **keys):
    return {"shape": "rectangle", "b": b, "h": h, **keys}


def sides(size, cover, **counts):
    return {"layout": "sides", "size": size, "cover_to_centre": cover, **counts}


def polygon(outline, points, size="#8"):
    bars = [{"layout": "points", "size": size, "points": [list(point) for point in points]}]
    return aci({"shape": "polygon", "outline": [list(point) for point in outline]}, bars)


SQUARE = aci(rectangle(16, 16), [sides("#9", 2.5, top=4, bottom=4)], fc=5)
BEAM = aci(rectangle(12, 24), [sides("#5", 2.5, top=2), sides("#9", 2.5, bottom=4)])
L_OUTLINE = [(0, 0), (30, 0), (30, 10), (10, 10), (10, 40), (0, 40)]
L_BARS = [(2, 2), (28, 2), (28, 8), (8, 38), (2, 38)]
L_WALL = polygon(L_OUTLINE, L_BARS)
T_WALL = polygon(
    [(-4, 0), (4, 0), (4, 92), (48, 92), (48, 100), (-48, 100), (-48, 92), (-4, 92)],
    [*((x, 96) for x in (-44, -22, 0, 22, 44)), *((0, y) for y in (4, 27, 50, 73))],
)


def column(data, **changes):
    return symcalc.Column(**{**data, **changes})


def example(name, **changes):
    """An example file's column, with some of its tables replaced."""
    loaded = symcalc.load(EXAMPLES / f"{name}.toml")
    return column(loaded.model.data, **changes) if changes else loaded
