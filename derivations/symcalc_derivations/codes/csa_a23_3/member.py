"""CSA A23.3's own part of the moment magnifier method."""

from dataclasses import dataclass

from symcalc_derivations.codes.csa_a23_3 import slenderness as rules
from symcalc_derivations.core.formula import Formula, formulas_in
from symcalc_derivations.core.step import Step
from symcalc_derivations.methods.member import magnifier_rules as shared
from symcalc_derivations.methods.member.bending import Ends
from symcalc_derivations.methods.member.data import Load, Member, Plane
from symcalc_derivations.methods.member.magnifier import Magnifier
from symcalc_derivations.methods.member.rules import is_slender


@dataclass(frozen=True)
class MagnifierRules:
    """What differs between the editions."""

    simple_stiffness: Formula = shared.simple_stiffness
    sway_has_minimum: bool = True

    def formulas(self) -> tuple[Formula, ...]:
        own = (f for f in formulas_in(rules) if f is not rules.simple_stiffness_1994)
        return (*own, self.simple_stiffness, shared.end_ratio, shared.minimum_moment_si)

    def magnifier(self, member: Member, plane: Plane, load: Load) -> Magnifier:
        return CsaMagnifier(self, member, plane, load)


class CsaMagnifier(Magnifier):
    stiffness_factor = rules.phi_m

    def __init__(self, edition: MagnifierRules, member: Member, plane: Plane, load: Load) -> None:
        super().__init__(member, plane, load)
        self.edition = edition
        self.has_minimum = edition.sway_has_minimum or not plane.span.sway

    def minimum_moment(self) -> Step:
        return self.derive(shared.minimum_moment_si, self.P, self.plane.depth)

    def stiffness(self, sustained: Step) -> Step:
        simple = self.edition.simple_stiffness
        if self.span.EI == "simple" and simple is rules.simple_stiffness_1994:
            return self.derive(simple, self.member.laws.concrete.modulus, self.plane.inertia)
        return super().stiffness(sustained)

    def sway_counts(self) -> Step:
        return self.derive(rules.always_sways)

    def share_from_index(self, counts: Step, Q: Step) -> Step:
        self.limit(self.derive(rules.index_limit, Q), "Q exceeds 1/3, so storey sums must be used")
        return self.derive(rules.index_share, Q)

    def _end_ratio(self, ends: Ends) -> Step:
        if self.span.transverse_load:
            return self.derive(rules.transverse_ratio)
        ratio = self.derive(shared.end_ratio, ends.smaller, ends.larger)
        if self.span.Cm_at_minimum == "end-moments" or not self.has_minimum:
            return ratio
        self.notes.append(
            "Where the minimum moment governs, M1/M2 and Cm are taken as 1. The editions differ "
            "here, so the conservative reading is taken."
        )
        return self.derive(
            shared.unity_at_minimum, ratio, ends.larger, self.minimum, symbol="r'_{M}"
        )

    def gradient(self, ends: Ends, sways: Step | None) -> tuple[Step, Step]:
        ratio = self._end_ratio(ends)
        section = (self.P, self.basis.inputs["fc"], self.basis.inputs["Ag"])
        if sways:
            slenderness = self.derive(rules.clear_slenderness, self.plane.length, self.radius)
            limit = self.derive(rules.along_limit, *section, slenderness)
        else:
            slenderness = self.slenderness
            limit = self.derive(rules.braced_limit, ratio, *section, slenderness)
        counts = is_slender(self.P, slenderness, limit, reference=limit.reference)
        if self.span.transverse_load:
            return counts, self.derive(shared.transverse_Cm)
        return counts, self.derive(rules.Cm, ratio)

    def further_limits(self, ends: Ends, delta_s: Step | None, largest: Step) -> None:
        if delta_s:
            self.limit(self.derive(rules.sway_stability, delta_s), "the sway magnifier exceeds 2.5")
        self.limit(
            self.derive(rules.upper_slenderness, self.P, self.slenderness),
            "the slenderness ratio exceeds 100, which needs a second-order analysis",
        )
