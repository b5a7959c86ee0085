"""EN 1992-1-1:2004 rules for imperfections and second-order effects."""

from math import pi, sqrt

from symcalc_derivations.codes.en1992.clauses import clause
from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.reference import ASSUMED
from symcalc_derivations.core.units import (
    SI,
    Area,
    Curvature,
    Force,
    Inertia,
    Length,
    Moment,
    Ratio,
    Stiffness,
    Strain,
    Stress,
)
from symcalc_derivations.methods.member.rules import NO_LIMIT

FORMULA_PREFIX = "en1992"

PHI_INFINITY = r"\varphi_{\infty}"

theta_0 = constant(
    "en1992.theta_0", r"\theta_{0}", "Basic inclination", 0.005, reference=clause("5.2(5)")
)
n_bal = constant(
    "en1992.n_bal",
    "n_{bal}",
    "Relative load at the greatest moment resistance",
    0.4,
    reference=clause("5.8.8.3(3), (5.36)"),
)
c_0 = constant(
    "en1992.c_0",
    "c_{0}",
    "Factor for a constant first-order moment",
    8,
    reference=clause("5.8.7.3(2), (5.29)"),
)
gamma_cE = constant(
    "en1992.gamma_cE",
    r"\gamma_{cE}",
    "Partial factor for the modulus",
    1.2,
    reference=clause("5.8.6(3), (5.20)"),
)
least_flexibility = constant(
    "en1992.least_flexibility",
    "k_{1}",
    "Flexibility of a fixed end",
    0.1,
    topic="flexibility",
    reference=clause("5.8.3.2(3)"),
)
two_pins = constant(
    "en1992.two_pins",
    "k",
    "Factor for two pinned ends",
    1,
    topic="braced_factor",
    reference=clause("5.8.3.2(3), (5.15)"),
)
uniform_ratio = constant(
    "en1992.uniform_ratio",
    "r_{m}",
    "Moment ratio with sway or a transverse load",
    1,
    topic="r_m",
    reference=clause("5.8.3.1(1)"),
)
assumed_creep = constant(
    "en1992.assumed_creep", PHI_INFINITY, "Final creep coefficient", 2.5, reference=ASSUMED
)


@formula("k", clause("5.8.3.2(3), (5.15)"))
def braced_factor(k_1: Ratio, k_2: Ratio) -> Ratio:
    """Effective length factor of a braced member."""
    return 0.5 * sqrt((1 + k_1 / (0.45 + k_1)) * (1 + k_2 / (0.45 + k_2)))


@formula("k", clause("5.8.3.2(3), (5.15)"), topic="braced_factor")
def braced_pinned_factor(k_1: Ratio) -> Ratio:
    """Effective length factor of a braced member with one pinned end."""
    return 0.5 * sqrt(2 * (1 + k_1 / (0.45 + k_1)))


@formula("k", clause("5.8.3.2(3), (5.16)"), because=("an end can rotate", "both ends are rigid"))
def unbraced_factor(k_1: Ratio, k_2: Ratio) -> Ratio:
    """Effective length factor of an unbraced member."""
    if k_1 + k_2 > 0:
        return max(
            sqrt(1 + 10 * k_1 * k_2 / (k_1 + k_2)), (1 + k_1 / (1 + k_1)) * (1 + k_2 / (1 + k_2))
        )
    return 1


@formula("k", clause("5.8.3.2(3), (5.16)"), topic="unbraced_factor")
def unbraced_pinned_factor(k_1: Ratio) -> Ratio:
    """Effective length factor of an unbraced member with one end free to rotate."""
    return max(sqrt(1 + 10 * k_1), 2 * (1 + k_1 / (1 + k_1)))


@formula(r"\alpha_{h}", clause("5.2(5)"), units=SI)
def alpha_h(L: Length) -> Ratio:
    """Reduction of the inclination for the length."""
    return min(max(2 / sqrt(L / 1000), 2 / 3), 1)


