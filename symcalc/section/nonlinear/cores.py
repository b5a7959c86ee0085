"""The cores that a section's ties enclose. The ties are taken to be drawn tight round the bars."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from symcalc.errors import InputError
from symcalc.model.details import Transverse
from symcalc.model.planar import region
from symcalc.section.nonlinear.stated import Stated
from symcalc.section.outline import is_round
from symcalc.section.properties import AXES, Axis, DiscSteps, Place, summed
from symcalc.section.reinforcement.drawing import Drawing
from symcalc.section.reinforcement.held import CORNER_LEGS, face_rows, held_bars
from symcalc.section.reinforcement.ring import outer_ring
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import LENGTH
from symcalc_derivations.mechanics import axes, properties
from symcalc_derivations.methods.curvature import confinement

LEAST_IN_A_RING = 5
SLACK = 1e-6
OWN_CORE = "Give the core's law and size as `core` and `core_size`, or choose an unconfined law."


@dataclass(frozen=True, eq=False)
class Core:
    """A rectangle of `corners`, or a `disc`. `sides` run along x and y, and so do the `legs`.

    `gaps` is the sum of the squared gaps between the held bars. `mark` tells it from other cores.
    """

    sides: Place
    bars: tuple[int, ...]
    corners: Sequence[Place] = ()
    disc: DiscSteps | None = None
    ties: Transverse = Transverse()  # noqa: RUF009
    tie_diameter: Step | None = None
    legs: tuple[int, int] = (CORNER_LEGS, CORNER_LEGS)
    gaps: Step | None = None
    name: str = "the core"
    mark: str = ""


def _corners(left: Step, bottom: Step, right: Step, top: Step) -> list[Place]:
    return [Place(left, bottom), Place(right, bottom), Place(right, top), Place(left, top)]


class Cores:
    def __init__(self, stated: Stated) -> None:
        self.stated, self.model, self.gross = (
            stated,
            stated.section.model,
            stated.section.properties,
        )
        self.drawing = Drawing.of(self.model.geometry)
        self.centres = np.array([(float(bar.x), float(bar.y)) for bar in self.gross.bars])
        sizes = {area: confinement.round_bar(area) for area in dict.fromkeys(self.gross.bar_areas)}
        self.diameters = [sizes[area] for area in self.gross.bar_areas]

    def find(self) -> list[Core]:
        if self.stated.table.core_size:
            cores = [self._of_stated_size()]
        elif self.model.details.tied_zones:
            cores = self._of_zones()
        else:
            cores = [self._of_column()]
        for core in cores:
            self._refuse_outside(core)
        return cores

    def _circle(self, diameter: Step, bars: Sequence[int]) -> Core:
        zero = properties.centred(symbol="x_{o}", system=diameter.system)
        radius = properties.half(diameter, symbol="r_{c}", meaning="Radius of the core")
        disc = DiscSteps(Place(zero, zero), radius, False)
        return Core(Place(diameter, diameter), tuple(bars), disc=disc)

    def _of_stated_size(self) -> Core:
        given = self.stated.table.core_size or ()
        names = [("b_{c}", "Core along x"), ("d_{c}", "Core along y")]
        names = names if len(given) > 1 else [("d_{s}", "Diameter of the core")]
        sides = [
            self.stated.step("core_size", *name, size, LENGTH)
            for name, size in zip(names, given, strict=True)
        ]
        reach = np.array([float(side) for side in sides]) / 2 * (1 + SLACK)
        offsets = np.abs(self.centres) if len(given) > 1 else np.hypot(*self.centres.T)[:, None]
        bars = np.flatnonzero((offsets <= reach).all(axis=1)).tolist()
        if len(given) == 1:
            return self._circle(sides[0], bars)
        highs = [
            properties.half(side, symbol=f"{axis}_{{2}}", meaning="Edge of the core")
            for side, axis in zip(sides, AXES, strict=True)
        ]
        lows = [
            axes.opposite(high, symbol=f"{axis}_{{1}}", meaning="Edge of the core")
            for high, axis in zip(highs, AXES, strict=True)
        ]
        return Core(Place(*sides), tuple(bars), _corners(*lows, *highs))

    def _tie_diameter(self, ties: Transverse, where: str, mark: str = "") -> Step:
        if not (ties.size and ties.spacing):
            mend = 'Describe them, as in ties = { size = "10", spacing = 100 }.'
            raise InputError("a confined core needs the size and spacing of the ties", mend, where)
        symbol, meaning = f"d_{{t{mark}}}", "Diameter of the ties"
        return self.stated.basis.given(symbol, meaning, ties.size.diameter, LENGTH)

    def _of_column(self) -> Core:
        ties, every = self.model.details.ties, range(len(self.centres))
        d_t = self._tie_diameter(ties, "ties")
        is_circular = is_round(self.model.geometry) or self.model.options.confinement == "spiral"
        if not is_circular and (rows := self._rows(every)):
            return self._rectangle(Core(self.gross.centroid, tuple(every), ties=ties), d_t, rows)
        ring = outer_ring(self.drawing, np.arange(len(self.centres)))
        reach = np.hypot(*self.centres.T) + self.drawing.diameters / 2
        is_centred = 2 * reach.max() <= ring.diameter * 1.01
        if not (is_centred and len(ring.bars) >= LEAST_IN_A_RING - is_circular):
            cause = "the bars form neither an upright rectangle nor a ring about the centroid"
            raise InputError(cause, OWN_CORE, "analysis.concrete")
        bar = self.gross.bars[outer := int(reach.argmax())]
        diameter = confinement.hoop_diameter(bar.x, bar.y, self.diameters[outer], d_t)
        return replace(self._circle(diameter, every), ties=ties, tie_diameter=d_t)

    def _of_zones(self) -> list[Core]:
        cores, every = [], self.model.geometry.bars
        for number, zone in enumerate(self.model.details.tied_zones, 1):
            left, bottom, right, top = zone.boxes[0]
            bars = [
                n for n, bar in enumerate(every) if left < bar.x < right and bottom < bar.y < top
            ]
            if not (rows := self._rows(bars)):
                cause = f"the bars of zone {number} do not fill the corners of a rectangle"
                raise InputError(cause, OWN_CORE, "analysis.concrete")
            x, y = zone.legs_along, zone.legs_across
            if zone.axis != "x":
                x, y = (y, x) if zone.axis else (x and y and min(x, y),) * 2
            ties, mark = replace(zone.ties, legs_x=x, legs_y=y), f",{number}"
            name = f"the core of zone {number}"
            core = Core(self.gross.centroid, tuple(bars), ties=ties, name=name, mark=mark)
            cores.append(self._rectangle(core, self._tie_diameter(ties, "bars", mark), rows))
        return cores

    def _rows(self, bars: Sequence[int]) -> list[list[int]]:
        """Along the top, bottom, left and right; none unless a bar stands in each corner."""
        some = np.array(bars, dtype=np.intp)
        if len(some) < 4:
            return []
        found = face_rows(self.centres[some], self.drawing.diameters[some], np.arange(len(some)), 0)
        top, bottom, left, right = rows = [some[row].tolist() for row in found]
        meet = ((top, left), (top, right), (bottom, left), (bottom, right))
        is_rectangle = all(set(one) & set(other) for one, other in meet)
        return (
            rows
            if is_rectangle and not set(top) & set(bottom) and not set(left) & set(right)
            else []
        )

    def _edge(self, core: Core, axis: Axis, side: int, d_t: Step) -> Step:
        def reach(bar: int) -> float:
            return side * float(self.gross.bars[bar].on(axis)) + float(self.diameters[bar]) / 2

        bar = max(core.bars, key=reach)
        rule = confinement.tie_beyond if side > 0 else confinement.tie_before
        symbol = f"{axis}_{{{2 if side > 0 else 1}{core.mark}}}"
        return rule(self.gross.bars[bar].on(axis), self.diameters[bar], d_t, symbol=symbol)

    def _rectangle(self, core: Core, d_t: Step, rows: list[list[int]]) -> Core:
        edges = [self._edge(core, axis, side, d_t) for side in (-1, 1) for axis in AXES]
        x, y = (
            properties.difference(
                *(edges[2 + n], edges[n]),
                symbol=f"{letter}_{{c{core.mark}}}",
                meaning=f"Core along {axis}, to the centreline of the ties",
            )
            for n, (letter, axis) in enumerate(zip("bd", AXES, strict=True))
        )
        if core.ties.legs_x is None or core.ties.legs_y is None:
            self.stated.notes.append(
                "Where the legs are not stated, two hold the corner bars alone."
            )
        legs = core.ties.legs_x or CORNER_LEGS, core.ties.legs_y or CORNER_LEGS
        gaps = []
        for row, along in zip(rows, (0, 0, 1, 1), strict=True):
            held = held_bars(self.centres[row, along].tolist(), legs[1 - along])
            gaps += [self._gap(row[first], row[second]) for first, second in pairwise(held)]
        total = summed(gaps, f"S_{{w{core.mark}}}", "Sum of the squared gaps between held bars")
        return replace(
            core,
            sides=Place(x, y),
            corners=_corners(*edges),
            tie_diameter=d_t,
            legs=legs,
            gaps=total,
        )

    def _gap(self, first: int, second: int) -> Step:
        one, other = self.gross.bars[first], self.gross.bars[second]
        sizes = self.diameters[first], self.diameters[second]
        symbol = f"w'^{{2}}_{{{first + 1},{second + 1}}}"
        return confinement.squared_gap(one.x, one.y, other.x, other.y, *sizes, symbol=symbol)

    def _refuse_outside(self, core: Core) -> None:
        centre = np.array([float(self.gross.centroid.on(axis)) for axis in AXES])
        concrete: shapely.Geometry = region(self.model.geometry.rings)
        for disc in self.model.geometry.discs:
            circle = shapely.Point(float(disc.x), float(disc.y)).buffer(float(disc.radius), 64)
            concrete = concrete.difference(circle) if disc.is_hole else concrete.union(circle)
        if core.disc:
            shape = shapely.Point(centre).buffer(float(core.disc.radius), 64)
        else:
            shape = shapely.Polygon(
                np.add([(float(p.x), float(p.y)) for p in core.corners], centre)
            )
        if shape.difference(concrete).area > SLACK * shape.area:
            key = "core_size" if self.stated.table.core_size else "concrete"
            mend = "Give a smaller size." if key == "core_size" else OWN_CORE
            raise InputError(f"{core.name} is not all solid concrete", mend, f"analysis.{key}")
