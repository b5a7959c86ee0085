"""The lightest ties or horizontal bars that meet the checks which rest on them, such as shear."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cache

from symcalc.studies.design.trial import Trial
from symcalc_derivations.core.types import DataView


def strengthened(trial: Trial, name: str, ladders: Iterable[Sequence[DataView]]) -> Trial:
    """The trial with the first table `name` that serves as well as the heaviest does.

    Each ladder holds one size and number of legs, at ever closer spacings. Where even the heaviest
    fails, the trial with that one is returned.
    """
    steps = [ladder for ladder in ladders if ladder]
    if not steps or (trial.ok and not trial.verdict.reservations):
        return trial
    tables = [table for ladder in steps for table in ladder]

    @cache
    def tried(index: int) -> Trial:
        return trial.having(**{name: tables[index]})

    heaviest = tried(len(tables) - 1)
    if heaviest.verdict.greatest_ratio > max(trial.task.target, heaviest.bending_ratio):
        return heaviest
    unsettled = _doubts(heaviest)

    def serves(index: int) -> bool:
        return tried(index).ok and _doubts(tried(index)) <= unsettled

    if trial.ok and _doubts(trial) <= unsettled:
        return trial
    start = 0
    for ladder in steps:
        rungs, start = range(start, start + len(ladder)), start + len(ladder)
        if serves(rungs[-1]):
            return tried(rungs[bisect_left(rungs, True, key=serves)])
    return trial if trial.ok else heaviest


def _doubts(trial: Trial) -> set[str]:
    return {reservation.key for reservation in trial.verdict.reservations}
