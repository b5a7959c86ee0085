"""How ACI 318's rules make material laws and axial limits."""

from dataclasses import dataclass
from functools import cached_property

from symcalc_derivations.codes.aci318 import clauses, conditions, inch_pound, practice
from symcalc_derivations.codes.aci318 import strength as rules
from symcalc_derivations.codes.aci318.member import MagnifierRules
from symcalc_derivations.codes.choices import FLAT_STEEL
from symcalc_derivations.codes.code import FACTOR, POSITIVE, STRAIN, Code, Notation
from symcalc_derivations.codes.practice import Practice
from symcalc_derivations.core.formula import Formula, formulas_in
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import SI
from symcalc_derivations.mechanics import resultants, steel
from symcalc_derivations.mechanics.laws import ConcreteLaw, Laws, Reduction, SteelLaw
from symcalc_derivations.methods.basis import Basis


@dataclass(frozen=True, eq=False, kw_only=True)
class Aci318(Code):
    Es: Formula = inch_pound.Es
    Ec: Formula = inch_pound.Ec
    Ec_by_density: Formula = inch_pound.Ec_by_density
    beta_1: Formula = inch_pound.beta_1
    squash_yield: Formula | None = None
    tension_limit_follows_yield: bool = False
    caps_phi_by_load: bool = False
    member_rules: MagnifierRules

    standard = clauses.STANDARD.name
    shared_clauses = clauses.SHARED
    family = "aci"
    takes_density = True
    own_choices = (FLAT_STEEL,)
    member_overrides = frozenset({"phi_K"})
    notation = Notation(
        fc="f'_{c}",
        fy="f_{y}",
        design=(r"\phi P_{n}", r"\phi M_{nx}", r"\phi M_{ny}"),
        resultants=("P_{n}", "M_{nx}", "M_{ny}"),
        load=("P_{u}", "M_{ux}", "M_{uy}"),
        squash="P_{o}",
        cap=r"\phi P_{n,max}",
        tension="P_{nt}",
    )
    adjustable = {  # noqa: RUF012
        **dict.fromkeys(("alpha_1", "beta_1", "phi_c", "phi_t", "cap_factor", "phi_K"), FACTOR),
        **dict.fromkeys(("eps_cu", "eps_ty", "eps_tc"), STRAIN),
        **dict.fromkeys(("Ec", "Es"), POSITIVE),
    }

    @property
    def title(self) -> str:
        return self.name.replace("318", "318M") if self.own_units is SI else self.name

    @cached_property
    def practice(self) -> Practice:
        return practice.of_edition(self.edition, is_metric=self.own_units is SI)

    def formulas(self) -> tuple[Formula, ...]:
        unused = {rules.fixed_eps_tc if self.tension_limit_follows_yield else rules.eps_tc}
        if not self.caps_phi_by_load:
            unused |= {rules.low_load, rules.phi_by_load}
        by_units = (self.Es, self.Ec, self.Ec_by_density, self.beta_1, self.squash_yield)
        return tuple(
            f for f in (*formulas_in(rules, conditions), *by_units) if f and f not in unused
        )

    def material_laws(self, basis: Basis) -> Laws:
        fy, Es = basis.inputs["fy"], basis.input_or("Es", self.Es)
        squash_stress = basis.derive(self.squash_yield, fy) if self.squash_yield else fy
        bars = SteelLaw(Es, fy, basis.derive(steel.yield_strain, fy, Es), squash_stress, fy)
        area = conditions.area_for_strength(basis)
        return Laws(self._concrete(basis, area), bars, self._reduction(basis, bars, area))

    def _concrete(self, basis: Basis, area: Step) -> ConcreteLaw:
        fc = basis.inputs["fc"]
        if "alpha_1" in basis.overrides:
            stress = basis.derive(rules.adjusted_block_stress, basis.adjustable(rules.alpha_1), fc)
        else:
            stress = basis.derive(rules.block_stress, fc)
        stress = conditions.stress_on(basis, area, stress)
        if "density" in basis.inputs and "Ec" not in basis.overrides:
            modulus = basis.derive(self.Ec_by_density, basis.inputs["density"], fc)
        else:
            modulus = basis.adjustable(self.Ec, fc)
        return ConcreteLaw(
            stress, basis.adjustable(rules.eps_cu), modulus, basis.adjustable(self.beta_1, fc)
        )

    def _reduction(self, basis: Basis, bars: SteelLaw, area: Step) -> Reduction:
        eps_ty = basis.adjustable(rules.eps_ty, bars.strength, bars.modulus)
        if self.tension_limit_follows_yield:
            eps_tc = basis.adjustable(rules.eps_tc, eps_ty)
        else:
            eps_tc = basis.adjustable(rules.fixed_eps_tc)
        is_spiral = basis.options.confinement == "spiral"
        least = basis.strength_factor(rules.phi_spiral if is_spiral else rules.phi_tied)
        by_strain = (least, basis.strength_factor(rules.phi_t), eps_ty, eps_tc, rules.phi)
        if not self.caps_phi_by_load:
            return Reduction(*by_strain)
        low_load = basis.derive(rules.low_load, basis.inputs["fc"], area)
        return Reduction(*by_strain, rules.phi_by_load, low_load)

    def axial_cap(self, basis: Basis, squash: Step) -> Step:
        is_spiral = basis.options.confinement == "spiral"
        factor = basis.adjustable(rules.cap_spiral if is_spiral else rules.cap_tied)
        return basis.derive(resultants.axial_cap, factor, squash, symbol=self.notation.cap)
