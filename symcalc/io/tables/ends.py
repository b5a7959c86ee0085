"""The end moments of a slender member, from the rows of its stations.

Every row stays a load with its own P, so the greater compression and the lesser are both checked.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from symcalc.errors import InputError
from symcalc.io.tables.envelopes import identities
from symcalc.io.tables.labels import Indices, Labels
from symcalc.io.tables.table import Table
from symcalc.model.loads import EXTRAS, LoadSet
from symcalc.model.quantities import unit_factor
from symcalc_derivations.core.types import Floats, Mask
from symcalc_derivations.methods.member.data import Axis, Span

# A station's departure from the line between the end moments, as a share of the greatest of them.
ROUNDING, TRANSVERSE = 0.005, 0.1
# How far the stations' span may differ from the unsupported length, as a factor.
OTHER_LENGTH = 1.5

_CASE = ("story", "member", "unique", "case")
_ENDS = {"bottom": 0.0, "top": 1.0}
_PAIRED = (
    "Slenderness: the end stations of each story, member and case give its end moments, with equal "
    'signs as single curvature. Loads marked "end moments" take them with the P of each station.'
)
_CONSTANT = "Slenderness: each row is taken as a constant moment, which is conservative, "


class Stations(NamedTuple):
    """Rows of one `run` act together on one member. `height` is NaN where it is not known.

    `unit` is that of the heights, if they have one, and `system` that of the model.
    """

    run: Indices
    height: Floats
    is_envelope: Mask
    unit: str
    system: str

    def unit_length(self) -> float:
        """The size of the table's unit of length.

        Not worked out on reading, because loading the units takes as long as a large table.
        """
        try:
            return float(unit_factor(self.unit, "length", self.system)) if self.unit else np.nan
        except InputError:
            return np.nan


@dataclass(frozen=True, eq=False, kw_only=True)
class StationLoads(LoadSet):
    """Internal forces, each at a station along a member."""

    stations: Stations

    def take(self, rows: ArrayLike) -> StationLoads:
        index = np.asarray(rows, dtype=np.intp)
        run, height, is_envelope, unit, system = self.stations
        stations = Stations(run[index], height[index], is_envelope[index], unit, system)
        return StationLoads(**vars(super().take(index)), stations=stations)


def stations_of(table: Table, units: str) -> Stations:
    labels, cases = table.labels, identities(table, _CASE)
    height, unit = np.full(len(table), np.nan), ""
    if "location" in labels and "case" in labels:
        height = np.array([*map(_height, labels["location"].texts)])[labels["location"].codes]
    if "station" in labels and "place" not in labels:
        unit = table.headings["station"].unit
    is_envelope = np.zeros(len(table), dtype=bool)
    if "step_type" in labels:
        is_marked = labels["step_type"].where(lambda text: text[:3].lower() in ("max", "min"))
        is_envelope = np.isin(cases, cases[is_marked])
    steps = ("step_type", "step_number")
    run = identities(table, (*_CASE, *steps)) if labels.keys() & steps else cases
    return Stations(run, height, is_envelope, unit, units)


def _height(location: str) -> float:
    """Stations run upwards, as local axis 1 of a column does."""
    try:
        return _ENDS[location.lower()] if location.lower() in _ENDS else float(location) + 0.0
    except ValueError:
        return np.nan


def with_end_moments(loads: LoadSet, member: Mapping[Axis, Span]) -> LoadSet:
    """The same rows, with end moments where `member` needs them and the stations give them."""
    lengths = [float(span.length) for span in member.values() if not span.restrained]
    if not lengths or loads.extras.keys() & {"Mx_bottom", "My_bottom"}:
        return loads
    if not isinstance(loads, StationLoads):
        # The signs of another program's rows may be those of end actions.
        advice = 'unless the table has the columns "Mx top", "Mx bottom" and so on.'
        return _noting(loads, [_CONSTANT + advice]) if "location" in loads.labels else loads
    runs = _Runs(loads)
    is_unpaired, notes = np.zeros(len(loads), dtype=bool), []
    for reason, applies in runs.obstacles(lengths).items():
        if (applies & ~is_unpaired).any():
            notes.append(f"{_CONSTANT}where {reason}.")
        is_unpaired |= applies
    is_paired = ~is_unpaired & (runs.departure <= ROUNDING * runs.greatest)
    if (~is_paired & ~is_unpaired).any():
        notes.append(f"{_CONSTANT}at a station off the line between the end moments.")
    if not is_paired.any():
        return _noting(loads, notes)
    return _noting(_paired(loads, is_paired, runs.top, runs.bottom), [_PAIRED, *notes])


class _Runs:
    """The runs of rows that are the stations of one member under one load.

    Each array has an element for each row. `top` and `bottom` are the rows of its run's ends.
    """

    def __init__(self, loads: StationLoads) -> None:
        self._stations = loads.stations
        self._run = np.unique(loads.stations.run, return_inverse=True)[1]
        height = np.where(np.isfinite(loads.stations.height), loads.stations.height, np.nan)
        order, counts = np.lexsort((height, self._run)), np.bincount(self._run)
        last = np.cumsum(counts) - 1
        self.top, self.bottom = order[last][self._run], order[last - counts + 1][self._run]
        self._span = height[self.top] - height[self.bottom]
        self._is_end = (height == height[self.top]) | (height == height[self.bottom])
        share = (height - height[self.bottom]) / np.where(self._span > 0, self._span, np.nan)
        moments = np.array([loads.Mx, loads.My])
        top, bottom = moments[:, self.top], moments[:, self.bottom]
        self.departure = np.abs(moments - (share * top + (1 - share) * bottom)).max(axis=0)
        self.greatest = np.maximum(np.abs(top), np.abs(bottom)).max(axis=0)

    def _count(self, rows: Mask) -> Floats:
        return np.bincount(self._run, rows)[self._run].astype(float)

    def obstacles(self, lengths: list[float]) -> dict[str, Mask]:
        span = self._span * self._stations.unit_length()
        return {
            "it comes from Max and Min rows, whose ends do not act together": (
                self._stations.is_envelope
            ),
            "the table has not just one row for each end": (
                ~(self._span > 0) | (self._count(self._is_end) != 2)
            ),
            "the stations do not span the length in [member]": (
                (span > OTHER_LENGTH * min(lengths)) | (OTHER_LENGTH * span < max(lengths))
            ),
            "the stations show a load between the ends": (
                self._count(self.departure > TRANSVERSE * self.greatest) > 0
            ),
        }


def _paired(loads: LoadSet, is_paired: Mask, top: Indices, bottom: Indices) -> LoadSet:
    columns = loads.columns()
    for key in [key for key in columns if f"{key}_bottom" in EXTRAS]:
        columns[f"{key}_bottom"] = np.where(is_paired, columns[key][bottom], np.nan)
        columns[key] = np.where(is_paired, columns[key][top], columns[key])
    places = Labels.of(loads.labels["location"])
    marked = [*places.texts, *(f"end moments, P at {text}" for text in places.texts)]
    locations = Labels(places.codes + is_paired * len(places.texts), marked)
    pairs = zip(loads.names, is_paired.tolist(), strict=True)
    return LoadSet(
        [f"{name} (end moments)" if paired else name for name, paired in pairs],
        labels={**loads.labels, "location": locations.tolist()},
        notes=loads.notes,
        doubts=loads.doubts,
    ).with_columns(columns)


def _noting(loads: LoadSet, notes: list[str]) -> LoadSet:
    return replace(loads, notes=tuple(dict.fromkeys([*loads.notes, *notes])))
