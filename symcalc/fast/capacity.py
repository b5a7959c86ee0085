"""Each load's capacity: the state on the design surface that its ray meets."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from symcalc.fast.body import Body
from symcalc.fast.displacement import settle
from symcalc.fast.folds import every_capacity, least_capacity
from symcalc.fast.found import Found
from symcalc.fast.meeting import meet_from_afar
from symcalc.fast.narrowing import with_narrowing
from symcalc.fast.rays import Rays, Space
from symcalc.model.loads import Floats

ROUNDING = 1e-11
STEEP = 0.5  # an eccentricity, in radii of gyration, below which a ray may meet the cap
NEAR_THE_AXIS = 1e-9  # of P: a contour this near its end has no size to scale a moment by


def _state(rays: Rays, t: Floats, s: Floats, solved: Any) -> Found:
    t, s, shares = settle(rays, t, s)
    found = Found.at(rays.body, *rays.direction(t), s, shares)
    found.is_radial[:] = rays.is_radial
    return replace(found, solved=solved)


def surface_ratio(space: Space, found: Found, P: Floats, Mx: Floats, My: Floats) -> Floats:
    """Demand over capacity, along each load's ray."""
    load, capacity = space.point(P, Mx, My), space.point(found.P, found.Mx, found.My)
    demand, reach = (np.hypot(np.hypot(v.x, v.y), v.p * found.is_radial) for v in (load, capacity))
    return demand / reach


def _least_phi(body: Body) -> Any:
    return body.values["phi_c"] if body.phi_rules else 1.0


class Capacities:
    """Solves loads in coherent units on one body. The axial limits are left to the caller."""

    def __init__(self, body: Body) -> None:
        self.body, self.space = body, Space.of(body)

    def _radial(self, space: Space, P: Floats, Mx: Floats, My: Floats) -> Found:
        rays = Rays.through(space, space.point(P, Mx, My), True)
        return _state(rays, *meet_from_afar(rays))

    @cached_property
    def level_range(self) -> tuple[Floats, Floats]:
        """The axial loads between which zero moment lies inside the contour."""
        ones, values = np.ones(self.body.samples), self.body.values
        low, high = (self._radial(self.space, p * ones, 0 * ones, 0 * ones).P for p in (-1, 1))
        return (
            np.maximum(low * (1 - NEAR_THE_AXIS), values["tension"]),
            np.minimum(high * (1 - NEAR_THE_AXIS), values["cap"] * (1 + ROUNDING)),
        )

    def _level(self, space: Space, P: Floats, Mx: Floats, My: Floats) -> Found:
        rays = Rays.through(space, space.point(P, Mx, My), False)
        return _state(rays, *meet_from_afar(rays))

    def _folded_level(self, space: Space, P: Floats, Mx: Floats, My: Floats) -> Found:
        load = space.point(P, Mx, My)
        rays = Rays.through(space, load, False)
        t, s, solved, proved = least_capacity(rays)
        found = _state(rays, t, s, solved)
        # The radial ratio knows no folds, so it has the last word on a load that passes unproved.
        passes = surface_ratio(space, found, P, Mx, My) <= 1 + ROUNDING
        rows = np.flatnonzero(passes & (np.hypot(load.x, load.y) > proved))
        if rows.size:
            part, loads = space.take(rows), (P[rows], Mx[rows], My[rows])
            radial_ratio = surface_ratio(part, self._radial(part, *loads), *loads)
            found.solved[rows] &= radial_ratio <= 1 + ROUNDING
        return found

    def _at_cap(self, space: Space, P: Floats, Mx: Floats, My: Floats) -> Found:
        """Radial rays that meet the axial cap first, and need not be followed up into the tip."""
        scale = space.body.values["cap"] / P
        on_cap = P * scale, Mx * scale, My * scale
        found = self._level(space, *on_cap)
        # Only a root at the least φ is sure to be the first that a level ray meets.
        is_inside = (surface_ratio(space, found, *on_cap) <= 1) & (
            found.phi <= _least_phi(space.body)
        )
        P, Mx, My = on_cap
        return replace(found, P=P, Mx=Mx, My=My, solved=found.solved & is_inside, is_radial=P > 0)

    def _at_one_stress(self, P: Floats, Mx: Floats, My: Floats, holds_P: bool) -> Found:
        found, load = Found.blank(self.body, len(P)), self.space.point(P, Mx, My)
        moment, cap = np.hypot(load.x, load.y), self.body.values["cap"]
        is_capped = np.any(cap < self.body.values["squash"])
        low, high = self.level_range if holds_P or is_capped else (0.0, 0.0)
        is_level = holds_P & (low < P) & (high >= P) & (moment > 0)
        may_fold = bool(self.body.phi_rules) & (P > 0)
        is_steep = (high >= cap) & (moment > 0) & (moment < STEEP * load.p)
        for solve, is_chosen in (
            (self._folded_level, is_level & may_fold),
            (self._level, is_level & ~may_fold),
            (self._at_cap, is_steep),
            (self._radial, True),
        ):
            rows = np.flatnonzero(is_chosen & ~found.solved)
            if rows.size:
                found.put(rows, solve(self.space.take(rows), P[rows], Mx[rows], My[rows]))
        return found

    @cached_property
    def _at_full_stress(self) -> Capacities:
        return Capacities(self.body.at_full_stress())

    def solve(self, P: Floats, Mx: Floats, My: Floats, holds_P: bool) -> Found:
        """No load may be zero. Where holding P has no meaning, the load is scaled radially."""

        def on(body: Body, rows: Any) -> Found:
            if body is self.body:
                solver = self
            else:
                solver = self._at_full_stress if self.body.samples == 1 else Capacities(body)
            return solver._at_one_stress(P[rows], Mx[rows], My[rows], holds_P)

        return with_narrowing(self.body, on, P)

    def every_moment(self, P: float, Mx: float, My: float) -> Floats:
        """The capacities of one load that is checked at constant P, least first."""
        if not self.body.phi_rules or P <= 0:
            return np.empty(0)
        load = self.space.point(np.array([P]), np.array([Mx]), np.array([My]))
        rays, t, s = every_capacity(Rays.through(self.space, load, False))
        found = _state(rays, t, s, np.isfinite(t))
        return np.sort(np.hypot(found.Mx, found.My))
