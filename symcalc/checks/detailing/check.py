"""Detailing as a check. It has no ratio: a rule that fails makes a pass conditional."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from symcalc.checks.check import Check, Doubt
from symcalc.checks.detailing.facts import Facts
from symcalc.checks.detailing.lines import Detailing, DetailingLine, complies, detailing_of
from symcalc.checks.job import Mask, Rows
from symcalc.model.loads import Floats
from symcalc_derivations.core.step import Step


class DetailingCheck(Check):
    name = "detailing"

    @cached_property
    def _facts(self) -> Facts:
        return Facts(self.job.section, float(self.job.loads.P.max()) if len(self.job) else None)

    @cached_property
    def detailing(self) -> Detailing:
        """The rules under the greatest axial load."""
        return detailing_of(self._facts)

    @cached_property
    def _compared(self) -> dict[DetailingLine, list[Floats]]:
        """What is provided and its limit, under each load."""
        by_load = {self._facts.steps["N_Ed"]: self.job.loads.P}
        return {
            line: self.job.replayed([line.provided, line.limit], by_load)
            for line in self.detailing
            if line.provided and line.limit
        }

    @cached_property
    def failures(self) -> dict[str, Mask]:
        """For each rule that fails, the loads under which it does."""
        found = {
            line.name: ~complies(provided, limit, line.is_least)
            for line, (provided, limit) in self._compared.items()
        }
        return {name: fails for name, fails in found.items() if fails.any()}

    def reservations(self) -> Iterator[Doubt]:
        for name, fails in self.failures.items():
            yield self._doubt(self.detailing[name], fails)

    def _doubt(self, line: DetailingLine, fails: Mask) -> Doubt:
        def text(rows: Rows) -> str:
            provided, limit = (values[rows] for values in self._compared[line])
            worst = abs(provided - limit).argmax()
            unit, side = f" {line.unit}".rstrip(), "least" if line.is_least else "most"
            return (
                f"Detailing fails: {line.title.lower()} is {provided[worst]:.5g}{unit}, and "
                f"{line.reference} asks for at {side} {limit[worst]:.5g}{unit}. "
                "Change the reinforcement to meet it."
            )

        return Doubt(f"detailing.{line.name}", fails, text)

    def not_checked(self) -> Iterator[str]:
        if titles := [self.detailing[name].title.lower() for name in self.detailing.unchecked]:
            yield f"detailing of {', '.join(titles)}"
        yield "cover, laps and anchorage"

    def member_steps(self) -> Mapping[str, Step]:
        return {
            f"{line.name}.{part}": step
            for line in self.detailing
            for part, step in (("provided", line.provided), ("limit", line.limit))
            if step is not None
        }

    def as_json(self) -> Mapping[str, object]:
        return self.detailing.as_json()
