"""ACI 318's formulas for shear whose constants are in inches and pounds."""

from math import sqrt

from symcalc_derivations.codes.aci318.clauses import clause, recalled
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import PSI, Area, Density, Force, Length, Moment, Ratio, Stress

FORMULA_PREFIX = "aci318"


@formula(r"\lambda", recalled("Table 19.2.4.1(a)"), units=PSI)
def lightweight(w_c: Density) -> Ratio:
    """Factor for lightweight concrete."""
    return min(max(0.0075 * w_c, 0.75), 1)


@formula(r"\lambda", recalled("Table 19.2.4.2", "14"), units=PSI)
def lightweight_2014(w_c: Density) -> Ratio:
    """Factor for lightweight concrete, whose aggregate is not known."""
    if w_c < 135:
        return 0.75
    return 1


@formula("f_{yt}", clause("Table 20.2.2.4(a)"), units=PSI)
def shear_yield(f_yt: Stress) -> Stress:
    """Strength of the steel that counts in shear."""
    return min(f_yt, 60_000)


@formula("A_{v,min}", clause("10.6.2.2"), units=PSI)
def least_shear_area(fc: Stress, b_w: Length, s: Length, f_yt: Stress) -> Area:
    """Least area of the ties."""
    return max(0.75 * sqrt(fc), 50) * b_w * s / f_yt


@formula("v_{c}", clause("Table 22.5.5.1(a)"), units=PSI)
def vc_simple(lam: Ratio, fc: Stress, sigma_N: Stress) -> Stress:
    """Shear stress that the concrete carries."""
    return 2 * lam * min(sqrt(fc), 100) + sigma_N


@formula("v_{c}", clause("Table 22.5.5.1(a), (b)"), units=PSI)
def vc_detailed(rho_w: Ratio, lam: Ratio, fc: Stress, sigma_N: Stress) -> Stress:
    """Shear stress that the concrete carries."""
    return max(2, 8 * rho_w ** (1 / 3)) * lam * min(sqrt(fc), 100) + sigma_N


@formula(r"\lambda_{s}", clause("22.5.5.1.3"), units=PSI)
def size_effect(d: Length) -> Ratio:
    """Factor for the size effect."""
    return min(sqrt(2 / (1 + d / 10)), 1)


@formula("v_{c}", clause("Table 22.5.5.1(c)"), units=PSI)
def vc_few_ties(lam_s: Ratio, rho_w: Ratio, lam: Ratio, fc: Stress, sigma_N: Stress) -> Stress:
    """Shear stress that the concrete carries without the least ties."""
    return 8 * lam_s * lam * rho_w ** (1 / 3) * min(sqrt(fc), 100) + sigma_N


@formula("v_{c,f}", clause("22.5.5.1.1", "25"), units=PSI)
def vc_floor(v_c: Stress, lam: Ratio, fc: Stress) -> Stress:
    """That stress, with its floor."""
    return max(v_c, lam * min(sqrt(fc), 100))


@formula("V_{c}", clause("22.5.5.1.1"), units=PSI)
def concrete_shear(v_c: Stress, lam: Ratio, fc: Stress, b_w: Length, d: Length) -> Force:
    """Shear strength of the concrete."""
    return max(min(v_c, 5 * lam * min(sqrt(fc), 100)), 0) * b_w * d


@formula("V_{c}", clause("22.5.6.1", "14"), units=PSI)
def Vc_compressed(N_u: Force, Ag: Area, lam: Ratio, fc: Stress, b_w: Length, d: Length) -> Force:
    """Shear strength of the concrete."""
    return 2 * (1 + N_u / (2000 * Ag)) * lam * min(sqrt(fc), 100) * b_w * d


@formula("v_{c,1}", clause("Table 22.5.6.1(b)", "14"), units=PSI)
def vc_most(N_u: Force, Ag: Area, lam: Ratio, fc: Stress) -> Stress:
    """Most shear stress that the concrete carries."""
    return 3.5 * lam * min(sqrt(fc), 100) * sqrt(1 + abs(N_u) / (500 * Ag))


@formula("v_{c}", clause("Table 22.5.6.1(a)", "14"), units=PSI)
def vc_by_moment(
    v_c1: Stress, lam: Ratio, fc: Stress, rho_w: Ratio, V_u: Force, d: Length, M_m: Moment
) -> Stress:
    """Shear stress that the concrete carries."""
    if M_m <= 0:
        return v_c1
    return min(1.9 * lam * min(sqrt(fc), 100) + 2500 * rho_w * V_u * d / M_m, v_c1)


