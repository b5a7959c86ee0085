"""CSA A23.3's modulus of rupture."""

from math import sqrt

from symcalc_derivations.codes.csa_a23_3.clauses import recalled
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import SI, Stress

FORMULA_PREFIX = "csa_a23_3"


@formula("f_{r}", recalled("8.6.4"), units=SI)
def rupture_modulus(fc: Stress) -> Stress:
    """Modulus of rupture."""
    return 0.6 * sqrt(fc)
