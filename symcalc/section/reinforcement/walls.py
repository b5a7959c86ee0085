"""A wall's limbs, and how the vertical bars are spread along each."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from symcalc.model.model import Model
from symcalc.model.planar import cross
from symcalc.section.reinforcement.drawing import Drawing, Face
from symcalc_derivations.core.types import Floats, Mask

_LONG = 1.01  # a face that is this many times the thickness behind it runs along the wall
_WEB = 2.0  # and from this many it bounds a web, not an end block
_STRIP = 3.0  # steel is averaged over a strip of so many thicknesses
_CURTAINS = (0.45, 0.55)  # the shares of the thickness that part the two faces from the middle
_PROBES = np.linspace(0.05, 0.95, 9)[:, None]


class Strip(NamedTuple):
    """The stretch of a web that has least steel, and the fewest curtains in any stretch."""

    steel: float
    gross: float
    diameter: float
    curtains: int


@dataclass(frozen=True, eq=False)
class Limb:
    """The concrete behind one face, with its bars in order along it. A round one `is_closed`."""

    length: float
    thickness: float
    places: Floats
    depths: Floats
    areas: Floats
    diameters: Floats
    is_closed: bool = False

    @property
    def spacing(self) -> float:
        """The widest gap in the half nearest the face, or else in the single curtain."""
        is_near = self.depths <= self.thickness / 2 * (1 + 1e-3)
        places = self.places[is_near] if is_near.any() else self.places
        if self.is_closed:
            return float(np.diff(places).max(initial=0)) or self.length
        return float(np.diff([0, *places, self.length]).max())

    def weakest_strip(self) -> Strip:
        stations = _bundled(self.places, self.areas, self.diameters)[0]
        if len(stations) < 2:
            largest = self.diameters.max(initial=0)
            return Strip(self.areas.sum(), self.length * self.thickness, largest, len(stations))
        # The end bars have concrete on one side only, and staggered curtains end apart.
        first, last = stations[[1, -2] if len(stations) > 3 else [0, -1]]
        width = min(_STRIP * self.thickness, (last - first) / 2)
        starts = np.clip([*stations, *(stations - width)], first, last - width)
        curtain = np.digitize(self.depths / self.thickness, _CURTAINS)
        near, middle, far = (
            self._steel(curtain == index, starts, width, np.diff(stations).max())
            for index in range(3)
        )
        steel = near + middle + far
        start = starts[np.isclose(steel, steel.min(), rtol=1e-6)]
        apart = np.abs(self.places - (start[:, None] + width / 2))
        is_within = apart <= np.maximum(0.499 * width, apart.min(1, keepdims=True))
        largest = np.where(is_within, self.diameters, 0).max(1).min()
        lines_both_faces = np.minimum(near, far).min() > 1e-9 * steel.max()
        return Strip(steel.min(), width * self.thickness, largest, 1 + int(lines_both_faces))

    def _steel(self, bars: Mask, starts: Floats, width: float, widest: float) -> Floats:
        """One curtain's steel in each strip. Half of a bar is spread over the gap on each side."""
        if not bars.any():
            return np.zeros(len(starts))
        places, areas = _bundled(self.places[bars], self.areas[bars], self.diameters[bars])
        places = np.array([places[0] - 3 * widest, *places, places[-1] + 3 * widest])
        areas, gaps = np.array([0, *areas, 0]), np.diff(places)
        # Staggered bars are two gaps apart. Any farther, and the curtain stops half a gap on.
        is_lined = gaps <= 2.05 * widest
        reach, mean = np.where(is_lined, gaps, widest) / 2, (areas[:-1] + areas[1:]) / 2
        after, before = (np.where(is_lined, mean, own) / 2 for own in (areas[:-1], areas[1:]))
        marks = np.column_stack([places[:-1] + reach, places[1:] - reach, places[1:]]).ravel()
        running = np.column_stack([after, 0 * after, before]).cumsum()
        return np.interp(starts + width, marks, running) - np.interp(starts, marks, running)


def _bundled(places: Floats, areas: Floats, diameters: Floats) -> tuple[Floats, Floats]:
    """The places and areas of bars in order, with those that are all but level taken as one."""
    group = np.cumsum(np.diff(places, prepend=places[:1]) > 1.5 * diameters)
    merged = np.bincount(group, areas).astype(float)
    return np.bincount(group, areas * places) / merged, merged


