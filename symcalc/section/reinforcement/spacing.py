"""Which bars are bundled, and which are nearest to each other."""

from collections import Counter
from typing import NamedTuple

import numpy as np
import shapely

from symcalc.model.placement import BUNDLE_TOLERANCE
from symcalc.section.reinforcement.drawing import Drawing
from symcalc_derivations.core.types import Floats, Indexes

LARGEST_BUNDLE = 4
# Centres of a bundle lie within this many diameters: a square is a bundle, three in a row are not.
WIDEST_BUNDLE = 1.8


class Gap(NamedTuple):
    """Two bars, and the diameter that the larger of them, or of their bundles, counts for."""

    first: int
    second: int
    diameter: float


class Spacing:
    """A section's bars as bundles, of which there are `count`. A lone bar is a bundle of one."""

    def __init__(self, drawing: Drawing) -> None:
        self.centres, self.diameters = drawing.centres, drawing.diameters
        self._points = shapely.points(self.centres)
        self._tree = shapely.STRtree(self._points)
        self.bundles = self._bundles()
        # For each bar, the diameter of one with the area of its bundle.
        self.counted = np.sqrt(np.bincount(self.bundles, self.diameters**2))[self.bundles]
        sizes = Counter(self.bundles.tolist())
        self.count, self.largest_bundle = len(sizes), max(sizes.values())

    def _pairs(self, reach: float) -> tuple[Indexes, Indexes, Floats]:
        """The bars whose centres are within `reach`, and the clear distance between them."""
        pairs = self._tree.query(self._points, "dwithin", reach)
        first, second = pairs[:, pairs[0] < pairs[1]]
        apart = np.linalg.norm(self.centres[first] - self.centres[second], axis=1)
        return first, second, apart - (self.diameters[first] + self.diameters[second]) / 2

    def _bundles(self) -> Indexes:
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

    def _apart(self, reach: float) -> tuple[Indexes, Indexes, Floats]:
        first, second, gaps = self._pairs(reach)
        differ = self.bundles[first] != self.bundles[second]
        return first[differ], second[differ], gaps[differ]
