"""Each detailing rule of the code as a line: what is provided, its limit, and the outcome."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from symcalc.checks.detailing.facts import Facts
from symcalc.section.section import Section
from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.reference import Reference
from symcalc_derivations.core.step import Step
from symcalc_derivations.methods.detailing.provisions import Rule

if TYPE_CHECKING:
    from symcalc.checks.verdict import Verdict
    from symcalc.section.section import Section

Status = Literal["pass", "fail", "not checked"]
ROUNDING = 1e-8  # a length that is measured on the section has nine digits


def complies(provided: Any, limit: Any, is_least: bool) -> Any:
    """For numbers or arrays."""
    return (provided - limit) * (1 if is_least else -1) >= -ROUNDING * abs(limit)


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

    def as_json(self) -> dict[str, Any]:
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


@dataclass(frozen=True, eq=False)
class Detailing:
    """Iterate for the lines, or index by a line's name.

    `tied_above` is the steel area above which a wall needs ties, where that decides it.
    """

    lines: tuple[DetailingLine, ...]
    tied_above: Step | None = None

    @property
    def ok(self) -> bool:
        """Whether nothing fails. A line that is not checked does not."""
        return not self.failing

    def _named(self, status: Status) -> tuple[str, ...]:
        return tuple(line.name for line in self if line.status == status)

    @property
    def passing(self) -> tuple[str, ...]:
        return self._named("pass")

    @property
    def failing(self) -> tuple[str, ...]:
        return self._named("fail")

    @property
    def unchecked(self) -> tuple[str, ...]:
        return self._named("not checked")

    def summary(self) -> str:
        failing, unchecked = (
            ", ".join(self[name].title.lower() for name in names)
            for names in (self.failing, self.unchecked)
        )
        passing = f"Detailing: {len(self.passing)} rules pass."
        outcome = f"Detailing FAILS: {failing}." if failing else passing
        return f"{outcome} Not checked: {unchecked}." if unchecked else outcome

    def as_json(self) -> dict[str, Any]:
        return {"detailing_ok": self.ok, "detailing": [line.as_json() for line in self]}

    def __iter__(self) -> Iterator[DetailingLine]:
        return iter(self.lines)

    def __getitem__(self, name: str) -> DetailingLine:
        return {line.name: line for line in self}[name]

    def __bool__(self) -> bool:
        return self.ok


def check_detailing(section: Section, verdict: Verdict | None = None) -> Detailing:
    """A limit that depends on the load takes the verdict's loads, or else the column's own."""
    loads = section.model.loads if verdict is None else verdict.loads
    return detailing_of(Facts(section, float(loads.P.max()) if len(loads) else None))


def detailing_of(facts: Facts) -> Detailing:
    section, provisions = facts.section, facts.section.code.detailing
    rules, tied_above = provisions.of_bars(section.options, facts.outline), None
    needs_ties = section.options.kind != "wall" or provisions.walls_are_tied
    if not needs_ties and provisions.wall_ties:
        tied_above = limit_of(section, provisions.wall_ties, facts.steps)
        needs_ties = not complies(float(facts.steps["Ast"]), float(tied_above), False)
    if needs_ties:
        rules |= provisions.of_ties(section.options)
    return Detailing(tuple(_line(facts, *item) for item in rules.items()), tied_above)


def limit_of(section: Section, formula: Formula, steps: Mapping[str, Step]) -> Step:
    return section.basis.derive(formula, *(steps[argument.name] for argument in formula.arguments))


def _line(facts: Facts, rule: Rule, formula: Formula) -> DetailingLine:
    section, steps = facts.section, facts.steps
    if rule.provided == "s_c" and len(facts.gaps) > 1:
        steps = steps | min(
            facts.gaps, key=lambda gap: float(gap["s_c"]) / float(limit_of(section, formula, gap))
        )
    arguments = [argument.name for argument in formula.arguments]
    used = (rule.provided, *arguments)
    needs = [need for n in used if n not in steps for need in facts.missing[n].split(", ")]
    notes = [section.code.detailing.notes.get(rule.name), *map(facts.notes.get, used)]
    return DetailingLine(
        rule.name,
        rule.title,
        section.code.reference(formula),
        steps.get(rule.provided),
        limit_of(section, formula, steps) if steps.keys() >= set(arguments) else None,
        rule.is_least,
        ", ".join(dict.fromkeys(needs)),
        "" if needs else " ".join(dict.fromkeys(filter(None, notes))),
    )
