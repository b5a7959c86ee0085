"""States, diagrams and surfaces as arrays, in the file's units."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from symcalc.errors import InputError, SolverError
from symcalc.fast.arguments import as_numbers, counted, finite, flattened, refuse_where
from symcalc.fast.arrays import Arrays
from symcalc.fast.axial import at_axial_load
from symcalc.fast.batches import batches, sine_and_cosine, store
from symcalc.fast.body import Body, body_of, pick
from symcalc.fast.capacity import ROUNDING
from symcalc.fast.forces import TINY, Displaced, View, depth_at, position_of
from symcalc.fast.found import Found
from symcalc.fast.narrowing import with_narrowing
from symcalc.model.loads import Floats
from symcalc.section.section import Section
from symcalc_derivations.core.units import FORCE

# A diagram spends this share of its points on depths up to this many times the section's.
EVEN_SHARE, EVEN_DEPTH = 0.85, 1.25


class FastSection:
    """Every method broadcasts its arguments. In a sweep, `body` has samples of this `shape`."""

    def __init__(
        self, section: Section, body: Body | None = None, shape: tuple[int, ...] = ()
    ) -> None:
        self._section, self._body, self._shape = section, body or body_of(section), shape
        self._force = FORCE.size(section.system)
        self._is_first_layer = section.options.displaced_concrete == "first-layer"

    @cached_property
    def _samples(self) -> Any:
        return np.arange(self._body.samples).reshape(self._shape)

    def _limit(self, name: str, samples: Any) -> Any:
        return pick(self._body.values[name], samples) / self._force

    def state(
        self, depth: ArrayLike | None = None, angle: ArrayLike = 0, axial: ArrayLike | None = None
    ) -> Arrays:
        """The design resultants at a neutral-axis `depth`, or at a design `axial` load."""
        if (depth is None) == (axial is None):
            raise InputError("a state needs a depth or an axial load", "Give exactly one of them.")
        if axial is not None:
            return self._at_axial(
                finite("axial", axial), finite("angle", angle), self._samples, "squash"
            )
        depths = as_numbers("depth", depth)
        is_bad = np.isnan(depths) if self._body.kind.is_rising else ~(depths >= 0)
        refuse_where("depth", depths, is_bad, "is not a depth", "Give a number, 0 or more.")

        def bounded(body: Body, view: View, c: Floats) -> Floats:
            return np.clip(c + (c == 0) * TINY * view.h, -view.h / TINY, view.h / TINY)

        return self._at_depths(depths, finite("angle", angle), self._samples, bounded)

    def diagram(self, angle: ArrayLike = 0, points: int = 100, capped: bool = True) -> Arrays:
        """The design curve at a neutral-axis angle; its last axis runs from tension up.

        Unless `capped` is false, P is held to the code's axial limit.
        """

        def spread(body: Body, view: View, share: Floats) -> Floats:
            even = EVEN_DEPTH * view.h * np.minimum(share / EVEN_SHARE, 1) + TINY * view.h
            beyond = np.maximum(share - EVEN_SHARE, 0) / (1 - EVEN_SHARE)
            s = position_of(body, view.h, even) * (1 - beyond**2) + beyond**2
            return depth_at(body, view.h, s * (share > 0))

        shares, samples = np.linspace(0, 1, counted("points", points)), self._samples[..., None]
        states = self._at_depths(shares, finite("angle", angle)[..., None], samples, spread)
        top, bottom = (
            self._limit(name, samples) for name in ("cap" if capped else "squash", "tension")
        )
        states["P"] = np.maximum(np.minimum(states.P, top), bottom).ravel()
        return states

    def contour(self, P: ArrayLike, points: int = 36) -> Arrays:
        """The Mx-My contour at P, at evenly spaced neutral-axis angles along the last axis."""
        angles = np.linspace(0, 360, counted("points", points), endpoint=False)
        return self._at_axial(finite("P", P)[..., None], angles, self._samples[..., None], "cap")

    def surface(self, angles: int = 36, levels: int = 50) -> Arrays:
        """Shaped (angles, levels), with levels evenly spaced from tension to the axial limit."""
        samples = self._samples[..., None, None]
        degrees = np.linspace(0, 360, counted("angles", angles), endpoint=False)[:, None]
        low, high = self._limit("tension", samples), self._limit("cap", samples)
        if self._body.may_narrow or self._body.kind.has_pivot or self._is_first_layer:
            tip = self.state(depth=np.inf, angle=45).P
            high = np.minimum(high, np.asarray(tip)[..., None, None])
        P = low + (high - low) * np.linspace(0, 1, counted("levels", levels))
        return self._at_axial(P, degrees, samples, "cap")

    def _at_depths(
        self,
        given: Floats,
        angle: Floats,
        samples: Any,
        depth: Callable[[Body, View, Floats], Floats],
    ) -> Arrays:
        shape, (given, angles, samples) = flattened(given, angle, samples)
        columns: dict[str, Any] = {}
        for rows, body in batches(self._body, len(given), samples, self._faces(angles)):
            sin, cos = sine_and_cosine(angle.ravel() if angle.size == 1 else angles[rows])
            c = depth(body, View(body.shape, sin, cos), given[rows])
            store(
                columns,
                _at_depth(body, sin, cos, c).columns(self._section.system),
                rows,
                len(given),
            )
        return Arrays(columns, shape)

    def _at_axial(self, P: Floats, angle: Floats, samples: Any, limit: str) -> Arrays:
        low, high = self._limit("tension", samples), self._limit(limit, samples)
        is_beyond = (low * (1 + ROUNDING) > P) | (high * (1 + ROUNDING) < P)
        unit = FORCE.unit(self._section.system)
        mend = f"Give a load from {np.max(low):.6g} to {np.min(high):.6g} {unit}."
        refuse_where("P", P, is_beyond, "is beyond the section's axial limits", mend)
        shape, (P, angles, samples) = flattened(P, angle, samples)
        columns: dict[str, Any] = {}
        for rows, body in batches(self._body, len(P), samples, self._faces(angles)):
            found = at_axial_load(body, np.radians(angles[rows]), P[rows] * self._force)
            if not found.solved.all():
                row = rows[np.argmin(found.solved)]
                raise SolverError(
                    f"no state at the angle {angles[row]:g}° carries P = {P[row]:g} {unit}: "
                    "the curve in that direction ends below it"
                )
            store(columns, found.columns(self._section.system), rows, len(P))
        return Arrays(columns, shape)

    def _faces(self, angles: Floats) -> Floats | None:
        return angles if self._is_first_layer else None


def _at_depth(body: Body, sin: Floats, cos: Floats, c: Floats) -> Found:
    def solve(part: Body, rows: Any) -> Found:
        return Found.at(part, pick(sin, rows), pick(cos, rows), c[rows], Displaced.BY_CENTRE, False)

    return with_narrowing(body, solve, c)
