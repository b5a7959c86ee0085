"""NZS 3101, of New Zealand."""

from symcalc_derivations.codes.nzs3101.code import EDITIONS

__all__ = ["EDITIONS"]
