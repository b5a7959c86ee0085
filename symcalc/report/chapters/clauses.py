"""The end of a package: the clauses used, and the tables too long to stand in the text."""

import re

from symcalc.report.document import Content, EquationRef, Inline
from symcalc.report.sheet import ClauseUse, Sheet
from symcalc_derivations.core.reference import Reference

MOST_CITED = 10


def clauses_chapter(sheet: Sheet) -> None:
    """The brief package has only the note that explains a dagger."""
    if not sheet.is_brief:
        _tables(sheet)
    if not all(reference.confirmed for reference in sheet.clauses):
        sheet.note(
            "† This reference was not confirmed against the standard or a published source: check "
            "it before you rely on it. Where no number is given, the rule is taken in its "
            "conservative reading."
        )


def _tables(sheet: Sheet) -> None:
    sheet.heading("Clauses used")
    for source in dict.fromkeys(reference.source for reference in sheet.clauses):
        references = sorted((r for r in sheet.clauses if r.source == source), key=_order)
        rows = [_row(reference, sheet.clauses[reference]) for reference in references]
        sheet.table(f"{source}.", ["Clause", "Gives", "Equations"], rows, "lll")


def _order(reference: Reference) -> tuple[bool, list[int], str]:
    numbers = [int(number) for number in re.findall(r"\d+", reference.clause)]
    return not reference.clause, numbers, reference.clause


def _row(reference: Reference, use: ClauseUse) -> list[Content]:
    cited: list[Inline] = [
        part for n in use.equations[:MOST_CITED] for part in (" ", EquationRef(n))
    ]
    if len(use.equations) > MOST_CITED:
        cited.append(f" and {len(use.equations) - MOST_CITED} more")
    return [
        (reference.clause or "No number") + reference.dagger,
        ". ".join(use.meanings),
        cited[1:],
    ]


def appendix(sheet: Sheet) -> None:
    if sheet.appendix:
        sheet.heading("Appendix: long tables")
        sheet.add(*sheet.appendix)
