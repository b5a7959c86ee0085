"""Released formulas of ACI 318 that only older records cite."""

from symcalc_derivations.codes.aci318.clauses import clause
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import SI, Ratio
from symcalc_derivations.methods.detailing import limits as shared

FORMULA_PREFIX = "aci318"

NEGLECTED = "slenderness is neglected"

spiral_bar_si = shared.length(
    "aci318.spiral_bar_si", shared.SPIRAL_BAR, 10, SI, "spiral_size", clause("25.7.3.2")
)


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
