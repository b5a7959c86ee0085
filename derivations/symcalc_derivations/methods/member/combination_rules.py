"""Factored loads from service loads, by the user's own combinations."""

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import Reference
from symcalc_derivations.core.units import Force, Moment, Ratio

FORMULA_PREFIX = "member"

COMBINATION = Reference("Combination")


@formula("P", COMBINATION)
def factored_force(gamma: Ratio, P: Force) -> Force:
    """Factored axial load of a case."""
    return gamma * P


@formula("M", COMBINATION)
def factored_moment(gamma: Ratio, M: Moment) -> Moment:
    """Factored moment of a case."""
    return gamma * M


@formula("P_{sus}", COMBINATION)
def sustained_force(beta: Ratio, P: Force) -> Force:
    """Sustained part of a case's factored axial load."""
    return beta * P


@formula(r"\beta_{d}", COMBINATION, because=("the load compresses the member", "it does not"))
def sustained_ratio(P_sus: Force, P: Force) -> Ratio:
    """Sustained share of the axial load."""
    if P > 0:
        return min(max(P_sus / P, 0), 1)
    return 0
