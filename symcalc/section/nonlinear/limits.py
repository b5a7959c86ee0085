"""The strains at which something happens in a section, and where each is measured."""

from collections.abc import Sequence
from typing import NamedTuple

from symcalc.section.properties import Place
from symcalc_derivations.core.step import Step


class Limit(NamedTuple):
    """`strain` is positive in compression. It is reached first at the most strained of `places`.

    They are the centres of circles if there is a `radius`. Without any, it is the outline's extreme
    fibre, or else the pivot of a section whose top fibre crushes at `crushing`.
    """

    cause: str
    strain: Step
    places: Sequence[Place] = ()
    radius: Step | None = None
    crushing: Step | None = None

    @property
    def is_compressive(self) -> bool:
        return bool(self.strain.number > 0)
