"""The moment magnifier method. ACI 318 and CSA A23.3 each fill in what is their own."""

from abc import ABC, abstractmethod

from symcalc_derivations.core.formula import Formula, formulas_in
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import FORCE, RATIO, Kind
from symcalc_derivations.methods.member import alignment, rules
from symcalc_derivations.methods.member import magnifier_rules as shared
from symcalc_derivations.methods.member.bending import Bending, Ends, Facing, sustained_share
from symcalc_derivations.methods.member.data import Limit, Load, Member, MemberError, Plane

KEYS = frozenset(
    {"psi", "k_braced", "EI", "radius", "Cm_at_minimum", "Q", "sum_P", "sum_Pc", "sustained_shear"}
)
_BY_EDITION = (shared.end_ratio, shared.minimum_moment_si, shared.simple_stiffness)
FORMULAS = tuple(f for f in formulas_in(alignment, shared) if f not in _BY_EDITION)


class Magnifier(ABC):
    """Magnifies the end moments for sway, if there is any, and then the moment between them."""

    stiffness_factor: Formula
    has_minimum = True

    def __init__(self, member: Member, plane: Plane, load: Load) -> None:
        self.member, self.plane, self.load = member, plane, load
        self.basis, self.span, self.P = member.basis, plane.span, load["P"]
        self.derive = member.basis.derive
        self.steps: list[Step] = []
        self.limits: list[Limit] = []
        self.notes: list[str] = []
        self.given = Ends.of(self.basis, load, plane.axis, ",0" if self.span.sway else "")
        self.radius = self._radius()
        self.length = self.derive(
            rules.effective_length, plane.factor.k, plane.length, symbol=r"k l_{u}"
        )
        self.slenderness = self.derive(rules.slenderness, self.length, self.radius)
        self.phi = self.basis.adjustable(self.stiffness_factor)
        self.sustained = sustained_share(self.basis, load, self.notes)
        self.minimum = self.minimum_moment()

    @abstractmethod
    def minimum_moment(self) -> Step: ...

    @abstractmethod
    def sway_counts(self) -> Step:
        """1 where the end moments are magnified for sway."""

    @abstractmethod
    def share_from_index(self, counts: Step, Q: Step) -> Step:
        """The storey's share of its buckling load, from its stability index."""

    @abstractmethod
    def gradient(self, ends: Ends, sways: Step | None) -> tuple[Step, Step]:
        """Whether the moment between the ends is magnified, and Cm."""

    @abstractmethod
    def further_limits(self, ends: Ends, delta_s: Step | None, largest: Step) -> None: ...

    def stiffness(self, sustained: Step) -> Step:
        Ec, Ig = self.member.laws.concrete.modulus, self.plane.inertia
        if self.span.EI == "simple":
            return self.derive(shared.simple_stiffness, Ec, Ig, sustained)
        steel = (self.member.laws.steel.modulus, self.plane.steel_inertia)
        return self.derive(shared.stiffness_with_steel, Ec, Ig, *steel, sustained)

    def limit(self, ratio: Step, reason: str) -> None:
        self.limits.append(Limit(ratio, f"about {self.plane.axis}, {reason}"))

    def bending(self) -> Bending:
        self.steps.append(self.slenderness)
        ends, length, sways, delta_s = self.given, self.length, None, None
        if self.span.sway:
            sways = self.sway_counts()
            delta_s = self._sway_magnifier(sways)
            ends = self._swayed(delta_s)
            braced = (self.plane.braced_factor.k, self.plane.length)
            length = self.derive(
                rules.effective_length,
                *braced,
                symbol="l_{e,ns}",
                meaning="Effective length, without sway",
            )
        counts, Cm = self.gradient(ends, sways)
        Pc = self.derive(rules.critical_load, self.stiffness(self.sustained), length)
        share = self.derive(shared.buckling_share, counts, self.P, self.phi, Pc)
        delta = self.derive(shared.magnifier, Cm, share)
        self.limit(self.derive(rules.instability, share), "P reaches the buckling limit")
        if self.has_minimum:
            largest = self.derive(
                shared.magnified_minimum, counts, delta, ends.larger, self.minimum
            )
        else:
            largest = self.derive(shared.magnified_moment, delta, ends.larger)
        self.further_limits(ends, delta_s, largest)

        def size(facing: Facing, is_leading: bool) -> Step:
            if facing.place != "along":
                return facing.high
            if not (is_leading and self.has_minimum):
                return self.derive(shared.magnified_moment, delta, facing.high)
            if facing.high is ends.larger:
                return largest
            return self.derive(shared.magnified_minimum, counts, delta, facing.high, self.minimum)

        return Bending(
            *(self.plane.axis, ends, size, counts, self.minimum if self.has_minimum else None),
            steps=(*self.steps, counts, Pc, Cm, delta, largest),
            limits=tuple(self.limits),
            notes=tuple(self.notes),
        )

    def _radius(self) -> Step:
        if self.span.radius == "gross":
            return self.plane.gyration
        rounded = {"rectangle": shared.rectangle_radius, "circle": shared.circle_radius}
        if self.member.shape not in rounded:
            cause = "the code rounds the radius of gyration of rectangles and circles only"
            raise MemberError(cause, "Remove it.", f"{self.plane.axis}.radius")
        return self.derive(rounded[self.member.shape], self.plane.depth)

    def _stated(self, key: str, symbol: str, meaning: str, kind: Kind) -> Step | None:
        """The load's own value, or else the member's."""
        for name in (key, key + self.plane.axis):
            if name in self.load:
                return self.load[name]
        value = getattr(self.span, key)
        return None if value is None else self.basis.given(symbol, meaning, value, kind)

    def _sway_magnifier(self, counts: Step) -> Step:
        share = self._storey_share(counts)
        delta_s = shared.sway_magnifier(share, reference=share.reference)
        buckles = rules.instability(share, symbol="U_{bs}", reference=share.reference)
        self.limits.insert(
            0, Limit(buckles, f"about {self.plane.axis}, the storey reaches its buckling limit")
        )
        self.steps += [counts, delta_s]
        return delta_s

    def _storey_share(self, counts: Step) -> Step:
        axis = self.plane.axis
        Q = self._stated("Q", "Q", "Stability index of the storey", RATIO)
        total = self._stated("sum_P", r"\Sigma P", "Factored load on the storey", FORCE)
        critical = self._stated("sum_Pc", r"\Sigma P_{c}", "Buckling load of the storey", FORCE)
        has_own_sums = total and critical and {"sum_P", f"sum_Pc{axis}"} & set(self.load)
        if Q and (f"Q{axis}" in self.load or not has_own_sums):
            return self.share_from_index(counts, Q)
        if not (total or critical):
            total, critical = self.P, self._own_sway_load()
        if not (total and critical):
            mend = f"Give sum_P and sum_Pc here, or sum_P and sum_Pc{axis} in the load."
            raise MemberError("is missing", mend, f"{axis}.{'sum_Pc' if total else 'sum_P'}")
        reference = self.basis.code.clause("sway_magnifier")
        inputs = (counts, total, self.phi, critical)
        return shared.buckling_share(*inputs, symbol="u_{s}", reference=reference)

    def _own_sway_load(self) -> Step:
        self.notes.append(
            f"About {self.plane.axis}, without `Q` or storey sums, this column is taken as "
            "typical of its storey."
        )
        meaning = "Sustained share of the storey's shear"
        sustained = self._stated("sustained_shear", r"\beta_{ds}", meaning, RATIO)
        if sustained is None:
            self.notes.append(
                "Without `sustained_shear`, the storey's shear is taken to be as sustained as P."
            )
        EI = self.stiffness(sustained or self.sustained)
        return self.derive(
            rules.critical_load, EI, self.length, symbol="P_{cs}", meaning="Buckling load in sway"
        )

    def _swayed(self, delta_s: Step) -> Ends:
        axis, moments = self.plane.axis, []
        for end, suffix, moment in (
            ("top", "", self.given.top),
            ("bot", "_bottom", self.given.bottom),
        ):
            part, symbol = self.load.get(f"M{axis}_sway{suffix}"), f"M_{{{end}}}"
            if part is None:
                moments.append(
                    self.derive(shared.whole_sway_moment, delta_s, moment, symbol=symbol)
                )
                continue
            rest = self.derive(shared.non_sway_moment, moment, part, symbol=f"M_{{ns,{end}}}")
            moments.append(self.derive(shared.sway_moment, rest, delta_s, part, symbol=symbol))
        if f"M{axis}_sway" not in self.load:
            self.notes.append(f"Without `M{axis}_sway`, all of M{axis} is taken to come from sway.")
        self.steps += moments
        return Ends(self.basis, moments[0], moments[1])
