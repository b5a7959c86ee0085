"""Which bars are bundled, which are nearest to each other, and which are farthest apart."""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
import shapely

from symcalc.model.geometry import Geometry
from symcalc.model.loads import Floats
from symcalc.model.numbers import to_float
from symcalc.model.placement import BUNDLE_TOLERANCE
from symcalc.model.planar import as_array, corners_of, cross, unit_vectors

LARGEST_BUNDLE = 4
# Centres of a bundle lie within this many diameters: a square is a bundle, three in a row are not.
WIDEST_BUNDLE = 1.8
LEAST_CORNER = np.sin(np.radians(29))  # a gentler turn is part of a curve


class Gap(NamedTuple):
    """Two bars, and the diameter that the larger of them, or of their bundles, counts for."""

    first: int
    second: int
    diameter: float


class Arrangement:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        self.centres = as_array((bar.x, bar.y) for bar in geometry.bars)
        self.diameters = np.array([to_float(bar.diameter) for bar in geometry.bars])
        self._points = shapely.points(self.centres)
        self._tree = shapely.STRtree(self._points)
        self.bundles = self._bundles()
        # For each bar, the diameter of one with the area of its bundle.
        self.counted = np.sqrt(np.bincount(self.bundles, self.diameters**2))[self.bundles]
        sizes = Counter(self.bundles.tolist())
        self.count, self.largest_bundle = len(sizes), max(sizes.values())

    def _pairs(self, reach: float) -> tuple[Any, Any, Floats]:
        """The bars whose centres are within `reach`, and the clear distance between them."""
        pairs = self._tree.query(self._points, "dwithin", reach)
        first, second = pairs[:, pairs[0] < pairs[1]]
        apart = np.linalg.norm(self.centres[first] - self.centres[second], axis=1)
        return first, second, apart - (self.diameters[first] + self.diameters[second]) / 2

    def _bundles(self) -> Any:
        """For each bar, one that stands for its bundle."""
        first, second, gaps = self._pairs(self.diameters.max() * (1 + BUNDLE_TOLERANCE))
        touch = gaps <= BUNDLE_TOLERANCE * (self.diameters[first] + self.diameters[second]) / 2
        clusters: dict[int, list[int]] = {}
        for one, other in zip(first[touch].tolist(), second[touch].tolist(), strict=True):
            ours, theirs = clusters.setdefault(one, [one]), clusters.setdefault(other, [other])
            if ours is not theirs:
                ours, theirs = sorted((ours, theirs), key=len, reverse=True)
                ours += theirs
                clusters.update(dict.fromkeys(theirs, ours))
        bundles = np.arange(len(self.centres))
        for bar, cluster in clusters.items():
            if len(cluster) <= LARGEST_BUNDLE and self._is_compact(cluster):
                bundles[bar] = cluster[0]
        return bundles

    def _is_compact(self, bars: list[int]) -> bool:
        centres = self.centres[bars]
        width = np.linalg.norm(centres[:, None] - centres, axis=2).max()
        return bool(width <= WIDEST_BUNDLE * self.diameters[bars].mean())

    def gaps(self) -> list[Gap]:
        """The least gap, then each wider one that is the least beside a larger bar."""
        if self.count == 1:
            return []
        counted = self.counted
        reach = 3 * counted.max()
        while not (found := self._apart(reach))[2].size:
            reach *= 2
        # No limit grows faster than the diameter, so a pair beyond this reach cannot govern.
        least = max(found[2].min(), 0)
        first, second, gaps = self._apart(1.01 * counted.max() * (1 + least / counted.min()))
        larger = np.maximum(counted[first], counted[second])
        front: list[Gap] = []
        for pair in np.lexsort((second, first, -larger, gaps.round(9))).tolist():
            if not front or larger[pair] > front[-1].diameter:
                front.append(Gap(int(first[pair]), int(second[pair]), float(larger[pair])))
        return front

    def _apart(self, reach: float) -> tuple[Any, Any, Floats]:
        first, second, gaps = self._pairs(reach)
        differ = self.bundles[first] != self.bundles[second]
        return first[differ], second[differ], gaps[differ]

    def enclosing_diameter(self) -> float:
        """Of the circle about the bars' middle that holds them all."""
        middle = shapely.centroid(
            shapely.minimum_bounding_circle(shapely.multipoints(self._points))
        )
        offsets = self.centres - (
            shapely.get_coordinates(middle) if self.count > 1 else self.centres
        )
        return float((2 * np.linalg.norm(offsets, axis=1) + self.diameters).max())

    def widest_spacing(self, thinnest: float, thickest: float) -> float | None:
        """The greatest spacing along any face of a wall. None if it has no long face."""
        spacings = [
            self._along_face(start, end, thinnest, thickest)
            for ring in (as_array(corners_of(ring)) for ring in self.geometry.rings)
            for start, end in zip(ring, np.roll(ring, -1, axis=0), strict=True)
            if np.linalg.norm(end - start) > 1.01 * thickest
        ]
        spacings += [self._round_face(to_float(d.radius), thinnest) for d in self.geometry.discs]
        return max(spacings, default=None)

    def _along_face(self, start: Floats, end: Floats, thinnest: float, thickest: float) -> float:
        length, along = np.linalg.norm(end - start), unit_vectors(end - start)
        places, depths = (self.centres - start) @ along, cross(along, self.centres - start)
        is_beside = (depths > 0) & (places >= 0) & (places <= length)
        near = _curtain(np.where(is_beside, depths, np.inf), thinnest, thickest)
        return float(np.diff([0, *np.sort(places[near]), length]).max())

    def _round_face(self, radius: float, thickness: float) -> float:
        radii = np.linalg.norm(self.centres, axis=1)
        near = _curtain(np.abs(radii - radius), thickness, thickness)
        angles = np.sort(np.arctan2(*self.centres[near].T))
        return float(np.diff([*angles, angles[0] + 2 * np.pi]).max() * radii[near].max())


def _curtain(depths: Floats, thinnest: float, thickest: float) -> Any:
    """The bars in the half of the wall nearest a face, or else its single curtain."""
    near = depths <= thinnest / 2 * (1 + 1e-6)
    return near if near.any() else depths <= thickest


def corner_count(geometry: Geometry) -> int:
    """The corners that point outwards."""
    count = 0
    for ring in geometry.rings:
        points = as_array(corners_of(ring))
        leaving = unit_vectors(np.roll(points, -1, axis=0) - points)
        arriving = np.roll(leaving, 1, axis=0)
        turn, is_acute = cross(arriving, leaving), (arriving * leaving).sum(1) < 0
        count += int(((turn > LEAST_CORNER) | ((turn > 0) & is_acute)).sum())
    return count
