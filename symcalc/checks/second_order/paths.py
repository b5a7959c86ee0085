"""Sorts many loads by the path that each takes through a code's procedure.

The procedure is run once for each path, on a stand-in load whose tests are answered for it. The
steps of that run are then replayed on the arrays of the loads that take the path.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from copy import copy
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from symcalc.checks.load_steps import given_steps, load_steps
from symcalc.checks.second_order.actions import Load
from symcalc.checks.second_order.magnification import Magnification
from symcalc.checks.second_order.planes import MemberPlanes
from symcalc.checks.second_order.profiles import Profiles
from symcalc.checks.second_order.sway import swaying_axes
from symcalc.checks.traces import steps_without_traces
from symcalc.fast.body import pick
from symcalc.model.loads import EXTRAS, SHEARS, LoadSet
from symcalc.section.properties import Axis
from symcalc.section.section import Section
from symcalc_derivations.core.arrays import replay
from symcalc_derivations.core.step import Step, walk
from symcalc_derivations.core.types import Floats
from symcalc_derivations.methods.member.procedure import MemberRules
from symcalc_derivations.methods.member.working import holds

MOST_SORTED, MOST_REPLAYED = 128_000, 16_000  # rows at a time, which bounds the memory
STAND_IN = 0.1  # for each of a load's numbers; no formula is singular there

Rows = NDArray[np.intp]
Keys = tuple[str, ...]


class Path(NamedTuple):
    """The `rows` of some loads, and the run of the procedure that holds for all of them."""

    run: Magnification
    rows: Rows


class Paths:
    """In a sweep, `arrays` holds a value for each sample of the steps that vary."""

    def __init__(self, section: Section, rules: MemberRules, arrays: Mapping[Step, Floats]) -> None:
        self.section, self.profiles = section, Profiles(section, arrays)
        self._rules, self._arrays = rules, arrays
        self._own_sway = swaying_axes(section, section.model.loads)
        self._members: dict[frozenset[Axis], MemberPlanes] = {}
        self._stand_ins: dict[Keys, Load] = {}
        self._runs: dict[tuple[MemberPlanes, Keys, tuple[bool, ...]], Magnification] = {}
        self._known: dict[Hashable, Step] = {}

    def resampled(self, arrays: Mapping[Step, Floats]) -> "Paths":
        other = copy(self)
        other._arrays = arrays
        return other

    def member(self, loads: LoadSet) -> MemberPlanes:
        """The member, which these loads or the file's own may show to sway."""
        axes = self._own_sway | swaying_axes(self.section, loads)
        if axes not in self._members:
            self._members[axes] = MemberPlanes(self.section, self._rules, self.profiles, axes)
        return self._members[axes]

    def exactly(self, loads: LoadSet, row: int) -> Magnification:
        """The procedure, run on one load's own steps."""
        load = steps_without_traces(self.section, load_steps(self.section, loads, row))
        return Magnification(self.member(loads), load)

    def of(self, loads: LoadSet, samples: Rows | None) -> Iterator[Path]:
        """Each load is in one path. `loads` must be without traces."""
        member = self.member(loads)
        for keys, group in _by_keys(loads):
            for start in range(0, len(group), MOST_SORTED):
                yield from self._sorted(
                    member, keys, loads, group[start : start + MOST_SORTED], samples
                )

    def _sorted(
        self, member: MemberPlanes, keys: Keys, loads: LoadSet, rows: Rows, samples: Rows | None
    ) -> Iterator[Path]:
        waiting: list[tuple[tuple[bool, ...], Rows]] = [((), rows)]
        while waiting:
            answers, rows = waiting.pop()
            run = self._run(member, keys, answers)
            open_tests = run.decisions[len(answers) :]
            sides = [
                s for test in open_tests for s in (test.left, test.right) if isinstance(s, Step)
            ]
            found = self.replayed(Path(run, rows), sides, loads, samples)
            stays = np.ones(len(rows), dtype=bool)
            for test in open_tests:
                right = found[test.right] if isinstance(test.right, Step) else test.right
                leaves = stays & (holds(found[test.left], test.relation, right) != test.answer)
                if leaves.any():
                    waiting.append(((*answers, not test.answer), rows[leaves]))
                answers, stays = (*answers, test.answer), stays & ~leaves
            rows = rows[stays]
            for start in range(0, len(rows), MOST_REPLAYED):
                yield Path(run, rows[start : start + MOST_REPLAYED])

    def _run(self, member: MemberPlanes, keys: Keys, answers: tuple[bool, ...]) -> Magnification:
        if keys not in self._stand_ins:
            numbers = dict.fromkeys(("P", "Mx", "My", *keys), STAND_IN)
            self._stand_ins[keys] = given_steps(self.section, numbers)
        if (key := (member, keys, answers)) not in self._runs:
            self._runs[key] = Magnification(member, self._stand_ins[keys], answers, self._known)
        return self._runs[key]

    def replayed(
        self, path: Path, roots: Sequence[Step], loads: LoadSet, samples: Rows | None
    ) -> dict[Step, Floats]:
        """The values of some of a run's steps, for each load of its path."""
        numbers = {**loads.extras, "P": loads.P, "Mx": loads.Mx, "My": loads.My}
        arrays: dict[Step, Floats] = {}
        for key, step in path.run.load.items():
            # A bottom end that the loads do not give is the top's own step.
            if step not in arrays:
                arrays[step] = numbers[key][path.rows]
        if self._arrays and samples is not None:
            for step in self._arrays.keys() & set(walk(roots)):
                arrays[step] = pick(self._arrays[step], samples[path.rows])
        found = replay(roots, arrays)
        return {root: np.broadcast_to(found[root], path.rows.shape) for root in roots}


def _by_keys(loads: LoadSet) -> list[tuple[Keys, Rows]]:
    """The loads' rows, grouped by the optional keys that they give."""
    keys = [key for key in EXTRAS if key in loads.extras and key not in SHEARS]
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
