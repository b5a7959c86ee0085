"""The arithmetic of combining a table's cases, on arrays."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import compress, product

import numpy as np

from symcalc.io.cases.plan import Plan, label
from symcalc.io.tables.labels import Labels, group_numbers, joined, occurrences
from symcalc.io.tables.stations import StationLoads
from symcalc.io.tables.wording import listed, quoted
from symcalc.model.combined_arrays import sustained_load, sustained_shear
from symcalc.model.loads import EXTRAS, LoadDoubt, LoadSet
from symcalc.model.numbers import to_float
from symcalc_derivations.core.arrays import kernel
from symcalc_derivations.core.types import Floats, Indexes, Mask
from symcalc_derivations.core.units import RATIO
from symcalc_derivations.methods.member.combination_rules import sustained_ratio

_MEMBER = ("story", "member", "unique")
_PLACE = (*_MEMBER, "location", "place", "element")
_SHOWN = ("story", "member", "case", "location")
_FORCES = ("P", "Mx", "My")
# The corners of the box in which an envelope's forces lie, as their signs.
_CORNERS = np.array(list(product((1, -1), repeat=len(_FORCES))))


class Cases:
    """The `rows` of a plan's cases, laid out with a row for each step and a column for each place.

    Each force lies within a radius of its centre. Only envelopes and spectra have a radius.
    """

    def __init__(self, rows: LoadSet, plan: Plan) -> None:
        self._rows, self._plan = rows, plan
        self._labels = {role: label(rows, role) for role in _PLACE}
        names, numbers = label(rows, "case"), label(rows, "step_number")
        places = {tuple(step): place for place, step in enumerate(plan.steps)}
        by_code = [[places.get((c, n), 0) for n in numbers.texts] for c in names.texts]
        self._step = np.array(by_code)[names.codes, numbers.codes]
        self._is_spectrum = names.where(plan.spectra.__contains__)
        spot, side = group_numbers(self._labels.values(), len(rows)), label(rows, "step_type")
        # A station stands twice where two elements meet, and each time is a place of its own.
        repeat = occurrences(group_numbers([names, numbers, side], len(rows)) * len(rows) + spot)
        _, first, self._place = np.unique(
            spot * len(rows) + repeat, return_index=True, return_inverse=True
        )
        self._first, self._repeat = first, repeat[first]
        self._member = group_numbers((self._labels[r] for r in _MEMBER), len(rows))[first]
        self._shape = (len(plan.steps), len(first))

    def _laid_out(self, values: Floats, keep: np.ufunc) -> Floats:
        """NaN where a step has no row. Where it has no row for a repeat, its last one serves."""
        grid = np.full(self._shape, np.nan)
        keep.at(grid, (self._step, self._place), values)
        for repeat in range(1, self._repeat.max() + 1):
            at = np.flatnonzero(self._repeat == repeat)
            grid[:, at] = np.where(np.isnan(grid[:, at]), grid[:, at - 1], grid[:, at])
        return grid

    @cached_property
    def _boxes(self) -> dict[str, tuple[Floats, Floats]]:
        """The centre and the radius of every force, by its key."""
        boxes, columns = {}, self._rows.columns()
        for key, values in columns.items():
            if key in _FORCES or EXTRAS[key].kind is not RATIO:
                values = np.where(np.isnan(values), columns[key.removesuffix("_bottom")], values)
                high = self._laid_out(np.where(self._is_spectrum, abs(values), values), np.fmax)
                low = self._laid_out(np.where(self._is_spectrum, -abs(values), values), np.fmin)
                boxes[key] = np.nan_to_num(high / 2 + low / 2), np.nan_to_num(high / 2 - low / 2)
        return boxes

    def combined(self, factors: Floats, is_slender: bool) -> tuple[LoadSet, Indexes]:
        """The loads in the order of members, sums and places, and each one's sum.

        Only a member that `is_slender` has a use for sustained shares and sway parts.
        """
        spread = {key: abs(factors) @ radius for key, (_, radius) in self._boxes.items()}
        varies = np.stack([spread[key] > 0 for key in _FORCES], axis=-1)
        total, place, corner = self._order(varies)
        signs = dict(zip(_FORCES, _CORNERS[corner].T, strict=True))

        def summed(key: str, only: Mask | bool = True) -> Floats:
            centre, radius = self._boxes[key]
            middle = ((factors * only) @ centre)[total, place]
            reach = (spread[key] if only is True else abs(factors * only) @ radius)[total, place]
            # Any other force, such as a shear, is taken at its greatest size.
            sign = signs.get(key.removesuffix("_bottom"), np.where(middle < 0, -1, 1))
            return _without_noise(middle + sign * reach)

        columns = {key: summed(key) for key in self._boxes}
        if is_slender:
            sways = np.array([self._plan.combiner.sways(step.case) for step in self._plan.steps])
            lasting = self._sustained_load(factors)[total, place]
            with np.errstate(all="ignore"):
                columns["sustained"] = kernel(sustained_ratio)(lasting, columns["P"]) + 0.0
            if sways.any():
                moments = (key for key in self._boxes if key.startswith("M"))
                columns |= {f"{key[:2]}_sway{key[2:]}": summed(key, sways) for key in moments}
                columns["sustained_shear"] = sustained_shear(factors != 0, self._shares, sways)[
                    total
                ]
            storeys = [each.recipe.storey for each in self._plan.sums]
            for key in sorted({key for storey in storeys for key in storey}):
                stated = [to_float(each[key]) if key in each else np.nan for each in storeys]
                columns[key] = np.array(stated)[total]
        loads = self._named(columns, total, place, corner, varies)
        doubts = (*loads.doubts, *self._gaps(factors, total, place))
        return replace(loads, doubts=doubts), total

    def _order(self, varies: Mask) -> tuple[Indexes, Indexes, Indexes]:
        """The sum, place and corner of each load. A force that does not vary has one sign."""
        is_kept = (varies[:, :, None, :] | (_CORNERS > 0)).all(axis=-1)
        total, place, corner = np.nonzero(is_kept)
        start = np.full(self._member.max() + 1, len(self._rows))
        np.minimum.at(start, self._member, self._first)
        order = np.lexsort((self._first[place], total, start[self._member][place]))
        return total[order], place[order], corner[order]

    @cached_property
    def _shares(self) -> Floats:
        shares = (self._plan.combiner.sustained(step.case) for step in self._plan.steps)
        return np.array([np.nan if share is None else to_float(share) for share in shares])

    def _sustained_load(self, factors: Floats) -> Floats:
        """A share in the table comes before that of the case's type."""
        shares = np.broadcast_to(self._shares[:, None], self._shape)
        if "sustained" in self._rows.extras:
            own = self._laid_out(self._rows.extras["sustained"], np.fmax)
            shares = np.where(np.isnan(own), shares, own)
        P = self._boxes["P"][0]
        return sustained_load(factors, np.nan_to_num(shares * P), P * np.isnan(shares))

    def _named(
        self,
        columns: Mapping[str, Floats],
        total: Indexes,
        place: Indexes,
        corner: Indexes,
        varies: Mask,
    ) -> LoadSet:
        """The loads, with the labels of their places and all else that the rows carry."""
        origin = self._first[place]
        labels = {role: self._labels[role].take(origin) for role in _PLACE}
        labels["case"] = Labels(total, [each.name for each in self._plan.sums])
        shown = {r: labels[r] for r in _SHOWN if r == "case" or r in self._rows.labels}
        which = (varies[total, place] @ [4, 2, 1]) * len(_CORNERS) + corner
        corners = Labels(which, _corner_names())
        parts = [*shown.values(), self._marks().take(place), corners]
        bare = replace(self._rows, names=(), labels={}).take(origin)
        extras = {key: values for key, values in columns.items() if key not in _FORCES}
        loads = replace(
            bare,
            names=joined([part for part in parts if any(part.tally())]),
            labels={role: column.tolist() for role, column in shown.items()},
            extras=extras,
            P=columns["P"],
            Mx=columns["Mx"],
            My=columns["My"],
        )
        if not isinstance(loads, StationLoads):
            return loads
        run = self._member[place] * len(self._plan.sums) + total
        is_envelope = np.isin(run, run[which > 0])
        return replace(loads, stations=loads.stations._replace(run=run, is_envelope=is_envelope))

    def _marks(self) -> Labels:
        """What tells apart the places that have one story, member and location."""
        shown = (self._labels[role].take(self._first) for role in _SHOWN if role != "case")
        counts = occurrences(group_numbers(shown, len(self._first)))
        return Labels(counts, ["", *(f"part {n + 2}" for n in range(counts.max()))])

    def _gaps(self, factors: Floats, total: Indexes, place: Indexes) -> Iterator[LoadDoubt]:
        """One doubt for each set of cases that a member lacks."""
        is_missing = np.isnan(self._laid_out(self._rows.P, np.fmax))
        if not is_missing.any():
            return
        patterns, pattern_of = np.unique(is_missing.T, axis=0, return_inverse=True)
        for number, lacks in enumerate(patterns):
            if lacks.any():
                cases = dict.fromkeys(step.case for step in compress(self._plan.steps, lacks))
                yield LoadDoubt(
                    "combinations",
                    f"The table has no row of the case {listed([*map(quoted, cases)])} for this "
                    "member, or for one of its stations: it is taken as 0. Export every case.",
                    (pattern_of.ravel()[place] == number) & (abs(factors) @ lacks > 0)[total],
                )


def _without_noise(values: Floats) -> Floats:
    """1.2 × 1000 + 600 is to print as 1800. No table has the digits that this drops."""
    return np.round(values, 9) + 0.0


def _corner_names() -> list[str]:
    """By which forces vary, as bits, and then by the corner."""
    return [
        ", ".join(
            f"{'Max' if sign > 0 else 'Min'} {force}"
            for force, sign, is_varying in zip(_FORCES, signs, varying, strict=True)
            if is_varying
        )
        for varying in product((False, True), repeat=len(_FORCES))
        for signs in _CORNERS
    ]
