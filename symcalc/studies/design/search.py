"""Goes through the candidates in rank, and rules one out only by a check that it fails itself."""

from dataclasses import dataclass

import numpy as np

from symcalc.checks.check import reread
from symcalc.checks.detailing import Detailing, check_detailing
from symcalc.checks.verdict import Verdict, check, ratio_text
from symcalc.errors import InputError
from symcalc.model.design_table import DesignRanges
from symcalc.model.loads import LoadSet
from symcalc.model.table import located
from symcalc.section.section import Section
from symcalc.studies.design.candidates import Candidates
from symcalc.studies.design.screen import Screen
from symcalc.studies.design.space import Space
from symcalc_derivations.core.types import DataView, Indexes

MARGIN = 1e-6  # the screen leaves a ratio this near its limit to the full check
FIRST_BATCH, LARGEST_BATCH = 256, 8_192


@dataclass(frozen=True, eq=False)
class Trial:
    """A candidate, checked in full. `tables` are those of the input file that it replaces."""

    tables: DataView
    section: Section
    verdict: Verdict
    detailing: Detailing

    @property
    def ok(self) -> bool:
        return self.verdict.ok and self.detailing.ok

    @property
    def ratio(self) -> float:
        """The greatest of strength alone, which is what the screens find."""
        return float(self.verdict.columns["ratio"].max())

    @property
    def reason(self) -> str:
        """Why it fails. Empty if it passes."""
        worst = self.verdict[self.verdict.governing]
        load = (
            f'load "{worst.name}" has a ratio of {ratio_text(worst.greatest_ratio)}: {worst.reason}'
        )
        broken = [
            f"{line.title.lower()} is {float(line.provided):.5g} against "
            f"{float(line.limit):.5g} {line.unit}".rstrip()
            + f" ({line.reference})"
            for line in self.detailing
            if line.status == "fail" and line.provided and line.limit
        ]
        return "; ".join([load] * (not self.verdict.ok) + broken)


@dataclass(frozen=True, eq=False)
class Design:
    """The result of a search.

    `passing` holds the best and then the runners-up. If it is empty, see `nearest_miss`.
    """

    space: Space
    loads: LoadSet
    candidates: int
    passing: tuple[Trial, ...]
    nearest_miss: Trial | None


def design(
    section: Section, loads: LoadSet | None = None, top: int = 5, **ranges: object
) -> Design:
    """The `top` candidates that pass. `ranges` replace the keys of the file's [design] table."""
    loads = section.model.loads if loads is None else loads
    given = {key: value for key, value in ranges.items() if value is not None}
    try:
        if not len(loads):
            mend = "Add [[loads]] to the file, or give a table with --loads."
            raise InputError("there are no loads to design for", mend, "loads")
        with located("design"):
            asked = DesignRanges(**{**section.model.data.get("design", {}), **given})
        space = Space(section, asked)
        search = Search(Candidates(space, float(loads.P.max())), loads)
        passing = search.passing(top)
        miss = None if passing else search.nearest_miss()
    except InputError as error:
        if (where := error.where.removeprefix("design.")).partition("[")[0] in given:
            raise InputError(error.cause, error.mend, where) from None
        raise error.in_file(section.model.source) from None
    return Design(space, loads, len(search.candidates), passing, miss)


class Search:
    """A search through the candidates, in the order of their rank.

    `bound` is the greatest ratio that each candidate is known to reach.

    It comes from the axial limits and from the `hard` loads: the extremes of the table, and then
    each load that governed a candidate which failed.
    """

    def __init__(self, candidates: Candidates, loads: LoadSet) -> None:
        self.candidates, self.loads = candidates, loads
        self._excess = candidates.excess
        self._screen = Screen(candidates, self._column)
        self._trials: dict[int, Trial] = {}
        self._hard = list(
            dict.fromkeys(int(np.abs(m).argmax()) for m in (loads.Mx, loads.My, loads.P))
        )
        self._applied = np.zeros(len(candidates), dtype=int)  # how many of the hard loads
        self._open = np.flatnonzero(self._excess == 0)
        self._bound = np.zeros(len(candidates))
        axial = self._screen.axial_ratios(self._open, loads)
        self._bound[self._open] = np.where(axial > 1, axial, 0)

    def _column(self, row: int) -> Section:
        return reread(self.candidates.space.section, **self.candidates.data(row))

    def _trial(self, row: int) -> Trial:
        if row not in self._trials:
            section = self._column(row)
            verdict = check(section, self.loads)
            trial = Trial(
                self.candidates.data(row), section, verdict, check_detailing(section, verdict)
            )
            if not verdict.ok and verdict.governing not in self._hard:
                self._hard.append(verdict.governing)
            self._trials[row] = trial
        return self._trials[row]

    def _within(self, rows: Indexes, limit: float) -> Indexes:
        """Those of `rows` that no hard load takes above a ratio of `limit`."""
        rows = rows[self._bound[rows] <= limit]
        for applied in np.unique(self._applied[rows]).tolist():
            if applied < len(self._hard):
                some = rows[self._applied[rows] == applied]
                ratios = self._screen.ratios(some, self.loads.take(self._hard[applied:]))
                self._bound[some] = np.maximum(self._bound[some], ratios)
                self._applied[some] = len(self._hard)
        return rows[self._bound[rows] <= limit]

    def passing(self, top: int) -> tuple[Trial, ...]:
        """The best first. Of those that share the best rank, that of the least ratio."""
        found: list[int] = []
        keys, waiting, size = self.candidates.keys, self._open, FIRST_BATCH
        waiting = waiting[self._bound[waiting] <= 1 + MARGIN]
        batch = waiting[:0]
        while batch.size or waiting.size:
            if not batch.size:
                batch, waiting, size = waiting[:size], waiting[size:], min(2 * size, LARGEST_BATCH)
            if len(found) >= top and (keys[:, batch[0]] != keys[:, found[0]]).any():
                break
            if (within := self._within(batch, 1 + MARGIN)).size == batch.size:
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
        while (rows := self._within(rows, nearest.ratio * (1 - MARGIN))).size:
            index = int(self._bound[rows].argmin())
            nearest = min(nearest, self._trial(int(rows[index])), key=lambda trial: trial.ratio)
            rows = np.delete(rows, index)
        return nearest
