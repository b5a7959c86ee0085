"""BS 8110's slender column: additional moments, about one axis or about both."""

from symcalc_derivations.codes.bs8110 import slenderness as rules
from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.step import Step
from symcalc_derivations.methods.basis import Basis
from symcalc_derivations.methods.member import additional
from symcalc_derivations.methods.member import rules as common
from symcalc_derivations.methods.member.bending import Bending, Ends, Facing
from symcalc_derivations.methods.member.data import (
    Axis,
    LengthFactor,
    Limit,
    Load,
    Member,
    MemberError,
    Plane,
    Restraint,
)

KEYS = frozenset({"end_conditions"})
FREE = 4
PARTIAL_FACTORS = frozenset({"gamma_c", "gamma_s"})
OTHER: dict[Axis, Axis] = {"x": "y", "y": "x"}


def length_factor(basis: Basis, ends: tuple[Restraint, Restraint], sway: bool) -> LengthFactor:
    table = rules.UNBRACED if sway else rules.BRACED
    first, second = sorted(map(int, ends))
    if (first, second) not in table:
        pairs = ", ".join(str(list(pair)) for pair in table)
        cause = f"the table for {'un' if sway else ''}braced columns has no such pair"
        raise MemberError(
            cause, f"Use one of {pairs}, in either order, or give k.", "end_conditions"
        )
    return LengthFactor(basis.derive(table[first, second]))


class SlenderColumn:
    """A column that is slender about either axis is slender about both."""

    def __init__(self, k_uz: Formula, member: Member, load: Load) -> None:
        self.k_uz, self.member, self.N = k_uz, member, load["P"]
        self.basis, self.derive, planes = member.basis, member.basis.derive, member.planes
        self.ends = {axis: Ends.of(self.basis, load, axis, axis) for axis in OTHER}
        self.lengths = {
            a: self.derive(common.effective_length, p.factor.k, p.length, symbol=f"l_{{e{a}}}")
            for a, p in planes.items()
        }
        self.ratios = {
            a: self.derive(common.slenderness, self.lengths[a], p.depth, symbol=rf"\lambda_{{{a}}}")
            for a, p in planes.items()
        }
        tests = [self._test(plane) for plane in planes.values()]
        self.counts = self.derive(rules.either_slender, *tests) if len(tests) == 2 else tests[0]
        self.joins = {a: self._joins(p) for a, p in planes.items()} if len(tests) == 2 else {}

    def _test(self, plane: Plane) -> Step:
        limit = self.derive(rules.unbraced_limit if plane.span.sway else rules.braced_limit)
        inputs = self.N, self.ratios[plane.axis], limit
        return self.derive(rules.is_not_short, *inputs, symbol=rf"\chi_{{{plane.axis}}}")

    def _joins(self, plane: Plane) -> Step:
        own, other = plane.axis, OTHER[plane.axis]
        return self.derive(
            rules.acts_together,
            *(self.ends[own].larger, self.ends[other].larger, self.counts, self.ratios[other]),
            *(plane.breadth, plane.depth),
            symbol=f"j_{{{own}}}",
        )

    def _against_reduction(self, plane: Plane) -> str:
        """Why the code's K does not apply, if it does not."""
        if self.member.shape != "rectangle" or not plane.is_symmetric:
            return "the code gives Nbal for symmetric rectangles only"
        if self.basis.options.basis == "nominal" or PARTIAL_FACTORS & set(self.basis.overrides):
            return "the code gives Nuz and Nbal for its own partial factors only"
        return ""

    def _reduction(self, plane: Plane, notes: list[str]) -> Step:
        if (reason := self._against_reduction(plane)) and "K" not in self.basis.overrides:
            notes.append(f"K is taken as 1, since {reason}.")
            return self.derive(rules.no_reduction)
        inputs = [self.basis.inputs[name] for name in ("fc", "Ag", "Ast", "fy")]
        squash = self.derive(rules.N_uz, *inputs, self.derive(self.k_uz))
        balanced = self.derive(rules.balanced_load, inputs[0], plane.breadth, plane.bar_depth)
        return self.basis.adjustable(rules.reduction, squash, self.N, balanced)

    def _height_limit(self, plane: Plane, least: Step) -> Limit:
        about, inputs = f"about {plane.axis}", (self.N, plane.length, least)
        if plane.span.ends and FREE in plane.span.ends:
            ratio = self.derive(rules.cantilever_limit, *inputs, plane.depth)
            return Limit(ratio, f"{about}, the cantilever is taller than its limit")
        ratio = self.derive(rules.height_limit, *inputs)
        return Limit(ratio, f"{about}, the clear height exceeds 60 times the least dimension")

    def bending(self, plane: Plane) -> Bending:
        axis, ends, joins = plane.axis, self.ends[plane.axis], self.joins.get(plane.axis)
        notes: list[str] = []
        least = across = self.derive(
            rules.smaller_dimension, plane.depth, plane.breadth, symbol="b_{min}"
        )
        if joins:
            across = self.derive(
                rules.deflecting_dimension, *self.joins.values(), plane.depth, least
            )
        factor = self.derive(rules.deflection_factor, self.lengths[axis], across)
        deflection = self.derive(
            rules.deflection, factor, self._reduction(plane, notes), plane.depth
        )
        added = self.derive(rules.additional_moment, self.counts, self.N, deflection)
        joined = joins and self.derive(common.acting_moment, joins, added, symbol="M'_{add}")
        minimum = additional.least_moment(plane, ends, self.N)

        def size(facing: Facing, is_leading: bool) -> Step:
            first = additional.first_order_moment(plane, ends, facing, "M_{i}")
            acting = added if is_leading or not joined else joined
            moment = additional.design_moment(plane, ends, facing, first, acting)
            return additional.raised(ends, moment, minimum if is_leading else None)

        return Bending(
            *(axis, ends, size, self.counts, minimum, joins),
            steps=(self.ratios[axis], self.counts, added),
            limits=(self._height_limit(plane, least),),
            notes=tuple(notes),
        )
