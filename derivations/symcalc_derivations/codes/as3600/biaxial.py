"""AS 3600's power law for biaxial bending."""

from symcalc_derivations.codes.as3600.clauses import recalled
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import Force, Ratio
from symcalc_derivations.methods.biaxial import code_rule
from symcalc_derivations.methods.biaxial.code_rule import BiaxialLoad, BiaxialRule, RuleResult

FORMULA_PREFIX = "as3600"


@formula(r"\alpha_{n}", recalled("10.6.4"))
def alpha_n(N: Force, N_uo: Force) -> Ratio:
    """Exponent as textbooks read it, with 0.65 Nuo. Some read Nuo, which gives a greater sum."""
    return min(max(0.7 + 1.7 * N / (0.65 * N_uo), 1), 2)


def _apply(load: BiaxialLoad) -> RuleResult:
    exponent = load.basis.derive(alpha_n, load.P, load.limits.nominal_squash)
    return code_rule.by_power_law(load, exponent)


POWER_LAW = BiaxialRule(
    "as3600", "AS 3600 power law, αn from N*/(0.65 Nuo)", (alpha_n, code_rule.power_law), _apply
)
