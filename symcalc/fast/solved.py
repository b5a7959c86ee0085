"""States as the solver returns them."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from symcalc.fast import layout
from symcalc_derivations.core.types import Floats, Indexes, Mask
from symcalc_derivations.core.units import FORCE, LENGTH, MOMENT, RATIO, UnitSystem


@cache
def _sizes(system: UnitSystem) -> Floats:
    """Of the units of the first rows of the answers."""
    return np.array(
        [[float(kind.size(system))] for kind in (FORCE, MOMENT, MOMENT, RATIO, LENGTH, RATIO)]
    )


class _Row:
    def __init__(self, place: int) -> None:
        self._place = place

    def __get__(self, states: "SolvedStates", owner: type) -> Floats:
        row: Floats = states.answers[self._place]
        return row


@dataclass(frozen=True)
class SolvedStates:
    """Design resultants in coherent units, with a column of `answers` for each state.

    For a lone state, `scratch` holds what the solver settled, so the exact mode can take that root.
    """

    answers: Floats
    scratch: Floats

    P, Mx, My, phi = _Row(layout.P), _Row(layout.MX), _Row(layout.MY), _Row(layout.PHI)
    c, eps_t = _Row(layout.DEPTH), _Row(layout.TENSILE_STRAIN)
    sin, cos = _Row(layout.SINE), _Row(layout.COSINE)
    position, zone_depth = _Row(layout.POSITION), _Row(layout.ZONE_DEPTH)

    @property
    def solved(self) -> Mask:
        return np.not_equal(self.answers[layout.STATUS], layout.UNSOLVED)

    @property
    def is_radial(self) -> Mask:
        return np.equal(self.answers[layout.STATUS], layout.SOLVED_RADIALLY)

    @property
    def angle(self) -> Floats:
        """In degrees from 0 up to 360, with rounding errors about zero taken as zero."""
        degrees = np.degrees(np.arctan2(self.sin, self.cos))
        return np.where(degrees < -1e-9, degrees + 360, np.maximum(degrees, 0))

    def shares(self, plane: int, bars: int) -> list[float]:
        """How much concrete each bar displaces, in one of the planes of a lone state."""
        first = layout.BAR_DEPTHS + (layout.SHARES + plane) * bars
        return list(self.scratch[first : first + bars].tolist())

    def columns(self, system: UnitSystem, rows: Indexes | slice = slice(None)) -> dict[str, Floats]:
        """In the file's units."""
        P, Mx, My, phi, c, eps_t = self.answers[: layout.SINE, rows] / _sizes(system)
        angle = self.angle[rows]
        return {"P": P, "Mx": Mx, "My": My, "c": c, "angle": angle, "eps_t": eps_t, "phi": phi}
