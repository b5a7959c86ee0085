"""A load as a ray, whose meeting with the strength surface is the load's capacity.

The solvers work on the section stretched to the same second moment about every axis. A long wall
is then as well conditioned as a square, and the neutral axis t lies near the moment's direction.
Forces are over the range of axial strength; moments, (x, y) for (My, Mx), are stretched likewise.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from symcalc.fast.body import Body, pick
from symcalc.fast.forces import Displaced, Shares, forces
from symcalc.model.loads import Floats


class Point(NamedTuple):
    p: Floats
    x: Floats
    y: Floats
    phi: Any


@dataclass(frozen=True)
class Space:
    """`stretch` is the inverse square root of the section's covariance: xx, xy and yy."""

    body: Body
    scale: Any
    stretch: Floats

    @classmethod
    def of(cls, body: Body) -> Space:
        area, _, _, *second = body.shape.integrals()
        xx, yy, of_sum = (moment / area for moment in second)
        xy = (of_sum - xx - yy) / 2
        root = np.sqrt(xx * yy - xy**2)
        stretch = np.array([yy + root, -xy, xx + root]) / (root * np.sqrt(xx + yy + 2 * root))
        return cls(body, body.values["squash"] - body.values["tension"], stretch)

    def take(self, rows: Any) -> Space:
        if self.body.samples == 1:
            return self
        return Space(self.body.take(rows), pick(self.scale, rows), pick(self.stretch, rows))

    def stretched(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        xx, xy, yy = self.stretch
        return xx * x + xy * y, xy * x + yy * y

    def point(self, P: Floats, Mx: Floats, My: Floats, phi: Any = 1.0) -> Point:
        x, y = self.stretched(My, Mx)
        return Point(P / self.scale, x / self.scale, y / self.scale, phi)

    def direction(self, t: Floats) -> tuple[Floats, Floats]:
        sin, cos = self.stretched(np.sin(t), np.cos(t))
        length = np.sqrt(sin * sin + cos * cos)
        return sin / length, cos / length


@dataclass(frozen=True)
class Rays:
    """Each starts on the P axis at `level` and gains `rise` of p for `run` of moment along (x, y).

    A level ray holds P and meets the design surface. A radial ray starts at the origin, where
    the reduction φ changes how far it goes but not which state it meets.
    """

    space: Space
    level: Floats
    rise: Floats
    run: Floats
    x: Floats
    y: Floats
    is_radial: bool
    is_reduced: bool
    shares: Shares = Displaced.ENVELOPE

    @classmethod
    def through(cls, space: Space, load: Point, is_radial: bool) -> Rays:
        moment = np.hypot(load.x, load.y)
        some = np.where(moment > 0, moment, 1.0)
        x, y = load.x / some, np.where(moment > 0, load.y / some, 1.0)
        zeros = np.zeros(len(moment))
        if not is_radial:
            return cls(space, load.p, zeros, zeros + 1, x, y, False, bool(space.body.phi_rules))
        length = np.hypot(load.p, moment)
        return cls(space, zeros, load.p / length, moment / length, x, y, True, False)

    @property
    def body(self) -> Body:
        return self.space.body

    def take(self, rows: Any) -> Rays:
        return Rays(
            self.space.take(rows),
            self.level[rows],
            self.rise[rows],
            self.run[rows],
            self.x[rows],
            self.y[rows],
            self.is_radial,
            self.is_reduced,
            self.shares if isinstance(self.shares, Displaced) else self.shares[:, rows],
        )

    def sharing(self, shares: Shares) -> Rays:
        return replace(self, shares=shares)

    def direction(self, t: Floats) -> tuple[Floats, Floats]:
        return self.space.direction(t)

    def surface(self, t: Floats, s: Floats) -> Point:
        P, Mx, My, phi, _, _ = forces(self.body, *self.direction(t), s, self.shares)
        if self.is_reduced:
            P, Mx, My = phi * P, phi * Mx, phi * My
        return self.space.point(P, Mx, My, phi)

    def misses(self, point: Point) -> tuple[Floats, Floats, Floats]:
        """How far a point lies above the ray and beside it, and how far along it."""
        p, along = point.p - self.level, point.x * self.x + point.y * self.y
        beside = point.x * self.y - point.y * self.x
        if not self.is_radial:
            return p, beside, along
        return p * self.run - along * self.rise, beside, p * self.rise + along * self.run

    def solve_from(self, t: Floats, s: Floats) -> tuple[Floats, Floats, Any]:
        from symcalc.fast.meeting import meet

        return meet(self, t, s)
