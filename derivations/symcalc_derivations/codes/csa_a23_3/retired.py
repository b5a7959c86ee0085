"""Released formulas that are no longer used. Older records cite them."""

from symcalc_derivations.codes.csa_a23_3.clauses import clause
from symcalc_derivations.core.formula import constant

FORMULA_PREFIX = "csa_a23_3"


always_sways = constant(
    "csa_a23_3.always_sways",
    r"\chi_{s}",
    "Sway always counts",
    1,
    topic="sway_moment",
    reference=clause("10.16.2"),
)
