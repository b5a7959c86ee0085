"""The doubts that the input itself raises, as a check with no ratio."""

from collections.abc import Iterator

from symcalc.checks.check import Check, Doubt, Reading
from symcalc.checks.inputs import defaults
from symcalc.checks.inputs.solids import separate_solids
from symcalc.checks.strength.departures import swept_departures
from symcalc_derivations.methods.reservation import Reservation

READINGS = (
    defaults.ring_rotations,
    defaults.as_wall,
    defaults.least_ductile_steel,
    defaults.bars_within_ties,
    defaults.metric_bars,
    separate_solids,
)


class InputCheck(Check):
    name = "input"

    def reservations(self) -> tuple[Reservation | Doubt, ...]:
        return (*self.job.section.model.reservations, *swept_departures(self.job))

    def readings(self) -> Iterator[Reading]:
        return (reading for readings in READINGS for reading in readings(self.job.section))
