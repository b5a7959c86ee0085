"""What shape the concrete is, known by its geometry however it was named, drawn or turned."""

from typing import NamedTuple

import numpy as np
import shapely

from symcalc.model.geometry import Geometry
from symcalc.model.planar import as_array

# Shares by which a drawing may miss its shape: coordinates are rounded, and curves are faceted.
_OFF_RECTANGLE, _OFF_CIRCLE, _OFF_AXIS = 1e-3, 0.03, 1e-4


class Rectangle(NamedTuple):
    """`b` is the side nearer to x, and `angle` its direction, anticlockwise in degrees."""

    b: float
    h: float
    angle: float

    @property
    def is_upright(self) -> bool:
        """Whether the sides run along x and y."""
        return bool(abs(np.radians(self.angle)) < _OFF_AXIS)


def rectangle_of(geometry: Geometry) -> Rectangle | None:
    """The solid rectangle that the concrete is, at any angle, or else None."""
    if geometry.discs or len(geometry.rings) != 1:
        return None
    solid = shapely.Polygon(as_array(geometry.rings[0]))
    box = shapely.oriented_envelope(solid)
    if solid.area < box.area * (1 - _OFF_RECTANGLE):
        return None
    sides = np.diff(shapely.get_coordinates(box)[:3], axis=0)
    angles = (np.degrees(np.arctan2(sides[:, 1], sides[:, 0])) + 90) % 180 - 90
    along_x = int(np.abs(angles).argmin())
    lengths = np.linalg.norm(sides, axis=1)
    return Rectangle(float(lengths[along_x]), float(lengths[1 - along_x]), float(angles[along_x]))


def is_upright_rectangle(geometry: Geometry) -> bool:
    """Whether the concrete is a solid rectangle with its sides along x and y."""
    rectangle = rectangle_of(geometry)
    return rectangle is not None and rectangle.is_upright


def is_round(geometry: Geometry) -> bool:
    """Whether the concrete is a circle, solid or hollow. A polygon of 16 equal sides is one."""
    if not geometry.rings:
        return len({(disc.x, disc.y) for disc in geometry.discs}) == 1
    loops = [shapely.Polygon(as_array(ring)) for ring in geometry.rings]
    centre = shapely.get_coordinates(loops[0].centroid)
    radii = (np.linalg.norm(shapely.get_coordinates(loop) - centre, axis=1).max() for loop in loops)
    return all(
        loop.area > np.pi * radius**2 * (1 - _OFF_CIRCLE)
        for loop, radius in zip(loops, radii, strict=True)
    )
