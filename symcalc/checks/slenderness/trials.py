"""Many loads on a slender member: one load's steps, replayed on arrays."""

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass
from typing import Any

import numpy as np

from symcalc.checks.demands import CASES, Demands, demands_of
from symcalc.checks.load_steps import given_steps
from symcalc.checks.slenderness.magnification import TRIALS, Magnification
from symcalc.checks.slenderness.member import member_of
from symcalc.fast.body import pick
from symcalc.fast.capacity import ROUNDING
from symcalc.model.loads import EXTRAS, Floats, LoadSet
from symcalc.section.properties import AXES
from symcalc.section.section import Section
from symcalc.section.symmetry import mirror_axes
from symcalc_derivations.core.arrays import replay
from symcalc_derivations.core.step import Step, walk
from symcalc_derivations.core.units import FORCE, MOMENT

MOST_ROWS = 16_000
# A contour is not quite convex, so a moment in another direction must be this much smaller than
# one that is checked before it is left out.
CLEARLY_SMALLER = 0.9


@dataclass(frozen=True, eq=False)
class _Tree:
    """The steps of every load that gives the same keys. `trials` are Mx, My and conditions."""

    magnification: Magnification
    trials: list[list[Step]]
    roots: list[Step]
    steps: frozenset[Step]


@dataclass(frozen=True)
class MemberLoads:
    """`columns` has a row for each load."""

    demands: Demands
    columns: dict[str, Any]


class MemberDemands:
    def __init__(self, section: Section, arrays: Mapping[Step, Any]) -> None:
        mirrored = mirror_axes(section.properties, arrays)
        self.section, self.member, self._arrays = section, member_of(section, mirrored), arrays
        self._is_mirrored = len(mirrored) == len(AXES)
        self._trials = [
            index
            for index, trial in enumerate(TRIALS)
            if trial.leading in self.member.planes and not any(map(trial.reverses, mirrored))
        ]
        self._trees: dict[tuple[str, ...], _Tree] = {}

    def resampled(self, arrays: Mapping[Step, Any]) -> "MemberDemands":
        other = copy(self)
        other._arrays = arrays
        return other

    def notes(self, loads: LoadSet) -> tuple[str, ...]:
        """What is assumed for want of data."""
        found = (self._tree(keys).magnification.notes for keys, _ in _by_keys(loads))
        return tuple(dict.fromkeys(note for notes in found for note in notes))

    def _tree(self, keys: tuple[str, ...]) -> _Tree:
        if keys not in self._trees:
            load = given_steps(self.section, dict.fromkeys(("P", "Mx", "My", *keys), 1.0))
            found = Magnification.of(self.section.code, self.member, load)
            trials = [
                [*found.moments(TRIALS[i]).values(), *found.conditions(TRIALS[i])]
                for i in self._trials
            ]
            roots = [*(s for trial in trials for s in trial), *found.flags]
            roots += [limit.ratio for limit in found.limits]
            self._trees[keys] = _Tree(found, trials, roots, frozenset(walk(roots)))
        return self._trees[keys]

    def of(self, loads: LoadSet, values: Mapping[str, Any], samples: Any) -> MemberLoads:
        """The trials that apply, then the load as it was given, less what cannot govern."""
        count, system = len(loads), self.section.system
        moments = np.full((len(self._trials), 2, count), np.nan)
        columns = {
            "is_slender": np.zeros(count, dtype=bool),
            "slenderness_ratio": np.zeros(count),
            "slenderness_reason": np.full(count, "", dtype=object),
        }
        for keys, group in _by_keys(loads):
            for start in range(0, len(group), MOST_ROWS):
                rows = group[start : start + MOST_ROWS]
                found = self._replayed(keys, loads, rows, samples)
                self._store(self._tree(keys), found, rows, moments, columns)
        moments *= MOMENT.size(system)
        given = demands_of(self.section, loads, values)
        is_needed = ~self._is_covered(np.array([given.Mx, given.My]), moments[:, :, given.load])
        trial, load = np.nonzero(self._needed(moments))
        case = (len(CASES) + np.array(self._trials, dtype=np.int8))[trial]
        own = (loads.P[load] * FORCE.size(system), *moments[trial, :, load].T, load, case)
        rest = (part[is_needed] for part in vars(given).values())
        joined: list[Any] = [np.concatenate(pair) for pair in zip(own, rest, strict=True)]
        return MemberLoads(Demands(*joined), columns)

    def _replayed(
        self, keys: tuple[str, ...], loads: LoadSet, rows: Any, samples: Any
    ) -> dict[Step, Any]:
        tree = self._tree(keys)
        numbers = {"P": loads.P, "Mx": loads.Mx, "My": loads.My} | {
            k: loads.extras[k] for k in keys
        }
        arrays = {tree.magnification.load[key]: values[rows] for key, values in numbers.items()}
        for step in tree.steps.intersection(self._arrays):
            arrays[step] = pick(self._arrays[step], samples[rows])
        found = replay(tree.roots, arrays)
        return {root: np.broadcast_to(found[root], rows.shape) for root in tree.roots}

    def _store(
        self,
        tree: _Tree,
        found: dict[Step, Any],
        rows: Any,
        moments: Floats,
        columns: dict[str, Any],
    ) -> None:
        is_slender = np.any([found[flag] > 0 for flag in tree.magnification.flags], axis=0)
        columns["is_slender"][rows] = is_slender
        for number, (Mx, My, *conditions) in enumerate(tree.trials):
            applies = is_slender | (TRIALS[self._trials[number]].place != "along")
            for condition in conditions:
                applies &= found[condition] >= 0
            moments[number][:, rows] = np.where(applies, [found[Mx] + 0.0, found[My] + 0.0], np.nan)
        for limit in reversed(tree.magnification.limits):
            ratio = np.where(np.abs(found[limit.ratio] - 1) <= ROUNDING, 1.0, found[limit.ratio])
            columns["slenderness_ratio"][rows] = np.maximum(
                columns["slenderness_ratio"][rows], ratio
            )
            columns["slenderness_reason"][rows[ratio > 1]] = limit.reason

    def _needed(self, moments: Floats) -> Any:
        """Which trials apply and are not covered by another. Those that do not apply are NaN."""
        for number in reversed(range(len(moments))):
            others = [other for index, other in enumerate(moments) if index != number]
            moments[number][:, self._is_covered(moments[number], others)] = np.nan
        return ~np.isnan(moments[:, 0])

    def _is_covered(self, own: Floats, others: Any) -> Any:
        """Whether another moment is the same or, on a doubly symmetric section, greater."""
        is_covered = np.zeros(own.shape[1], dtype=bool)
        x, y = np.abs(own) if self._is_mirrored else own
        for other in others:
            if not self._is_mirrored:
                is_covered |= (x == other[0]) & (y == other[1])
                continue
            X, Y = np.abs(other)
            share = np.where(x * Y == y * X, 1.0, CLEARLY_SMALLER)
            is_covered |= (x <= share * X) & (y <= share * Y)
        return is_covered


def _by_keys(loads: LoadSet) -> list[tuple[tuple[str, ...], Any]]:
    """The loads' rows, grouped by the optional keys that they give."""
    keys = [key for key in EXTRAS if key in loads.extras]
    patterns = np.zeros(len(loads), dtype=np.int64)
    for bit, key in enumerate(keys):
        patterns |= (~np.isnan(loads.extras[key])).astype(np.int64) << bit
    return [
        (
            tuple(k for bit, k in enumerate(keys) if pattern >> bit & 1),
            np.flatnonzero(patterns == pattern),
        )
        for pattern in np.unique(patterns).tolist()
    ]
