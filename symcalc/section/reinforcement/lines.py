"""One detailing rule as a line: what is provided, its limit, and the outcome."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from symcalc.section.reinforcement.facts import Facts
from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.reference import Reference
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.types import Mask
from symcalc_derivations.methods.detailing.provisions import Limits, Rule

Status = Literal["pass", "fail", "not checked"]
ROUNDING = 1e-8  # a length that is measured on the section has nine digits


def complies(provided: ArrayLike, limit: ArrayLike, is_least: bool) -> Mask:
    """Whether what is provided meets its limit. For numbers or arrays."""
    spare = np.subtract(provided, limit) * (1 if is_least else -1)
    return np.asarray(spare >= -ROUNDING * np.abs(limit))


@dataclass(frozen=True, eq=False)
class DetailingLine:
    """`provided` must be at least `limit` if `is_least`, and else at most.

    Either is None where the input lacks the data, which `missing` then names.
    """

    name: str
    title: str
    reference: Reference
    provided: Step | None
    limit: Step | None
    is_least: bool
    missing: str = ""
    note: str = ""

    @property
    def status(self) -> Status:
        if self.provided is None or self.limit is None:
            return "not checked"
        return (
            "pass" if complies(float(self.provided), float(self.limit), self.is_least) else "fail"
        )

    @property
    def unit(self) -> str:
        step = self.provided or self.limit
        return step.unit if step else ""

    def as_json(self) -> dict[str, object]:
        return {
            "name": self.name,
            "title": self.title,
            "status": self.status,
            "provided": None if self.provided is None else float(self.provided),
            "relation": ">=" if self.is_least else "<=",
            "limit": None if self.limit is None else float(self.limit),
            "unit": self.unit,
            "clause": str(self.reference),
            "confirmed": self.reference.confirmed,
            "missing": self.missing,
            "note": self.note,
        }


def lines_of(facts: Facts, limits: Limits) -> tuple[DetailingLine, ...]:
    return tuple(_line(facts, rule, formula) for rule, formula in limits.items())


def _line(facts: Facts, rule: Rule, formula: Formula) -> DetailingLine:
    arguments, steps = rule.arguments(formula), facts.steps

    def limit(known: Mapping[str, Step]) -> Step:
        # A limit that is borrowed for part of the section must not pass for that of the whole.
        named = (f"{formula.symbol[:-1]},w}}", f"{formula.meaning}, for the strip")
        symbol, meaning = named if rule.like else (None, None)
        inputs = (known[name] for name in arguments)
        return facts.basis.derive(formula, *inputs, symbol=symbol, meaning=meaning)

    if rule.provided == "s_c" and len(facts.gaps) > 1:
        each_gap = (facts.steps | gap for gap in facts.gaps)
        steps = min(each_gap, key=lambda known: float(known["s_c"]) / float(limit(known)))
    used, code = (rule.provided, *arguments), facts.model.code
    needs = [need for n in used if n not in steps for need in facts.missing[n].split(", ")]
    notes = [code.detailing.notes.get(rule.name), *map(facts.notes.get, used)]
    return DetailingLine(
        rule.name,
        rule.title,
        code.reference(formula),
        steps.get(rule.provided),
        limit(steps) if steps.keys() >= set(arguments) else None,
        rule.is_least,
        ", ".join(dict.fromkeys(needs)),
        "" if needs else " ".join(dict.fromkeys(filter(None, notes))),
    )