def measure_wall(drawing: Drawing) -> dict[str, float]:
    """The facts of a wall by name, without those of a limb or a web if it has none."""
    limbs = list(_limbs(drawing))
    facts = {"l_w": _overall_length(drawing)}
    if limbs:
        facts["s_v"] = max(limb.spacing for limb in limbs)
    if webs := [limb for limb in limbs if limb.length > _WEB * limb.thickness] or limbs:
        strips = [(web.weakest_strip(), web.thickness) for web in webs]
        weakest = min((strip for strip, _ in strips), key=lambda strip: strip.steel / strip.gross)
        barest, its_thickness = min(strips, key=lambda pair: (pair[0].curtains, -pair[1]))
        bars = ((web.diameters.max(initial=0), web.thickness) for web in webs)
        facts["d_l"], facts["t_d"] = max(bars, key=lambda pair: pair[0] / pair[1])
        facts |= {"A_w": weakest.steel, "A_gw": weakest.gross, "d_w": weakest.diameter}
        facts |= {"n_l": barest.curtains, "t_l": its_thickness}
        facts["t"] = max(web.thickness for web in webs)
    return facts


def measure_even_wall(
    length: Floats, thickness: Floats, spacing: Floats, area: Floats, diameter: Floats
) -> dict[str, Floats]:
    """What `measure_wall` finds, for many rectangles with two even curtains of one size of bar."""
    return {
        **dict.fromkeys(("t_l", "t_d"), thickness),
        **dict.fromkeys(("d_w", "d_l"), diameter),
        **{"l_w": length, "s_v": spacing, "A_w": 2 * area, "A_gw": spacing * thickness},
    }


def measure_outside_zones(model: Model, own: Drawing, drawing: Drawing) -> dict[str, float]:
    """The steel and the concrete that no zone's ties hold, in the model's `own` drawing or another.

    In another, as of a sweep, each zone grows as the outline round its bars does.
    """
    numbers = {bar: number for number, bar in enumerate(model.geometry.bars)}
    gross = sum(cross(ring, np.roll(ring, -1, axis=0)).sum() for ring in drawing.rings) / 2
    is_outside = np.ones(len(numbers), bool)
    for zone in model.details.tied_zones:
        bars = [numbers[bar] for bar in zone.bars]
        hulls = [shapely.MultiPoint(each.centres[bars]).convex_hull for each in (own, drawing)]
        before, after = shapely.area(shapely.buffer(hulls, float(zone.cover), join_style="mitre"))
        gross -= float(zone.area) * after / before
        is_outside[bars] = False
    return {"A_su": float(drawing.areas[is_outside].sum()), "A_gu": float(max(gross, 0))}


def _overall_length(drawing: Drawing) -> float:
    if drawing.radii:
        return 2 * drawing.radii[0]
    box = shapely.oriented_envelope(shapely.multipoints(np.vstack(drawing.rings)))
    return float(np.linalg.norm(np.diff(shapely.get_coordinates(box), axis=0), axis=1).max())


def _limbs(drawing: Drawing) -> Iterator[Limb]:
    faces = [face for ring in drawing.faces for face in ring]
    starts, ends = np.array([f.start for f in faces]), np.array([f.end for f in faces])
    for face in faces:
        thickness = _thickness_behind(face, starts, ends)
        if face.length > _LONG * thickness:
            places, depths = face.places(drawing.centres), face.depths_beside(drawing.centres)
            bars = np.flatnonzero(depths < thickness)
            bars = bars[places[bars].argsort()]
            sizes = drawing.areas[bars], drawing.diameters[bars]
            yield Limb(face.length, thickness, places[bars], depths[bars], *sizes)
    if len(drawing.radii) == 2:
        yield from _unrolled(drawing)


def _thickness_behind(face: Face, starts: Floats, ends: Floats) -> float:
    """The usual distance through the concrete from a face, among the edges of the outline."""
    (u_1, v_1), (u_2, v_2) = ((face.places(p), face.depths(p)) for p in (starts, ends))
    with np.errstate(all="ignore"):
        share = (_PROBES * face.length - u_1) / (u_2 - u_1)
        depths = v_1 + share * (v_2 - v_1)
    is_met = (u_2 < u_1) & (share >= 0) & (share <= 1) & (depths > 0)
    return float(np.median(np.where(is_met, depths, np.inf).min(axis=1)))


def _unrolled(drawing: Drawing) -> Iterator[Limb]:
    """Each face of a hollow circle as a straight limb, twice round so that it has no joint."""
    (outer, inner), radii = drawing.radii, np.linalg.norm(drawing.centres, axis=1)
    angles = np.arctan2(drawing.centres[:, 0], drawing.centres[:, 1])
    bars = np.tile(angles.argsort(), 2)
    turned = angles[bars] + np.repeat([0, 2 * np.pi], len(angles))
    middle = (outer + inner) / 2
    for depths in (outer - radii, radii - inner):
        sizes = drawing.areas[bars], drawing.diameters[bars]
        yield Limb(2 * np.pi * middle, outer - inner, middle * turned, depths[bars], *sizes, True)
