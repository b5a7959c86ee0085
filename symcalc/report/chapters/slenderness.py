"""Slenderness: what was assumed, and the governing load's second-order moments in full."""

from symcalc.checks.slenderness.magnification import Magnification
from symcalc.checks.strength.derivation import LoadDerivation
from symcalc.checks.verdict import Verdict
from symcalc.report import document as model
from symcalc.report.cells import stated
from symcalc.report.sheet import Sheet
from symcalc.section.section import Section
from symcalc_derivations.core.step import Step, walk
from symcalc_derivations.methods.member import combination_rules
from symcalc_derivations.methods.member.data import Axis, Plane

MOST_FAILURES = 10
FACTORED = (
    combination_rules.factored_force,
    combination_rules.factored_moment,
    combination_rules.sustained_force,
)


def slenderness_chapter(sheet: Sheet, section: Section, verdict: Verdict | None) -> None:
    sheet.heading("Slenderness")
    axes = list(section.model.member)
    if not axes:
        sheet.paragraph(
            "Slenderness was not considered, since the input describes no member. "
            "The moments must include any second-order effects."
        )
        return
    if verdict is None:
        sheet.paragraph("There are no loads, so slenderness was not considered.")
        return
    load = verdict.derive()
    assert load.magnification is not None
    _method(sheet, verdict, axes)
    _load(sheet, load.name, load.magnification)
    for plane in load.magnification.member.planes.values():
        _about_axis(sheet, load.magnification, plane)
    _as_checked(sheet, verdict, load)


def _method(sheet: Sheet, verdict: Verdict, axes: list[Axis]) -> None:
    slender = int(verdict.columns["is_slender"].sum())
    sheet.paragraph(
        "Each load is checked at both ends of the member, and between them where the member is "
        f"slender, as it is under {slender:,} of {len(verdict):,} loads. "
        "End moments of equal sign mean single curvature. A minimum moment or an imperfection acts "
        "about one axis at a time, and in either sense."
    )
    if len(axes) == 1:
        other = "y" if axes == ["x"] else "x"
        sheet.paragraph(model.Strong(f"Slenderness about {other} was not considered."))
    sheet.bullets(verdict.notes)


def _load(sheet: Sheet, name: str, magnification: Magnification) -> None:
    sheet.heading(f"First-order load: {name}", 2)
    load = magnification.load
    if terms := [step for step in walk(load.values()) if step.formula in FACTORED]:
        _combination(sheet, terms)
    sheet.show(*(load[key] for key in ("P", "Mx", "Mx_bottom", "My", "My_bottom")))


def _combination(sheet: Sheet, terms: list[Step]) -> None:
    rows = [
        [model.Math(term.symbol), term.meaning, *map(sheet.cell, (*term.inputs, term)), term.unit]
        for term in terms
    ]
    head = ["Term", "Meaning", "Factor", "Value", "Product", "Unit"]
    sheet.table("The terms of the combination.", head, rows, "llrrrl")


def _about_axis(sheet: Sheet, magnification: Magnification, plane: Plane) -> None:
    bending, span = magnification.bendings[plane.axis], plane.span
    sheet.heading(f"Bending about {plane.axis}", 2)
    sheet.paragraph(
        "The member sways." if span.sway else "The member is braced against sway.",
        " It carries a load between its ends." * span.transverse_load,
    )
    sheet.show(plane.length)
    for factor in (plane.factor, plane.braced_factor):
        sheet.show(*factor.k.inputs, factor.k, factor.proof)
    # A member that is neither slender nor sways has no use for the rest.
    steps = list(bending.steps)
    if bending.is_slender and not (span.sway or bending.is_slender.number):
        steps = steps[: steps.index(bending.is_slender) + 1]
        limits = [limit for limit in bending.limits if limit.ratio.number > 1]
    else:
        limits = list(bending.limits)
    sheet.show(*steps, *(limit.ratio for limit in limits))


def _as_checked(sheet: Sheet, verdict: Verdict, load: LoadDerivation) -> None:
    sheet.heading("Moments as checked", 2)
    if load.demand.label:
        sheet.paragraph(f"The worst case of this load is: {load.demand.label}.")
    sheet.show(load.demand.Mx, load.demand.My)
    reasons = verdict.columns["slenderness_reason"]
    if load.limit:
        detail: model.Content = [stated(load.limit), f": {reasons[verdict.governing]}."]
        sheet.add(model.Verdict("fail", "FAILS", detail))
    rows = [row for row in reasons.nonzero()[0].tolist() if row != verdict.governing]
    if rows:
        sheet.paragraph(f"Other loads that exceed a limit on slenderness: {len(rows):,}.")
        sheet.bullets(
            f"{verdict.loads.names[row]}: {reasons[row]}." for row in rows[:MOST_FAILURES]
        )
