"""Other readings of a member whose strength rests on ties or a spiral that are not described."""

from collections.abc import Iterator
from functools import partial

from symcalc.checks.check import Reading, reread
from symcalc.model.numbers import to_float
from symcalc.section.conditions import in_file_units
from symcalc.section.section import Section
from symcalc_derivations.core.units import STRESS


def tie_readings(section: Section) -> Iterator[Reading]:
    credit = section.tie_credit
    if credit.lost and credit.holds:
        yield from _undescribed(section)
        yield from _usual_grade(section)


def _undescribed(section: Section) -> Iterator[Reading]:
    credit, data = section.tie_credit, section.model.data
    needs = dict.fromkeys(need for line in credit.lines for need in line.missing.split(", "))
    # The aggregate's size bounds the pitch for placing the concrete, not for its strength.
    if wanted := [need for need in needs if need not in ("", "concrete.aggregate")]:
        keys = [need for need in wanted if need.startswith("ties.")]
        what = "a spiral" if section.options.confinement == "spiral" else "ties"
        bare = " and ".join(f'{key} = "{value}"' for key, value in credit.lost.items())
        yield Reading(
            keys[0] if keys else "section.confinement",
            f"The strength rests on {what} that cannot be checked without {' and '.join(wanted)}.",
            f"As {credit.without}",
            f"State {' and '.join(f'`{key}`' for key in keys)}." if keys else f"Set {bare}.",
            partial(reread, section, section=data["section"] | credit.lost),
        )


def _usual_grade(section: Section) -> Iterator[Reading]:
    """Without a strength of its own a spiral has the main bars', which may be a high one."""
    model, usual = section.model, section.code.conditions.usual_tie_strength
    if usual and model.details.has_ties and model.details.ties.strength is None:
        grade = to_float(in_file_units(model, usual, STRESS))
        if model.options.confinement == "spiral" and float(section.basis.inputs["fy"]) > grade:
            yield Reading(
                "ties.fyt",
                "The spiral is taken to be as strong as the main bars.",
                f"At {grade:.4g} {STRESS.unit(section.system)} it is too light, and as tied",
                "State `fyt` in [ties].",
                partial(reread, section, ties=model.data["ties"] | {"fyt": grade}),
            )
