"""Slenderness: what was assumed, and the governing load's second-order moments in full."""

from collections.abc import Sequence

from symcalc.checks.second_order.magnification import Magnification
from symcalc.checks.second_order.planes import MemberPlanes, View
from symcalc.checks.strength.derivation import LoadDerivation
from symcalc.checks.verdict import Verdict
from symcalc.report import document as model
from symcalc.report.cells import stated
from symcalc.report.chapters.chapter import Chapter
from symcalc.report.sheet import Sheet
from symcalc.section.section import Section
from symcalc_derivations.core.step import Step, walk
from symcalc_derivations.methods.member import combination_rules
from symcalc_derivations.methods.member.data import Axis
from symcalc_derivations.methods.member.working import Decision, Working

MOST_FAILURES = 10
FACTORED = (
    combination_rules.factored_force,
    combination_rules.factored_moment,
    combination_rules.sustained_force,
)


class SlendernessChapter(Chapter):
    def write(self, sheet: Sheet, rows: Sequence[int]) -> None:
        slenderness_chapter(sheet, self.section, self.verdict)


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
    if load.magnification is None:
        sheet.paragraph(
            f"Slenderness was not checked: symcalc has no such rules for {section.code.name}."
        )
        return
    member = load.magnification.member
    _method(sheet, verdict, axes)
    for axis in sorted(member.restrained):
        sheet.paragraph(f"About {axis} the member is held along its length, and does not deflect.")
    _load(sheet, load.name, load.magnification)
    for view, axis, work in load.magnification.workings:
        _about_axis(sheet, member, view, axis, work)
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


def _about_axis(sheet: Sheet, member: MemberPlanes, view: View, axis: Axis, work: Working) -> None:
    span, table = work.span, view.tables[axis]
    lengths, restraint = member.lengths[table], f", restrained as about {table}" * bool(view.frames)
    sheet.heading(f"Bending about {work.plane.name}{restraint}", 2)
    sheet.paragraph(
        "The member sways." if span.sway else "The member is braced against sway.",
        " Its moments already include the effect of sway." * bool(span.sway and span.sway_included),
        " It carries a load between its ends." * span.transverse_load,
    )
    sheet.show(lengths.length)
    for factor in (lengths.factor, lengths.braced):
        sheet.show(*factor.k.inputs, factor.k, factor.proof)
    for line in dict.fromkeys(work.lines):
        if isinstance(line, Decision):
            _decision(sheet, line)
        else:
            sheet.show(line)
    # A member that is neither slender nor sways has no use for the limits that it keeps.
    matters = work.is_slender or span.sway
    sheet.show(*(limit.ratio for limit in work.limits if matters or limit.ratio.number > 1))


def _decision(sheet: Sheet, decision: Decision) -> None:
    left, right = decision.left, decision.right
    sheet.show(left, right if isinstance(right, Step) else None)
    other = stated(right).latex if isinstance(right, Step) else right
    test = model.Math(f"{stated(left).latex} {decision.found_relation} {other}")
    sheet.paragraph(test, f", so {decision.conclusion}.")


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
