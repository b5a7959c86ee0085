"""Chandrupatla's bracketed root finder, for many equations at once."""

from collections.abc import Callable
from typing import Any

import numpy as np

from symcalc.model.loads import Floats

MOST_STEPS = 120
RESOLUTION = 4e-16

Equations = Callable[[Any, Floats], Floats]  # from some rows and their x, to their residuals


def find_roots(
    equations: Equations,
    low: Floats,
    high: Floats,
    at_low: Floats,
    at_high: Floats,
    tolerance: float,
) -> Floats:
    """The root between `low` and `high`; without a change of sign, the end that comes nearer."""
    roots = np.where(np.abs(at_low) < np.abs(at_high), low, high)
    nearest = np.minimum(np.abs(at_low), np.abs(at_high))
    rows: Any = np.flatnonzero((at_low * at_high < 0) & (nearest > tolerance))
    # a is the newest point, b brackets the root with it, and c is the point before.
    a, b, fa, fb = low[rows], high[rows], at_low[rows], at_high[rows]
    step = np.clip(fa / (fa - fb), 0.01, 0.99)
    for _ in range(MOST_STEPS):
        if not rows.size:
            break
        x = a + step * (b - a)
        fx = equations(rows, x)
        same_side = (fx > 0) == (fa > 0)
        c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
        b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
        a, fa = x, fx
        roots[rows] = a
        width, resolution = np.abs(b - a), RESOLUTION * np.maximum(np.abs(a), 1e-3)
        going = (np.abs(fa) > tolerance) & (width > 2 * resolution)
        if not going.all():
            rows, a, b, c, fa, fb, fc, width, resolution = (
                values[going] for values in (rows, a, b, c, fa, fb, fc, width, resolution)
            )
        least = resolution / width
        step = np.minimum(np.maximum(_next_step(a, b, c, fa, fb, fc), least), 1 - least)
    return roots


def _next_step(a: Floats, b: Floats, c: Floats, fa: Floats, fb: Floats, fc: Floats) -> Floats:
    """Inverse quadratic interpolation where the three points allow it, else bisection."""
    with np.errstate(all="ignore"):
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        quadratic = fa / (fb - fc) * (fc / (fb - fa) - (c - a) / (b - a) * fb / (fc - fa))
        return np.where((phi * phi < xi) & ((1 - phi) ** 2 < 1 - xi), quadratic, 0.5)
