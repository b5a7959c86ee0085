"""BS 8110-1:1997 rules for section strength."""

from math import sqrt

from symcalc_derivations.codes.bs8110.clauses import clause, recalled
from symcalc_derivations.core.formula import Formula, constant, formula
from symcalc_derivations.core.reference import ASSUMED, Reference
from symcalc_derivations.core.units import SI, STRESS, Area, Force, Length, Ratio, Strain, Stress

FORMULA_PREFIX = "bs8110"

STEEL_FACTOR = (r"\gamma_{ms}", "Partial factor for steel")

gamma_c = constant(
    "bs8110.gamma_c",
    r"\gamma_{mc}",
    "Partial factor for concrete",
    1.5,
    reference=clause("Table 2.2"),
)
gamma_s = constant("bs8110.gamma_s", *STEEL_FACTOR, 1.15, reference=clause("Table 2.2"))
gamma_s_issued = constant(
    "bs8110.gamma_s_issued", *STEEL_FACTOR, 1.05, topic="gamma_s", reference=clause("Table 2.2")
)
Es = constant(
    "bs8110.Es",
    "E_{s}",
    "Modulus of the steel",
    200_000,
    STRESS,
    units=SI,
    reference=recalled("Figure 2.2"),
)
depth_factor = constant(
    "bs8110.depth_factor",
    r"\lambda",
    "Ratio of the block's depth to the neutral axis's",
    0.9,
    topic="lambda",
    reference=clause("Figure 3.3"),
)
parabola = constant(
    "bs8110.parabola", "n", "Exponent of the parabola", 2, reference=recalled("Figure 2.1")
)
EQUATIONS = {38: clause("3.8.4.3, eq. 38"), 39: clause("3.8.4.4, eq. 39")}


def _steel_coefficient(name: str, equation: int, value: float) -> Formula:
    meaning = f"Coefficient of the steel in equation {equation}"
    return constant(
        f"bs8110.{name}",
        f"k_{{{equation}}}",
        meaning,
        value,
        topic=f"k_{equation}",
        reference=EQUATIONS[equation],
    )


k_38 = _steel_coefficient("k_38", 38, 0.75)
k_39 = _steel_coefficient("k_39", 39, 0.67)
k_38_issued = _steel_coefficient("k_38_issued", 38, 0.8)
k_39_issued = _steel_coefficient("k_39_issued", 39, 0.7)


@formula(
    r"\varepsilon_{cu}",
    recalled("3.4.4.1"),
    units=SI,
    because=("the concrete is of normal strength", "the strain is lowered, as UK guidance does"),
)
def eps_cu(fcu: Stress) -> Strain:
    """Ultimate strain of concrete."""
    if fcu <= 60:
        return 0.0035
    return 0.0035 - (fcu - 60) / 50_000


@formula("f_{cd}", clause("Figure 2.1"))
def peak_stress(fcu: Stress, gamma_m: Ratio) -> Stress:
    """Design stress in the concrete."""
    return 0.67 * fcu / gamma_m


@formula(r"\sigma_{c1}", ASSUMED)
def first_layer_stress(fcu: Stress, gamma_m: Ratio) -> Stress:
    """Stress that the first layer of bars loses, under that convention."""
    return fcu / gamma_m


@formula(r"\varepsilon_{0}", recalled("Figure 2.1"), units=SI)
def peak_strain(fcu: Stress, gamma_m: Ratio) -> Strain:
    """Strain at the parabola's peak."""
    return 0.00024 * sqrt(fcu / gamma_m)


@formula("f_{yd}", recalled("Figure 2.2"), topic="steel_law")
def design_yield(fy: Stress, gamma_m: Ratio) -> Stress:
    """Design yield strength."""
    return fy / gamma_m


@formula("E_{c}", Reference("BS 8110-2", clause="7.2", confirmed=False), units=SI)
def Ec(fcu: Stress) -> Stress:
    """Modulus of the concrete."""
    return 1000 * (20 + 0.2 * fcu)


@formula(
    "N_{38}", clause("3.8.4.3, eq. 38"), validity="short braced columns with no significant moment"
)
def equation_38(fcu: Stress, Ac: Area, Asc: Area, fy: Stress, k: Ratio) -> Force:
    """Axial limit with no significant moment."""
    return 0.4 * fcu * (Ac - Asc) + k * Asc * fy


@formula(
    "N_{39}",
    clause("3.8.4.4, eq. 39"),
    validity="short braced columns under near-symmetric beams",
)
def equation_39(fcu: Stress, Ac: Area, Asc: Area, fy: Stress, k: Ratio) -> Force:
    """Axial limit under near-symmetric beams."""
    return 0.35 * fcu * (Ac - Asc) + k * Asc * fy


@formula("N_{max}", clause("3.8.4.3, 3.8.4.4"), topic="axial_cap")
def axial_cap(N: Force, N_uz: Force) -> Force:
    """Greatest axial load allowed."""
    return min(N, N_uz)


@formula("e_{min}", clause("3.8.2.4"), units=SI)
def minimum_eccentricity(h: Length) -> Length:
    """Minimum eccentricity."""
    return min(0.05 * h, 20)
