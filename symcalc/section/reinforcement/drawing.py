"""A section as plain floats, on which the reinforcement is measured."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from symcalc.model.geometry import Geometry
from symcalc.model.numbers import to_float
from symcalc.model.planar import as_array, cross, is_corner, unit_vectors
from symcalc_derivations.core.types import Floats


@dataclass(frozen=True, eq=False)
class Face:
    """A straight edge of the concrete, which lies to its left."""

    start: Floats
    end: Floats

    @cached_property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))

    @cached_property
    def direction(self) -> Floats:
        return unit_vectors(self.end - self.start)

    def places(self, points: Floats) -> Floats:
        """How far along the face each point lies."""
        return (points - self.start) @ self.direction

    def depths(self, points: Floats) -> Floats:
        """How far behind the face's line each point lies."""
        return cross(self.direction, points - self.start)

    def depths_beside(self, points: Floats) -> Floats:
        """As `depths`, but infinite for a point that is not squarely behind the face."""
        places, depths = self.places(points), self.depths(points)
        slack = 1e-9 * self.length
        is_beside = (depths > 0) & (places >= -slack) & (places <= self.length + slack)
        return np.where(is_beside, depths, np.inf)


@dataclass(frozen=True, eq=False)
class Drawing:
    """`radii` are those of a round section, the outer first. The other arrays go by bar."""

    rings: list[Floats]
    radii: list[float]
    centres: Floats
    areas: Floats
    diameters: Floats

    @classmethod
    def of(cls, geometry: Geometry) -> Drawing:
        return cls(
            [as_array(ring) for ring in geometry.rings],
            [to_float(disc.radius) for disc in geometry.discs],
            as_array((bar.x, bar.y) for bar in geometry.bars),
            np.array([to_float(bar.area) for bar in geometry.bars]),
            np.array([to_float(bar.diameter) for bar in geometry.bars]),
        )

    @cached_property
    def faces(self) -> list[list[Face]]:
        """For each ring, in order round it."""
        loops = (ring[is_corner(ring)] for ring in self.rings)
        return [list(map(Face, loop, np.roll(loop, -1, axis=0))) for loop in loops]
