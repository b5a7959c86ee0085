"""From a factored load to the strengths that the hand methods need, and back to a ratio."""

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import ALGEBRA
from symcalc_derivations.core.units import Force, Moment, Ratio

FORMULA_PREFIX = "biaxial"


@formula("P_{n}", ALGEBRA)
def required_axial_strength(P_u: Force, phi: Ratio) -> Force:
    """Required nominal axial strength."""
    return P_u / phi


@formula("M_{n}", ALGEBRA)
def required_moment_strength(M_u: Moment, phi: Ratio) -> Moment:
    """Required nominal moment strength."""
    return M_u / phi


@formula("M", ALGEBRA)
def moment_size(M: Moment) -> Moment:
    """Size of the moment."""
    return abs(M)


@formula("U", ALGEBRA, validity="a contour whose terms share one exponent")
def ratio_of_sum(S: Ratio, alpha: Ratio) -> Ratio:
    """Ratio of the moment to the capacity that the contour implies in its direction."""
    return S ** (1 / alpha)
