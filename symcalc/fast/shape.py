"""A section's geometry as arrays, about the gross centroid.

The last axis of every array has one entry, or one for each sample of a sweep.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar, cast

import numpy as np
from sympy import Expr

from symcalc.model.geometry import Geometry
from symcalc_derivations.core.arrays import kernel
from symcalc_derivations.core.types import FloatOrFloats, Floats, Indexes
from symcalc_derivations.mechanics import properties

Index = slice | Indexes | list[int]
Sampled = TypeVar("Sampled", bound=FloatOrFloats)


def pick(values: Sampled, rows: Index | None) -> Sampled:
    """Some samples of an array, or the array itself where all samples share it."""
    if not isinstance(values, np.ndarray) or not values.ndim or values.shape[-1] == 1:
        return values
    return cast(Sampled, values[..., rows])


@dataclass(frozen=True, eq=False)
class Shape:
    """`vertices` is (x, y); `discs` is (x, y, radius, sign); `bars` is (x, y, area)."""

    vertices: Floats
    following: Indexes  # the index of each vertex's successor in its ring
    discs: Floats
    bars: Floats

    @classmethod
    def of(cls, geometry: Geometry, value: Callable[[Expr], FloatOrFloats] = float) -> Shape:
        """`value` turns a coordinate into a number, or into an array of samples."""

        def table(rows: Sequence[Sequence[Expr | int]], columns: int) -> Floats:
            cells = [value(cell) for row in rows for cell in row]
            samples = max(
                (np.size(cell) for cell in cells if not isinstance(cell, float)), default=1
            )
            if samples > 1:
                cells = [np.broadcast_to(cell, samples) for cell in cells]
            grid = np.array(cells, dtype=float).reshape(len(rows), columns, samples)
            return np.ascontiguousarray(grid.transpose(1, 0, 2))

        following: list[int] = []
        for ring in geometry.rings:
            following += np.roll(np.arange(len(ring)) + len(following), -1).tolist()
        return cls(
            table([point for ring in geometry.rings for point in ring], 2),
            np.array(following, dtype=np.intp),
            table([(d.x, d.y, d.radius, -1 if d.is_hole else 1) for d in geometry.discs], 4),
            table([(bar.x, bar.y, bar.area) for bar in geometry.bars], 3),
        )._centred()

    def _centred(self) -> Shape:
        # A drawing's coordinates can be huge, so come near the section before integrating.
        near = self._seen_from(self.bars[:2, 0, :1])
        area, *moments = near.integrals()[:3]
        return near._seen_from(np.array(moments) / area)

    def _seen_from(self, origin: Floats) -> Shape:
        def moved(table: Floats) -> Floats:
            shift = np.zeros((len(table), 1, origin.shape[-1]))
            shift[:2, 0] = origin
            return table - shift

        return Shape(moved(self.vertices), self.following, moved(self.discs), moved(self.bars))

    def integrals(self) -> list[Floats]:
        """The gross section's area, then its integrals of x, y, x², y² and (x + y)²."""
        (x, y), (disc_x, disc_y, radius, sign) = self.vertices, self.discs
        x_2, y_2 = x[self.following], y[self.following]
        edge = kernel(properties.edge_area)(x, y, x_2, y_2)
        disc = sign * kernel(properties.disc_area)(radius)
        sums = [edge.sum(0) + disc.sum(0)]
        for start, end, centre in ((x, x_2, disc_x), (y, y_2, disc_y)):
            first = kernel(properties.edge_first_moment)(edge, start, end)
            sums.append(first.sum(0) + kernel(properties.first_moment)(disc, centre).sum(0))
        for start, end, centre, stretch in (
            (x, x_2, disc_x, 1),
            (y, y_2, disc_y, 1),
            (x + y, x_2 + y_2, disc_x + disc_y, np.sqrt(2)),
        ):
            second = kernel(properties.edge_second_moment)(edge, start, end)
            circles = kernel(properties.disc_second_moment)(disc, stretch * radius, centre)
            sums.append(second.sum(0) + circles.sum(0))
        return sums

    @cached_property
    def stretch(self) -> Floats:
        """The inverse square root of the section's covariance: xx, xy and yy."""
        area, _, _, *second = self.integrals()
        xx, yy, of_sum = (moment / area for moment in second)
        xy = (of_sum - xx - yy) / 2
        root = np.sqrt(xx * yy - xy**2)
        stretch: Floats = np.array([yy + root, -xy, xx + root])
        return stretch / (root * np.sqrt(xx + yy + 2 * root))

    @property
    def samples(self) -> int:
        return max(table.shape[-1] for table in (self.vertices, self.discs, self.bars))

    def take(self, rows: Index) -> Shape:
        if self.samples == 1:
            return self
        vertices, discs, bars = (pick(t, rows) for t in (self.vertices, self.discs, self.bars))
        return Shape(vertices, self.following, discs, bars)
