"""Evaluates a formula's expression to 50 digits."""

import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

import mpmath
import sympy
from sympy import Basic, Expr, Rel, Symbol

from symcalc_derivations.core.nodes import VARIABLE, Greatest, InRadians, Least, Log10, Quadrature

Number = Any  # an mpf of the context below
Values = Mapping[Symbol, Number]

# A context of our own, so that the caller's mpmath precision is neither used nor changed.
MP = mpmath.mp.clone()
MP.dps = 50
# Numbers this close, relative to their size, differ by rounding alone and count as equal.
TIE = MP.mpf(10) ** -40

RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


def to_number(value: Expr | Fraction | int) -> Number:
    if isinstance(value, int | Fraction | sympy.Rational):
        return MP.mpf(int(value.numerator)) / int(value.denominator)
    return _irrational(value)


@lru_cache(maxsize=4096)
def _irrational(value: Expr) -> Number:
    return MP.mpf(sympy.Float(value.evalf(MP.dps + 10), MP.dps + 10)._mpf_)


def _sum(*terms: Number) -> Number:
    total = MP.fsum(terms)
    return total if abs(total) > TIE * max(map(abs, terms)) else MP.zero


def _without_dust(function: Callable[[Number], Number]) -> Callable[[Number], Number]:
    def clean(angle: Number) -> Number:
        value = function(angle)
        return value if abs(value) > TIE else MP.zero

    return clean


_FUNCTIONS: dict[type, Callable[..., Number]] = {
    sympy.Add: _sum,
    sympy.Mul: lambda *factors: MP.fprod(factors),
    sympy.Pow: operator.pow,
    sympy.Abs: abs,
    sympy.sin: _without_dust(MP.sin),
    sympy.cos: _without_dust(MP.cos),
    sympy.tan: MP.tan,
    sympy.acos: MP.acos,
    sympy.log: MP.log,
    Log10: MP.log10,
    InRadians: MP.radians,
    Least: min,
    Greatest: max,
}


@cache
def _compiled(expr: Basic) -> Callable[[Values], Number]:
    if expr.is_Symbol:
        return operator.itemgetter(expr)
    if not expr.args:
        constant = to_number(expr)
        return lambda values: constant
    parts = [_compiled(arg) for arg in expr.args]
    if isinstance(expr, Quadrature):
        integrand, low, high = parts
        return lambda values: MP.quad(
            lambda t: integrand({**values, VARIABLE: t}), [low(values), high(values)]
        )
    function = _FUNCTIONS[type(expr)]
    return lambda values: function(*[part(values) for part in parts])


def evaluate(expr: Basic, values: Values) -> Number:
    return _compiled(expr)(values)


def compare(left: Number, relation: str, right: Number) -> bool:
    return bool(RELATIONS[relation](_sum(left, -right), 0))


def holds(test: Rel, values: Values) -> bool:
    return compare(evaluate(test.lhs, values), test.rel_op, evaluate(test.rhs, values))
