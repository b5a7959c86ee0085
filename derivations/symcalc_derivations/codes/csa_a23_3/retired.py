"""Released formulas that CSA A23.3 no longer uses, and that only older records cite."""

from symcalc_derivations.methods.detailing.limits import one_percent

__all__ = ["one_percent"]
