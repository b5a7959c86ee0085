"""The limits on a member's slenderness, as a check. Its moments go to the check of strength."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from symcalc.checks.check import Check
from symcalc.checks.strength.check import StrengthCheck
from symcalc.model.loads import Floats
from symcalc.section.properties import AXES


class SlendernessCheck(Check):
    name = "slenderness"

    @property
    def _strength(self) -> StrengthCheck:
        return self.job.shared(StrengthCheck)

    @cached_property
    def ratios(self) -> Floats:
        """A limit bounds the method and is no utilisation, so it counts only where it is passed."""
        limits = self._strength.columns.get("slenderness_ratio", np.zeros(len(self.job)))
        return np.where(limits > 1, limits, 0.0)

    def reason(self, row: int) -> str:
        return str(self._strength.columns["slenderness_reason"][row])

    def not_checked(self) -> Iterator[str]:
        if missing := [axis for axis in AXES if axis not in self.job.section.model.member]:
            yield "slenderness" + f" about {missing[0]}" * (len(missing) == 1)

    def notes(self) -> tuple[str, ...]:
        slender = self._strength.checker.slender
        return slender.notes(self.job.loads) if slender else ()

    def as_json(self) -> Mapping[str, object]:
        axes = list(self.job.section.model.member)
        return {"slenderness": {"axes": axes, "notes": list(self.notes())}}

    def load_json(self, row: int, is_exact: bool) -> Mapping[str, object]:
        columns, keys = (
            self._strength.columns,
            ("is_slender", "strength_ratio", "slenderness_ratio"),
        )
        return {key: columns[key][row].item() for key in keys if key in columns}
