"""The widths of a compressed zone, by which some codes lower the stress of their block."""

import numpy as np

from symcalc.fast.layout import FLAT
from symcalc.fast.shape import Shape
from symcalc_derivations.core.arrays import kernel
from symcalc_derivations.core.types import Floats, Indexes, Mask
from symcalc_derivations.mechanics import axes, block

WIDER = 1e-6  # widths that differ by a lesser share are the same


class _View:
    """Depths and offsets, with a column for each direction."""

    def __init__(self, shape: Shape, sin: Floats, cos: Floats) -> None:
        self.shape = shape
        corners, centres = (
            kernel(axes.level)(*t[:2], sin, cos) for t in (shape.vertices, shape.discs)
        )
        radius = shape.discs[2]
        top = np.concatenate([corners, centres + radius]).max(0)
        self.gap = 2 * FLAT * (top - np.concatenate([corners, centres - radius]).min(0))
        self.corners, self.centres = top - corners, top - centres
        self.offsets = kernel(axes.offset)(*shape.vertices, sin, cos)

    @property
    def has_flat_face(self) -> Mask:
        return np.greater_equal((self.corners <= self.gap / 2).sum(0), 2)

    def width(self, depth: Floats) -> Floats:
        following, (_, _, radius, sign) = self.shape.following, self.shape.discs
        z_1, z_2 = self.corners, self.corners[following]
        sense = (z_2 <= depth) * 1.0 - (z_1 <= depth)
        ends = self.offsets, self.offsets[following], z_1, np.where(sense, z_2, z_1 + 1)
        half_chords = np.sqrt(np.maximum(radius**2 - (self.centres - depth) ** 2, 0))
        width: Floats = (sense * kernel(axes.along_edge)(*ends, depth)).sum(0)
        return width + 2 * (sign * half_chords).sum(0)


def zone_widths(shape: Shape, sin: Floats, cos: Floats, a: Floats) -> tuple[Floats, Floats]:
    """The width of a zone of depth `a` at its most compressed fibre, and its greatest."""
    view = _View(shape, sin, cos)
    gap = view.gap
    face, lowest = view.width(gap) * view.has_flat_face, np.maximum(a - gap, gap)
    # A polygon's width changes linearly between its vertices, so it is greatest beside one.
    depths = [*(view.corners - gap), *(view.corners + gap), *view.centres, lowest]
    widest = np.max([view.width(np.clip(depth, gap, lowest)) for depth in depths], axis=0)
    return face, np.where(widest > face * (1 + WIDER), widest, face)


def narrows(shape: Shape, samples: Indexes, sin: Floats, cos: Floats, a: Floats) -> Mask:
    """Whether each zone takes the narrowed stress. Any that starts at a corner or a curve does."""
    result = ~_View(shape.take(samples), sin, cos).has_flat_face
    if (rows := np.flatnonzero(~result)).size:
        widths = zone_widths(shape.take(samples[rows]), sin[rows], cos[rows], a[rows])
        result[rows] = kernel(block.zone_stress)(*widths, 0, 1) != 1
    return result
