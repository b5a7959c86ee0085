"""Released formulas that are no longer used. Older records cite them."""

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import GEOMETRY
from symcalc_derivations.core.units import Length, Moment, Ratio

FORMULA_PREFIX = "mechanics"


@formula("M", topic="minimum_eccentricity")
def raised_moment(M: Moment, M_min: Moment, s: Ratio) -> Moment:
    """Moment raised to the minimum, in the sense s."""
    return s * max(s * M, M_min)


@formula("s", GEOMETRY)
def strip(t: Ratio, n: Ratio, u: Length) -> Length:
    """Shortfall of a strip of width u, per unit depth: what the edge formulas integrate."""
    return abs(t) ** n * u
