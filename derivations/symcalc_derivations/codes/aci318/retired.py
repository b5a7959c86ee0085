"""Released formulas that are no longer used. Older records cite them."""

from symcalc_derivations.codes.aci318.clauses import clause
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import Ratio

FORMULA_PREFIX = "aci318"

NEGLECTED = "slenderness is neglected"


@formula(r"\chi_{s}", clause("6.2.5.1(a)"), topic="sway_limit", because=("sway counts", NEGLECTED))
def sway_is_slender(lam: Ratio, lam_lim: Ratio) -> Ratio:
    """1 if the second-order effects of sway count, and 0 if not."""
    if lam > lam_lim:
        return 1
    return 0


@formula("u_{s}", clause("6.6.4.6"), topic="stability_index")
def index_share(chi: Ratio, Q: Ratio) -> Ratio:
    """The storey's share of its buckling load."""
    return chi * Q
