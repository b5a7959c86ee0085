"""Load cases combined on arrays, as `combinations.combined_steps` combines one load in steps.

Arrays of cases have a row for each case. Results have a row for each combination.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sympy import Expr, S

from symcalc.model.loads import SHEARS, Combined, ServiceCase
from symcalc.model.numbers import to_float
from symcalc_derivations.core.types import Floats, Mask
from symcalc_derivations.methods.member.combination_rules import sustained_ratio

Whole = NDArray[np.object_]  # Python's integers, which never round
Numbers = NDArray[Any]  # floats, or whole numbers


def sustained_load(factors: Numbers, stated: Numbers, unstated: Numbers) -> Numbers:
    """The sustained part of P, from its `stated` parts and the P of cases that state none.

    Such a case is wholly sustained where it compresses the member, and not where it relieves it.
    """
    adverse = np.maximum(factors, 0) @ np.maximum(unstated, 0)
    return factors @ stated + adverse + np.minimum(factors, 0) @ np.minimum(unstated, 0)


def sustained_shear(is_taken: Mask, shares: Floats, sways: Mask) -> Floats:
    """The greatest share of a combination's sway cases. NaN if it has none."""
    shares = np.where(sways, np.nan_to_num(shares, nan=1), np.nan)
    return np.fmax.reduce(np.where(is_taken, shares, np.nan), axis=1)


def combined_columns(
    combined: Sequence[Combined], cases: Sequence[ServiceCase]
) -> dict[str, Floats]:
    """The loads' values by column, each the float nearest to the exact one. NaN if not given."""
    if not combined:
        return {}
    exact = _Exact(combined, cases)
    columns = {key: exact.sum(key) for key in ("P", "Mx", "My")}
    columns["sustained"] = exact.sustained()
    sways = np.array([bool(case.sway) for case in cases])
    for key in ("Mx", "My", "Mx_bottom", "My_bottom", *SHEARS):
        has_key = (exact.is_taken & [key in case.numbers for case in cases]).any(axis=1)
        if sways.any() and has_key.any() and key not in SHEARS:
            columns[f"{key[:2]}_sway{key[2:]}"] = np.where(has_key, exact.sum(key, sways), np.nan)
        if key not in columns and has_key.any():
            columns[key] = np.where(has_key, exact.sum(key), np.nan)
    if "sum_P" in cases[0].numbers:
        columns["sum_P"] = exact.sum("sum_P")
    shares = _floats([case.numbers for case in cases], "sustained")
    columns["sustained_shear"] = sustained_shear(exact.is_taken, shares, sways)
    storeys = [each.storey for each in combined]
    columns |= {key: _floats(storeys, key) for key in sorted({k for s in storeys for k in s})}
    return {key: values for key, values in columns.items() if not np.isnan(values).all()}


def _floats(rows: Sequence[Mapping[str, Expr]], key: str) -> Floats:
    return np.array([to_float(row[key]) if key in row else np.nan for row in rows])


def _whole(values: Sequence[Expr]) -> tuple[Whole, int]:
    """The numerators over one denominator, and that denominator."""
    scale = lcm(*{value.q for value in values})
    return np.array([value.p * (scale // value.q) for value in values], dtype=object), scale


class _Exact:
    """Sums of factored cases in whole numbers, so that a record finds the same digits again."""

    def __init__(self, combined: Sequence[Combined], cases: Sequence[ServiceCase]) -> None:
        self._cases, shape = cases, (len(combined), len(cases))
        rows = np.repeat(np.arange(len(combined)), [len(each.terms) for each in combined])
        places = [case.number - 1 for each in combined for _, case in each.terms]
        factors, self._scale = _whole([factor for each in combined for factor, _ in each.terms])
        self._factors, self.is_taken = np.zeros(shape, dtype=object), np.zeros(shape, dtype=bool)
        self._factors[rows, places], self.is_taken[rows, places] = factors, True

    def sum(self, key: str, only: Mask | None = None) -> Floats:
        top = key.removesuffix("_bottom")
        cases = (case.numbers for case in self._cases)
        values, scale = _whole([case.get(key, case.get(top, S.Zero)) for case in cases])
        used = values != 0 if only is None else only
        totals = self._factors[:, used] @ values[used]
        return np.array([int(total or 0) / (scale * self._scale) for total in totals])

    def sustained(self) -> Floats:
        loads = [case.numbers["P"] for case in self._cases]
        shares = [case.numbers.get("sustained", 0) for case in self._cases]
        parts = [share * load for share, load in zip(shares, loads, strict=True)]
        P, stated = _whole([*loads, *parts])[0].reshape(2, -1)
        unstated: Whole = np.where(["sustained" in case.numbers for case in self._cases], 0, P)
        lasting = sustained_load(self._factors, stated, unstated)
        pairs = zip(lasting, self._factors @ P, strict=True)
        assert sustained_ratio.function
        return np.array([float(sustained_ratio.function(Fraction(a), b)) for a, b in pairs])
