"""ACI 318's own part of the moment magnifier method."""

from dataclasses import dataclass

from symcalc_derivations.codes.aci318 import slenderness as rules
from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.step import Step
from symcalc_derivations.methods.member import magnifier_rules as shared
from symcalc_derivations.methods.member.bending import Ends
from symcalc_derivations.methods.member.data import Load, Member, Plane
from symcalc_derivations.methods.member.magnifier import Magnifier
from symcalc_derivations.methods.member.rules import is_slender


@dataclass(frozen=True)
class MagnifierRules:
    """What differs between the editions."""

    end_ratio: Formula = shared.end_ratio
    braced_limit: Formula = rules.braced_limit_2011
    Cm: Formula = rules.Cm_2011
    minimum_moment: Formula = rules.minimum_moment
    limits_end_moments: bool = False  # whether the 1.4 limit is stated for the ends alone

    def formulas(self) -> tuple[Formula, ...]:
        return (
            *(self.end_ratio, self.braced_limit, rules.transverse_limit, self.Cm),
            *(self.minimum_moment, rules.phi_K, rules.refined_inertia, rules.refined_stiffness),
            *(rules.sway_limit, rules.sway_is_slender, rules.index_share, rules.index_limit),
            *(rules.second_order_limit, shared.simple_stiffness),
        )

    def magnifier(self, member: Member, plane: Plane, load: Load) -> Magnifier:
        return AciMagnifier(self, member, plane, load)


class AciMagnifier(Magnifier):
    stiffness_factor = rules.phi_K

    def __init__(self, edition: MagnifierRules, member: Member, plane: Plane, load: Load) -> None:
        self.edition = edition
        super().__init__(member, plane, load)

    def minimum_moment(self) -> Step:
        return self.derive(self.edition.minimum_moment, self.P, self.plane.depth)

    def stiffness(self, sustained: Step) -> Step:
        if self.span.EI != "refined":
            return super().stiffness(sustained)
        inertia = self.derive(
            rules.refined_inertia,
            *(self.basis.inputs["Ast"], self.basis.inputs["Ag"], self.given.larger, self.P),
            *(self.plane.depth, self.member.limits.nominal_squash, self.plane.inertia),
        )
        Ec = self.member.laws.concrete.modulus
        return self.derive(rules.refined_stiffness, Ec, inertia, sustained)

    def sway_counts(self) -> Step:
        return self.derive(rules.sway_is_slender, self.slenderness, self.derive(rules.sway_limit))

    def share_from_index(self, counts: Step, Q: Step) -> Step:
        share = self.derive(rules.index_share, counts, Q)
        reason = "Q gives a sway magnifier above 1.5, so storey sums must be used"
        self.limit(self.derive(rules.index_limit, share), reason)
        return share

    def gradient(self, ends: Ends, sways: Step | None) -> tuple[Step, Step]:
        if self.span.transverse_load:
            limit, Cm = self.derive(rules.transverse_limit), self.derive(shared.transverse_Cm)
        else:
            ratio = self.derive(self.edition.end_ratio, ends.smaller, ends.larger)
            limit = self.derive(self.edition.braced_limit, ratio)
            Cm = self.derive(self.edition.Cm, ratio)
        if self.span.Cm_at_minimum == "one":
            Cm = self.derive(
                shared.unity_at_minimum, Cm, ends.larger, self.minimum, symbol="C'_{m}"
            )
        limit = sways.inputs[1] if sways else limit
        return is_slender(self.P, self.slenderness, limit, reference=limit.reference), Cm

    def further_limits(self, ends: Ends, delta_s: Step | None, largest: Step) -> None:
        if self.edition.limits_end_moments and not delta_s:
            return
        second = ends.larger if self.edition.limits_end_moments else largest
        ratio = self.derive(rules.second_order_limit, second, self.given.larger, self.minimum)
        self.limit(ratio, "the second-order moment exceeds 1.4 times the first-order moment")
