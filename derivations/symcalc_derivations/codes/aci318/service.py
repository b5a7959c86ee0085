"""ACI 318's modulus of rupture."""

from math import sqrt

from symcalc_derivations.codes.aci318.clauses import recalled
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import PSI, Stress

FORMULA_PREFIX = "aci318"


@formula("f_{r}", recalled("19.2.3.1"), units=PSI)
def rupture_modulus(fc: Stress) -> Stress:
    """Modulus of rupture."""
    return 7.5 * sqrt(fc)
