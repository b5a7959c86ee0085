"""One load on a slender member, as steps: the moments at which the section is checked.

Each axis in turn leads, with its minimum moment or imperfection, while the other keeps its own
second-order moment. That is done between the ends and at each end, and in each sense in which the
member can bend.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from symcalc.checks.demands import DemandSteps
from symcalc.checks.slenderness.member import member_errors
from symcalc.section.properties import ACROSS, AXES, Axis
from symcalc_derivations.codes.code import Code
from symcalc_derivations.core.step import Step
from symcalc_derivations.methods.member import rules
from symcalc_derivations.methods.member.bending import PLACES, Bending, Ends, Place
from symcalc_derivations.methods.member.data import Limit, Load, Member

_WHERE = {"along": "between the ends", "top": "top end", "bottom": "bottom end"}


class Trial(NamedTuple):
    place: Place
    leading: Axis
    reverses_x: bool
    reverses_y: bool

    def reverses(self, axis: Axis) -> bool:
        return self.reverses_x if axis == "x" else self.reverses_y


TRIALS = tuple(
    Trial(place, axis, reverses_x, reverses_y)
    for reverses_x, reverses_y, place, axis in product((False, True), (False, True), PLACES, AXES)
)


@dataclass(frozen=True, eq=False)
class Magnification:
    """`bendings` has both axes; `member.planes` has those whose slenderness is considered."""

    code: Code
    member: Member
    load: Load
    bendings: dict[Axis, Bending]

    @classmethod
    def of(cls, code: Code, member: Member, load: Load) -> "Magnification":
        with member_errors():
            found = {b.axis: b for b in code.slenderness(member, load)}
        return cls(
            code,
            member,
            load,
            {a: found.get(a) or Bending(a, Ends.of(member.basis, load, a, a)) for a in AXES},
        )

    @property
    def limits(self) -> list[Limit]:
        """Those of buckling come first, since they explain the others."""
        every = (limit for bending in self.bendings.values() for limit in bending.limits)
        return sorted(every, key=lambda limit: limit.ratio.formula is not rules.instability)

    @property
    def flags(self) -> list[Step]:
        """Any of them is 1 where the moment between the ends is checked."""
        return [b.is_slender for b in self.bendings.values() if b.is_slender]

    @property
    def proofs(self) -> list[Step]:
        """The residuals of the effective length factors that were solved for."""
        factors = (f for p in self.member.planes.values() for f in (p.factor, p.braced_factor))
        return list(dict.fromkeys(factor.proof for factor in factors if factor.proof))

    @property
    def notes(self) -> tuple[str, ...]:
        """What was left out, and what was assumed for want of data."""
        assumed = (note for bending in self.bendings.values() for note in bending.notes)
        return tuple(dict.fromkeys((*self.member.notes, *self._unused_storey_data(), *assumed)))

    def _unused_storey_data(self) -> Iterator[str]:
        code = self.code
        for axis, plane in self.member.planes.items():
            for key in (key for key in (f"Q{axis}", f"sum_Pc{axis}") if key in self.load):
                if "Q" not in code.member_keys:
                    yield f"A load's `{key}` is not used: {code.name} has no sway magnifier."
                elif not plane.span.sway:
                    yield f"A load's `{key}` is not used: `member.{axis}` has no `sway = true`."

    def moments(self, trial: Trial) -> dict[Axis, Step]:
        moments = {
            axis: bending.moment(trial.place, trial.reverses(axis), axis == trial.leading)
            for axis, bending in self.bendings.items()
        }
        if joins := self.bendings[trial.leading].joins:
            other = ACROSS[trial.leading]
            symbol = f"M^{{**}}_{{{other}}}"
            moments[other] = rules.acting_moment(joins, moments[other], symbol=symbol)
        return moments

    def conditions(self, trial: Trial) -> list[Step]:
        """The trial applies where none of them is negative."""
        return [
            bending.reversal(trial.place, axis == trial.leading)
            for axis, bending in self.bendings.items()
            if trial.reverses(axis)
        ]

    def demand(self, trial: Trial) -> DemandSteps:
        moments, labels = self.moments(trial), [_WHERE[trial.place]]
        companion = self.bendings[trial.leading].moment(
            trial.place, trial.reverses(trial.leading), False
        )
        if companion.number != moments[trial.leading].number:
            labels.append(f"with the minimum moment or imperfection about {trial.leading}")
        labels += [f"bent the other way about {axis}" for axis in AXES if trial.reverses(axis)]
        return DemandSteps(self.load["P"], moments["x"], moments["y"], ", ".join(labels))
