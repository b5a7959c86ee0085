"""NZS 3101:2006 rules for section strength."""

from math import sqrt

from symcalc_derivations.codes.nzs3101.clauses import clause, recalled
from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.units import DENSITY, SI, STRESS, Area, Density, Force, Ratio, Stress

FORMULA_PREFIX = "nzs3101"

RANGE = "20 ≤ f′c ≤ 100 MPa"

phi = constant(
    "nzs3101.phi", r"\phi", "Strength reduction factor", 0.85, reference=clause("2.3.2.2")
)
eps_cu = constant(
    "nzs3101.eps_cu",
    r"\varepsilon_{cu}",
    "Ultimate strain of concrete",
    0.003,
    reference=clause("7.4.2.7"),
)
Es = constant(
    "nzs3101.Es", "E_{s}", "Modulus of the steel", 200_000, STRESS, units=SI, reference=recalled()
)
density = constant(
    "nzs3101.density",
    r"\rho",
    "Density of normal concrete",
    2300,
    DENSITY,
    units=SI,
    reference=clause("5.2.3"),
)
cap_factor = constant(
    "nzs3101.cap_factor", "k_{max}", "Axial cap of a column", 0.85, reference=clause("10.3.4.2")
)


@formula("E_{c}", clause("5.2.3"), units=SI, validity="1800 ≤ ρ ≤ 2800 kg/m³")
def Ec(fc: Stress, rho: Density) -> Stress:
    """Modulus of the concrete."""
    return 4700 * sqrt(fc) * (rho / 2300) ** 1.5


@formula(r"\alpha_{1}", clause("7.4.2.7"), units=SI, validity=RANGE)
def alpha_1(fc: Stress) -> Ratio:
    """Ratio of the block's stress to f′c."""
    return min(max(0.85 - 0.004 * (fc - 55), 0.75), 0.85)


@formula(r"\beta_{1}", clause("7.4.2.7"), units=SI, validity=RANGE)
def beta_1(fc: Stress) -> Ratio:
    """Ratio of the block's depth to the neutral axis's."""
    return min(max(0.85 - 0.008 * (fc - 30), 0.65), 0.85)


@formula(r"\alpha_{1} f'_{c}", clause("7.4.2.7"), topic="stress_block")
def block_stress(alpha_1: Ratio, fc: Stress) -> Stress:
    """Stress in the block."""
    return alpha_1 * fc


@formula("N^{*}_{max}", clause("11.3.1.6"), validity="walls with two layers of bars")
def wall_cap(phi: Ratio, fc: Stress, Ag: Area, N_col: Force) -> Force:
    """Greatest axial load allowed on a wall."""
    return min(0.3 * phi * fc * Ag, N_col)


@formula("N^{*}_{o,max}", clause("10.4.4"))
def capacity_design_cap(N_n: Force) -> Force:
    """Greatest axial load on a column in capacity design, which is not checked."""
    return 0.7 * N_n
