"""Strengths that are not the code's. Each is checked again as the code has it."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Literal

from symcalc.checks.check import Doubt, Reading, reread
from symcalc.checks.job import Job
from symcalc.errors import InputError
from symcalc.section.outline import is_round, rectangle_of
from symcalc.section.section import Section
from symcalc_derivations.core.step import walk

# A value this near to the code's is the code's, rounded or in other units: 200 GPa is 29,008 ksi.
SAME = 1e-3

# The assumptions that raise strength, each with its values that do and what they mean.
_RAISING: dict[str, tuple[tuple[object, ...], str]] = {
    "displaced_concrete": (("ignore", "first-layer"), "Concrete that the bars displace is counted"),
    "narrowing": (("never",), "The block's stress is not lowered where the zone narrows"),
    "pivot": ((False,), "The strain of a wholly compressed section is not limited"),
    "minimum_eccentricity": ((False,), "The minimum eccentricity is left out"),
}

When = Literal["fails", "worse", "always"]


def departures(section: Section) -> Iterator[Reading]:
    """A reading by the code for each key that may give more strength than the code does."""
    model, title = section.model, section.code.title
    if (basis := model.options.basis) != "design":
        doubt = f"The loads are checked against {basis} strengths, which is no design check."
        yield _without(section, "assumptions", "basis", doubt, "always", "Against design strengths")
    permitted = section.code.conditions.permitted_assumptions
    if rectangle_of(model.geometry):
        permitted |= section.code.conditions.permitted_in_rectangles
    for name, (values, meaning) in _RAISING.items():
        is_permitted = name in permitted
        is_idle = name == "narrowing" and model.options.law != "block"
        if getattr(model.options, name) in values and not (is_permitted or is_idle):
            doubt = f"{meaning}, which {title} does not allow."
            yield _without(section, "assumptions", name, doubt, "always", "As the code has it")
    factors = {("overrides", name): float(value) for name, value in model.overrides.items()}
    if "Es" in model.materials:
        factors["steel", "Es"] = float(model.materials["Es"])
    for (table, name), value in factors.items():
        if when := _when(section, table, name, value):
            doubt = f"{name} = {value:g} in [{table}] gives more strength than {title} does."
            yield _without(section, table, name, doubt, when, "With the code's value")
    if model.thickness_is_given and (rectangle_of(model.geometry) or is_round(model.geometry)):
        doubt = "The stated least thickness is more than the section has."
        yield _without(section, "section", "least_thickness", doubt, "worse", "As it is drawn")


def _when(section: Section, table: str, name: str, value: float) -> When | None:
    """When a factor of the user's is a departure, or None if it never is."""
    conditions = section.code.conditions
    permits = conditions.permitted_overrides.get(name)
    if permits and permits(section.basis):
        return None
    sense = (name in conditions.stronger_above) - (name in conditions.stronger_below)
    usual = _usual_value(section, table, name)
    if usual is not None and abs(value - usual) <= SAME * usual:
        return None
    if usual is None or not sense:
        return "worse"
    # A factor that lowers strength as a rule may still raise it for some load.
    return "always" if sense * (value - usual) > 0 else "fails"


def _usual_value(section: Section, table: str, name: str) -> float | None:
    """The code's value of a factor, where the section has one whatever the load."""
    try:
        plain = _reread_without(section, table, name)
    except InputError:
        return None
    steps = (*plain.constants, *walk([plain.limits.cap]))
    return next((float(s) for s in steps if s.formula and s.formula.topic == name), None)


def swept_departures(job: Job) -> Iterator[Doubt]:
    """The samples of a sweep whose steel is stiffer than the code's."""
    section, modulus = job.section, job.section.laws.steel.modulus
    if (
        job.sweep
        and modulus in job.sweep.arrays
        and (usual := _usual_value(section, "steel", "Es"))
    ):
        (swept,) = job.replayed([modulus], {})
        text = f"An Es above {usual:g} gives more strength than {section.code.title} does."
        yield Doubt("steel.Es", swept > usual * (1 + SAME), lambda rows: f"{text} Keep it to that.")


def _without(section: Section, table: str, key: str, doubt: str, when: When, other: str) -> Reading:
    remedy = f"Remove `{key}` from [{table}]."
    plain = partial(_reread_without, section, table, key)
    return Reading(f"{table}.{key}", doubt, other, remedy, plain, when=when)


def _reread_without(section: Section, table: str, key: str) -> Section:
    given: Mapping[str, object] = section.model.data[table]
    return reread(section, **{table: {name: value for name, value in given.items() if name != key}})
