"""Seeded random columns, as the plain data of an input file, under every code and law."""

import numpy as np
import shapely

EC2 = "EN 1992-1-1:2004"


def _setting(code, concrete, steel, **assumptions):
    if code.startswith(("EN", "BS", "AS", "IS")):
        assumptions["minimum_eccentricity"] = False
    units = "US" if code.startswith("ACI") else "SI"
    return {
        "code": code,
        "units": units,
        "concrete": concrete,
        "steel": steel,
        "assumptions": assumptions,
    }


PARABOLA = {"law": "parabola-rectangle"}
SETTINGS = {
    "aci-14": _setting("ACI 318-14", {"fc": 6.5}, {"fy": 60}, displaced_concrete="ignore"),
    "aci-19": _setting("ACI 318-19", {"fc": 5}, {"fy": 60}),
    "aci-25": _setting("ACI 318-25", {"fc": 4}, {"fy": 80}),
    "csa": _setting("CSA A23.3-19", {"fc": 35}, {"fy": 400}),
    "ec2-parabola": _setting(EC2, {"fck": 30, **PARABOLA}, {"fy": 500}),
    "ec2-c70": _setting(EC2, {"fck": 70, **PARABOLA}, {"fy": 500}, pivot=False),
    "ec2-c90": _setting(EC2, {"fck": 90, **PARABOLA}, {"fy": 500}),
    "ec2-bilinear": _setting(EC2, {"fck": 60, "law": "bilinear"}, {"fy": 450}),
    "ec2-block": _setting(EC2, {"fck": 40, "law": "block"}, {"fy": 500}, narrowing="always"),
    "ec2-rising": _setting(EC2, {"fck": 30, **PARABOLA}, {"fy": 500, "branch": "rising"}),
    "bs-block": _setting("BS 8110-1:1997", {"fcu": 35}, {"fy": 500}),
    "bs-parabola": _setting("BS 8110-1:1997", {"fcu": 40, **PARABOLA}, {"fy": 460}),
    "as": _setting("AS 3600:2018", {"fc": 65}, {"fy": 600}, narrowing="always"),
    "is": _setting("IS 456:2000", {"fck": 30, **PARABOLA}, {"fy": 500}),
    "nzs": _setting("NZS 3101:2006", {"fc": 60}, {"fy": 500}),
    "ec2-2023": _setting("EN 1992-1-1:2023", {"fck": 70, **PARABOLA}, {"fy": 650}),
}
SHAPES = ("polygon", "hollow", "angle", "circle", "ring")
CORE_SIZES = ((2000, 7000), (2000, 7000), (180, 300), (60, 90))  # b, h, thickness and strength


def _outline(rng, shape, size):
    if shape == "angle":
        long, short, web, flange = size * rng.uniform([2, 1, 0.4, 0.4], [5, 2, 0.6, 0.6])
        return np.array(
            [(0, 0), (long, 0), (long, web), (flange, web), (flange, short), (0, short)]
        )
    count = rng.integers(5, 9)
    turns = (np.arange(count) + rng.uniform(-0.3, 0.3, count)) * 2 * np.pi / count
    reach = size * rng.uniform(0.6, 1.2, count)
    return np.column_stack([reach * np.cos(turns) * rng.uniform(1, 2), reach * np.sin(turns)])


def random_column(setting, shape, seed):
    rng = np.random.default_rng(seed)
    size = 16 if SETTINGS[setting]["units"] == "US" else 400
    if shape in ("circle", "ring"):
        section = {"shape": shape, "diameter": 2 * size}
        concrete = shapely.Point(0, 0).buffer(size)
        if shape == "ring":
            section["inner_diameter"] = size
            concrete -= shapely.Point(0, 0).buffer(size / 2)
    else:
        outline = _outline(rng, shape, size).round(2).tolist()
        hole = (size * np.array([(-0.2, -0.15), (0.2, -0.2), (0.1, 0.2)])).round(2).tolist()
        section = {"shape": "polygon", "outline": outline}
        if shape == "hollow":
            section["holes"] = [hole]
        concrete = shapely.Polygon(outline, section.get("holes"))
    core, places = concrete.buffer(-0.12 * size), []
    count = rng.integers(4, 10)
    while len(places) < count:
        place = rng.uniform(core.bounds[:2], core.bounds[2:]).round(2)
        is_clear = all(np.hypot(*(place - other)) > 0.15 * size for other in places)
        if is_clear and core.contains(shapely.Point(place)):
            places.append(place)
    areas = (size**2 * rng.uniform(0.002, 0.008, count)).round(2)
    bars = [
        {"layout": "points", "area": float(area), "points": [place.tolist()]}
        for area, place in zip(areas, places, strict=True)
    ]
    return {**SETTINGS[setting], "section": section, "bars": bars}


def random_loads(column, count, seed):
    """Loads on both sides of the surface, from beyond one axial limit to beyond the other."""
    rng = np.random.default_rng(seed)
    curves = column.fast().diagram(angle=np.arange(0, 360, 45), points=20, capped=False)
    P = rng.uniform(1.1 * curves.P.min(), 1.05 * curves.P.max(), count)
    Mx, My = (rng.normal(0, np.abs(M).max() / 2, count) for M in (curves.Mx, curves.My))
    nearness = np.where(rng.random(count) < 0.2, 0.05, 1)
    return P, Mx * nearness, My * nearness


def thin_core(rng, shape, setting="ec2-c90"):
    """A lightly reinforced C or L core of 60 to 90 MPa."""
    b, h, thickness, strength = (int(rng.uniform(*ends)) for ends in CORE_SIZES)
    bars = {"layout": "perimeter", "diameter": 16, "spacing": 500, "cover_to_centre": 50}
    data = SETTINGS[setting]
    return data | {
        "units": "SI",
        "concrete": {next(iter(data["concrete"])): strength},
        "steel": {"fy": 500},
        "section": {"shape": shape, "b": b, "h": h, "thickness": thickness, "kind": "wall"},
        "bars": [bars],
    }
