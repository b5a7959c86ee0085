"""The form in which a code states when its provisions hold, and what it lets a user change."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from symcalc_derivations.methods.basis import Basis


@dataclass(frozen=True)
class Conditions:
    """What one code permits. The defaults permit nothing that raises strength.

    `ranges` holds, in the code's own units, the least and greatest `density` or `fy` for which its
    formulas are stated. A greater value is taken as the greatest.

    An override raises strength if it is `stronger_above` or `stronger_below` the code's value.
    For any other, the loads are checked both ways. It is no departure if its test in
    `permitted_overrides` holds, nor is an assumption that is among `permitted_assumptions`.

    With `credits_wall_ties`, a wall that is tied throughout is stronger than one that is not.
    `usual_tie_strength` is the grade, in the code's own units, in which a spiral is commonly made.
    """

    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    stronger_above: frozenset[str] = frozenset()
    stronger_below: frozenset[str] = frozenset()
    permitted_overrides: Mapping[str, Callable[[Basis], bool]] = field(default_factory=dict)
    permitted_assumptions: frozenset[str] = frozenset()
    credits_wall_ties: bool = False
    usual_tie_strength: float | None = None
