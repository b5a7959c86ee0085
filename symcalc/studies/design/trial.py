"""One choice of reinforcement, built as an input and checked as `symcalc check` would check it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from symcalc.checks.check import reread
from symcalc.checks.conclusion import ratio_text
from symcalc.checks.detailing import Detailing, check_detailing
from symcalc.checks.seismic.check import RULES_OF_A_CAGE, SeismicCheck
from symcalc.checks.slenderness.check import SlendernessCheck
from symcalc.checks.strength.check import StrengthCheck
from symcalc.checks.verdict import Verdict, check
from symcalc.model.loads import LoadSet
from symcalc.model.model import Model
from symcalc.section.section import Section
from symcalc_derivations.core.types import Data, DataView


def designed(model: Model, tables: DataView) -> Data:
    """The tables that a design replaces. Any doubts about the old bars go with them."""
    doubts = model.data.get("unconfirmed", {})
    kept = {key: text for key, text in doubts.items() if key not in ("bars", "bar_faces")}
    return {**tables, "unconfirmed": kept or None}


@dataclass(frozen=True, eq=False)
class Task:
    """What is to be designed: a `section`, whose greatest ratio must not exceed the `target`."""

    section: Section
    loads: LoadSet
    target: float = 1.0


@dataclass(frozen=True, eq=False)
class Trial:
    """A candidate. `tables` are those of the input file that it replaces."""

    task: Task
    tables: DataView

    @cached_property
    def section(self) -> Section:
        return reread(self.task.section, **designed(self.task.section.model, self.tables))

    @cached_property
    def verdict(self) -> Verdict:
        return check(self.section, self.task.loads)

    @property
    def detailing(self) -> Detailing:
        return check_detailing(self.section, self.verdict)

    def having(self, **tables: object) -> Trial:
        return Trial(self.task, {**self.tables, **tables})

    @property
    def ratio(self) -> float:
        """The greatest of strength alone, which is what the screens find."""
        return float(self.verdict.columns["ratio"].max())

    @cached_property
    def bending_ratio(self) -> float:
        """The greatest of the checks that the main bars must meet."""
        others = self.verdict.columns["axial_ratio"], self.verdict.of(SeismicCheck).ratios
        return max(self.ratio, *(float(ratios.max()) for ratios in others))

    @property
    def is_strong(self) -> bool:
        return self.bending_ratio <= self.task.target

    @property
    def rests_on_ties(self) -> bool:
        """Whether any other check, such as shear, has a ratio."""
        others = (
            c for c in self.verdict.checks if not isinstance(c, StrengthCheck | SlendernessCheck)
        )
        return any(each.ratios.any() for each in others)

    @property
    def _doubts_of_the_bars(self) -> list[str]:
        """The reservations that other bars would settle, such as that of a ring's rotation."""
        keys = ("bars[", *RULES_OF_A_CAGE * (self.section.options.kind == "column"))
        return [text for key, text in self.verdict.reservations if key.startswith(keys)]

    @cached_property
    def ok(self) -> bool:
        is_within = self.verdict.greatest_ratio <= self.task.target
        return is_within and self.detailing.ok and not self._doubts_of_the_bars

    @property
    def reason(self) -> str:
        """Why it fails. Empty if it passes."""
        worst, reasons = self.verdict[self.verdict.governing], []
        if worst.greatest_ratio > self.task.target:
            why = worst.reason or f"that is above the target of {self.task.target:g}"
            ratio = ratio_text(worst.greatest_ratio)
            reasons.append(f'load "{worst.name}" has a ratio of {ratio}: {why}')
        reasons += [
            f"{line.title.lower()} is {float(line.provided):.5g} against "
            f"{float(line.limit):.5g} {line.unit}".rstrip()
            + f" ({line.reference})"
            for line in self.detailing
            if line.status == "fail" and line.provided and line.limit
        ]
        return "; ".join(reasons or (text.rstrip(".") for text in self._doubts_of_the_bars))


@dataclass(frozen=True, eq=False)
class Design:
    """The result of a search among so many `candidates`, in the order that `ranking` words.

    `passing` holds the best and then the runners-up. If it is empty, see `nearest_miss`.
    """

    task: Task
    ranking: str
    candidates: int
    passing: tuple[Trial, ...]
    nearest_miss: Trial | None
    notes: tuple[str, ...] = ()
