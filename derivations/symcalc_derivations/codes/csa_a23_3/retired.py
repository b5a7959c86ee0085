"""Released formulas that CSA A23.3 no longer uses, and that only older records cite."""

from symcalc_derivations.codes.csa_a23_3.clauses import clause
from symcalc_derivations.core.formula import constant
from symcalc_derivations.methods.detailing.limits import one_percent

FORMULA_PREFIX = "csa_a23_3"


__all__ = ["one_percent"]


always_sways = constant(
    "csa_a23_3.always_sways",
    r"\chi_{s}",
    "Sway always counts",
    1,
    topic="sway_moment",
    reference=clause("10.16.2"),
)
