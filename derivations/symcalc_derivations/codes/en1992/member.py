"""Eurocode 2's isolated member: imperfection, then nominal curvature or nominal stiffness."""

from collections.abc import Callable

from symcalc_derivations.codes.en1992 import slenderness as rules
from symcalc_derivations.codes.en1992.strength import fcd as design_strength
from symcalc_derivations.core.step import Step, walk
from symcalc_derivations.core.units import RATIO
from symcalc_derivations.methods.basis import Basis
from symcalc_derivations.methods.member import additional
from symcalc_derivations.methods.member import rules as common
from symcalc_derivations.methods.member.additional_rules import greater_minimum
from symcalc_derivations.methods.member.bending import Bending, Ends, Facing, sustained_share
from symcalc_derivations.methods.member.data import (
    LengthFactor,
    Limit,
    Load,
    Member,
    Plane,
    Restraint,
)

KEYS = frozenset({"k1", "k2", "method", "phi_ef", "creep", "curvature_depth"})

SecondOrder = Callable[[Facing, Step], Step]


def length_factor(basis: Basis, ends: tuple[Restraint, Restraint], sway: bool) -> LengthFactor:
    flexibilities = [
        basis.derive(rules.least_flexibility, symbol=f"k_{{{number}}}")
        if end == "fixed"
        else basis.given(
            f"k_{{{number}}}", f"Flexibility of the restraint at end {number}", end, RATIO
        )
        for number, end in enumerate(ends, 1)
        if end != "pinned"
    ]
    braced = {0: rules.two_pins, 1: rules.braced_pinned_factor, 2: rules.braced_factor}
    unbraced = {1: rules.unbraced_pinned_factor, 2: rules.unbraced_factor}
    rule = (unbraced if sway else braced)[len(flexibilities)]
    return LengthFactor(basis.derive(rule, *flexibilities))