@formula("V_{c}", clause("22.5.7.1", "14"), units=PSI)
def Vc_pulled(N_u: Force, Ag: Area, lam: Ratio, fc: Stress, b_w: Length, d: Length) -> Force:
    """Shear strength of the concrete, in tension."""
    return 2 * max(1 + N_u / (500 * Ag), 0) * lam * min(sqrt(fc), 100) * b_w * d


@formula("V_{n}", clause("22.5.1.2"), units=PSI)
def nominal_shear(V_c: Force, V_s: Force, fc: Stress, b_w: Length, d: Length) -> Force:
    """Nominal shear strength, within the section's ceiling."""
    return V_c + min(V_s, 8 * sqrt(fc) * b_w * d)


@formula(
    "s_{max}",
    clause("Table 10.7.6.5.2"),
    units=PSI,
    because=("the ties carry a moderate shear", "the ties carry a high shear"),
)
def shear_spacing(V_u: Force, phi: Ratio, V_c: Force, fc: Stress, b_w: Length, d: Length) -> Length:
    """Most spacing of the ties, for shear."""
    if V_u / phi - V_c <= 4 * sqrt(fc) * b_w * d:
        return min(d / 2, 24)
    return min(d / 4, 12)


@formula(
    r"\alpha_{c}",
    clause("11.5.4.3"),
    units=PSI,
    because=("the wall is squat", "the wall is slender", "the wall is between squat and slender"),
)
def alpha_c(h_w: Length, l_w: Length) -> Ratio:
    """Coefficient of the concrete's strength in a wall."""
    if h_w / l_w <= 1.5:
        return 3
    if h_w / l_w >= 2:
        return 2
    return 3 - 2 * (h_w / l_w - 1.5)


@formula(r"\alpha_{c}", clause("11.5.4.3"), units=PSI)
def alpha_c_slender() -> Ratio:
    """Coefficient of the concrete's strength in a wall whose height is not given."""
    return 2


@formula(r"\alpha_{c}", clause("11.5.4.4"), units=PSI)
def alpha_c_pulled(N_u: Force, Ag: Area) -> Ratio:
    """Coefficient of the concrete's strength in a wall in tension."""
    return 2 * max(1 + N_u / (500 * Ag), 0)


@formula("V_{c}", clause("11.5.4.3"), units=PSI)
def wall_concrete(alpha_c: Ratio, lam: Ratio, fc: Stress, h: Length, l_w: Length) -> Force:
    """Shear strength of the wall's concrete."""
    return alpha_c * lam * min(sqrt(fc), 100) * h * l_w


@formula("V_{n}", clause("11.5.4.2"), units=PSI)
def wall_shear(V_c: Force, V_s: Force, fc: Stress, h: Length, l_w: Length) -> Force:
    """Nominal shear strength, within the wall's ceiling."""
    return min(V_c + V_s, 8 * sqrt(fc) * h * l_w)


@formula("V_{c}", recalled("11.5.4.5", "14"), units=PSI)
def wall_concrete_2014(N_u: Force, Ag: Area, lam: Ratio, fc: Stress, h: Length, d: Length) -> Force:
    """Shear strength of the wall's concrete, which tension lowers."""
    return 2 * max(1 + min(N_u, 0) / (500 * Ag), 0) * lam * min(sqrt(fc), 100) * h * d


@formula("V_{c,w}", recalled("Table 11.5.4.6(d)", "14"), units=PSI)
def web_cracking(lam: Ratio, fc: Stress, h: Length, d: Length, N_u: Force, l_w: Length) -> Force:
    """Shear that cracks the web."""
    return 3.3 * lam * min(sqrt(fc), 100) * h * d + N_u * d / (4 * l_w)


@formula("v_{c,f}", recalled("Table 11.5.4.6(e)", "14"), units=PSI)
def flexure_cracking(
    lam: Ratio, fc: Stress, N_u: Force, l_w: Length, h: Length, a: Length
) -> Stress:
    """Shear stress at which a flexural crack turns."""
    root = lam * min(sqrt(fc), 100)
    return 0.6 * root + l_w * (1.25 * root + 0.2 * N_u / (l_w * h)) / max(a, l_w / 1000)


@formula("V_{n}", recalled("11.5.4.3", "14"), units=PSI)
def wall_shear_2014(V_c: Force, V_s: Force, fc: Stress, h: Length, d: Length) -> Force:
    """Nominal shear strength, within the wall's ceiling."""
    return min(V_c + V_s, 10 * sqrt(fc) * h * d)
