"""Shear as a check."""

from collections.abc import Iterator

import numpy as np

from symcalc.checks.check import Check, Doubt
from symcalc.model.loads import SHEARS


class ShearCheck(Check):
    name = "shear"

    def reservations(self) -> Iterator[Doubt]:
        extras = self.job.loads.extras
        if given := [abs(extras[key]) > 0 for key in SHEARS if key in extras]:
            text = "A shear force is given, and is not checked."
            yield Doubt("shear", np.logical_or.reduce(given), lambda rows: text)

    def not_checked(self) -> Iterator[str]:
        yield "shear"
