"""The least thickness of a polygon: that of its thinnest limb."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from sympy import Expr

from symcalc.model.geometry import Point
from symcalc.model.numbers import rounded
from symcalc.model.planar import as_array, corners_of, cross, region, unit_vectors
from symcalc_derivations.core.types import Floats

# Two faces bound a limb if they are this near to parallel. A chamfer's 45° is not.
_OPPOSED = -math.cos(math.radians(30))
_ALONG_AN_EDGE = np.array([1e-4, 0.5, 1 - 1e-4])[:, None]


def polygon_thickness(rings: Sequence[Sequence[Point]]) -> Expr:
    """The least distance between faces opposed across concrete, or a solid's least width."""
    widths = [_least_width(solid) for solid in region(rings).geoms]
    loops = [as_array(corners_of(ring)) for ring in rings]
    starts = np.concatenate(loops)
    ends = np.concatenate([np.roll(loop, -1, axis=0) for loop in loops])
    return rounded(min(widths + _limb_thicknesses(starts, ends)), 6)


def _least_width(solid: shapely.Polygon) -> float:
    hull = shapely.get_coordinates(solid.convex_hull)
    sides = zip(hull, unit_vectors(np.diff(hull, axis=0)), strict=False)
    return min(float(np.abs(cross(along, hull - start)).max()) for start, along in sides)


def _limb_thicknesses(starts: Floats, ends: Floats) -> list[float]:
    spans = ends - starts
    along = unit_vectors(spans)
    edges = shapely.linestrings(np.stack([starts, ends], axis=1))
    thicknesses = [
        float(edges[edge].distance(edges[other]))
        for edge in range(len(edges))
        for other in _faced_edges(edge, starts, spans, along)
        if along[edge] @ along[other] <= _OPPOSED
    ]
    # Edges that meet form a sharp corner, not a limb.
    return [thickness for thickness in thicknesses if thickness > 0]


def _faced_edges(edge: int, starts: Floats, spans: Floats, along: Floats) -> set[int]:
    """The edges where lines square to `edge`, from its ends and middle, leave the concrete."""
    inward = np.array([-along[edge, 1], along[edge, 0]])
    # Work along the edge (u) and into the concrete (v). Only edges running back can be left by.
    back = np.flatnonzero(spans @ along[edge] < 0)
    offsets = starts[back] - starts[edge]
    u = _ALONG_AN_EDGE * (spans[edge] @ along[edge])
    share = (u - offsets @ along[edge]) / (spans[back] @ along[edge])
    v = offsets @ inward + share * (spans[back] @ inward)
    v[(share < 0) | (share > 1) | (v <= 0)] = np.inf
    return {int(back[row.argmin()]) for row in v if np.isfinite(row).any()}
