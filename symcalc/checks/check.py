"""What every check is. The verdict, the record and the summaries loop over checks."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from symcalc.checks.job import Job, Rows
from symcalc.model.build import build_model
from symcalc.model.loads import LoadSet
from symcalc.section.section import Section
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.types import Floats, Mask
from symcalc_derivations.methods.reservation import Reservation

LOAD_TABLES = ("loading", "loads", "service_loads", "combinations")


class Doubt(NamedTuple):
    """A reservation that `holds` for some of the loads. `text` words it for some of those."""

    key: str
    holds: Mask
    text: Callable[[Rows], str]


@dataclass(frozen=True)
class Reading:
    """Another way to take the input, which the verdict checks as well.

    Its reservation reads "`doubt` `other`, the greatest ratio is 1.031. `remedy`". That is raised
    where the reading "fails", where it is "worse" than the input as taken, or "always". Readings
    with one `key` and `doubt` give one reservation, for the worst of them.

    `section` and `loads` make what differs, and are called only when the reading is checked.
    Loads whose own ratio is `safe_below` are known to pass under it, and so are any that
    `only` leaves out.
    """

    key: str
    doubt: str
    other: str
    remedy: str
    section: Callable[[], Section] | None = None
    loads: Callable[[], LoadSet] | None = None
    when: Literal["fails", "worse", "always"] = "fails"
    safe_below: float = 0.0
    only: Mask | None = None


def reread(section: Section, /, **tables: object) -> Section:
    """The section with other input tables. None takes a table away.

    Its own loads are not read again, but kept, since they may show that the member sways.
    """
    model = section.model
    data = {key: table for key, table in model.data.items() if key not in LOAD_TABLES}
    return Section(replace(build_model(data | tables), source=model.source, loads=model.loads))


class Check:
    """One check of a job's loads. It overrides what it has, and does its work on first use."""

    name: ClassVar[str]

    def __init__(self, job: Job) -> None:
        self.job = job

    @property
    def ratios(self) -> Floats:
        """For each load. Above 1 the load fails."""
        return np.zeros(len(self.job))

    @property
    def columns(self) -> Mapping[str, NDArray[np.generic]]:
        """Named results with a row for each load, for the fast mode and the tables."""
        return {}

    def reason(self, row: int) -> str:
        """Why a load fails, asked only where its ratio is above 1."""
        return ""

    def reservations(self) -> Iterable[Reservation | Doubt]:
        """What makes a pass conditional as it stands."""
        return ()

    def readings(self) -> Iterable[Reading]:
        return ()

    def not_checked(self) -> Iterable[str]:
        """What the check leaves out, each as a phrase in lower case."""
        return ()

    def notes(self) -> Iterable[str]:
        """Remarks that cannot change the verdict."""
        return ()

    def member_steps(self) -> Mapping[str, Step]:
        """Results that belong to no one load, by name. The job may have no loads."""
        return {}

    def steps(self, row: int) -> Mapping[str, Step]:
        """One load's results as exact steps, by name. A ratio must equal its namesake column."""
        return {}

    def proofs(self, row: int) -> Iterable[Step]:
        """The residuals that prove the roots among those steps."""
        return ()

    def as_json(self) -> Mapping[str, object]:
        """The keys that the check adds to the verdict's JSON."""
        return {}

    def load_json(self, row: int, is_exact: bool) -> Mapping[str, object]:
        """The keys that it adds to one load's."""
        return {}
