"""Strength that rests on a short column's live load, read again for loads that belie it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from symcalc.checks.check import Reading
from symcalc.checks.job import Job
from symcalc.fast.arrays import Columns
from symcalc.model.loads import LoadSet
from symcalc.section.section import Section
from symcalc_derivations.core.types import Mask


def live_load_readings(job: Job, columns: Columns) -> Iterator[Reading]:
    """The section's strength was settled by its own file, which other loads need not bear out."""
    model, credit = job.section.model, job.section.code.conditions.live_load_credit
    if credit is None:
        return
    is_claimed, shown = (
        credit.override in model.overrides,
        job.section.basis.inputs.get("dead_share"),
    )
    if not is_claimed and (shown is None or float(shown) > credit.most_dead_share):
        return

    def without() -> Section:
        overrides = {key: value for key, value in model.overrides.items() if key != credit.override}
        return Section(replace(model, loads=LoadSet(), overrides=overrides))

    def reading(doubt: str, remedy: str, rows: Mask) -> Reading:
        key = f"overrides.{credit.override}" if is_claimed else "loads.sustained"
        return Reading(
            key, f"{credit.rule}, and {doubt}.", "Without it", remedy, without, only=rows
        )

    remedy = f"Set `{credit.override}` in [overrides] to the value that holds."
    if "is_slender" in columns:
        yield reading("this one is slender", remedy, columns["is_slender"])
    shares = job.loads.extras.get("sustained", np.full(len(job), np.nan))
    is_doubted = (
        shares > credit.most_dead_share if is_claimed else ~(shares <= credit.most_dead_share)
    )
    if job.loads.combined:
        # A combination may leave the live load out, so only the file's own cases show it.
        own = {id(each) for each in model.loads.combined}
        is_own = np.array([each is not None and id(each) in own for each in job.loads.combined])
        is_combined = np.array([each is not None for each in job.loads.combined])
        is_doubted = np.where(is_combined, ~is_own & (not is_claimed), is_doubted)
    yield reading("a load does not show that much live load", remedy, is_doubted)
