"""Hand methods for biaxial bending: the PCA Notes' for every code, and each code's own rule."""

from symcalc_derivations.biaxial import bs8110, demand, en1992, pca
from symcalc_derivations.core.formula import Formula, formulas_in

_OWN_RULES = {"en1992": (en1992,), "bs8110": (bs8110,)}


def formulas_for(family: str) -> tuple[Formula, ...]:
    """Every formula of the hand methods that a code of this family may use."""
    return formulas_in(demand, pca, *_OWN_RULES.get(family, ()))