class IsolatedMember:
    def __init__(self, member: Member, plane: Plane, load: Load) -> None:
        self.member, self.plane, self.load = member, plane, load
        self.basis, self.span, self.N = member.basis, plane.span, load["P"]
        self.derive, inputs = member.basis.derive, member.basis.inputs
        self.steps: list[Step] = []
        self.limits: list[Limit] = []
        self.notes: list[str] = []
        self.ends = Ends.of(self.basis, load, plane.axis, ",0")
        self.length = self.derive(
            common.effective_length, plane.factor.k, plane.length, symbol="l_{0}"
        )
        self.slenderness = self.derive(common.slenderness, self.length, plane.gyration)
        fcd = next(s for s in walk([member.laws.concrete.stress]) if s.formula is design_strength)
        self.n = self.derive(rules.relative_load, self.N, inputs["Ag"], fcd)
        self.omega = self.derive(
            rules.mechanical_ratio, inputs["Ast"], member.laws.steel.strength, inputs["Ag"], fcd
        )
        self.creep, self.imperfection = self._creep(), self._imperfection()

    def bending(self) -> Bending:
        counts = self.derive(common.is_slender, self.N, self.slenderness, self._limit())
        self.steps += [self.slenderness, self.imperfection, counts]
        is_curvature = self.span.method == "nominal-curvature"
        second_order = self._by_curvature(counts) if is_curvature else self._by_stiffness(counts)
        least = additional.least_moment(self.plane, self.ends, self.N)

        def size(facing: Facing, is_leading: bool) -> Step:
            facing = self._imperfect(facing) if is_leading else facing
            first = additional.first_order_moment(self.plane, self.ends, facing, "M_{0e}")
            moment = second_order(facing, first)
            return additional.raised(self.ends, moment, least if is_leading else None)

        minimum = least and self.derive(greater_minimum, self.imperfection, least)
        return Bending(
            *(self.plane.axis, self.ends, size, counts, minimum or self.imperfection),
            steps=tuple(self.steps),
            limits=tuple(self.limits),
            notes=tuple(self.notes),
        )

    def _creep(self) -> Step:
        given, span = self.basis.given, self.span
        if span.phi_ef is not None:
            return given(r"\varphi_{ef}", "Effective creep ratio", span.phi_ef, RATIO)
        if span.creep is None:
            final = self.derive(rules.assumed_creep)
            self.notes.append(
                "Without `creep` or `phi_ef`, "
                f"the final creep coefficient is taken as {float(final):g}."
            )
        else:
            final = given(rules.PHI_INFINITY, "Final creep coefficient", span.creep, RATIO)
        self.notes.append("The sustained share of the load stands for M0Eqp/M0Ed.")
        sustained = sustained_share(self.basis, self.load, self.notes)
        return self.derive(rules.effective_creep, final, sustained)

    def _imperfection(self) -> Step:
        adjustable = self.basis.adjustable
        inclination = adjustable(rules.theta_0), adjustable(rules.alpha_h, self.plane.length)
        eccentricity = self.derive(rules.imperfection, *inclination, self.length)
        return self.derive(rules.imperfection_moment, self.N, eccentricity)

    def _imperfect(self, facing: Facing) -> Facing:
        high, low = (
            self.derive(rules.with_imperfection, moment, self.imperfection, symbol=symbol)
            for moment, symbol in ((facing.high, "M_{02}"), (facing.low, "M_{01}"))
        )
        if facing.place != "along":
            high = low = self.derive(
                rules.with_imperfection, facing.high, self.imperfection, symbol="M_{0Ed}"
            )
        return facing._replace(high=high, low=low)

    def _limit(self) -> Step:
        if self.span.sway or self.span.transverse_load:
            ratio = self.derive(rules.uniform_ratio)
        else:
            ratio = self.derive(rules.r_m, self.ends.smaller, self.ends.larger, self.imperfection)
        terms = (
            self.derive(rules.creep_term, self.creep),
            self.derive(rules.steel_term, self.omega),
            self.derive(rules.moment_term, ratio),
        )
        return self.basis.adjustable(rules.slenderness_limit, *terms, self.n, self.slenderness)

    def _by_curvature(self, counts: Step) -> SecondOrder:
        plane, basis = self.plane, self.basis
        depth = plane.bar_depth
        if self.span.curvature_depth == "gyration":
            steel = plane.steel_inertia, basis.inputs["Ast"]
            depth = self.derive(rules.curvature_depth, plane.depth, *steel)
        if not plane.is_symmetric:
            self.notes.append(
                f"The nominal curvature is stated for symmetric sections, and this one is not "
                f'symmetric about {plane.axis}. Compare method = "nominal-stiffness".'
            )
        curvature = self.derive(
            rules.curvature,
            basis.adjustable(rules.K_r, self.omega, self.n, basis.adjustable(rules.n_bal)),
            self.derive(rules.K_phi, basis.inputs["fc"], self.slenderness, self.creep),
            self.derive(rules.basic_curvature, self.member.laws.steel.yield_strain, depth),
        )
        spread = basis.adjustable(rules.c_curvature, self.ends.smaller, self.ends.larger)
        deflection = self.derive(rules.deflection, curvature, self.length, spread)
        added = self.derive(rules.second_order_moment, counts, self.N, deflection)
        self.steps.append(added)
        return lambda facing, first: additional.design_moment(
            plane, self.ends, facing, first, added
        )

    def _by_stiffness(self, counts: Step) -> SecondOrder:
        plane, basis, laws = self.plane, self.basis, self.member.laws
        EI = self.derive(
            rules.nominal_stiffness,
            self.derive(rules.K_c, basis.inputs["fc"], self.n, self.slenderness, self.creep),
            self.derive(
                rules.design_modulus, laws.concrete.modulus, basis.adjustable(rules.gamma_cE)
            ),
            *(plane.inertia, laws.steel.modulus, plane.steel_inertia),
        )
        critical = self.derive(common.critical_load, EI, self.length, symbol="N_{B}")
        share = self.derive(rules.buckling_share, counts, self.N, critical)
        beta = self.derive(rules.distribution_factor, basis.adjustable(rules.c_0))
        delta = self.derive(rules.magnifier, beta, share)
        steel = self.derive(
            rules.stiffness_validity, counts, basis.inputs["Ast"], basis.inputs["Ag"]
        )
        about = f"about {plane.axis}"
        self.steps.append(delta)
        self.limits += [
            Limit(self.derive(common.instability, share), f"{about}, P reaches the buckling limit"),
            Limit(steel, f"{about}, the nominal stiffness needs at least 0.2% of steel"),
        ]

        def second_order(facing: Facing, first: Step) -> Step:
            if facing.place != "along" and not self.span.sway:
                return first
            return self.derive(rules.magnified_moment, first, delta)

        return second_order
