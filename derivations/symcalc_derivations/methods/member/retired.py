"""Released formulas that are no longer used. Older records cite them."""

from math import sqrt

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import ASSUMED, GEOMETRY, STATICS
from symcalc_derivations.core.units import Force, Inertia, Moment, Ratio
from symcalc_derivations.methods.member.rules import TENSION

FORMULA_PREFIX = "member"

NEGLECTED = "slenderness is neglected"
SLENDER = (TENSION, "the member is slender", "slenderness may be neglected")


@formula("I_{min}", GEOMETRY)
def least_inertia(I_x: Inertia, I_y: Inertia, I_xy: Inertia) -> Inertia:
    """Second moment about the weakest axis."""
    return (I_x + I_y) / 2 - sqrt(((I_x - I_y) / 2) ** 2 + I_xy**2)


@formula(r"\chi", topic="slenderness_limit", because=SLENDER)
def is_slender(P: Force, lam: Ratio, lam_lim: Ratio) -> Ratio:
    """1 if second-order effects count, and 0 if not."""
    if P <= 0:
        return 0
    if lam > lam_lim:
        return 1
    return 0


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


@formula("U_{b}", topic="magnifier", because=("the member is stable", "the member buckles"))
def instability(u: Ratio) -> Ratio:
    """Ratio to the buckling limit, which a load fails on reaching."""
    if u < 1:
        return u
    return max(u, 1.001)


@formula("M", STATICS)
def acting_moment(j: Ratio, M: Moment) -> Moment:
    """The part of a moment that acts together with the one about the other axis."""
    return j * M


@formula("u", topic="magnifier", because=(NEGLECTED, "slenderness counts"))
def buckling_share(chi: Ratio, P: Force, phi: Ratio, Pc: Force) -> Ratio:
    """Share of the reduced buckling load that is used."""
    if chi <= 0:
        return 0
    return P / (phi * Pc)


@formula(
    r"\delta",
    because=("the member is stable", "the member buckles, and no magnified moment exists"),
)
def magnifier(Cm: Ratio, u: Ratio) -> Ratio:
    """Moment magnifier along the length."""
    if u < 1:
        return max(Cm / (1 - u), 1)
    return 1


@formula(
    r"\delta_{s}",
    because=("the storey is stable", "the storey buckles, and no magnified moment exists"),
)
def sway_magnifier(u: Ratio) -> Ratio:
    """Sway magnifier."""
    if u < 1:
        return max(1 / (1 - u), 1)
    return 1


@formula("M_{c}", topic="magnified_moment", because=(NEGLECTED, "the minimum moment applies"))
def magnified_minimum(chi: Ratio, delta: Ratio, M_2: Moment, M_min: Moment) -> Moment:
    """Magnified moment."""
    if chi <= 0:
        return M_2
    return delta * max(M_2, M_min)


@formula(
    "M'_{d}",
    topic="minimum_eccentricity",
    because=("the load bends the member about this axis", "the minimum is checked on its own"),
)
def not_below_minimum(M: Moment, M_min: Moment, M_2: Moment) -> Moment:
    """Design moment, raised to the minimum."""
    if M_2 > 0:
        return max(M, M_min)
    return M
