"""Formulas of the methods that add a second-order moment: Eurocode 2's and BS 8110's."""

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import STATICS
from symcalc_derivations.core.units import Moment

FORMULA_PREFIX = "member"


@formula("M_{0e}")
def equivalent_moment(M_2: Moment, M_1: Moment) -> Moment:
    """Equivalent first-order moment near mid-height."""
    return max(0.6 * M_2 + 0.4 * M_1, 0.4 * M_2)


@formula("M_{far}", STATICS)
def far_end(M: Moment) -> Moment:
    """Size of the moment at the other end."""
    return abs(M)


@formula("M_{d}", topic="design_moment")
def with_second_order(M_0: Moment, M_add: Moment) -> Moment:
    """Design moment."""
    return M_0 + M_add


@formula(
    "M_{d}",
    because=("this end has the smaller moment", "this end has the larger moment"),
)
def braced_end_moment(M_0: Moment, M_add: Moment, M_end: Moment, M_far: Moment) -> Moment:
    """Design moment at an end of a braced member."""
    if abs(M_end) <= M_far:
        return M_0 + M_add / 2
    return M_0


@formula("M'_{d}", topic="minimum_eccentricity")
def at_least_minimum(M: Moment, M_min: Moment) -> Moment:
    """Design moment, raised to the minimum."""
    return max(M, M_min)


@formula("M_{min}", STATICS)
def greater_minimum(M_i: Moment, M_min: Moment) -> Moment:
    """The greater of the imperfection's moment and the minimum moment."""
    return max(M_i, M_min)
