"""Slenderness formulas that every code uses. Each edition cites its own clause for their topics."""

from math import pi

from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.reference import ALGEBRA, ASSUMED, GEOMETRY, STATICS
from symcalc_derivations.core.units import Area, Force, Inertia, Length, Moment, Ratio, Stiffness

FORMULA_PREFIX = "member"

TENSION = "the load does not compress the member"
NO_LIMIT = (f"{TENSION}, so there is no limit", "the load compresses the member")
LARGER_END = ("the larger end moment is negative", "the larger end moment is not negative")

unit_factor = constant("member.unit_factor", "k", "Effective length factor", 1, reference=ASSUMED)
all_sustained = constant(
    "member.all_sustained", r"\beta_{d}", "Sustained share of the load", 1, reference=ASSUMED
)
none_sustained = constant(
    "member.none_sustained", r"\beta_{d}", "Sustained share of a relief", 0, reference=ASSUMED
)


@formula("I_{s}", GEOMETRY)
def bar_inertia(A_s: Area, y: Length) -> Inertia:
    """Second moment of a bar about the centroid."""
    return A_s * y**2


@formula("d", GEOMETRY)
def lesser_depth(d_1: Length, d_2: Length) -> Length:
    """Effective depth, from the face that gives the lesser."""
    return min(d_1, d_2)


@formula("l_{e}")
def effective_length(k: Ratio, l_u: Length) -> Length:
    """Effective length."""
    return k * l_u


@formula(r"\lambda")
def slenderness(l_e: Length, r: Length) -> Ratio:
    """Slenderness ratio."""
    return l_e / r


@formula("M_{2}", STATICS)
def larger_end(M_top: Moment, M_bot: Moment) -> Moment:
    """Size of the larger end moment."""
    return max(abs(M_top), abs(M_bot))


@formula("M_{1}", STATICS, because=LARGER_END)
def lesser_end(M_top: Moment, M_bot: Moment) -> Moment:
    """Smaller end moment, positive in single curvature."""
    if M_top < -M_bot:
        return -max(M_top, M_bot)
    return min(M_top, M_bot)


@formula("M_{end}", STATICS)
def end_size(M: Moment) -> Moment:
    """Size of the moment at this end."""
    return abs(M)


@formula("M", STATICS, because=LARGER_END)
def signed_as_larger(M: Moment, M_top: Moment, M_bot: Moment) -> Moment:
    """Moment with the sign of the larger end moment."""
    if M_top < -M_bot:
        return -M
    return M


@formula("M", STATICS, because=("the load's moment is negative", "it is not negative"))
def signed_as_end(M: Moment, M_end: Moment) -> Moment:
    """Moment with the sign of the load's own."""
    if M_end < 0:
        return -M
    return M


@formula("M", STATICS)
def reversed_moment(M: Moment) -> Moment:
    """End moment, measured in the opposite sense."""
    return -M


@formula("M_{net}", ASSUMED)
def deflecting_moment(M_2: Moment, M_1: Moment) -> Moment:
    """Moment that leads the deflection, as a uniform one."""
    return 0.6 * M_2 + 0.4 * M_1


@formula("M'_{net}", ASSUMED)
def with_minimum(M: Moment, M_min: Moment) -> Moment:
    """The same, with the minimum moment. A sense in which it is negative is not checked."""
    return M + M_min


@formula("P_{c}")
def critical_load(EI: Stiffness, l_e: Length) -> Force:
    """Buckling load."""
    return pi**2 * EI / l_e**2


@formula("U_{b}", ASSUMED)
def past_buckling(u: Ratio) -> Ratio:
    """Ratio reported for a load that reaches the buckling limit, kept above 1 so that it fails."""
    return max(u, 1.001)


@formula("U", ALGEBRA)
def governing_ratio(U: Ratio, U_lim: Ratio) -> Ratio:
    """The greater of the strength ratio and the ratio to the slenderness limit."""
    return max(U, U_lim)
