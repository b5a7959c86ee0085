"""EN 1992-1-1:2023's simplified criterion for biaxial bending."""

from symcalc_derivations.codes.en1992_2023.clauses import clause
from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import Area, Force, Ratio, Stress
from symcalc_derivations.methods.biaxial import code_rule
from symcalc_derivations.methods.biaxial.code_rule import BiaxialLoad, BiaxialRule, RuleResult

FORMULA_PREFIX = "en1992_2023"

CLAUSE = clause("8.1.1(8)")

circle_exponent = constant(
    "en1992_2023.circle_exponent", "a_{N}", "Exponent for a circular section", 2, reference=CLAUSE
)


@formula("N_{Rd,0}", clause("8.1.1(8), (8.3)"))
def axial_resistance(Ac: Area, f_cd: Stress, As: Area, f_yd: Stress) -> Force:
    """Design axial resistance, for the exponent."""
    return Ac * f_cd + As * f_yd


@formula(
    "a_{N}",
    CLAUSE,
    because=("interpolate between 1.0 and 1.5", "interpolate between 1.5 and 2.0"),
    validity="rectangles; NEd ≤ NRd,0",
)
def rectangle_exponent(N_Ed: Force, N_Rd: Force) -> Ratio:
    """Exponent for a rectangular section."""
    if N_Ed / N_Rd <= 0.7:
        return max(1 + 0.5 * (N_Ed / N_Rd - 0.1) / 0.6, 1)
    return 1.5 + 0.5 * (N_Ed / N_Rd - 0.7) / 0.3


def _exponent(load: BiaxialLoad) -> Step:
    derive, inputs, laws = load.basis.derive, load.basis.inputs, load.laws
    if load.is_round:
        return derive(circle_exponent)
    terms = inputs["Ag"], laws.concrete.strength, inputs["Ast"], laws.steel.strength
    return derive(rectangle_exponent, load.P, derive(axial_resistance, *terms))


def _apply(load: BiaxialLoad) -> RuleResult:
    return code_rule.by_power_law(load, _exponent(load), needs_rectangle=not load.is_round)


CRITERION = BiaxialRule(
    "en1992_2023",
    "Eurocode 2 criterion",
    (circle_exponent, axial_resistance, rectangle_exponent, code_rule.power_law),
    _apply,
)
