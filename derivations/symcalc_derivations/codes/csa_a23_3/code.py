"""How CSA A23.3's rules make material laws and axial limits."""

from dataclasses import dataclass, replace
from functools import cached_property

from symcalc_derivations.codes.choices import FLAT_STEEL
from symcalc_derivations.codes.code import FACTOR, POSITIVE, STRAIN, Code, Notation
from symcalc_derivations.codes.csa_a23_3 import clauses, conditions, practice
from symcalc_derivations.codes.csa_a23_3 import strength as rules
from symcalc_derivations.codes.csa_a23_3.member import MagnifierRules
from symcalc_derivations.codes.practice import Practice
from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.step import Step
from symcalc_derivations.mechanics import resultants, steel
from symcalc_derivations.mechanics.laws import ConcreteLaw, Laws, SteelLaw
from symcalc_derivations.methods.basis import Basis

RESISTANCES = ("P_{r}", "M_{rx}", "M_{ry}")


@dataclass(frozen=True, eq=False, kw_only=True)
class CsaA233(Code):
    phi_c: Formula
    cap_tied: Formula
    cap_spiral: Formula
    cap_wall: Formula
    low_steel: Formula
    member_rules: MagnifierRules

    standard = clauses.STANDARD.name
    shared_clauses = clauses.SHARED
    family = "csa"
    takes_density = True
    own_choices = (FLAT_STEEL,)
    member_overrides = frozenset({"phi_m"})
    notation = Notation(
        fc="f'_{c}",
        fy="f_{y}",
        design=RESISTANCES,
        resultants=RESISTANCES,
        load=("P_{f}", "M_{fx}", "M_{fy}"),
        squash="P_{ro}",
        cap="P_{r,max}",
        tension="P_{rt}",
        concrete_force="C_{rc}",
    )
    adjustable = {  # noqa: RUF012
        **dict.fromkeys(("alpha_1", "beta_1", "phi_c", "phi_s", "cap_factor", "phi_m"), FACTOR),
        **dict.fromkeys(("Ec", "Es"), POSITIVE),
        "eps_cu": STRAIN,
    }

    @cached_property
    def practice(self) -> Practice:
        return practice.of_edition(self.edition)

    def formulas(self) -> tuple[Formula, ...]:
        materials = (rules.eps_cu, self.phi_c, rules.phi_s, rules.Es, rules.density, rules.Ec)
        block: tuple[Formula, ...] = (rules.alpha_1, rules.beta_1, rules.block_stress)
        block += (self.low_steel, conditions.reduced_factor)
        return (*materials, *block, *dict.fromkeys((self.cap_tied, self.cap_spiral, self.cap_wall)))

    def material_laws(self, basis: Basis) -> Laws:
        fc, fy, Es = basis.inputs["fc"], basis.inputs["fy"], basis.input_or("Es", rules.Es)
        alpha_1, (phi_c, phi_s) = basis.adjustable(rules.alpha_1, fc), self._factors(basis)
        concrete = ConcreteLaw(
            basis.derive(rules.block_stress, alpha_1, phi_c, fc),
            basis.adjustable(rules.eps_cu),
            basis.adjustable(rules.Ec, fc, basis.input_or("density", rules.density)),
            basis.adjustable(rules.beta_1, fc),
        )
        factored = basis.derive(steel.factored_stress, phi_s, fy, symbol=r"\phi_{s} f_{y}")
        eps_y = basis.derive(steel.yield_strain, fy, Es)
        return Laws(concrete, SteelLaw(Es, fy, eps_y, factored, factored, phi_s))

    def axial_cap(self, basis: Basis, squash: Step) -> Step:
        if basis.options.kind == "wall":
            rule = self.cap_wall
        else:
            rule = self.cap_spiral if basis.options.confinement == "spiral" else self.cap_tied
        factor = basis.adjustable(rule, *([basis.inputs["thickness"]] if rule.arguments else []))
        reference = self.reference(rule)
        return resultants.axial_cap(factor, squash, symbol=self.notation.cap, reference=reference)

    def _factors(self, basis: Basis) -> list[Step]:
        """φc and φs. Every resistance is linear in them, so they carry 10.10.5's factor too."""
        factors = [basis.strength_factor(rule) for rule in (self.phi_c, rules.phi_s)]
        if basis.options.kind != "column" or basis.options.basis != "design":
            return factors
        k = basis.derive(self.low_steel, basis.inputs["Ast"], basis.inputs["Ag"])
        reduced = conditions.reduced_factor
        return [
            basis.derive(
                reduced, k, replace(phi, symbol=f"{phi.symbol[:-1]}0}}"), symbol=phi.symbol
            )
            for phi in factors
        ]
