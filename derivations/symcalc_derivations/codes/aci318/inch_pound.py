"""ACI 318 rules whose constants are in psi."""

from math import sqrt

from symcalc_derivations.codes.aci318.clauses import clause
from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.units import PSI, STRESS, Density, Ratio, Stress

FORMULA_PREFIX = "aci318"

BETA_1_BRANCHES = ("β1 has its greatest value", "β1 has its least value", "β1 is interpolated")

Es = constant(
    "aci318.Es",
    "E_{s}",
    "Modulus of the steel",
    29_000_000,
    STRESS,
    units=PSI,
    reference=clause("20.2.2.2"),
)


@formula(
    r"\beta_{1}",
    clause("Table 22.2.2.4.3"),
    units=PSI,
    because=BETA_1_BRANCHES,
    validity="f′c ≥ 2500 psi",
)
def beta_1(fc: Stress) -> Ratio:
    """Ratio of the block's depth to the neutral axis's."""
    if fc <= 4000:
        return 0.85
    if fc >= 8000:
        return 0.65
    return 0.85 - 0.05 * (fc - 4000) / 1000


@formula("E_{c}", clause("19.2.2.1(b)"), units=PSI, validity="normalweight concrete")
def Ec(fc: Stress) -> Stress:
    """Modulus of the concrete."""
    return 57_000 * sqrt(fc)


@formula(
    "E_{c}", clause("19.2.2.1(a)"), units=PSI, topic="Ec_by_density", validity="90 to 160 lb/ft³"
)
def Ec_by_density(w_c: Density, fc: Stress) -> Stress:
    """Modulus of the concrete."""
    return w_c**1.5 * 33 * sqrt(fc)


@formula("f_{y,o}", clause("22.4.2.1"), units=PSI)
def squash_yield(fy: Stress) -> Stress:
    """Yield strength used in Po."""
    return min(fy, 80_000)
