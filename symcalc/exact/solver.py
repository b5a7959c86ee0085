"""The exact state at a depth, a bar strain or an axial load, and the control points."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from symcalc.errors import InputError
from symcalc.exact.forces import Choices, depth_at_strain, state_at
from symcalc.exact.roots import Residuals, solve_depth, solve_depth_and_angle
from symcalc.exact.state import State
from symcalc.exact.tips import uniform_compression, uniform_tension
from symcalc.fast.axial import at_axial_load, every_root
from symcalc.fast.batches import batches, not_uniaxial
from symcalc.fast.body import Body, body_of
from symcalc.fast.found import Found
from symcalc.fast.narrowing import narrows
from symcalc.section.frame import Frame
from symcalc.section.section import Section
from symcalc_derivations.core.lines import printed_quantity
from symcalc_derivations.core.numbers import compare
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import FORCE, MOMENT, RATIO
from symcalc_derivations.mechanics import resultants, strain

ON_AN_AXIS = 1e-7  # degrees
DISTINCT = 1e-6  # capacities nearer than this share are one and the same


def other_capacities(moments: list[float], own: float) -> tuple[float, ...]:
    """Those of a folded curve's capacities that exceed the one that governs."""
    ranked = sorted(moments)
    distinct = [
        m for m, before in zip(ranked, [0.0, *ranked], strict=False) if m > before * (1 + DISTINCT)
    ]
    return tuple(m for m in distinct[1:] if m > own * (1 + DISTINCT))


