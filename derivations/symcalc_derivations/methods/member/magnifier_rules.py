"""The formulas of the moment magnifier method that ACI 318 and CSA A23.3 share."""

from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.reference import STATICS
from symcalc_derivations.core.units import (
    SI,
    Force,
    Inertia,
    Length,
    Moment,
    Ratio,
    Stiffness,
    Stress,
)

FORMULA_PREFIX = "member"


transverse_Cm = constant(
    "member.transverse_Cm", "C_{m}", "Moment gradient factor with a transverse load", 1, topic="Cm"
)


@formula("r", topic="radius")
def rectangle_radius(h: Length) -> Length:
    """Radius of gyration of a rectangle, as the code rounds it."""
    return 0.3 * h


@formula("r", topic="radius")
def circle_radius(D: Length) -> Length:
    """Radius of gyration of a circle."""
    return 0.25 * D


@formula(
    "r_{M}",
    topic="slenderness_limit",
    because=("the member bends", "with no end moments, single curvature is taken"),
)
def end_ratio(M_1: Moment, M_2: Moment) -> Ratio:
    """M1/M2, positive in single curvature."""
    if M_2 > 0:
        return M_1 / M_2
    return 1


@formula("M_{2,min}", units=SI, topic="minimum_moment")
def minimum_moment_si(P: Force, h: Length) -> Moment:
    """Minimum moment."""
    return max(P, 0) * (15 + 0.03 * h)


@formula(
    "C_{m}", because=("the minimum moment governs, so 1 is taken", "the load's moment governs")
)
def unity_at_minimum(C: Ratio, M_2: Moment, M_min: Moment) -> Ratio:
    """The same, or 1 where the minimum moment governs."""
    if M_min > M_2:
        return 1
    return C


@formula(r"\mathrm{EI}", topic="EI")
def stiffness_with_steel(
    Ec: Stress, Ig: Inertia, Es: Stress, I_se: Inertia, beta_d: Ratio
) -> Stiffness:
    """Effective stiffness."""
    return (0.2 * Ec * Ig + Es * I_se) / (1 + beta_d)


@formula(r"\mathrm{EI}", topic="EI")
def simple_stiffness(Ec: Stress, Ig: Inertia, beta_d: Ratio) -> Stiffness:
    """Effective stiffness, from the concrete alone."""
    return 0.4 * Ec * Ig / (1 + beta_d)


@formula("u", topic="magnifier")
def load_over_critical(P: Force, phi: Ratio, Pc: Force) -> Ratio:
    """Ratio of the load to the reduced buckling load."""
    return P / (phi * Pc)


@formula(r"\delta", topic="magnifier")
def member_magnifier(Cm: Ratio, u: Ratio) -> Ratio:
    """Moment magnifier along the length."""
    return max(Cm / (1 - u), 1)


@formula("u_{s}", topic="sway_magnifier")
def storey_over_critical(P: Force, phi: Ratio, Pc: Force) -> Ratio:
    """Ratio of the storey's load to its reduced buckling load."""
    return P / (phi * Pc)


@formula(r"\delta_{s}", topic="sway_magnifier")
def storey_magnifier(u: Ratio) -> Ratio:
    """Sway magnifier."""
    return max(1 / (1 - u), 1)


@formula("M_{ns}", STATICS)
def non_sway_moment(M: Moment, M_s: Moment) -> Moment:
    """End moment from the loads that cause no sway."""
    return M - M_s


@formula("M", topic="sway_moment")
def sway_moment(M_ns: Moment, delta_s: Ratio, M_s: Moment) -> Moment:
    """End moment with its sway part magnified."""
    return M_ns + delta_s * M_s


@formula("M", topic="sway_moment")
def whole_sway_moment(delta_s: Ratio, M_s: Moment) -> Moment:
    """End moment, all of it magnified for sway."""
    return delta_s * M_s


@formula("M_{c}", topic="magnified_moment")
def magnified_moment(delta: Ratio, M_2: Moment) -> Moment:
    """Magnified moment."""
    return delta * M_2


@formula("M_{c}", topic="magnified_moment")
def magnified_or_minimum(delta: Ratio, M_2: Moment, M_min: Moment) -> Moment:
    """Magnified moment, from not less than the minimum moment."""
    return delta * max(M_2, M_min)
