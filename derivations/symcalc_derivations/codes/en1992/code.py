"""How Eurocode 2's rules make material laws."""

from dataclasses import dataclass, replace
from functools import cached_property

from symcalc_derivations.codes.code import FACTOR, PARTIAL_FACTOR, POSITIVE, STRAIN, Code, Notation
from symcalc_derivations.codes.en1992 import biaxial, clauses, practice
from symcalc_derivations.codes.en1992 import strength as rules
from symcalc_derivations.codes.practice import Practice
from symcalc_derivations.core.formula import Formula, formulas_in
from symcalc_derivations.core.step import Step
from symcalc_derivations.mechanics import steel
from symcalc_derivations.mechanics.laws import ConcreteLaw, Laws, SteelLaw
from symcalc_derivations.methods.basis import Basis
from symcalc_derivations.methods.biaxial.code_rule import BiaxialRule

RESISTANCES = ("N_{Rd}", "M_{Rd,x}", "M_{Rd,y}")
MEMBER_FACTORS = {
    **dict.fromkeys(("alpha_h", "K_r"), FACTOR),
    **dict.fromkeys(("c_curvature", "c_0"), (7.99, 12.0)),
    "theta_0": (0.0, 0.02),
    "n_bal": (0.0, 0.9),
    "gamma_cE": PARTIAL_FACTOR,
    "slenderness_limit": (0.0, 200.0),
}


