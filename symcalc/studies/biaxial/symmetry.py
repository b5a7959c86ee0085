"""What kind of section this is, as the hand methods' ranges of validity ask."""

import numpy as np

from symcalc.fast.body import Shape
from symcalc.model.loads import Floats
from symcalc.section.section import Section

ALIKE = 1e-6  # of the largest value


def _is_own_mirror(points: Floats, axis: int) -> bool:
    """`points` has a column for each point: x, y, then whatever else must match."""
    if not points.size:
        return True
    mirrored = points.copy()
    mirrored[axis] *= -1
    scale = np.abs(points).max(1, keepdims=True)
    scale[:2] = max(scale[:2].max(), 1)
    own, other = points / scale, mirrored / scale
    distance = np.zeros((points.shape[1],) * 2)
    for row, mirrored_row in zip(own, other, strict=True):
        distance += np.abs(row[:, None] - mirrored_row)
    return bool((distance.min(1) < ALIKE).all())


def is_doubly_symmetric(shape: Shape) -> bool:
    tables = (shape.vertices[..., 0], shape.discs[..., 0], shape.bars[..., 0])
    return all(_is_own_mirror(table, axis) for table in tables for axis in (0, 1))


def is_rectangular(section: Section) -> bool:
    """However it was drawn, a rectangle fills the box around it."""
    box = float(section.depth("x")) * float(section.depth("y"))
    return float(section.properties.area) > box * (1 - ALIKE)


def is_circular(section: Section) -> bool:
    geometry = section.model.geometry
    return not geometry.rings and len({(disc.x, disc.y) for disc in geometry.discs}) == 1