@formula("e_{i}", clause("5.2(7), (5.2)"))
def imperfection(theta_0: Ratio, alpha_h: Ratio, l_0: Length) -> Length:
    """Eccentricity from the imperfection of an isolated member."""
    return theta_0 * alpha_h * l_0 / 2


@formula("M_{i}", clause("5.2(7), (5.2)"), topic="imperfection")
def imperfection_moment(N: Force, e_i: Length) -> Moment:
    """Moment from the imperfection."""
    return max(N, 0) * e_i


@formula("M_{02}", clause("5.8.8.2(1), (5.31)"), topic="design_moment")
def with_imperfection(M: Moment, M_i: Moment) -> Moment:
    """First-order moment, with the imperfection."""
    return M + M_i


@formula(r"\varphi_{ef}", clause("5.8.4(2), (5.19)"))
def effective_creep(phi: Ratio, beta: Ratio) -> Ratio:
    """Effective creep ratio."""
    return phi * beta


@formula("n", clause("5.8.3.1(1), (5.13N)"), topic="slenderness_limit")
def relative_load(N: Force, Ac: Area, fcd: Stress) -> Ratio:
    """Relative axial load."""
    return N / (Ac * fcd)


@formula(r"\omega", clause("5.8.3.1(1), (5.13N)"), topic="slenderness_limit")
def mechanical_ratio(As: Area, fyd: Stress, Ac: Area, fcd: Stress) -> Ratio:
    """Mechanical steel ratio."""
    return As * fyd / (Ac * fcd)


@formula(
    "r_{m}",
    clause("5.8.3.1(1)"),
    because=("the load's moments dominate", "the imperfection dominates"),
)
def r_m(M_1: Moment, M_2: Moment, M_i: Moment) -> Ratio:
    """Ratio of the first-order end moments, positive in single curvature."""
    if M_i < M_2:
        return (M_1 + M_i) / (M_2 + M_i)
    return 1


@formula("A", clause("5.8.3.1(1), (5.13N)"), topic="slenderness_limit")
def creep_term(phi_ef: Ratio) -> Ratio:
    """Factor for creep."""
    return 1 / (1 + 0.2 * phi_ef)


@formula("B", clause("5.8.3.1(1), (5.13N)"), topic="slenderness_limit")
def steel_term(omega: Ratio) -> Ratio:
    """Factor for the steel."""
    return sqrt(1 + 2 * omega)


@formula("C", clause("5.8.3.1(1), (5.13N)"), topic="slenderness_limit")
def moment_term(r_m: Ratio) -> Ratio:
    """Factor for the moment ratio."""
    return 1.7 - r_m


@formula(r"\lambda_{lim}", clause("5.8.3.1(1), (5.13N)"), because=NO_LIMIT)
def slenderness_limit(A: Ratio, B: Ratio, C: Ratio, n: Ratio, lam: Ratio) -> Ratio:
    """Limit for neglecting second-order effects."""
    if n <= 0:
        return lam
    return 20 * A * B * C / sqrt(n)


@formula("d", clause("5.8.8.3(2), (5.35)"))
def curvature_depth(h: Length, I_s: Inertia, As: Area) -> Length:
    """Effective depth, from the radius of gyration of the bars."""
    return h / 2 + sqrt(I_s / As)


@formula("K_{r}", clause("5.8.8.3(3), (5.36)"))
def K_r(omega: Ratio, n: Ratio, n_bal: Ratio) -> Ratio:
    """Correction of the curvature for the axial load."""
    return min(max((1 + omega - n) / (1 + omega - n_bal), 0), 1)


@formula("f_{ck,r}", ASSUMED, units=SI)
def fck_in_range(fck: Stress) -> Stress:
    """Strength at which the creep of an existing structure's concrete is taken."""
    return max(fck, 12)


@formula(r"\varepsilon_{yd,r}", ASSUMED, units=SI)
def yield_strain_in_range(eps_yd: Strain, fyk: Stress) -> Strain:
    """Yield strain for the curvature of an existing structure, which mild steel does not lessen."""
    return eps_yd * max(400 / fyk, 1)


