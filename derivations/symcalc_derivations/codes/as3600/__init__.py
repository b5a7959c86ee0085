"""AS 3600, of Australia."""

from symcalc_derivations.codes.as3600.code import EDITIONS

__all__ = ["EDITIONS"]
