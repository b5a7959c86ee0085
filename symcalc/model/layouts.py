"""Groups of bars. Positions are plain arithmetic on the sizes and cover, which may be symbols."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Annotated, NamedTuple

from pydantic import PlainValidator
from sympy import Expr, Min, Rational, S, cos, pi, sin

from symcalc.errors import InputError
from symcalc.io.limits import MAX_BARS
from symcalc.model import fields
from symcalc.model.bar_sizes import BarSize, find_size, round_bar
from symcalc.model.fields import (
    Coordinates,
    Count,
    MaybePositive,
    MaybeText,
    Number,
    PlainPoint,
    Positive,
    PositiveCount,
)
from symcalc.model.geometry import Geometry, Point
from symcalc.model.numbers import Plain, rounded, split_quantity, to_float
from symcalc.model.perimeter import BarPath, between, intervals, no_room
from symcalc.model.planar import is_solid
from symcalc.model.polygon import exact_point
from symcalc.model.slips import plausible
from symcalc.model.table import Table, located

# Places a group's bars in a section, given the cover to their centres.
Placer = Callable[[Geometry, Expr], list[Point]]
_COVERS = ("cover_to_centre", "clear_cover")


@dataclass(frozen=True)
class Setting:
    """What a group is read against: the code's family, the units, and the bare concrete."""

    family: str
    units: str
    concrete: Geometry
    warn: Callable[[str], None]


class Cover(NamedTuple):
    """The cover as given, if any, and what it lacks to reach the bars' centres."""

    given: Expr | None = None
    allowance: Expr = S.Zero

    @property
    def to_centre(self) -> Expr:
        return (self.given or S.Zero) + self.allowance


class Layout(Table):
    """What every group takes: a `size` by name, a `diameter`, or the `area` of one bar."""

    size: MaybeText = None
    diameter: MaybePositive = None
    area: MaybePositive = None

    def _check(self) -> None:
        if self._given("size", "diameter", "area") != ["diameter", "area"]:
            self._one_of("size", "diameter", "area")

    def bar_size(self, setting: Setting) -> BarSize:
        if self.size is not None:
            with located("size"):
                return find_size(self.size, setting.family, setting.units, setting.warn)
        with located("diameter"):
            diameter = self.diameter and plausible(self.diameter, "bar diameter", setting.units)
        if self.area is None:
            return round_bar(diameter)
        with located("area"):
            area = plausible(self.area, "bar area", setting.units)
            nominal = math.sqrt(4 * to_float(area) / math.pi)
            if diameter and abs(nominal / to_float(diameter) - 1) > 0.05:
                raise InputError("does not match the diameter", "Keep one of them.")
        return BarSize(diameter or rounded(nominal, 4), area)

    def cover(self, setting: Setting, bar: BarSize) -> Cover:
        return Cover()

    def placer(self, setting: Setting, bar: BarSize, cover: Expr) -> Placer:
        """Settles the number of bars, and refuses what does not fit `setting.concrete`."""
        raise NotImplementedError


def _size_or_diameter(value: object) -> Plain:
    return fields.text(value) if isinstance(value, str) else fields.not_negative(value)


class CoveredLayout(Layout):
    """Set by `cover_to_centre`, or by `clear_cover` to a `tie` given by its size or diameter."""

    ALIASES = {"cover_to_center": "cover_to_centre", "tie_size": "tie", "tie_diameter": "tie"}
    cover_to_centre: MaybePositive = None
    clear_cover: MaybePositive = None
    tie: Annotated[Plain | None, fields.reader(_size_or_diameter)] = None

    def _check(self) -> None:
        super()._check()
        if self._position_key() == "clear_cover" and self.tie is None:
            raise InputError(
                "is missing, and clear_cover is measured to the tie",
                "Add the tie's size or diameter, or tie = 0 if there is none.",
                "tie",
            )

    def _position_key(self) -> str:
        return self._one_of(*_COVERS)

    def cover(self, setting: Setting, bar: BarSize) -> Cover:
        key, tie = self._position_key(), self.tie_diameter(setting)
        if key not in _COVERS:
            return Cover()
        with located(key):
            given = plausible(getattr(self, key), "cover", setting.units)
        return Cover(given, tie + bar.diameter / 2) if key == "clear_cover" else Cover(given)

    def tie_diameter(self, setting: Setting) -> Expr:
        """Zero where no tie is given."""
        if not self.tie:
            return S.Zero
        with located("tie"):
            if isinstance(self.tie, str) and not _is_diameter(self.tie):
                return find_size(self.tie, setting.family, setting.units, setting.warn).diameter
            return plausible(self.tie, "tie diameter", setting.units)


