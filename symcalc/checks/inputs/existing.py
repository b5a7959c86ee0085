"""The departure of an existing structure's materials from the code's range."""

from collections.abc import Iterator
from functools import partial

from symcalc.checks.check import Doubt
from symcalc.checks.job import Job, Rows
from symcalc_derivations.codes.code import Range
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.types import Floats

ROUNDING = 1e-12


def weak_materials(job: Job) -> Iterator[Doubt]:
    section = job.section
    if not section.options.existing:
        return
    for name, allowed in section.code.ranges(section.model.units).items():
        if allowed.least is not None:
            step = section.basis.inputs[name]
            (values,) = job.replayed([step], {})
            is_weak = values < float(allowed.least) * (1 - ROUNDING)
            yield Doubt("assumptions.existing", is_weak, partial(_text, step, values, allowed))


def _text(step: Step, values: Floats, allowed: Range, rows: Rows) -> str:
    return (
        f"Departure from the code, for an existing structure: the {step.meaning.lower()} is "
        f"{values[rows].min():.5g} {step.unit}, and {allowed.reference} covers none below "
        f"{float(allowed.least or 0):.5g} {step.unit}. Its rules are applied all the same, which "
        "the assessment must justify."
    )
