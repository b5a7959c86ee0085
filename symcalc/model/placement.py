"""Bars put into the concrete, and the refusal of those that do not fit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import NDArray

from symcalc.errors import InputError
from symcalc.limits import MAX_BARS
from symcalc.model.bar_group import Cover, Layout, Placer, Setting
from symcalc.model.bar_sizes import BarSize
from symcalc.model.geometry import Bar, Geometry
from symcalc.model.loads import Floats
from symcalc.model.numbers import to_float
from symcalc.model.planar import as_array, region
from symcalc.model.table import located

# Bundled bars touch, and their rounded coordinates may bring them this share closer still.
BUNDLE_TOLERANCE = 0.03
FACE_TOLERANCE = 1e-6
_BARS_AT_ONCE = 128

Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Group:
    """A layout with its size, cover and number of bars settled."""

    size: BarSize
    cover: Cover
    place: Placer

    def bars(self, concrete: Geometry) -> list[Bar]:
        diameter, area, name = self.size
        points = self.place(concrete, self.cover.to_centre)
        return [Bar(x, y, area, diameter, name) for x, y in points]


def settle(layout: Layout, setting: Setting) -> Group:
    size = layout.bar_size(setting)
    cover = layout.cover(setting, size)
    return Group(size, cover, layout.placer(setting, size, cover.to_centre))


def reinforce(layouts: Sequence[Layout], setting: Setting) -> Geometry:
    """The concrete with its bars, which lie inside it and apart from each other."""
    bars: list[Bar] = []
    owners: list[int] = []
    radii: list[float] = []
    for number, layout in enumerate(layouts, 1):
        with located(f"bars[{number}]"):
            group = settle(layout, setting)
            placed = group.bars(setting.concrete)
        bars += placed
        owners += [number] * len(placed)
        radii += [to_float(group.size.diameter) / 2] * len(placed)
        if len(bars) > MAX_BARS:
            raise InputError(f"more than the limit of {MAX_BARS:,} bars", "Give fewer.", "bars")
    centres = as_array((bar.x, bar.y) for bar in bars)
    # A bar known only by its area may stand for several, so its outline is a guess.
    guessed = np.array([layouts[n - 1].size is layouts[n - 1].diameter is None for n in owners])
    _refuse_outside(setting, centres, np.array(radii), owners, guessed)
    _refuse_overlaps(centres, np.array(radii), owners)
    return replace(setting.concrete, bars=tuple(bars))


def _refuse_outside(
    setting: Setting, centres: Floats, radii: Floats, owners: Sequence[int], guessed: Flags
) -> None:
    inside, cut = _fit(setting.concrete, centres, radii * (1 - FACE_TOLERANCE))
    for index in np.flatnonzero(~inside | (cut & ~guessed))[:1]:
        fault = "sticks out of" if inside[index] else "lies outside"
        origin = "" if setting.concrete.shape == "polygon" else " The origin is at mid-section."
        raise InputError(
            f"the bar at {_place(centres[index])} {fault} the concrete",
            f"Check its position, cover and size against the outline and any holes.{origin}",
            f"bars[{owners[index]}]",
        )
    for index in np.flatnonzero(cut)[:1]:
        setting.warn(
            f"A round bar of the area given in bars[{owners[index]}] would stick out of the "
            f"concrete at {_place(centres[index])}."
        )


def _fit(concrete: Geometry, centres: Floats, radii: Floats) -> tuple[Flags, Flags]:
    """Whether each centre is in the concrete, and whether a face cuts the bar."""
    if concrete.discs:
        distance = np.linalg.norm(centres, axis=1)
        depth = np.min(
            [(to_float(d.radius) - distance) * (-1 if d.is_hole else 1) for d in concrete.discs], 0
        )
        return depth > 0, depth < radii
    shape = region(concrete.rings)
    faces, points = shape.boundary, shapely.points(centres)
    shapely.prepare([shape, faces])
    return shapely.contains(shape, points), shapely.dwithin(faces, points, radii)


def _refuse_overlaps(centres: Floats, radii: Floats, owners: Sequence[int]) -> None:
    reach = radii[:, None]
    boxes = shapely.box(*(centres - reach).T, *(centres + reach).T)
    tree = shapely.STRtree(boxes)
    # In batches, so that thousands of bars at one point are refused before all are paired.
    for start in range(0, len(boxes), _BARS_AT_ONCE):
        these, others = tree.query(boxes[start : start + _BARS_AT_ONCE])
        these = these + start
        gaps = np.linalg.norm(centres[these] - centres[others], axis=1)
        clash = (others < these) & (gaps < (radii[these] + radii[others]) * (1 - BUNDLE_TOLERANCE))
        for this, other in zip(these[clash][:1], others[clash], strict=False):
            raise InputError(
                f"the bar at {_place(centres[this])} overlaps the one at "
                f"{_place(centres[other])} of bars[{owners[other]}]",
                "Move them apart, or use fewer or smaller bars; count each corner bar once.",
                f"bars[{owners[this]}]",
            )


def _place(centre: Floats) -> str:
    x, y = np.round(centre, 6) + 0.0
    return f"({x:g}, {y:g})"
