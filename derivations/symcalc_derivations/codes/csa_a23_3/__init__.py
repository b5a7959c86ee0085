"""CSA A23.3."""

from symcalc_derivations.codes.csa_a23_3.editions import EDITIONS

__all__ = ["EDITIONS"]
