"""The doubts that the input itself raises, as a check with no ratio."""

from symcalc.checks.check import Check
from symcalc_derivations.methods.reservation import Reservation


class InputCheck(Check):
    name = "input"

    def reservations(self) -> tuple[Reservation, ...]:
        return self.job.section.model.reservations
