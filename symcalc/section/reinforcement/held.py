"""Which bars of a rectangular cage its ties hold, and how far the others lie from those."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from symcalc_derivations.core.types import Floats, Indexes

CORNER_LEGS = 2
SLACK = 1e-9


class Holding(NamedTuple):
    """How the legs hold one row of bars, which are counted along it.

    `unheld` is the most bars in a row that no leg holds. `farthest` pairs an unheld bar with the
    held neighbour farthest from one, and `loneliest` with the nearer one where that is farthest.
    """

    unheld: int = 0
    farthest: tuple[int, int] | None = None
    loneliest: tuple[int, int] | None = None


def face_rows(centres: Floats, diameters: Floats, bundles: Indexes, angle: float) -> list[Indexes]:
    """The outer bars along the top, bottom, left and right faces, each row in order.

    The rectangle is turned by `angle` degrees. A bundle is one bar.
    """
    turn, bars = np.radians(angle), np.array(sorted(set(bundles.tolist())))
    local = centres[bars] @ np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]])
    rows = []
    for across, sign in ((1, 1), (1, -1), (0, -1), (0, 1)):
        heights = sign * local[:, across]
        row = np.flatnonzero(heights >= heights.max() - 1.5 * diameters[bars])
        rows.append(bars[row[np.argsort(local[row, 1 - across])]])
    return rows


def held_bars(places: Sequence[float], legs: int) -> list[int]:
    """With the legs where they serve best: the fewest bars between two, then the least distance."""
    legs = max(legs, CORNER_LEGS)
    if len(places) <= legs:
        return list(range(len(places)))
    skip = -(-(len(places) - 1) // (legs - 1))
    reaches = sorted({b - a for i, a in enumerate(places) for b in places[i : i + skip + 1]})
    least = bisect_left(reaches, True, key=lambda r: len(_held(places, skip, r)) <= legs)
    return _held(places, skip, reaches[least])


def holding(places: Sequence[float], legs: int) -> Holding:
    spans = [span for span in pairwise(held_bars(places, legs)) if span[1] > span[0] + 1]
    if not spans:
        return Holding()

    def apart(pair: tuple[int, int]) -> float:
        return abs(places[pair[0]] - places[pair[1]])

    sides = [[(bar, first), (bar, last)] for first, last in spans for bar in range(first + 1, last)]
    return Holding(
        max(last - first - 1 for first, last in spans),
        max((pair for both in sides for pair in both), key=apart),
        max((min(both, key=apart) for both in sides), key=apart),
    )


def _held(places: Sequence[float], skip: int, reach: float) -> list[int]:
    """The fewest bars to hold, so that neighbours are at most `skip` bars and `reach` apart."""
    held = [0]
    while (last := held[-1]) < len(places) - 1:
        ahead = range(last + 2, min(last + skip + 1, len(places)))
        within = (bar for bar in ahead if places[bar] - places[last] <= reach * (1 + SLACK))
        held.append(max(within, default=last + 1))
    return held
