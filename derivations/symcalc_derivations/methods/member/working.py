"""The working of a procedure: its steps, tests, limits and assumptions, in the order written.

A procedure is a plain function of one load. It may branch on a load's values only through
`Working.exceeds` and `Working.reaches`. Those record each test, so that many loads can be sorted
by the path that they take, and each path's steps replayed on arrays.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.step import Step
from symcalc_derivations.mechanics.laws import AxialLimits, Laws
from symcalc_derivations.methods.basis import Basis
from symcalc_derivations.methods.member import rules
from symcalc_derivations.methods.member.data import Actions, Plane

Relation = Literal[">", ">="]
Quantity = Literal["slenderness", "Cm", "Pc", "delta", "delta_s", "added_moment"]

TIE = 1e-12  # values that differ by less than this share are equal, in floats as in exact steps


def holds(left: ArrayLike, relation: Relation, right: ArrayLike) -> NDArray[np.bool_]:
    excess, tie = np.subtract(left, right), TIE * np.abs(right)
    return np.asarray(excess > tie if relation == ">" else excess >= -tie)


class Decision(NamedTuple):
    """A test and its `answer`. One without a `conclusion` is not worth a line on the page."""

    left: Step
    relation: Relation
    right: Step | int
    answer: bool
    conclusion: str

    @property
    def found_relation(self) -> str:
        """How the left side stands to the right, in LaTeX."""
        if self.relation == ">":
            return ">" if self.answer else r"\le"
        return r"\ge" if self.answer else "<"


class Limit(NamedTuple):
    """The load fails for this `reason` where `ratio` is above 1."""

    ratio: Step
    reason: str
    is_buckling: bool = False


class Assumption(NamedTuple):
    """What was `taken` for want of the input `key`, and any `other` ordinary value of that key.

    A `departure` was taken although the code does not provide for it, and `other` mends that.
    """

    key: str
    taken: str
    other: str | float | None = None
    departure: Literal["", "option", "range"] = ""


@dataclass(eq=False)
class Calculation:
    """One run of a procedure. The first tests take `answers`, whatever the load's own numbers.

    Runs that share `known` derive each step once.
    """

    basis: Basis
    laws: Laws
    axial_limits: AxialLimits
    answers: Sequence[bool] = ()
    known: dict[Hashable, Step] = field(default_factory=dict)
    decisions: list[Decision] = field(default_factory=list)

    def derive(
        self, formula: Formula, *inputs: Step, symbol: str | None = None, meaning: str | None = None
    ) -> Step:
        return self.once(
            (formula, inputs, symbol, meaning),
            lambda: self.basis.derive(formula, *inputs, symbol=symbol, meaning=meaning),
        )

    def once(self, key: Hashable, make: Callable[[], Step]) -> Step:
        if key not in self.known:
            self.known[key] = make()
        return self.known[key]

    def decide(
        self, left: Step, relation: Relation, right: Step | int, then: str, otherwise: str
    ) -> Decision:
        if len(self.decisions) < len(self.answers):
            answer = self.answers[len(self.decisions)]
        else:
            answer = bool(holds(float(left), relation, float(right)))
        self.decisions.append(
            Decision(left, relation, right, answer, then if answer else otherwise)
        )
        return self.decisions[-1]


class Working:
    """One load's working about one axis. `lines` are what a page shows, whichever moment governs.

    `is_slender` says that the moment between the ends must be checked.
    """

    def __init__(self, calculation: Calculation, plane: Plane, load: Actions) -> None:
        self._calculation, self.derive = calculation, calculation.derive
        self.basis, self.inputs = calculation.basis, calculation.basis.inputs
        self.laws, self.axial_limits = calculation.laws, calculation.axial_limits
        self.plane, self.span, self.profile, self.load = plane, plane.span, plane.profile, load
        self.is_slender = False
        self.lines: list[Step | Decision] = []
        self.quantities: list[tuple[Quantity, Step]] = []
        self.limits: list[Limit] = []
        self.assumptions: list[Assumption] = []
        self.notes: list[str] = []
        self.not_checked: list[str] = []

    def adjustable(self, formula: Formula, *inputs: Step) -> Step:
        """A value of the code's, or the user's override of it."""
        make = self.basis.adjustable
        return self._calculation.once((formula, inputs), lambda: make(formula, *inputs))

    def show(self, step: Step, name: Quantity | None = None) -> Step:
        """Puts a step on the page, and with a `name` in the table of every load's values."""
        self.lines.append(step)
        if name:
            self.quantities.append((name, step))
        return step

    def exceeds(self, left: Step, right: Step | int, then: str = "", otherwise: str = "") -> bool:
        return self._decided(self._calculation.decide(left, ">", right, then, otherwise))

    def reaches(self, left: Step, right: Step | int, then: str = "", otherwise: str = "") -> bool:
        return self._decided(self._calculation.decide(left, ">=", right, then, otherwise))

    def _decided(self, decision: Decision) -> bool:
        if decision.conclusion:
            self.lines.append(decision)
        return decision.answer

    def is_compressed(self) -> bool:
        return self.exceeds(self.load.P, 0, otherwise=rules.TENSION)

    def limit(self, ratio: Step, reason: str, is_buckling: bool = False) -> None:
        self.limits.append(Limit(ratio, f"about {self.plane.name}, {reason}", is_buckling))

    def buckles(self, ratio: Step, reason: str) -> bool:
        """Whether the `ratio` of a load to its buckling load reaches 1, which fails the load."""
        is_past = self.reaches(ratio, 1, f"{reason}, and no magnified moment exists")
        self.limit(self.derive(rules.past_buckling, ratio) if is_past else ratio, reason, True)
        return is_past

    def assume(self, key: str, taken: str, other: str | float | None = None) -> None:
        self.assumptions.append(Assumption(key, taken, other))

    def sustained(self) -> Step:
        """The sustained share of the load."""
        if self.load.sustained is None:
            self.assume("sustained", "a load is taken as wholly sustained")
        return self.load.sustained or self.derive(rules.all_sustained)
