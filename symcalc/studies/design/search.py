"""Goes through the candidates in rank, and rules one out only by a check that it fails itself."""

from collections import Counter

import numpy as np

from symcalc.model.design_table import DesignRanges
from symcalc.studies.design.candidates import Candidates
from symcalc.studies.design.screen import Screen
from symcalc.studies.design.space import Space
from symcalc.studies.design.transverse import strengthened
from symcalc.studies.design.trial import Design, Task, Trial
from symcalc_derivations.core.types import Indexes

MARGIN = 1e-6  # the screen leaves a ratio this near its limit to the full check
MOST_BEYOND_TIES = 3
FIRST_BATCH, LARGEST_BATCH = 256, 8_192


def design_cage(task: Task, ranges: DesignRanges, top: int) -> Design:
    """The `top` cages that pass, in a rectangle or a circle."""
    space = Space(task.section, ranges)
    search = Search(Candidates(space, float(task.loads.P.max())), task)
    passing = search.passing(top)
    miss = None if passing else search.nearest_miss()
    shown = passing[0] if passing else miss
    notes = space.cover_notes(shown.section.model) if shown else ()
    return Design(task, space.ranking, len(search.candidates), passing, miss, notes)


class Search:
    """A search through the candidates, in the order of their rank.

    `bound` is the greatest ratio that each candidate is known to reach.

    It comes from the axial limits and from the `hard` loads: the extremes of the table, and then
    each load that governed a candidate which failed.
    """

    def __init__(self, candidates: Candidates, task: Task) -> None:
        self.candidates, self.task, loads = candidates, task, task.loads
        self._excess = candidates.excess
        self._screen = Screen(candidates, lambda row: Trial(task, candidates.data(row)).section)
        self._beyond_ties: Counter[int] = Counter()  # by section, the trials that no ties saved
        self._trials: dict[int, Trial] = {}
        self._hard = list(
            dict.fromkeys(int(np.abs(m).argmax()) for m in (loads.Mx, loads.My, loads.P))
        )
        self._applied = np.zeros(len(candidates), dtype=int)  # how many of the hard loads
        self._open = np.flatnonzero(self._excess == 0)
        self._bound = np.zeros(len(candidates))
        axial = self._screen.axial_ratios(self._open, loads)
        self._bound[self._open] = np.where(axial > task.target, axial, 0)

    def _trial(self, row: int) -> Trial:
        if row not in self._trials:
            trial = Trial(self.task, self.candidates.data(row))
            if not trial.is_strong:
                hardest = int(trial.verdict.columns["ratio"].argmax())
                self._hard += [hardest] * (hardest not in self._hard)
            elif trial.rests_on_ties:
                trial = strengthened(trial, *self.candidates.heavier_ties(row))
                is_beyond = trial.verdict.greatest_ratio > max(
                    self.task.target, trial.bending_ratio
                )
                self._beyond_ties[int(self.candidates.section[row])] += is_beyond
            self._trials[row] = trial
        return self._trials[row]

    def _hopeful(self, rows: Indexes) -> Indexes:
        """The main bars do little for shear, so a section that ties cannot save is soon left."""
        left = [
            section for section, count in self._beyond_ties.items() if count >= MOST_BEYOND_TIES
        ]
        return rows[~np.isin(self.candidates.section[rows], left)]

    def _within(self, rows: Indexes, limit: float) -> Indexes:
        """Those of `rows` that no hard load takes above a ratio of `limit`."""
        rows = rows[self._bound[rows] <= limit]
        for applied in np.unique(self._applied[rows]).tolist():
            if applied < len(self._hard):
                some = rows[self._applied[rows] == applied]
                ratios = self._screen.ratios(some, self.task.loads.take(self._hard[applied:]))
                self._bound[some] = np.maximum(self._bound[some], ratios)
                self._applied[some] = len(self._hard)
        return rows[self._bound[rows] <= limit]

    def passing(self, top: int) -> tuple[Trial, ...]:
        """The best first. Of those that share the best rank, that of the least ratio."""
        found: list[int] = []
        limit = self.task.target + MARGIN
        keys, waiting, size = self.candidates.keys, self._open, FIRST_BATCH
        waiting = waiting[self._bound[waiting] <= limit]
        batch = waiting[:0]
        while batch.size or waiting.size:
            if not batch.size:
                batch, waiting, size = waiting[:size], waiting[size:], min(2 * size, LARGEST_BATCH)
            if len(found) >= top and (keys[:, batch[0]] != keys[:, found[0]]).any():
                break
            if (within := self._within(self._hopeful(batch), limit)).size == batch.size:
                found += [int(batch[0])] * self._trial(int(batch[0])).ok
                within = batch[1:]
            batch = within
        found.sort(key=lambda row: (*keys[:, row], self._trials[row].ratio))
        return tuple(self._trials[row] for row in found[:top])

    def nearest_miss(self) -> Trial | None:
        """The least ratio among those whose detailing passes, or else the nearest to passing it."""
        if not self._open.size:
            return self._trial(int(self._excess.argmin())) if len(self.candidates) else None
        steel = (self.candidates.count * self.candidates.bar_area)[self._open]
        nearest = self._trial(int(self._open[steel.argmax()]))
        rows = self._open
        while (
            rows := self._within(self._hopeful(rows), nearest.bending_ratio * (1 - MARGIN))
        ).size:
            index = int(self._bound[rows].argmin())
            nearest = min(
                nearest, self._trial(int(rows[index])), key=lambda trial: trial.bending_ratio
            )
            rows = np.delete(rows, index)
        return nearest
