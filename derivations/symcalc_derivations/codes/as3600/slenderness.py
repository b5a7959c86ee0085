"""AS 3600:2018 rules for slender columns. M1*/M2* is negative in single curvature."""

from math import pi, sqrt

from symcalc_derivations.codes.as3600.clauses import clause, recalled
from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.reference import ASSUMED
from symcalc_derivations.core.units import SI, Force, Length, Moment, Ratio, Stress

FORMULA_PREFIX = "as3600"

LIMIT, SHORT = r"\lambda_{lim}", clause("10.3.1")

unbraced_limit = constant(
    "as3600.unbraced_limit", LIMIT, "Limit of a short unbraced column", 22, reference=SHORT
)
transverse_ratio = constant(
    "as3600.transverse_ratio",
    "r_{M}",
    "M1*/M2*, taken as for single curvature under a transverse load",
    -1,
    reference=clause("10.4.2"),
)


@formula(
    "r_{M}",
    SHORT,
    because=("the end moments count", "M2* is at most 0.05 D N*, so single curvature is taken"),
)
def end_ratio(M_1: Moment, M_2: Moment, D: Length, N: Force) -> Ratio:
    """M1*/M2* with the code's sign, negative in single curvature."""
    if M_2 > 0.05 * D * N:
        return -M_1 / M_2
    return -1


@formula(r"\nu", SHORT)
def load_level(N: Force, N_uo: Force) -> Ratio:
    """Level of the axial load."""
    return N / (0.65 * N_uo)


# The sources put the branch at N*/Nuo = 0.15, but the two expressions meet only at ν = 0.15.
@formula(r"\alpha_{c}", recalled("10.3.1"), because=("the load is not low", "the load is low"))
def alpha_c(nu: Ratio) -> Ratio:
    """Factor for the axial load."""
    if nu >= 0.15:
        return sqrt(max(2.25 - 2.5 * nu, 0))
    return sqrt(1 / (3.5 * nu))


@formula(LIMIT, SHORT, units=SI)
def braced_limit(alpha_c: Ratio, fc: Stress, r_M: Ratio) -> Ratio:
    """Limit of a short braced column."""
    return max(25, alpha_c * (38 - fc / 15) * (1 + r_M))


@formula("U_{120}", clause("10.5.1"))
def greatest_slenderness(lam: Ratio) -> Ratio:
    """Ratio of the slenderness to the greatest that the magnifier covers."""
    return lam / 120


@formula("d_{nb}", clause("10.4.4"))
def balanced_depth(d_o: Length) -> Length:
    """Depth of the neutral axis for Mub."""
    return 0.545 * d_o


@formula("M_{ub}", ASSUMED)
def lesser_balanced_moment(M_1: Moment, M_2: Moment) -> Moment:
    """Balanced moment, in the sense of bending that gives the lesser."""
    return min(M_1, M_2)


@formula("N_{c}", clause("10.4.4"))
def buckling_load(L_e: Length, d_o: Length, M_ub: Moment, beta_d: Ratio) -> Force:
    """Buckling load."""
    return pi**2 / L_e**2 * 182 * d_o * 0.65 * M_ub / (1 + beta_d)


@formula("u", clause("10.4"))
def load_over_buckling(N: Force, N_c: Force) -> Ratio:
    """Ratio of the load to the buckling load."""
    return N / N_c


@formula("k_{m}", clause("10.4.2"))
def k_m(r_M: Ratio) -> Ratio:
    """Moment gradient factor."""
    return max(0.6 - 0.4 * r_M, 0.4)


@formula(r"\delta_{b}", clause("10.4.2"))
def braced_magnifier(k_m: Ratio, u: Ratio) -> Ratio:
    """Moment magnifier of a braced column."""
    return max(k_m / (1 - u), 1)


@formula(r"\delta_{s}", clause("10.4.3"))
def sway_magnifier(u: Ratio) -> Ratio:
    """Moment magnifier of the storey."""
    return 1 / (1 - u)


@formula("U_{1.5}", clause("10.4.3"))
def sway_limit(delta_s: Ratio) -> Ratio:
    """Ratio of the storey's magnifier to its limit."""
    return delta_s / 1.5


@formula(r"\delta", clause("10.4.3"))
def unbraced_magnifier(delta_b: Ratio, delta_s: Ratio) -> Ratio:
    """Moment magnifier of an unbraced column."""
    return max(delta_b, delta_s)
