"""Many inequalities, made few and readable."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import sympy
from sympy import Expr, Rel, Symbol

MOST_OPERATIONS = 600  # beyond this, factoring takes long and reads no better
TIE = 1e-25


class Margin(NamedTuple):
    """`expr` must be positive; unless `is_strict`, it may be zero."""

    expr: Expr
    is_strict: bool


def tidied(
    tests: Iterable[Rel], own: Mapping[Symbol, Expr], defined: Mapping[Symbol, Expr]
) -> list[Rel]:
    """`own` is a point at which all the tests hold. Each factor of a test keeps its sign there.

    The `defined` symbols are written out, so that a test that they can never fail is dropped.
    """
    point = {symbol: value.evalf(50) for symbol, value in own.items()}
    margins: dict[Expr, bool] = {}
    for test in dict.fromkeys(tests):
        whole = Margin((test.gts - test.lts).xreplace(defined), "=" not in test.rel_op)
        for expr, is_strict in _factors(whole, point):
            margins[expr] = margins.get(expr, False) or is_strict
    kept = _without_implied([Margin(*margin) for margin in margins.items()])
    relations = [_readable(margin) for margin in kept]
    return sorted(relations, key=lambda r: (len(r.free_symbols), str(r.lhs), sympy.count_ops(r)))


def _factors(margin: Margin, point: Mapping[Symbol, Expr]) -> Iterator[Margin]:
    whole, is_strict = margin
    powers = [factor.as_base_exp() for factor in sympy.Mul.make_args(factored(whole))]
    varying = [(base, power) for base, power in powers if base.free_symbols]
    values = [base.xreplace(point).evalf(30) for base, _ in varying]
    if any(abs(value) < TIE for value in values):
        # The point lies on the boundary, where it tells no factor's sign.
        others = [b**p for (b, p), v in zip(varying, values, strict=True) if abs(v) >= TIE]
        rest = sympy.Mul(*others)
        yield Margin(sympy.cancel(whole / rest) * sympy.sign(rest.xreplace(point)), is_strict)
    for (base, power), value in zip(varying, values, strict=True):
        if abs(value) >= TIE and not power.is_even:
            yield Margin(base if value > 0 else -base, is_strict or bool(power.is_negative))


def factored(expr: Expr) -> Expr:
    is_algebraic = all(power.exp.is_Integer for power in expr.atoms(sympy.Pow))
    if is_algebraic and not expr.has(sympy.acos) and sympy.count_ops(expr) <= MOST_OPERATIONS:
        return sympy.factor(expr)
    return expr


def _terms(expr: Expr) -> dict[Expr, Expr]:
    """The coefficient of each product of symbols."""
    terms: dict[Expr, Expr] = {}
    for term in sympy.Add.make_args(expr):
        coefficient, product = term.as_independent(*expr.free_symbols, as_Add=False)
        terms[product] = terms.get(product, 0) + coefficient
    return terms


def _without_implied(margins: list[Margin]) -> list[Margin]:
    """Drops a margin that exceeds zero, or a multiple of another, term by positive term."""
    sums = {m: {p: float(k) for p, k in _terms(m.expr).items()} for m in margins}
    is_positive = {p: bool(p.is_positive) for terms in sums.values() for p in terms}

    def exceeds(first: dict[Expr, float], second: dict[Expr, float], scale: float) -> bool:
        excess = {p: first.get(p, 0) - scale * second.get(p, 0) for p in first | second}
        return all(
            abs(k) <= 1e-12 * abs(first.get(p, 0)) or (k > 0 and is_positive[p])
            for p, k in excess.items()
        )

    def follows(first: Margin, second: Margin) -> bool:
        mine, other = sums[first], sums[second]
        scales = (mine[p] / other[p] for p in mine if mine[p] * other.get(p, 0) > 0)
        return any(exceeds(mine, other, scale) for scale in scales)

    # Of two that are the same, the one that is not strict is dropped first.
    kept = [m for m in sorted(margins, key=lambda m: m.is_strict) if not exceeds(sums[m], {}, 0)]
    for margin in list(kept):
        if any(other is not margin and follows(margin, other) for other in kept):
            kept.remove(margin)
    return kept


def _readable(margin: Margin) -> Rel:
    """A bound on one symbol where it is linear in one; else gains against losses."""
    terms, signs = _terms(margin.expr), ("><" if margin.is_strict else (">=", "<="))
    if len(varying := [p for p in terms if p.free_symbols]) == 1:
        bound = -terms.get(sympy.S.One, 0) / terms[varying[0]]
        return Rel(varying[0], bound, signs[bool(terms[varying[0]] < 0)], evaluate=False)
    gains = sympy.Add(*(k * p for p, k in terms.items() if k > 0))
    return Rel(
        gains, gains - sympy.Add(*(k * p for p, k in terms.items())), signs[0], evaluate=False
    )
