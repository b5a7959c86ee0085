"""The depth at which a section bent in a given direction carries a given design axial load."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from symcalc.fast.body import Body
from symcalc.fast.bracket import find_roots
from symcalc.fast.displacement import settle
from symcalc.fast.forces import Displaced, Shares, View, depth_at_strain, forces, position_of
from symcalc.fast.found import Found
from symcalc.fast.narrowing import with_narrowing
from symcalc.model.loads import Floats

TOLERANCE = 1e-14  # of the range of axial strength
ACCEPTED = 1e-11
EVEN_DEPTHS = np.linspace(0, 1, 17)[:, None]
TRANSITION_DEPTHS = np.linspace(0, 1, 17)[:, None]  # where a changing φ may fold the curve


@dataclass(frozen=True)
class AxialProblem:
    body: Body
    P: Floats
    shares: Shares = Displaced.ENVELOPE

    def take(self, rows: Any) -> AxialProblem:
        shares = self.shares if isinstance(self.shares, Displaced) else self.shares[:, rows]
        return AxialProblem(self.body.take(rows), self.P[rows], shares)

    def sharing(self, shares: Shares) -> AxialProblem:
        return replace(self, shares=shares)

    def direction(self, t: Floats) -> tuple[Floats, Floats]:
        return np.sin(t), np.cos(t)

    @property
    def scale(self) -> Any:
        return self.body.values["squash"] - self.body.values["tension"]

    def excess(self, sin: Floats, cos: Floats, s: Floats) -> Floats:
        found = forces(self.body, sin, cos, s, self.shares)
        return (found.phi * found.P - self.P) / self.scale

    def refine(self, t: Floats, *bracket: Floats) -> Floats:
        sin, cos = self.direction(t)

        def excess(rows: Any, s: Floats) -> Floats:
            return self.take(rows).excess(sin[rows], cos[rows], s)

        low, high, at_low, at_high = bracket
        return find_roots(excess, low, high, at_low, at_high, TOLERANCE)

    def solve_from(self, t: Floats, s: Floats) -> tuple[Floats, Floats, Any]:
        """The root nearest to `s`, found by looking ever farther on each side."""
        sin, cos = self.direction(t)
        here = self.excess(sin, cos, s)
        other, there = s.copy(), here.copy()
        rows = np.flatnonzero(np.abs(here) > TOLERANCE)
        for reach in (0.01, -0.01, 0.04, -0.04, 0.2, -0.2, 1, -1):
            if not rows.size:
                break
            other[rows] = np.clip(s[rows] - reach * np.sign(here[rows]), 0, 1)
            there[rows] = self.take(rows).excess(sin[rows], cos[rows], other[rows])
            rows = rows[here[rows] * there[rows] > 0]
        solved = np.ones(len(s), dtype=bool)
        solved[rows] = False
        return t, self.refine(t, s, other, here, there), solved

    def scan(self, t: Floats) -> tuple[Floats, Floats]:
        """Rising depths for each load, and the excess of strength at each."""
        body, columns = self.body, np.arange(len(t))
        if body.samples == 1:
            t, columns = np.unique(t, return_inverse=True)
        sin, cos = self.direction(t)
        grid = EVEN_DEPTHS + 0 * t
        if body.phi_rules:
            view, values = View(body.shape, sin, cos), body.values
            strains = values["eps_ty"] + TRANSITION_DEPTHS * (values["eps_tc"] - values["eps_ty"])
            transition = position_of(body, view.h, depth_at_strain(body, view.d_t, strains))
            grid = np.sort(np.concatenate([grid, transition]), axis=0)
        repeated = np.tile(np.arange(len(t)), len(grid))
        found = forces(body.take(repeated), sin[repeated], cos[repeated], grid.ravel(), self.shares)
        strength = (found.phi * found.P).reshape(grid.shape)
        return grid[:, columns], (strength[:, columns] - self.P) / self.scale

    def roots_in(self, t: Floats, grid: Floats, excess: Floats, below: Any) -> Found:
        """The states between the scan's rows `below` and the next."""
        low, high = (below, np.arange(len(t))), (below + 1, np.arange(len(t)))
        s = self.refine(t, grid[low], grid[high], excess[low], excess[high])
        _, s, shares = settle(self, t, s)
        found = Found.at(self.body, *self.direction(t), s, shares)
        return replace(found, solved=np.abs(found.P - self.P) <= ACCEPTED * self.scale)


def _deepest(body: Body, angle: Floats, P: Floats) -> Found:
    problem = AxialProblem(body, P)
    grid, excess = problem.scan(angle)
    is_short = excess[:-1] < -TOLERANCE
    last_short = np.where(is_short.any(0), len(is_short) - 1 - is_short[::-1].argmax(0), 0)
    return problem.roots_in(angle, grid, excess, last_short)


def at_axial_load(body: Body, angle: Floats, P: Floats) -> Found:
    """`angle` is in radians. Where the curve folds, the deepest root has the least moment."""
    return with_narrowing(body, lambda part, rows: _deepest(part, angle[rows], P[rows]), angle)


def every_root(body: Body, angle: float, P: float) -> Found:
    """One state for each time that the design curve crosses P, the deepest first."""
    grid, excess = AxialProblem(body, np.array([P])).scan(np.array([angle]))
    below = np.flatnonzero((excess[:-1, 0] < 0) != (excess[1:, 0] < 0))[::-1]
    copies = np.zeros(len(below), dtype=int)
    problem = AxialProblem(body, P + 0.0 * copies)
    return problem.roots_in(angle + 0.0 * copies, grid[:, copies], excess[:, copies], below)
