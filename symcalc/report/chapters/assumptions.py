"""The assumptions of the calculation, each with its clause."""

from collections.abc import Iterator

from symcalc.report.cells import float_text, stated
from symcalc.report.document import Content, Strong
from symcalc.report.sheet import Sheet
from symcalc.section.section import Section
from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.step import Step
from symcalc_derivations.mechanics import strain
from symcalc_derivations.mechanics.facts import Rule
from symcalc_derivations.mechanics.laws import StressBlock

Source = Step | Formula | None


def show_assumptions(sheet: Sheet, section: Section) -> None:
    rows = [[text, _clause(sheet, section, source)] for text, source in _assumptions(section)]
    if sheet.is_brief:
        others = [text for text, clause in rows if not clause and isinstance(text, str)]
        rows = [row for row in rows if row[0] not in others] + [[" ".join(others), ""]] * bool(
            others
        )
    sheet.table("Assumptions, with their clauses.", [], rows, "ll")
    if not section.model.overrides and not sheet.is_brief:
        sheet.paragraph("No factor of the code is overridden.")
    sheet.bullets(
        [
            Strong("Departure from the code: "),
            f"{name} is overridden with {float_text(float(value), 12)}.",
        ]
        for name, value in section.model.overrides.items()
    )


def _assumptions(section: Section) -> Iterator[tuple[Content, Source]]:
    laws, options = section.laws, section.options
    yield (
        "Plane sections stay plane, and each bar is bonded and acts at its centre.",
        strain.bar_strain,
    )
    ultimate = laws.concrete.ultimate_strain
    yield ["The concrete's limiting strain in compression is ", stated(ultimate), "."], ultimate
    if limit := laws.failure.steel_limit:
        yield ["The steel's limiting strain is ", stated(limit), "."], limit
    sources = _sources(section)
    for name, choice in section.code.choices.items():
        if choice.applies(options):
            answer = choice.answers[getattr(options, name)].stated
            yield answer + " It carries no tension." * (name == "law"), sources.get(name)


def _sources(section: Section) -> dict[str, Source]:
    """What carries the clause of a choice, by the name of its option."""
    laws = section.laws
    concrete, top = laws.concrete, laws.failure.top_strain
    return {
        "basis": laws.steel.factor
        or (laws.reduction.least if laws.has_phi and laws.reduction else None),
        "law": concrete.stress if isinstance(concrete, StressBlock) else concrete.stress_at.formula,
        "narrowing": concrete.narrowed_stress if isinstance(concrete, StressBlock) else None,
        "steel_branch": laws.steel.stress_at.formula,
        "pivot": top.formula if isinstance(top, Rule) else None,
        "minimum_eccentricity": section.minimum_eccentricity("x"),
        "axial_limit": section.limits.cap,
    }


def _clause(sheet: Sheet, section: Section, source: Source) -> str:
    if isinstance(source, Step) and source.origin == "override":
        return "Overridden"
    formula = source.formula if isinstance(source, Step) else source
    if formula is None:
        return ""
    reference = source.reference if isinstance(source, Step) else section.code.reference(formula)
    return sheet.clause(reference, formula) if reference and reference.edition else ""
