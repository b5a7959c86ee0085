"""A section's probable and nominal moments, at one axial load or over a member's range of them."""

from dataclasses import replace
from functools import cached_property, partial
from typing import Literal

import numpy as np

from symcalc.checks.job import Job
from symcalc.exact.solver import solver_of
from symcalc.exact.state import State
from symcalc.fast.arrays import Arrays
from symcalc.fast.states import FastSection
from symcalc.section.section import Section
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.types import Floats
from symcalc_derivations.core.units import FORCE, LENGTH
from symcalc_derivations.methods.shear import common

Strength = Literal["probable", "nominal"]

SYMBOLS: dict[Strength, str] = {"probable": "M_{pr}", "nominal": "M_{n}"}
NEAR_THE_TIPS = 0.99  # of the axial limits; a load beyond them fails in strength
FIRST_DEPTHS, CLOSER_DEPTHS, ROUNDS, DIGITS = 41, 9, 5, 6


def _on_basis(basis: Strength, section: Section) -> Section:
    model = section.model
    return Section(replace(model, options=replace(model.options, basis=basis)))


_ON_BASIS = {basis: partial(_on_basis, basis) for basis in SYMBOLS}


def section_on(basis: Strength, section: Section) -> Section:
    return section.shared(_ON_BASIS[basis])


class Curve:
    """The moment that compresses the side at `angle`, with the neutral axis square to it."""

    def __init__(self, section: Section, basis: Strength, angle: int) -> None:
        self.section, self.basis, self.angle = section_on(basis, section), basis, angle
        self._fast, self._frame = FastSection(self.section), self.section.frame(angle)
        self._key = "Mx" if self._frame.axis == "y" else "My"
        self._states: dict[tuple[str, float], tuple[Step, State]] = {}

    def _moments(self, states: Arrays) -> Floats:
        return np.abs(getattr(states, self._key))

    def _within(self, P: Floats) -> Floats:
        limits = self.section.limits
        low, high = (NEAR_THE_TIPS * float(end) for end in (limits.tension, limits.squash))
        return np.clip(P, low, high)

    def at(self, P: Floats) -> tuple[Floats, Floats]:
        """The moment and the depth of the neutral axis, where the nominal axial force is P."""
        distinct, places = np.unique(self._within(P), return_inverse=True)
        states = self._fast.state(axial=distinct, angle=self.angle)
        return self._moments(states)[places], np.asarray(states.c)[places]

    @cached_property
    def _searched(self) -> Floats:
        """Rows of depth, P and moment along the curve, which crowd round its peak."""
        depth, found = float(self._frame.depth), []
        depths = np.linspace(depth / FIRST_DEPTHS, depth, FIRST_DEPTHS)
        for _ in range(ROUNDS + 1):
            depths = np.array([float(f"{each:.{DIGITS}g}") for each in depths])
            states = self._fast.state(depth=depths, angle=self.angle)
            found.append([depths, states.P, self._moments(states)])
            best = int(found[-1][2].argmax())
            ends = depths[max(best - 1, 0)], depths[min(best + 1, len(depths) - 1)]
            depths = np.linspace(*ends, CLOSER_DEPTHS)
        return np.hstack(found)

    def greatest(self, low: Floats, high: Floats) -> tuple[Floats, Floats, Floats]:
        """The greatest moment between two loads, and its P or, between them, its depth."""
        (first, _), (last, _) = self.at(low), self.at(high)
        moments, loads = np.maximum(first, last), np.where(first >= last, low, high)
        depths = np.full(len(low), np.nan)
        for depth, P, moment in self._searched.T if (low < high).any() else ():
            is_greater = (low < P) & (high > P) & (moment > moments)
            moments[is_greater], depths[is_greater] = moment, depth
        return moments, loads, depths

    def exactly(self, P: float, depth: float = np.nan) -> tuple[Step, State]:
        """The size of the moment, and its state: at the `depth` if there is one, and else at P."""
        key = ("P", float(self._within(np.array(P)))) if np.isnan(depth) else ("c", depth)
        if key not in self._states:
            solver, given = solver_of(self.section), self.section.basis.given
            if np.isnan(depth):
                load = given("P", f"Axial load for the {self.basis} moment", key[1], FORCE)
                state = solver.at_axial(self._frame, load)
            else:
                meaning = f"Depth of the neutral axis at the greatest {self.basis} moment"
                state = solver.at_depth(self._frame, given("c", meaning, depth, LENGTH, "geometry"))
            size = common.moment_size(
                getattr(state, self._key),
                symbol=f"{SYMBOLS[self.basis][:-1]},{self.angle}}}",
                meaning=f"{self.basis.capitalize()} moment, the side at {self.angle}° compressed",
            )
            self._states[key] = size, state
        return self._states[key]


def _no_curves(section: Section) -> dict[tuple[Strength, int], Curve]:
    return {}


def curve_of(section: Section, basis: Strength, angle: int) -> Curve:
    known = section.shared(_no_curves)
    if (basis, angle) not in known:
        known[basis, angle] = Curve(section, basis, angle)
    return known[basis, angle]


class Hinges:
    """For each load, the greatest moments over the axial loads of its own member."""

    def __init__(self, job: Job) -> None:
        self._section, loads = job.section, job.loads
        labels = [loads.labels[key] for key in ("story", "member") if key in loads.labels]
        names = list(zip(*labels, strict=True)) or [()] * len(loads)
        numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
        self._members = np.array([numbers[name] for name in names], dtype=np.intp)
        self._low, self._high = np.full(len(numbers), np.inf), np.full(len(numbers), -np.inf)
        np.minimum.at(self._low, self._members, loads.P)
        np.maximum.at(self._high, self._members, loads.P)
        self._found: dict[Curve, tuple[Floats, Floats, Floats]] = {}

    def _greatest(self, curve: Curve) -> tuple[Floats, Floats, Floats]:
        if curve not in self._found:
            self._found[curve] = curve.greatest(self._low, self._high)
        return self._found[curve]

    def moments(self, basis: Strength, angle: int) -> Floats:
        return self._greatest(curve_of(self._section, basis, angle))[0][self._members]

    def exactly(self, basis: Strength, angle: int, row: int) -> tuple[Step, State]:
        curve = curve_of(self._section, basis, angle)
        _, P, depth = (float(each[self._members[row]]) for each in self._greatest(curve))
        return curve.exactly(P, depth)
