"""Slenderness formulas that every code uses. Each edition cites its own clause for their topics."""

from math import pi, sqrt

from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.reference import ALGEBRA, ASSUMED, GEOMETRY, STATICS
from symcalc_derivations.core.units import Area, Force, Inertia, Length, Moment, Ratio, Stiffness

FORMULA_PREFIX = "member"

TENSION = "the load does not compress the member"
NO_LIMIT = (f"{TENSION}, so there is no limit", "the load compresses the member")
SLENDER = (TENSION, "the member is slender", "slenderness may be neglected")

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


@formula("I_{xy}", GEOMETRY)
def edge_product(A: Area, x_1: Length, y_1: Length, x_2: Length, y_2: Length) -> Inertia:
    """Product of inertia of the triangle from the origin to an edge."""
    return A * (2 * x_1 * y_1 + x_1 * y_2 + x_2 * y_1 + 2 * x_2 * y_2) / 12


@formula("I_{xy}", GEOMETRY)
def point_product(A: Area, x: Length, y: Length) -> Inertia:
    """Product of inertia of a bar or a circle."""
    return A * x * y


@formula("I_{xy}", GEOMETRY)
def central_product(I_0: Inertia, A: Area, x: Length, y: Length) -> Inertia:
    """Product of inertia about the centroid."""
    return I_0 - A * x * y


@formula("I_{min}", GEOMETRY)
def least_inertia(I_x: Inertia, I_y: Inertia, I_xy: Inertia) -> Inertia:
    """Second moment about the weakest axis."""
    return (I_x + I_y) / 2 - sqrt(((I_x - I_y) / 2) ** 2 + I_xy**2)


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


@formula(r"\chi", topic="slenderness_limit", because=SLENDER)
def is_slender(P: Force, lam: Ratio, lam_lim: Ratio) -> Ratio:
    """1 if second-order effects count, and 0 if not."""
    if P <= 0:
        return 0
    if lam > lam_lim:
        return 1
    return 0


@formula("M_{2}", STATICS)
def larger_end(M_top: Moment, M_bot: Moment) -> Moment:
    """Size of the larger end moment."""
    return max(abs(M_top), abs(M_bot))


@formula(
    "s",
    STATICS,
    because=("the larger end moment is negative", "the larger end moment is not negative"),
)
def larger_sense(M_top: Moment, M_bot: Moment) -> Ratio:
    """Sense of the larger end moment."""
    if M_top < -M_bot:
        return -1
    return 1


@formula("M_{1}", STATICS)
def smaller_end(s: Ratio, M_top: Moment, M_bot: Moment) -> Moment:
    """Smaller end moment, positive in single curvature."""
    return min(s * M_top, s * M_bot)


@formula("s", STATICS, because=("the moment is negative", "the moment is not negative"))
def end_sense(M: Moment) -> Ratio:
    """Sense of the moment at this end."""
    if M < 0:
        return -1
    return 1


@formula("s'", STATICS)
def other_sense(s: Ratio) -> Ratio:
    """The opposite sense, in which the member may also bend."""
    return -s


@formula("M", STATICS)
def reversed_moment(M: Moment) -> Moment:
    """End moment, measured in the opposite sense."""
    return -M


@formula("M", STATICS)
def in_sense(s: Ratio, M: Moment) -> Moment:
    """Moment in the sense s."""
    return s * M


@formula("M_{net}", ASSUMED)
def leading_moment(M_2: Moment, M_1: Moment, M_min: Moment) -> Moment:
    """Moment that leads the deflection. A sense in which it is negative is not checked."""
    return 0.6 * M_2 + 0.4 * M_1 + M_min


@formula("M_{0}", STATICS)
def no_minimum(M_2: Moment) -> Moment:
    """No minimum moment."""
    return 0 * M_2


@formula("P_{c}")
def critical_load(EI: Stiffness, l_e: Length) -> Force:
    """Buckling load."""
    return pi**2 * EI / l_e**2


@formula("U_{b}", topic="magnifier", because=("the member is stable", "the member buckles"))
def instability(u: Ratio) -> Ratio:
    """Ratio to the buckling limit, which a load fails on reaching."""
    if u < 1:
        return u
    return max(u, 1.001)


@formula("U", ALGEBRA)
def governing_ratio(U: Ratio, U_lim: Ratio) -> Ratio:
    """The greater of the strength ratio and the ratio to the slenderness limit."""
    return max(U, U_lim)


@formula("M", STATICS)
def acting_moment(j: Ratio, M: Moment) -> Moment:
    """The part of a moment that acts together with the one about the other axis."""
    return j * M
