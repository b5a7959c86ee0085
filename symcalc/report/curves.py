"""Slices of the strength surface, as arrays in the file's units."""

from typing import NamedTuple

import numpy as np

from symcalc.column import Column
from symcalc.model.build import build_model
from symcalc.model.loads import Floats


class Points(NamedTuple):
    P: Floats
    Mx: Floats
    My: Floats

    def along(self, direction: float) -> Floats:
        """The moment's component in a direction: 0° is +Mx and 90° is +My."""
        turn = np.radians(direction)
        return np.asarray(self.Mx * np.cos(turn) + self.My * np.sin(turn))


def variant(column: Column, **assumptions: object) -> Column:
    """The same section under other assumptions, with no loads and no member."""
    data = {k: v for k, v in column.model.data.items() if k in _SECTION_KEYS}
    data["assumptions"] = {**data.get("assumptions", {}), **assumptions}
    return Column.from_model(build_model(data))


_SECTION_KEYS = (
    "code",
    "units",
    "annex",
    "concrete",
    "steel",
    "section",
    "bars",
    "assumptions",
    "overrides",
)


def contour(column: Column, P: float, points: int = 72) -> Points:
    """The closed Mx-My contour at P. Its longest chords are split, as a long wall needs."""
    fast = column.fast()
    angles = np.linspace(0, 360, points // 3 // 4 * 4 + 1)
    found = fast.state(axial=P, angle=angles)
    moments = np.array([found.Mx, found.My])
    for _ in range(4):
        size = np.maximum(np.ptp(moments, axis=1, keepdims=True), 1e-12)
        chords = np.hypot(*(np.diff(moments) / size))
        pieces = np.minimum(np.ceil(chords / chords.sum() * points - 0.3), 5).astype(int)
        if not chords.sum() > 1e-9 or pieces.max() <= 1:
            break
        added = np.concatenate(
            [np.linspace(*angles[n : n + 2], max(k, 1) + 1)[1:-1] for n, k in enumerate(pieces)]
        )
        found = fast.state(axial=P, angle=added)
        order = np.argsort(angles := np.concatenate([angles, added]))
        angles, moments = angles[order], np.hstack([moments, [found.Mx, found.My]])[:, order]
    return Points(np.full(len(angles), float(P)), *moments)
