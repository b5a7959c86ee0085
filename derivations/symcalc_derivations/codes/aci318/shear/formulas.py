"""ACI 318's formulas for shear that hold in any units."""

from symcalc_derivations.codes.aci318.clauses import clause, recalled
from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.units import Area, Force, Length, Moment, Ratio, Stress

FORMULA_PREFIX = "aci318"

phi_shear = constant(
    "aci318.phi_shear", r"\phi_{v}", "φ for shear", 0.75, reference=clause("Table 21.2.1")
)
normalweight = constant(
    "aci318.normalweight",
    r"\lambda",
    "Factor for normalweight concrete",
    1,
    reference=recalled("19.2.4"),
)
wall_shear_steel = constant(
    "aci318.wall_shear_steel",
    r"\rho_{min}",
    "Least ratio of a wall's steel under a higher shear",
    0.0025,
    reference=clause("11.6.2"),
)


@formula("d", recalled("22.5.2.2"))
def circle_depth(D: Length) -> Length:
    """Effective depth of a circle."""
    return 0.8 * D


@formula(r"\sigma_{N}", clause("22.5.5.1.2"))
def axial_term(N_u: Force, Ag: Area, fc: Stress) -> Stress:
    """What the axial force adds to the concrete's shear stress."""
    return min(N_u / (6 * Ag), 0.05 * fc)


@formula("M_{m}", clause("Table 22.5.6.1(a)", "14"))
def modified_moment(M_u: Moment, N_u: Force, h: Length, d: Length, V_u: Force) -> Moment:
    """Moment, less the relief that compression gives."""
    if N_u <= 0:
        return max(M_u, V_u * d)
    return M_u - N_u * (4 * h - d) / 8


@formula("V_{c}", clause("Table 22.5.6.1", "14"))
def Vc_of_stress(v_c: Stress, b_w: Length, d: Length) -> Force:
    """Shear strength of the concrete."""
    return v_c * b_w * d


@formula("V_{s}", recalled("22.5.8.5.3"))
def tie_shear(A_v: Area, f_yt: Stress, d: Length, s: Length) -> Force:
    """Shear strength of the steel."""
    return A_v * f_yt * d / s


@formula(r"\phi V_{n}", recalled("22.5.1.1"))
def design_shear(phi: Ratio, V_n: Force) -> Force:
    """Design shear strength."""
    return phi * V_n


@formula("V_{lim}", clause("10.6.2.1"))
def low_shear(phi: Ratio, V_c: Force) -> Force:
    """Shear above which the least ties are needed."""
    return 0.5 * phi * V_c


@formula(
    "U_{V}",
    recalled("22.5.1.10, 22.5.1.11"),
    because=("one of the shears is low", "both shears are high, so they interact"),
)
def both_shears(U_x: Ratio, U_y: Ratio) -> Ratio:
    """Ratio under the two shears together."""
    if min(U_x, U_y) <= 0.5:
        return max(U_x, U_y)
    return max(U_x, U_y, (U_x + U_y) / 1.5)


@formula("d", recalled("11.5.4.2", "14"))
def wall_depth(l_w: Length) -> Length:
    """Effective depth of a wall."""
    return 0.8 * l_w


@formula("a", recalled("Table 11.5.4.6(e)", "14"), because=("there is no shear", ""))
def shear_span(M_u: Moment, V_u: Force, l_w: Length) -> Length:
    """Shear span, less half the wall's length."""
    if V_u <= 0:
        return l_w
    return M_u / V_u - l_w / 2


@formula("V_{c}", recalled("Table 11.5.4.6", "14"), because=("no flexural crack turns", ""))
def lesser_cracking(V_cw: Force, v_cf: Stress, h: Length, d: Length, a: Length) -> Force:
    """Shear strength of the wall's concrete."""
    if a <= 0:
        return max(V_cw, 0)
    return max(min(V_cw, v_cf * h * d), 0)


@formula(r"\rho_{t}", clause("11.5.4.3"))
def horizontal_ratio(A_v: Area, h: Length, s: Length) -> Ratio:
    """Ratio of the horizontal steel."""
    return A_v / (h * s)


@formula("V_{s}", clause("11.5.4.3"))
def wall_steel_shear(rho_t: Ratio, f_yt: Stress, h: Length, l_w: Length) -> Force:
    """Shear strength of the horizontal steel."""
    return rho_t * f_yt * h * l_w


@formula("V_{lim}", clause("11.6.1"))
def low_wall_shear(phi: Ratio, V_c: Force) -> Force:
    """Shear above which a wall needs more than its usual least steel."""
    return 0.5 * phi * V_c


@formula(r"\rho_{t,req}", clause("11.6.2"))
def needed_ratio(rho_t: Ratio, V_u: Force, phi: Ratio, V_c: Force, V_s: Force) -> Ratio:
    """Ratio of horizontal steel that strength needs."""
    return rho_t * max(V_u / phi - V_c, 0) / V_s


@formula(r"\rho_{l,min}", clause("11.6.2"))
def least_vertical(h_w: Length, l_w: Length, rho_t: Ratio, rho_req: Ratio) -> Ratio:
    """Least ratio of the vertical steel."""
    return max(min(0.0025 + 0.5 * (2.5 - h_w / l_w) * (rho_t - 0.0025), rho_req), 0.0025)


@formula(r"\rho_{l,min}", clause("11.6.2"))
def least_vertical_squat(rho_req: Ratio) -> Ratio:
    """Least ratio of the vertical steel, whatever the wall's height."""
    return max(rho_req, 0.0025)


@formula("s_{h,max}", clause("11.7.3.1"))
def horizontal_shear_spacing(l_w: Length) -> Length:
    """Most spacing of horizontal bars that carry shear."""
    return l_w / 5


@formula("s_{v,max}", clause("11.7.2.1"))
def vertical_shear_spacing(l_w: Length) -> Length:
    """Most spacing of the vertical bars, where steel carries shear."""
    return l_w / 3
