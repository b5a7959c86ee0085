"""What round-off leaves in a load. These are the program's own devices, and no code's rules.

Codes change their rules with whether a moment is zero, or two end moments are equal. A trace from
a frame analysis must not decide that.
"""

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import ASSUMED
from symcalc_derivations.core.units import SI, Force, Length, Moment

FORMULA_PREFIX = "member"


@formula("M_{tol}", ASSUMED, units=SI)
def vanishing_moment(P: Force, h: Length, M_other: Moment) -> Moment:
    """Moment that counts as none: a little over a thousandth of any code's minimum moment."""
    return abs(P) * (20 + h / 20) / 1000 + abs(M_other) / 1000000


@formula("M_{tol}", ASSUMED, because=("the other moment vanishes too", "the other moment counts"))
def vanishing_beside(M_tol: Moment, M_other: Moment, M_tol_other: Moment) -> Moment:
    """Moment that counts as none where no rule turns on it: beside a real one, round-off alone."""
    if abs(M_other) < M_tol_other:
        return M_tol
    return abs(M_other) / 10000000000


@formula("M", ASSUMED, because=("the moment counts as none", "the moment counts"))
def without_trace(M: Moment, M_tol: Moment) -> Moment:
    """Moment, where one that vanishes is taken as none."""
    if abs(M) < M_tol:
        return 0 * M
    return M


@formula(
    "M",
    ASSUMED,
    because=(
        "this end has the larger moment",
        "the end moments count as equal",
        "the end moments count as equal and opposite",
        "the end moments differ",
    ),
)
def levelled_end(M: Moment, M_far: Moment, M_tol: Moment) -> Moment:
    """End moment, where one that all but equals the other is taken as equal."""
    if abs(M) >= abs(M_far):
        return M
    if abs(M - M_far) < M_tol:
        return M_far
    if abs(M + M_far) < M_tol:
        return -M_far
    return M
