"""Takes a root from the 12 digits of the fast solver to 40, by Newton's method on the steps."""

from collections.abc import Callable, Sequence

from symcalc.errors import SolverError
from symcalc_derivations.core.numbers import MP, Number

MOST_STEPS = 40
DIFFERENCE = MP.mpf(10) ** -20
PROVED = MP.mpf(10) ** -34
# Beside a tip the surface can narrow to a line; this keeps the step finite along it.
DAMPING = MP.mpf(10) ** -36

Equations = Callable[[Sequence[Number]], Sequence[Number]]


def _inverse_slope(equations: Equations, x: Number, here: Number) -> Number:
    count = len(x)
    slope = MP.matrix(count, count)
    for column in range(count):
        nudge = DIFFERENCE * max(abs(x[column]), 1)
        moved = [value + (nudge if index == column else 0) for index, value in enumerate(x)]
        slope[:, column] = (MP.matrix(equations(moved)) - here) / nudge
    return MP.inverse(slope.T * slope + DAMPING * MP.eye(count)) * slope.T


def refined(equations: Equations, start: Sequence[float]) -> list[Number]:
    """The unknowns and the residuals must each be scaled to be about 1 at most."""
    x = MP.matrix(list(start))
    here, inverse = MP.matrix(equations(list(x))), None
    for _ in range(MOST_STEPS):
        if not MP.norm(here):
            break
        inverse = _inverse_slope(equations, x, here) if inverse is None else inverse
        moved = x - inverse * here
        there = MP.matrix(equations(list(moved)))
        if MP.norm(there) > MP.norm(here) / 1000:
            if MP.norm(here) <= PROVED:
                break
            inverse = None
        x, here = moved, there
    if MP.norm(here) > PROVED:
        raise SolverError("equilibrium could not be proved to 30 digits")
    return list(x)
