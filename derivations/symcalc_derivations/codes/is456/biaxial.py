"""IS 456's power law for biaxial bending."""

from symcalc_derivations.codes.is456.clauses import clause
from symcalc_derivations.codes.is456.strength import P_uz
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import Force, Ratio
from symcalc_derivations.methods.biaxial import code_rule
from symcalc_derivations.methods.biaxial.code_rule import BiaxialLoad, BiaxialRule, RuleResult

FORMULA_PREFIX = "is456"


@formula(r"\alpha_{n}", clause("39.6"))
def alpha_n(P_u: Force, P_uz: Force) -> Ratio:
    """Exponent of the power law."""
    return min(max(1 + (P_u / P_uz - 0.2) / 0.6, 1), 2)


def _apply(load: BiaxialLoad) -> RuleResult:
    derive, inputs = load.basis.derive, load.basis.inputs
    reference = derive(P_uz, *(inputs[name] for name in ("fc", "Ag", "Ast", "fy")))
    exponent = derive(alpha_n, load.P, reference)
    return code_rule.by_power_law(load, exponent, needs_rectangle=not load.is_round)


POWER_LAW = BiaxialRule("is456", "IS 456 power law", (alpha_n, code_rule.power_law), _apply)
