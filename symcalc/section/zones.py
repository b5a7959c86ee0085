"""Parts of a section whose concrete has a law of its own, such as a confined core."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from symcalc.section.properties import DiscSteps, Place
from symcalc_derivations.mechanics.laws import Curve


@dataclass(frozen=True, eq=False)
class Zone:
    """Concrete under one law. Places are from the gross centroid, and rings run anticlockwise.

    A zone lies within the section and overlaps no other. `bars` are those that displace it.
    """

    law: Curve
    rings: Sequence[Sequence[Place]] = ()
    discs: Sequence[DiscSteps] = ()
    bars: frozenset[int] = frozenset()

    def taken_from(self, law: Curve) -> "Zone":
        """The same shape as a hole in the concrete of another law."""
        discs = [replace(disc, is_hole=not disc.is_hole) for disc in self.discs]
        return Zone(law, [ring[::-1] for ring in self.rings], discs)
