"""IS 456, of India."""

from symcalc_derivations.codes.is456.code import EDITIONS

__all__ = ["EDITIONS"]