class Solver:
    def __init__(self, section: Section) -> None:
        self.section = section
        self.derived_points: dict[Frame, dict[str, State]] = {}

    @property
    def body(self) -> Body:
        return body_of(self.section)

    def _facing(self, frame: Frame) -> Body:
        if self.section.options.displaced_concrete != "first-layer":
            return self.body
        return next(batches(self.body, 1, faces=np.array([float(frame.angle)])))[1]

    def choices(self, sin: float, cos: float, c: float, found: Found | None = None) -> Choices:
        direction = (np.array([value]) for value in (sin, cos, c))
        is_narrow = (
            bool(narrows(self.body, *direction)[0])
            if self.section.laws.concrete.narrowed_stress
            else None
        )
        return Choices(is_narrow, found.shares[:, 0].tolist() if found else ())

    def refined(self, found: Found, residuals: Residuals) -> State:
        """The exact state that the array solver's `found` approximates.

        The first of the residuals sets the depth, and the second the direction.
        """
        c, angle = float(found.c[0]), float(found.angle[0])
        choices = self.choices(found.sin[0], found.cos[0], c, found)
        square = 90 * round(angle / 90)
        if abs(angle - square) < ON_AN_AXIS:
            state = solve_depth(
                self.section, self.section.frame(square % 360), residuals, c, choices
            )
            if state.solution and not any(step.number for step in state.solution.residuals[1:]):
                return state
        return solve_depth_and_angle(self.section, residuals, c, angle, choices)

    def at_depth(self, frame: Frame, c: Step, eps_t: Step | None = None) -> State:
        if self.section.options.displaced_concrete == "first-layer" and not frame.is_square:
            raise not_uniaxial()
        has_limit = self.section.laws.steel.strain_limit is not None
        if not has_limit and not c.number:
            return uniform_tension(self.section, frame)
        if not c.number or (c.number < 0 and not has_limit):
            raise InputError(
                f"{printed_quantity(c)} is not a depth", "Give a positive depth.", "depth"
            )
        choices = self.choices(float(frame.sine), float(frame.cosine), float(c))
        return self._noting_cap(state_at(self.section, frame, c, choices, eps_t))

    def at_strain(self, frame: Frame, eps_t: Step) -> State:
        concrete, limit = self.section.laws.concrete, self.section.laws.steel.strain_limit
        uniform = concrete.pivot_strain or concrete.ultimate_strain
        if eps_t.number <= -uniform.number or (limit and eps_t.number > limit.number):
            most = f" and at most {printed_quantity(limit)}" if limit else ""
            mend = f"Give a strain above -{printed_quantity(uniform)}{most}, tension positive."
            raise InputError(f"no state has the strain {printed_quantity(eps_t)}", mend, "eps_t")
        return self.at_depth(frame, depth_at_strain(self.section, frame, eps_t), eps_t)

    def at_axial(self, frame: Frame, P: Step) -> State:
        """At the design axial load P. Where the curve folds, the state of least moment."""
        section, limits = self.section, self.section.limits
        for tip, limit in ((uniform_tension, limits.tension), (uniform_compression, limits.squash)):
            if abs(P.number / limit.number - 1) <= 1e-12:
                return self._noting_cap(tip(section, frame))
        body, angle = self._facing(frame), np.radians(float(frame.angle))
        load = float(P) * FORCE.size(section.system)
        found = at_axial_load(body, np.array([angle]), np.array([load]))
        if not (limits.tension.number < P.number < limits.squash.number and found.solved[0]):
            top = min(float(limits.squash), float(found.P[0]) / FORCE.size(section.system))
            top = top if P.number > 0 and not found.solved[0] else float(limits.squash)
            mend = f"Give a load from {float(limits.tension):.6g} to {top:.6g} {P.unit}."
            raise InputError(f"no state carries {printed_quantity(P)}", mend, "axial")
        choices = self.choices(found.sin[0], found.cos[0], found.c[0], found)
        state = solve_depth(
            section, frame, lambda s: [resultants.axial_residual(s.P, P)], found.c[0], choices
        )
        if body.phi_rules and state.solution:
            roots = every_root(body, angle, load)
            moments = np.hypot(roots.Mx, roots.My) / MOMENT.size(section.system)
            others = other_capacities(moments.tolist(), np.hypot(float(state.Mx), float(state.My)))
            state = with_others(state, others)
        return self._noting_cap(state)

    def _noting_cap(self, state: State) -> State:
        cap = self.section.limits.cap
        if compare(state.P.number, "<=", cap.number):
            return state
        limit = printed_quantity(cap)
        note = f"P is above the axial limit of {limit}, so no load may reach this state."
        return replace(state, notes=(*state.notes, note))

    def depth_table(self, count: int, angle: float = 0) -> list[State]:
        """The states at `count` evenly spaced depths, the last at the section's own."""
        frame = self.section.frame(angle % 360)

        def depth(row: int) -> Step:
            share = Fraction(row, count)
            k = self.section.basis.given(
                "k", "Share of the section's depth", share, RATIO, "geometry"
            )
            return strain.share_of_depth(k, frame.depth, symbol=self.section.notation.depth)

        return [self.at_depth(frame, depth(row)) for row in range(1, count + 1)]

    def control_points(self, angle: float = 0) -> dict[str, State]:
        """From uniform compression to uniform tension, with the side at `angle` compressed."""
        frame = self.section.frame(angle % 360)
        if frame not in self.derived_points:
            self.derived_points[frame] = self._control_points(frame)
        return dict(self.derived_points[frame])

    def _control_points(self, frame: Frame) -> dict[str, State]:
        section, basis, reduction = self.section, self.section.basis, self.section.laws.reduction
        eps_y = section.laws.steel.yield_strain

        def share_of_yield(share: float) -> Step:
            k = basis.given(
                "k", "Share of the yield strain at this point", share, RATIO, "geometry"
            )
            return strain.share_of_yield(k, eps_y)

        strains = {
            "zero_stress": share_of_yield(0),
            "half_yield": share_of_yield(0.5),
            "balanced": reduction.compression_strain if reduction else eps_y,
            **({"tension_controlled": reduction.tension_strain} if reduction else {}),
        }
        no_load = basis.given("P", "Axial load in pure bending", 0, FORCE, "geometry")
        points = {
            "max_compression": self._noting_cap(uniform_compression(section, frame)),
            "allowable_compression": self.at_axial(frame, section.limits.cap),
            **{name: self.at_strain(frame, eps_t) for name, eps_t in strains.items()},
            "pure_bending": self.at_axial(frame, no_load),
            "max_tension": uniform_tension(section, frame),
        }
        return {name: replace(state, name=name) for name, state in points.items()}


def solver_of(section: Section) -> Solver:
    return section.shared(Solver)


def with_others(state: State, others: tuple[float, ...]) -> State:
    if not others or state.solution is None:
        return state
    listed = " and ".join(f"{moment:.5g}" for moment in others)
    note = (
        f"The design curve folds: it also crosses this axial load at {listed} {state.Mx.unit}. "
        "The least moment governs."
    )
    return replace(
        state, solution=replace(state.solution, others=others), notes=(*state.notes, note)
    )
