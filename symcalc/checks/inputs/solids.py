"""Separate solids, which are one section only if something makes them act together."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import shapely
from sympy import Expr

from symcalc.checks.check import Reading
from symcalc.model.geometry import Geometry, Point
from symcalc.model.numbers import rounded, to_float
from symcalc.model.planar import as_array, is_solid, region
from symcalc.section.section import Section

DIGITS = 9


def separate_solids(section: Section) -> Iterator[Reading]:
    if section.model.data["section"].get("solids_act_together"):
        return
    if (count := sum(map(is_solid, section.model.geometry.rings))) > 1:
        yield Reading(
            "section.solids_act_together",
            f"The {count} separate solids are taken as one section.",
            "With each bending about its own centroid",
            "Give `solids_act_together = true` in [section] if they are coupled to stay plane "
            "together, or else check each with its own loads.",
            partial(_uncoupled, section),
        )


def _uncoupled(section: Section) -> Section:
    """With their centroids on one point, the solids share the load and no couple between them."""
    model = section.model
    geometry = _stacked(model.geometry)
    groups = [
        {"layout": "points", "points": [[to_float(b.x), to_float(b.y)]], "area": to_float(b.area)}
        for b in geometry.bars
    ]
    return Section(replace(model, geometry=geometry, data={**model.data, "bars": groups}))


def _stacked(geometry: Geometry) -> Geometry:
    solids = list(region(geometry.rings).geoms)
    centroids = [[rounded(value, DIGITS) for value in s.centroid.coords[0]] for s in solids]

    def moved(point: Point, solid: int) -> tuple[Expr, Expr]:
        return point[0] - centroids[solid][0], point[1] - centroids[solid][1]

    rings, solid = [], -1
    for ring in geometry.rings:
        solid += is_solid(ring)
        rings.append(tuple(moved(point, solid) for point in ring))
    centres = shapely.points(as_array((bar.x, bar.y) for bar in geometry.bars))
    owners = shapely.STRtree(solids).nearest(centres)
    places = (
        moved((bar.x, bar.y), owner) for bar, owner in zip(geometry.bars, owners, strict=True)
    )
    bars = (replace(bar, x=x, y=y) for bar, (x, y) in zip(geometry.bars, places, strict=True))
    return replace(geometry, rings=tuple(rings), bars=tuple(bars))
