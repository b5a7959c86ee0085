"""What the codes that use the moment magnifier method have in common."""

from dataclasses import dataclass
from typing import Protocol

from symcalc_derivations.codes.code import Code
from symcalc_derivations.core.formula import Formula
from symcalc_derivations.methods.basis import Basis
from symcalc_derivations.methods.member import alignment, magnifier
from symcalc_derivations.methods.member.bending import Bending
from symcalc_derivations.methods.member.data import LengthFactor, Load, Member, Plane, Restraint


class EditionRules(Protocol):
    def formulas(self) -> tuple[Formula, ...]: ...

    def magnifier(self, member: Member, plane: Plane, load: Load) -> magnifier.Magnifier: ...


@dataclass(frozen=True, eq=False, kw_only=True)
class MagnifierCode(Code):
    magnifier_rules: EditionRules

    member_keys = magnifier.KEYS

    def slenderness_formulas(self) -> tuple[Formula, ...]:
        return (*magnifier.FORMULAS, *self.magnifier_rules.formulas())

    def length_factor(
        self, basis: Basis, ends: tuple[Restraint, Restraint], sway: bool
    ) -> LengthFactor:
        return alignment.length_factor(basis, ends, sway)

    def slenderness(self, member: Member, load: Load) -> list[Bending]:
        planes = member.planes.values()
        return [self.magnifier_rules.magnifier(member, p, load).bending() for p in planes]
