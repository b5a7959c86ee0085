"""What a code's slenderness procedure is given, and what it hands back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from sympy import Expr

from symcalc_derivations.core.step import Step
from symcalc_derivations.mechanics.laws import AxialLimits, Laws
from symcalc_derivations.methods.basis import Basis

Axis = Literal["x", "y"]
Restraint: TypeAlias = Expr | Literal["fixed", "pinned"]
# One load's values by key: P, Mx, Mx_bottom, My, My_bottom, and those others that it gives.
Load = Mapping[str, Step]


@dataclass(frozen=True)
class Span:
    """The member, for bending about one axis, in the file's units. `ends` are top and bottom."""

    length: Expr
    k: Expr | None = None
    sway: bool = False
    ends: tuple[Restraint, Restraint] | None = None
    transverse_load: bool = False
    k_braced: Expr | None = None
    EI: str = "with-steel"
    radius: str = "gross"
    Cm_at_minimum: str | None = None
    Q: Expr | None = None
    sum_P: Expr | None = None
    sum_Pc: Expr | None = None
    sustained_shear: Expr | None = None
    method: str = "nominal-curvature"
    phi_ef: Expr | None = None
    creep: Expr | None = None
    curvature_depth: str = "gyration"


class MemberError(ValueError):
    """The member's data do not go together. `key` is the one at fault."""

    def __init__(self, cause: str, mend: str, key: str) -> None:
        super().__init__(cause)
        self.cause, self.mend, self.key = cause, mend, key


@dataclass(frozen=True)
class LengthFactor:
    """`proof` is the residual of a factor that was solved for."""

    k: Step
    proof: Step | None = None


@dataclass(frozen=True, eq=False)
class Plane:
    """The member and its section, for bending about one axis.

    `braced_factor` is `factor`, unless the member sways and its code asks for both.
    """

    axis: Axis
    span: Span
    length: Step
    factor: LengthFactor
    braced_factor: LengthFactor
    depth: Step
    breadth: Step
    inertia: Step
    gyration: Step
    steel_inertia: Step
    bar_depth: Step
    least_eccentricity: Step | None
    is_symmetric: bool


@dataclass(frozen=True, eq=False)
class Member:
    """`notes` say what the check leaves out on this section."""

    basis: Basis
    laws: Laws
    limits: AxialLimits
    shape: str
    planes: Mapping[Axis, Plane]
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Limit:
    """The load fails for this `reason` where `ratio` is above 1."""

    ratio: Step
    reason: str
