"""ACI 318M rules. Their constants are rounded values in their own right, not conversions."""

from math import sqrt

from symcalc_derivations.codes.aci318.clauses import clause
from symcalc_derivations.codes.aci318.inch_pound import BETA_1_BRANCHES
from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.units import SI, STRESS, Density, Ratio, Stress

FORMULA_PREFIX = "aci318"

Es = constant(
    "aci318.Es_si",
    "E_{s}",
    "Modulus of the steel",
    200_000,
    STRESS,
    units=SI,
    topic="Es",
    reference=clause("20.2.2.2"),
)


@formula(
    r"\beta_{1}",
    clause("Table 22.2.2.4.3"),
    units=SI,
    topic="beta_1",
    because=BETA_1_BRANCHES,
    validity="f′c ≥ 17 MPa",
)
def beta_1_si(fc: Stress) -> Ratio:
    """Ratio of the block's depth to the neutral axis's."""
    if fc <= 28:
        return 0.85
    if fc >= 55:
        return 0.65
    return 0.85 - 0.05 * (fc - 28) / 7


@formula(
    r"\beta_{1}",
    clause("10.2.7.3", "11"),
    units=SI,
    topic="beta_1",
    because=BETA_1_BRANCHES,
    validity="f′c ≥ 17 MPa",
)
def beta_1_si_2011(fc: Stress) -> Ratio:
    """Ratio of the block's depth to the neutral axis's."""
    if fc <= 28:
        return 0.85
    if fc >= 56:
        return 0.65
    return 0.85 - 0.05 * (fc - 28) / 7


@formula("E_{c}", clause("19.2.2.1(b)"), units=SI, topic="Ec", validity="normalweight concrete")
def Ec_si(fc: Stress) -> Stress:
    """Modulus of the concrete."""
    return 4700 * sqrt(fc)


@formula(
    "E_{c}", clause("19.2.2.1(a)"), units=SI, topic="Ec_by_density", validity="1440 to 2560 kg/m³"
)
def Ec_by_density_si(w_c: Density, fc: Stress) -> Stress:
    """Modulus of the concrete."""
    return w_c**1.5 * 0.043 * sqrt(fc)


@formula("f_{y,o}", clause("22.4.2.1"), units=SI, topic="squash_yield")
def squash_yield_si(fy: Stress) -> Stress:
    """Yield strength used in Po."""
    return min(fy, 550)
