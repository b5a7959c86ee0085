"""Checks the other readings of an input, and finds the loads that each puts in doubt."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from symcalc.checks.check import Doubt, Reading
from symcalc.checks.conclusion import ratio_text
from symcalc.checks.job import Job, Rows
from symcalc.errors import InputError, SolverError
from symcalc_derivations.core.types import Floats

CLEARLY_WORSE = 1 + 1e-6

Rate = Callable[[Job], Floats]


def doubts_of(readings: Iterable[Reading], job: Job, own: Floats, rate: Rate) -> Iterator[Doubt]:
    """`own` holds each load's greatest ratio, and `rate` finds those of another job."""
    alike: dict[tuple[str, str], list[Reading]] = {}
    for reading in readings:
        alike.setdefault((reading.key, reading.doubt), []).append(reading)
    for group in alike.values():
        yield _doubt(group, np.array([_ratios(each, job, own, rate) for each in group]), own)


def _ratios(reading: Reading, job: Job, own: Floats, rate: Rate) -> Floats:
    """Infinite where the reading cannot be checked, which must not pass for a pass."""
    ratios = np.zeros(len(job))
    is_open = (own >= reading.safe_below) & ((own <= 1) | (reading.when != "fails"))
    rows = np.flatnonzero(is_open if reading.only is None else is_open & reading.only)
    if not rows.size:
        return ratios
    try:
        other = replace(job, loads=reading.loads()) if reading.loads else job
        other = other if rows.size == len(job) else other.take(rows)
        ratios[rows] = rate(other.on(reading.section()) if reading.section else other)
    except (InputError, SolverError):
        ratios[rows] = np.inf
    return ratios


def _doubt(readings: Sequence[Reading], ratios: Floats, own: Floats) -> Doubt:
    def text(rows: Rows) -> str:
        worst = ratios[:, rows].max(axis=1)
        reading, ratio = readings[int(worst.argmax())], float(worst.max())
        found = f"the greatest ratio is {ratio_text(ratio)}"
        if np.isinf(ratio):
            found = "the member could not be checked"
        return f"{reading.doubt} {reading.other}, {found}. {reading.remedy}"

    limit = {"fails": 1.0, "worse": own * CLEARLY_WORSE, "always": -1.0}[readings[0].when]
    return Doubt(readings[0].key, ratios.max(axis=0) > limit, text)
