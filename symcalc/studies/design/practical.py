"""What makes a cage fit to build. These are rules of thumb, and no code's."""

from typing import NamedTuple

import numpy as np

from symcalc_derivations.core.types import Floats, Indexes, Mask

MOST_STEEL = 0.04  # of the gross area, so that laps stay within the codes' 8 %
TARGET = 0.95
FEWEST_IN_A_RING = 6
MOST_UNEVEN = 2  # the wider spacing of a rectangle's bars over the closer


class Habits(NamedTuple):
    """In one system's units.

    Across `widest_gap`, clear, ties need hold only every other bar. Each bar costs as much to fix
    as a further `labour` of steel area would. Transverse bars lie no nearer than `closest`.
    A wall's web has diameters within `web_bars`, and its zones have bars `zone_spacing` apart.
    """

    largest_bar: float
    widest_gap: float
    labour: float
    closest: float
    web_bars: tuple[float, float]
    web_spacings: tuple[int, ...]
    zone_spacing: int


HABITS = {
    "SI": Habits(40, 150, 65, 75, (10, 26), (450, 400, 350, 300, 250, 200, 150), 150),
    "US": Habits(1.5, 6, 0.1, 3, (0.5, 1), (18, 16, 14, 12, 10, 8, 6), 6),
}


def is_practical_ring(count: Indexes, apart: Floats, bar: Floats, units: str) -> Mask:
    is_close = apart - bar <= HABITS[units].widest_gap
    return (count % 2 == 0) & (count >= FEWEST_IN_A_RING) & is_close


def are_practical_sides(
    along_x: Floats, along_y: Floats, bar: Floats, is_square: Mask, units: str
) -> Mask:
    """A square cage has equal sides, so that it cannot be set the wrong way round."""
    wide, close = np.maximum(along_x, along_y), np.minimum(along_x, along_y)
    is_even = wide <= close * np.where(is_square, 1 + 1e-9, MOST_UNEVEN)
    return is_even & (wide - bar <= HABITS[units].widest_gap)
