"""The ring that the outermost bars form, if they form one."""

from typing import NamedTuple

import numpy as np
import shapely

from symcalc.section.reinforcement.drawing import Drawing
from symcalc_derivations.core.types import Indexes

_WIDEST_GAP = np.radians(125)  # bars that leave more of the circle open are no ring
_EVEN = 1.25  # the widest gap of an even ring, over the mean


class Ring(NamedTuple):
    """The least circle round all the bars. `bars` lie against it, one for each bundle."""

    diameter: float
    bars: Indexes
    is_even: bool


def outer_ring(drawing: Drawing, bundles: Indexes) -> Ring:
    """The ring has no bars if they leave much of it open, or if it runs outside the concrete."""
    centres, diameters = drawing.centres, drawing.diameters
    circle = shapely.minimum_bounding_circle(shapely.multipoints(centres))
    middle = shapely.get_coordinates(circle.centroid)[0] if len(centres) > 1 else centres[0]
    offsets = centres - middle
    reach = np.linalg.norm(offsets, axis=1) + diameters / 2
    against = np.flatnonzero(reach >= reach.max() - diameters / 2)
    bars = against[np.unique(bundles[against], return_index=True)[1]]
    angles = np.sort(np.arctan2(offsets[bars, 0], offsets[bars, 1]))
    widest = np.diff([*angles, angles[0] + 2 * np.pi]).max()
    if drawing.radii:
        room = drawing.radii[0] - np.linalg.norm(middle)
    else:
        room = shapely.LinearRing(drawing.rings[0]).distance(shapely.Point(middle))
    if widest > _WIDEST_GAP or reach.max() > room * (1 + 1e-6):
        return Ring(2 * float(reach.max()), bars[:0], False)
    is_even = len(bars) > 3 and widest <= _EVEN * 2 * np.pi / len(bars)
    return Ring(2 * float(reach.max()), bars, bool(is_even))
