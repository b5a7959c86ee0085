"""Dimensional analysis of a formula's expression."""

from collections.abc import Mapping, Sequence

import sympy
from sympy import Basic, Symbol

from symcalc_derivations.core._machinery.nodes import VARIABLE, Greatest, Least, Quadrature
from symcalc_derivations.core.units import KINDS, Kind

Dimension = tuple[object, ...]
NONE = (0, 0, 0)


class DimensionError(TypeError):
    """Unlike quantities are added or compared."""


def dimension(expr: Basic, known: Mapping[Symbol, Dimension]) -> Dimension | None:
    """The exponents of force, length and density; None for a zero, which fits any."""
    if not expr.args:
        return None if expr == 0 else known[expr] if expr.is_Symbol and expr != VARIABLE else NONE
    parts = [dimension(arg, known) for arg in expr.args]
    if isinstance(expr, sympy.Add | sympy.Rel | sympy.Abs | Least | Greatest):
        distinct = set(parts) - {None}
        if len(distinct) > 1:
            raise DimensionError(f"{expr} mixes unlike quantities")
        return next(iter(distinct), None)
    if isinstance(expr, sympy.Mul):
        factors = [part for part in parts if part is not None]
        return tuple(map(sympy.Add, *factors)) if len(factors) == len(parts) else None
    if isinstance(expr, sympy.Pow) and parts[0] is not None and parts[1] in (NONE, None):
        return tuple(exponent * expr.exp.doit() for exponent in parts[0])
    if isinstance(expr, Quadrature):
        return parts[0]
    if set(parts) - {NONE, None}:
        raise DimensionError(f"{expr} needs a pure number")
    return NONE


def result_kind(expr: Basic, variables: Sequence[Symbol], kinds: Sequence[Kind]) -> Kind:
    """The kind of a formula that does not declare one."""
    found = dimension(expr, {v: k.dimension for v, k in zip(variables, kinds, strict=True)})
    for kind in KINDS.values():
        if kind.dimension == (found or NONE):
            return kind
    raise DimensionError(f"{expr} has no known unit: annotate the result, and give `units`")
