"""A surface that a code trims: a straight line from one state to the squash load.

A point of the line has no strains of its own. The depth c only says where on the line it lies.
"""

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import GEOMETRY
from symcalc_derivations.core.units import Force, Length, Moment, Ratio

FORMULA_PREFIX = "mechanics"


@formula("k_{l}", GEOMETRY)
def place_on_line(c_l: Length, c: Length) -> Ratio:
    """Place on the straight line: 1 where it starts, and 0 at the squash load."""
    return c_l / c


@formula("P", GEOMETRY, topic="straight_line")
def force_on_line(k: Ratio, P_l: Force, P_o: Force) -> Force:
    """Axial force on the straight line."""
    return P_o + k * (P_l - P_o)


@formula("M", GEOMETRY, topic="straight_line")
def moment_on_line(k: Ratio, M_l: Moment, M_o: Moment) -> Moment:
    """Moment on the straight line."""
    return M_o + k * (M_l - M_o)