@formula(r"K_{\varphi}", clause("5.8.8.3(4), (5.37)"), units=SI)
def K_phi(fck: Stress, lam: Ratio, phi_ef: Ratio) -> Ratio:
    """Correction of the curvature for creep."""
    return max(1 + (0.35 + fck / 200 - lam / 150) * phi_ef, 1)


@formula(r"\kappa_{0}", clause("5.8.8.3(1), (5.34)"), topic="curvature")
def basic_curvature(eps_yd: Strain, d: Length) -> Curvature:
    """Curvature 1/r0 at which the bars yield."""
    return eps_yd / (0.45 * d)


@formula(r"\kappa", clause("5.8.8.3(1), (5.34)"))
def curvature(K_r: Ratio, K_phi: Ratio, kappa_0: Curvature) -> Curvature:
    """Nominal curvature 1/r."""
    return K_r * K_phi * kappa_0


@formula(
    "c",
    clause("5.8.8.2(4)"),
    because=("the moment varies", "the first-order moment is constant", "there is no end moment"),
)
def c_curvature(M_1: Moment, M_2: Moment) -> Ratio:
    """Factor for the curvature's distribution."""
    if M_1 < M_2:
        return 10
    if M_2 > 0:
        return 8
    return 10


@formula("e_{2}", clause("5.8.8.2(3), (5.33)"), topic="second_order_moment")
def deflection(kappa: Curvature, l_0: Length, c: Ratio) -> Length:
    """Second-order deflection."""
    return kappa * l_0**2 / c


@formula("M_{2}", clause("5.8.8.2(3), (5.33)"), topic="second_order_moment")
def deflection_moment(N: Force, e_2: Length) -> Moment:
    """Nominal second-order moment."""
    return N * e_2


@formula("E_{cd}", clause("5.8.6(3), (5.20)"))
def design_modulus(E_cm: Stress, gamma_cE: Ratio) -> Stress:
    """Design modulus of the concrete."""
    return E_cm / gamma_cE


@formula("K_{c}", clause("5.8.7.2(2)"), units=SI, validity="ρ ≥ 0.002")
def K_c(fck: Stress, n: Ratio, lam: Ratio, phi_ef: Ratio) -> Ratio:
    """Factor for cracking and creep."""
    return sqrt(fck / 20) * min(max(n, 0) * lam / 170, 0.2) / (1 + phi_ef)


@formula(r"\mathrm{EI}", clause("5.8.7.2(1), (5.21)"), validity="ρ ≥ 0.002")
def nominal_stiffness(K_c: Ratio, E_cd: Stress, Ic: Inertia, Es: Stress, I_s: Inertia) -> Stiffness:
    """Nominal stiffness."""
    return K_c * E_cd * Ic + Es * I_s


@formula(r"U_{\rho}", clause("5.8.7.2(2)"), topic="K_c")
def steel_for_stiffness(As: Area, Ac: Area) -> Ratio:
    """Ratio of the least steel that the nominal stiffness covers to the steel provided."""
    return 0.002 * Ac / As


@formula("u", clause("5.8.7.3(1), (5.28)"), topic="magnifier")
def load_over_buckling(N: Force, N_B: Force) -> Ratio:
    """Ratio of the load to the buckling load."""
    return N / N_B


@formula(r"\beta", clause("5.8.7.3(2), (5.29)"), topic="c_0")
def distribution_factor(c_0: Ratio) -> Ratio:
    """Factor for the distribution of the moments."""
    return pi**2 / c_0


@formula(r"\delta", clause("5.8.7.3(1), (5.28)"), topic="magnifier")
def magnification(beta: Ratio, u: Ratio) -> Ratio:
    """Moment magnifier."""
    return 1 + beta * u / (1 - u)


@formula("M_{d}", clause("5.8.7.3(1), (5.28)"), topic="magnifier")
def magnified_moment(M_0: Moment, delta: Ratio) -> Moment:
    """Design moment."""
    return M_0 * delta
