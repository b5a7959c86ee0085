"""Released formulas of ACI 318 that only older records cite."""

from symcalc_derivations.codes.aci318.clauses import clause
from symcalc_derivations.core.units import SI
from symcalc_derivations.methods.detailing import limits as shared

spiral_bar_si = shared.length(
    "aci318.spiral_bar_si", shared.SPIRAL_BAR, 10, SI, "spiral_size", clause("25.7.3.2")
)
