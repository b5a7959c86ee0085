"""An expression as Python source, for numbers and for arrays alike."""

from collections.abc import Mapping

import sympy
from sympy import Basic, Symbol

from symcalc_derivations.core._machinery.nodes import Greatest, InRadians, Least, Log10

# Beside min, max and abs, the source calls these, which `math` and `numpy` both have.
FUNCTIONS = ("acos", "cos", "exp", "log", "log10", "radians", "sin", "sqrt", "tan")
_CALLS: dict[type, str] = {
    **{Least: "min", Greatest: "max", InRadians: "radians", Log10: "log10", sympy.Abs: "abs"},
    **{getattr(sympy, name): name for name in ("sin", "cos", "tan", "acos", "exp", "log")},
}


def python_text(expr: Basic, names: Mapping[Symbol, str]) -> str:
    """`names` gives each symbol's text. The arithmetic keeps the order it was written in."""
    if expr.is_Symbol:
        return names[expr]
    if not expr.args:
        return f"({float(expr)!r})"
    parts = [python_text(arg, names) for arg in expr.args]
    if expr.is_Relational:
        return f"{parts[0]} {expr.rel_op} {parts[1]}"
    if expr.is_Add:
        terms = (
            f" - {python_text(arg.args[1], names)}" if _is_negated(arg) else f" + {part}"
            for arg, part in zip(expr.args[1:], parts[1:], strict=True)
        )
        return f"({parts[0]}{''.join(terms)})"
    if expr.is_Mul:
        factors = (
            f" / {python_text(arg.base, names)}" if arg.is_Pow and arg.exp == -1 else f" * {part}"
            for arg, part in zip(expr.args[1:], parts[1:], strict=True)
        )
        return f"({parts[0]}{''.join(factors)})"
    if expr.is_Pow:
        base, power = parts
        if power == "(0.5)":
            return f"sqrt({base})"
        # Python and numba would round a whole power differently.
        times = {"1": 1, "2": 2, "(2.0)": 2, "(3.0)": 3}.get(power)
        return f"({' * '.join([base] * times)})" if times else f"({base} ** {power})"
    return f"{_CALLS[type(expr)]}({', '.join(parts)})"


def _is_negated(expr: Basic) -> bool:
    return bool(expr.is_Mul and len(expr.args) == 2 and expr.args[0] == -1)
