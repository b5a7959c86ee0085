"""The second generation of Eurocode 2."""

from symcalc_derivations.codes.en1992_2023.code import EDITIONS

__all__ = ["EDITIONS"]
