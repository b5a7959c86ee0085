"""One run through a code's clauses, which serves one load in steps and many loads in arrays.

A procedure is a plain function that asks `exceeds` wherever the code branches. The answers are
handed to it, so each set of answers gives one tree of steps, which is replayed on the loads that
answer so.
"""

from collections.abc import Sequence
from typing import NamedTuple

from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.step import Step
from symcalc_derivations.methods.basis import Basis
from symcalc_derivations.methods.reservation import Reservation
from symcalc_derivations.methods.shear.common import net_tension


class Question(NamedTuple):
    """Whether `left` exceeds `right`, which is zero if None. `so` says what follows."""

    left: Step
    right: Step | None
    answer: bool
    so: str


class Requirement(NamedTuple):
    """A rule without a ratio: `provided` must be at least `limit` if `is_least`, else at most."""

    name: str
    title: str
    provided: Step
    limit: Step
    is_least: bool


class Work:
    """What a procedure finds. A question beyond the `answers` is answered with no.

    `gaps` are rules that the input says too little to check. `assumed` holds the input keys whose
    defaults were used. `known` lets the runs on one section share their steps.
    """

    def __init__(
        self, basis: Basis, answers: Sequence[bool] = (), known: dict[object, Step] | None = None
    ) -> None:
        self.basis, self._answers, self._known = basis, answers, {} if known is None else known
        self.fc, self.fy, self.Ag = (basis.inputs[name] for name in ("fc", "fy", "Ag"))
        self.questions: list[Question] = []
        self.requirements: list[Requirement] = []
        self.results: dict[str, Step] = {}
        self.findings: dict[str, bool] = {}
        self.gaps: list[Reservation] = []
        self.assumed: set[str] = set()
        self.notes: list[str] = []

    def derive(self, formula: Formula, *inputs: Step, symbol: str | None = None) -> Step:
        if (key := (formula, inputs, symbol)) not in self._known:
            self._known[key] = self.basis.derive(formula, *inputs, symbol=symbol)
        return self._known[key]

    def factor(self, formula: Formula) -> Step:
        """A strength factor, which is 1 unless the strengths are design values."""
        if formula not in self._known:
            self._known[formula] = self.basis.strength_factor(formula)
        return self._known[formula]

    def exceeds(self, left: Step, right: Step | None, yes: str = "", no: str = "") -> bool:
        asked = len(self.questions)
        answer = asked < len(self._answers) and self._answers[asked]
        self.questions.append(Question(left, right, answer, yes if answer else no))
        return answer

    def is_pulled(self, N: Step) -> bool:
        """Whether the axial force is a tension, and more than round-off."""
        return self.exceeds(self.derive(net_tension, N, self.fc, self.Ag), None, "it is in tension")

    def at_least(self, name: str, title: str, provided: Step, limit: Step) -> None:
        self.requirements.append(Requirement(name, title, provided, limit, True))

    def at_most(self, name: str, title: str, provided: Step, limit: Step) -> None:
        self.requirements.append(Requirement(name, title, provided, limit, False))

    def lacks(self, key: str, text: str) -> None:
        self.gaps.append(Reservation(key, text))

    def named(self) -> dict[str, Step]:
        """The results, and both sides of each requirement."""
        found = dict(self.results)
        for each in self.requirements:
            found |= {f"{each.name}.provided": each.provided, f"{each.name}.limit": each.limit}
        return found

    def steps(self) -> list[Step]:
        """Every step that is compared or reported."""
        asked = (step for each in self.questions for step in each[:2] if isinstance(step, Step))
        required = (step for each in self.requirements for step in (each.provided, each.limit))
        return [*asked, *self.results.values(), *required]
