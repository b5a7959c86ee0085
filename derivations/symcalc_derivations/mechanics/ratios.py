"""Demand over capacity."""

from math import sqrt

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import STATICS
from symcalc_derivations.core.units import Force, Length, Moment, Ratio

FORMULA_PREFIX = "mechanics"


@formula("M", STATICS)
def resultant_moment(M_x: Moment, M_y: Moment) -> Moment:
    """Resultant moment."""
    return sqrt(M_x**2 + M_y**2)


@formula("U", STATICS)
def moment_ratio(M: Moment, M_r: Moment) -> Ratio:
    """Ratio of the moment to the capacity in its direction."""
    return M / M_r


@formula("U_{P}", STATICS)
def axial_ratio(P: Force, P_r: Force) -> Ratio:
    """Ratio of the axial load to its limit."""
    return P / P_r


@formula("M_{r}", STATICS)
def moment_at_limit(M: Moment, U: Ratio) -> Moment:
    """Moment where the load's ray meets the axial limit."""
    return M / U


@formula("M_{min}", topic="minimum_eccentricity")
def least_moment(P: Force, e_0: Length) -> Moment:
    """Moment of the axial load at the minimum eccentricity."""
    return max(P, 0) * e_0


@formula("U", STATICS)
def radial_ratio(P: Force, P_r: Force) -> Ratio:
    """Ratio of the load to the capacity at the same eccentricity."""
    return P / P_r