def _is_diameter(tie: str) -> bool:
    """Tells "10 mm" and "0.375 in" from the sizes "10M" and "#3"."""
    try:
        number, unit = split_quantity(tie)
    except InputError:
        return False
    return number < 1 or unit.lower() not in ("m", "ø", "φ")


class Sides(CoveredLayout):
    """Rows along the `top` and `bottom`, with `left` and `right` bars between the corners."""

    TAG = {"layout": "sides"}
    top: Count = 0
    bottom: Count = 0
    left: Count = 0
    right: Count = 0

    def _check(self) -> None:
        super()._check()
        if not self.top + self.bottom + self.left + self.right:
            raise InputError("has no bars", "Give a count for top, bottom, left or right.")

    def placer(self, setting: Setting, bar: BarSize, cover: Expr) -> Placer:
        if setting.concrete.discs:
            raise InputError("a round section has no sides", 'Use layout = "ring".', "layout")
        left, bottom, right, top = _bounds(setting.concrete)
        needs_width = self.left or self.right or max(self.top, self.bottom) > 1
        if 2 * cover > top - bottom or (needs_width and 2 * cover > right - left):
            raise no_room()
        return self._points

    def _points(self, concrete: Geometry, cover: Expr) -> list[Point]:
        left, bottom, right, top = _bounds(concrete)
        left, bottom, right, top = left + cover, bottom + cover, right - cover, top - cover
        return [
            *_row((left, top), (right, top), self.top),
            *_row((left, bottom), (right, bottom), self.bottom),
            *_row((left, top), (left, bottom), self.left + 2)[1:-1],
            *_row((right, top), (right, bottom), self.right + 2)[1:-1],
        ]


class BarRing(CoveredLayout):
    """`count` bars on a circle set by a cover or a `radius`, clockwise from `start_angle`.

    The angle is in degrees from the top.
    """

    TAG = {"layout": "ring"}
    ALIASES = {**CoveredLayout.ALIASES, "center": "centre"}
    count: PositiveCount
    radius: MaybePositive = None
    start_angle: Number = 0
    centre: Annotated[PlainPoint | None, fields.reader(fields.pair)] = None

    def _position_key(self) -> str:
        return self._one_of(*_COVERS, "radius")

    def placer(self, setting: Setting, bar: BarSize, cover: Expr) -> Placer:
        start = self._exact("start_angle", "angle", setting.units)
        if self.radius is not None:
            with located("centre"):
                centre = exact_point(self.centre or (0, 0), setting.units)
            radius = self._exact("radius", "length", setting.units)
            return lambda concrete, cover: _circle(centre, radius, self.count, start)
        if self.centre is not None:
            raise InputError("goes with a radius, not a cover", "Give radius instead.", "centre")
        if _inscribed(setting.concrete)[1] <= cover:
            raise no_room()
        return partial(self._points, start)

    def _points(self, start: Expr, concrete: Geometry, cover: Expr) -> list[Point]:
        centre, radius = _inscribed(concrete)
        return _circle(centre, radius - cover, self.count, start)


