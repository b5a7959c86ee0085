"""Released formulas that are no longer used. Older records cite them."""

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import Moment, Ratio

FORMULA_PREFIX = "mechanics"


@formula("M", topic="minimum_eccentricity")
def raised_moment(M: Moment, M_min: Moment, s: Ratio) -> Moment:
    """Moment raised to the minimum, in the sense s."""
    return s * max(s * M, M_min)
