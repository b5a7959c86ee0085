"""States as the solvers return them."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from symcalc.fast.body import Body
from symcalc.fast.forces import Displaced, Shares, forces
from symcalc.model.loads import Floats
from symcalc_derivations.core.units import FORCE, MOMENT, UnitSystem


@dataclass(frozen=True)
class Found:
    """Design resultants in coherent units. `shares` lets the exact solver take the same root."""

    P: Floats
    Mx: Floats
    My: Floats
    phi: Floats
    c: Floats
    eps_t: Floats
    sin: Floats
    cos: Floats
    solved: Any
    is_radial: Any
    shares: Floats

    @classmethod
    def at(
        cls, body: Body, sin: Floats, cos: Floats, depth: Floats, shares: Shares, is_s: bool = True
    ) -> Found:
        P, Mx, My, phi, c, eps_t = forces(body, sin, cos, depth, shares, is_s)
        ones = np.ones(len(depth))
        return cls(
            *(phi * P, phi * Mx, phi * My, phi * ones, c * ones, eps_t, sin * ones, cos * ones),
            solved=ones > 0,
            is_radial=ones < 0,
            shares=np.empty((0, len(depth))) if isinstance(shares, Displaced) else shares,
        )

    @classmethod
    def blank(cls, body: Body, count: int) -> Found:
        rows = body.shape.bars.shape[1] * max(len(body.phi_rules), 1) if body.has_steps else 0
        P, Mx, My, phi, c, eps_t, sin, cos = np.full((8, count), np.nan)
        solved, is_radial = np.zeros((2, count), dtype=bool)
        return cls(P, Mx, My, phi, c, eps_t, sin, cos, solved, is_radial, np.zeros((rows, count)))

    @property
    def angle(self) -> Floats:
        """In degrees from 0 up to 360, with rounding errors about zero taken as zero."""
        degrees = np.degrees(np.arctan2(self.sin, self.cos))
        return np.where(degrees < -1e-9, degrees + 360, np.maximum(degrees, 0))

    def columns(self, system: UnitSystem) -> dict[str, Floats]:
        """In the file's units."""
        return {
            "P": self.P / FORCE.size(system),
            "Mx": self.Mx / MOMENT.size(system),
            "My": self.My / MOMENT.size(system),
            "c": self.c,
            "angle": self.angle,
            "eps_t": self.eps_t,
            "phi": self.phi,
        }

    def take(self, rows: Any) -> Found:
        return Found(*(getattr(self, field.name)[..., rows] for field in fields(self)))

    def put(self, rows: Any, other: Found) -> None:
        for field in fields(self):
            getattr(self, field.name)[..., rows] = getattr(other, field.name)