class Line(Layout):
    """`count` bars evenly from `start` to `end`. A single bar is midway."""

    TAG = {"layout": "line"}
    start: Coordinates
    end: Coordinates
    count: PositiveCount

    def placer(self, setting: Setting, bar: BarSize, cover: Expr) -> Placer:
        with located("start"):
            start = exact_point(self.start, setting.units)
        with located("end"):
            end = exact_point(self.end, setting.units)
        return lambda concrete, cover: _row(start, end, self.count)


class Points(Layout):
    """A bar at each of `points`."""

    TAG = {"layout": "points"}
    points: Annotated[
        tuple[PlainPoint, ...],
        PlainValidator(
            partial(fields.items, read=fields.pair, what="[x, y] bars", most=MAX_BARS, least=1)
        ),
    ]

    def placer(self, setting: Setting, bar: BarSize, cover: Expr) -> Placer:
        with located("points"):
            points = [exact_point(point, setting.units) for point in self.points]
        return lambda concrete, cover: points


class Perimeter(CoveredLayout):
    """Bars at every corner of the `faces`, and evenly between at no more than `spacing`."""

    TAG = {"layout": "perimeter"}
    spacing: Positive
    faces: Annotated[str, fields.choice("all", "outer", "inner")] = "all"

    def placer(self, setting: Setting, bar: BarSize, cover: Expr) -> Placer:
        spacing = to_float(self._exact("spacing", "length", setting.units))
        paths = {
            index: BarPath(ring, to_float(cover), spacing, to_float(bar.diameter))
            for index, ring in enumerate(setting.concrete.rings)
            if self._lines(is_hole=not is_solid(ring))
        }
        counts = {
            index: intervals(2 * math.pi * to_float(radius), spacing)
            for index, radius in self._radii(setting.concrete, cover).items()
        }
        if not paths and not counts:
            raise InputError("the section has no inner face", "Leave faces out.", "faces")
        if any(radius <= 0 for radius in self._radii(setting.concrete, cover).values()):
            raise no_room()
        return partial(self._points, paths, counts)

    def _lines(self, is_hole: bool) -> bool:
        return self.faces in ("all", "inner" if is_hole else "outer")

    def _radii(self, concrete: Geometry, cover: Expr) -> dict[int, Expr]:
        return {
            index: disc.radius + (cover if disc.is_hole else -cover)
            for index, disc in enumerate(concrete.discs)
            if self._lines(disc.is_hole)
        }

    def _points(
        self, paths: dict[int, BarPath], counts: dict[int, int], concrete: Geometry, cover: Expr
    ) -> list[Point]:
        points = [p for at, path in paths.items() for p in path.points(concrete.rings[at], cover)]
        for index, radius in self._radii(concrete, cover).items():
            points += _circle((S.Zero, S.Zero), radius, counts[index], S.Zero)
        return points


def _row(start: Point, end: Point, count: int) -> list[Point]:
    if count == 1:
        return [between(start, end, S.Half)]
    return [between(start, end, Rational(index, count - 1)) for index in range(count)]


def _circle(centre: Point, radius: Expr, count: int, start: Expr) -> list[Point]:
    angles = (pi * (start / 180 + Rational(2 * index, count)) for index in range(count))
    return [(centre[0] + radius * sin(a), centre[1] + radius * cos(a)) for a in angles]


def _bounds(concrete: Geometry) -> tuple[Expr, Expr, Expr, Expr]:
    """Left, bottom, right and top of a section with straight sides."""
    if concrete.dimensions:
        x, y = concrete.dimensions["b"] / 2, concrete.dimensions["h"] / 2
        return -x, -y, x, y
    xs, ys = zip(*(point for ring in concrete.rings for point in ring), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _inscribed(concrete: Geometry) -> tuple[Point, Expr]:
    """The centre and radius of the largest circle within the section's bounds."""
    if concrete.discs:
        return (S.Zero, S.Zero), concrete.discs[0].radius
    left, bottom, right, top = _bounds(concrete)
    return ((left + right) / 2, (bottom + top) / 2), Min(right - left, top - bottom) / 2
