"""The other readings that come with the loads, less those that symmetry makes alike."""

from collections.abc import Iterator
from functools import partial

from symcalc.checks.check import Reading
from symcalc.checks.job import Job
from symcalc.model.turns import UNTURNED, Turn
from symcalc.section.symmetry import Symmetry

_MIRRORS = {"x": Turn(x_sign=-1), "y": Turn(y_sign=-1)}
_DIAGONALS = {45: Turn(True, -1, -1), 135: Turn(True, 1, 1)}


def load_readings(job: Job) -> Iterator[Reading]:
    doubts = [doubt for doubt in job.loads.doubts if doubt.reread]
    alike = _idle_turns(job) if any(isinstance(each.reread, Turn) for each in doubts) else set()
    covered: dict[str, set[Turn]] = {}
    for key, text, holds, reread, other, remedy in doubts:
        assert reread is not None
        if isinstance(reread, Turn):
            if reread in covered.setdefault(text, set(alike)):
                continue
            covered[text] |= {reread.then(turn) for turn in alike}
        yield Reading(key, text, other, remedy, loads=partial(reread, job.loads), only=holds)


def _idle_turns(job: Job) -> set[Turn]:
    """The turns of the loads that change no ratio."""
    model = job.section.model
    symmetry = Symmetry(job.section.properties, job.sweep.arrays if job.sweep else None)
    mirrors = [_MIRRORS[axis] for axis in symmetry.mirror_axes]
    is_held_alike = model.member.get("x") == model.member.get("y")
    if is_held_alike and not (job.sweep or model.data.keys() & {"shear", "seismic"}):
        mirrors += [
            turn for angle, turn in _DIAGONALS.items() if symmetry.is_mirrored_across(angle)
        ]
    turns = {UNTURNED, *mirrors}
    return {first.then(second) for first in turns for second in turns}