@dataclass(frozen=True, eq=False, kw_only=True)
class En1992(Code):
    alpha_cc: Formula

    standard = clauses.STANDARD.name
    shared_clauses = clauses.SHARED
    family = "en1992"
    concrete_key = "fck"
    steel_key = "fyk"
    laws = ("parabola-rectangle", "block", "bilinear")
    own_choices = practice.CHOICES
    member_overrides = frozenset(MEMBER_FACTORS)
    notation = Notation(
        fc="f_{ck}",
        fy="f_{yk}",
        design=RESISTANCES,
        resultants=RESISTANCES,
        load=("N_{Ed}", "M_{Ed,x}", "M_{Ed,y}"),
        squash="N_{Rd,0}",
        cap="N_{Rd,0}",
        tension="N_{Rd,t}",
        depth="x",
        block_depth="s",
        gross_area="A_{c}",
        steel_area="A_{s}",
        bar_stress=r"\sigma",
        concrete_force="F_{c}",
    )
    adjustable = {  # noqa: RUF012
        **dict.fromkeys(("gamma_c", "gamma_s"), PARTIAL_FACTOR),
        **dict.fromkeys(("alpha_cc", "eta", "lambda"), FACTOR),
        **dict.fromkeys(("eps_cu", "eps_c2", "eps_c3"), STRAIN),
        **dict.fromkeys(("eps_ud", "eps_uk"), (0.005, 0.2)),
        **dict.fromkeys(("Ecm", "Es"), POSITIVE),
        "k": (1.0, 1.5),
        "n": (0.99, 2.0),
        **MEMBER_FACTORS,
    }

    @property
    def title(self) -> str:
        return f"{self.name}, {f'{self.annex} annex' if self.annex else 'recommended values'}"

    @cached_property
    def practice(self) -> Practice:
        return practice.UK if self.annex == "UK" else practice.RECOMMENDED

    def formulas(self) -> tuple[Formula, ...]:
        common = (f for f in formulas_in(rules) if f.topic != "alpha_cc")
        return (self.alpha_cc, *common, *rules.EPS_UK.values(), *rules.HARDENING_RATIO.values())

    @cached_property
    def biaxial_rule(self) -> BiaxialRule:
        return biaxial.criterion(self.design_strength)

    def design_strength(self, basis: Basis) -> Step:
        """fcd, which both the concrete's law and the biaxial criterion take."""
        is_accidental = basis.options.situation == "accidental"
        gamma_c = basis.strength_factor(
            rules.gamma_c_accidental if is_accidental else rules.gamma_c
        )
        return basis.derive(rules.fcd, basis.adjustable(self.alpha_cc), basis.inputs["fc"], gamma_c)

    def material_laws(self, basis: Basis) -> Laws:
        concrete = self._concrete(basis)
        return Laws(concrete, self._steel(basis, concrete))

    def _concrete(self, basis: Basis) -> ConcreteLaw:
        options, fck = basis.options, basis.inputs["fc"]
        fcd = basis.once(self.design_strength)
        is_parabola = options.law == "parabola-rectangle"
        eps_cu = basis.adjustable(
            rules.eps_cu, fck, symbol=None if is_parabola else r"\varepsilon_{cu3}"
        )
        if is_parabola:
            pivot = peak = basis.adjustable(rules.eps_c2, fck, eps_cu)
        else:
            peak = basis.adjustable(rules.eps_c3, fck)
            pivot = basis.derive(rules.bilinear_pivot, peak)
        law = ConcreteLaw(
            fcd,
            eps_cu,
            basis.adjustable(rules.Ecm, fck),
            pivot_strain=pivot if options.pivot else None,
            first_layer_stress=fcd,
        )
        if options.law == "block":
            return self._as_block(basis, law)
        exponent = (
            basis.adjustable(rules.exponent, fck) if is_parabola else basis.derive(rules.linear)
        )
        return replace(law, peak_strain=peak, exponent=exponent)

    def _as_block(self, basis: Basis, law: ConcreteLaw) -> ConcreteLaw:
        fck, narrowing = basis.inputs["fc"], basis.options.narrowing
        full = basis.derive(rules.block_stress, basis.adjustable(rules.eta, fck), law.stress)
        narrowed = basis.derive(rules.narrowed_stress, full)
        return replace(
            law,
            stress=narrowed if narrowing == "always" else full,
            narrowed_stress=narrowed if narrowing == "auto" else None,
            depth_factor=basis.adjustable(rules.depth_factor, fck),
        )

    def _steel(self, basis: Basis, concrete: ConcreteLaw) -> SteelLaw:
        options, Es = basis.options, basis.input_or("Es", rules.Es)
        is_accidental = options.situation == "accidental"
        gamma_s = basis.strength_factor(
            rules.gamma_s_accidental if is_accidental else rules.gamma_s
        )
        fyd = basis.derive(rules.fyd, basis.inputs["fy"], gamma_s)
        eps_yd = basis.derive(steel.yield_strain, fyd, Es, symbol=r"\varepsilon_{yd}")
        uniform = concrete.pivot_strain or concrete.ultimate_strain
        squash = {"symbol": r"\sigma_{sc}", "meaning": "Stress in the bars in uniform compression"}
        if options.steel_branch == "flat":
            squash_stress = basis.derive(steel.flat_stress, uniform, eps_yd, Es, fyd, **squash)
            return SteelLaw(Es, fyd, eps_yd, squash_stress, fyd)
        eps_uk = basis.adjustable(rules.EPS_UK[options.steel_class])
        k = basis.adjustable(rules.HARDENING_RATIO[options.steel_class])
        slope = basis.derive(rules.hardening, k, fyd, eps_uk, eps_yd)
        eps_ud = basis.adjustable(rules.eps_ud, eps_uk)
        law = (eps_yd, Es, fyd, slope)
        squash_stress = basis.derive(steel.rising_stress, uniform, *law, **squash)
        tension_stress = basis.derive(
            steel.rising_stress,
            *(eps_ud, *law),
            symbol=r"\sigma_{st}",
            meaning="Size of the stress in the bars at their strain limit",
        )
        return SteelLaw(Es, fyd, eps_yd, squash_stress, tension_stress, None, slope, eps_ud)

    def minimum_eccentricity(self, basis: Basis, depth: Step) -> Step | None:
        return basis.derive(rules.minimum_eccentricity, depth)
