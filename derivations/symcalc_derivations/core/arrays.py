"""Formulas as numpy functions, and a derivation tree replayed on arrays."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, reduce
from typing import Any

import numpy as np
import sympy
from numpy.typing import ArrayLike
from sympy import Basic, Expr, Symbol
from sympy.printing.numpy import NumPyPrinter

from symcalc_derivations.core.formula import SUM, Formula
from symcalc_derivations.core.step import Step, walk
from symcalc_derivations.core.types import Floats
from symcalc_derivations.core.units import to_coherent

# A formula on numbers or arrays. It returns a tuple where it was made of several expressions.
Kernel = Callable[..., Any]


class ArrayPrinter(NumPyPrinter):
    """Prints the forms that numpy runs fastest: `where`, not `select`; products, not `power`."""

    def _nested(self, name: str, args: Sequence[Basic]) -> str:
        return reduce(lambda a, b: f"numpy.{name}({a}, {b})", map(self._print, args))

    def _print_Least(self, expr: Basic) -> str:
        return self._nested("minimum", expr.args)

    def _print_Greatest(self, expr: Basic) -> str:
        return self._nested("maximum", expr.args)

    def _print_And(self, expr: Basic) -> str:
        return self._nested("logical_and", expr.args)

    def _print_Or(self, expr: Basic) -> str:
        return self._nested("logical_or", expr.args)

    def _print_Piecewise(self, expr: Basic) -> str:
        *earlier, (last, _) = expr.args
        text = self._print(last)
        for value, test in reversed(earlier):
            text = f"numpy.where({self._print(test)}, {self._print(value)}, {text})"
        return str(text)

    def _print_Pow(self, expr: Basic, rational: bool = False) -> str:
        if expr.exp == -1:
            return f"(1.0/({self._print(expr.base)}))"
        if expr.exp == 3 and expr.base.is_Symbol:
            return "({0}*{0}*{0})".format(self._print(expr.base))
        return str(super()._print_Pow(expr, rational))


def lambdified(
    arguments: Sequence[Symbol],
    exprs: Expr | Sequence[Expr],
) -> Kernel:
    return sympy.lambdify(
        arguments,
        tuple(exprs) if isinstance(exprs, list) else exprs,
        modules=[{"numpy": np}],
        printer=ArrayPrinter({"order": "none"}),
        cse=True,
        docstring_limit=0,
    )


@cache
def kernel(formula: Formula) -> Kernel:
    """The formula on arrays in coherent units (its own, where it is empirical)."""
    if formula.name == SUM:
        return lambda *terms: sum(terms)
    return lambdified(formula.variables, formula.of(*formula.variables))


def replay(roots: Iterable[Step], arrays: Mapping[Step, ArrayLike]) -> dict[Step, Floats]:
    """Every step under `roots`, recomputed with `arrays` in place of some steps.

    Each element takes its own branch of each formula. Values are in the file's units.
    """
    values = {step: np.asarray(array, dtype=float) for step, array in arrays.items()}
    varying = set(values)
    for step in walk(roots, known=arrays):
        if varying.isdisjoint(step.inputs):
            values[step] = np.asarray(float(step))
            continue
        if step.formula is None:
            raise ArithmeticError(f"{step.meaning} was solved for these numbers and has no formula")
        own = step.formula.units or step.system
        inputs = [values[s] * float(to_coherent(s.kind, s.system, own)) for s in step.inputs]
        # Every branch is computed before one is chosen, so the others may overflow.
        with np.errstate(all="ignore"):
            result = kernel(step.formula)(*inputs)
        values[step] = np.asarray(result) / float(to_coherent(step.kind, step.system, own))
        varying.add(step)
    return values
