"""A building's book: its summary, and then the brief packages that matter, in one PDF."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from symcalc.batch.book_front import TITLE, front
from symcalc.batch.jobs import described
from symcalc.batch.results import Building, Finding
from symcalc.checks.verdict import check
from symcalc.io.atomic import write_atomically
from symcalc.io.cases.table_loads import TableLoads
from symcalc.model.model import Model
from symcalc.report.document import Document
from symcalc.report.package import package_document, sign_off_for
from symcalc.report.writers.binding import bound, page_count
from symcalc.report.writers.pdf import typst_pdf
from symcalc.section.section import Section


class Part(NamedTuple):
    """One member's brief package, set. `margins` is its document without the blocks."""

    pdf: bytes
    pages: int
    margins: Document
    messages: list[str]


@dataclass(frozen=True, eq=False)
class PartJob:
    """Returns the member's part of the book, or else why there is none."""

    model: Model
    loads: TableLoads
    method: str
    title: str
    signed_off: Path | None

    def __call__(self) -> Part | str:
        try:
            model = replace(self.model, project={**self.model.project, "member": self.title})
            section, sign_off = Section(model), sign_off_for(model, self.signed_off)
            verdict = check(section, self.loads.ready(model.member), self.method)
            document = package_document(section, verdict, brief=True, sign_off=sign_off)
            pdf, messages = typst_pdf(document)
        except Exception as error:
            return described(error)
        messages += sign_off.warnings() if sign_off else []
        return Part(pdf, page_count(pdf), replace(document, blocks=()), messages)


def featured(findings: Sequence[Finding], sections: Sequence[Hashable]) -> list[int]:
    """The places of the members that govern their sections, fail or are conditional."""
    checked = {place: each.conclusion for place, each in enumerate(findings) if each.conclusion}
    worst_first = sorted(checked, key=lambda place: -checked[place].greatest_ratio)
    governing = {sections[place]: place for place in reversed(worst_first)}
    return sorted({*governing.values(), *(p for p in checked if checked[p].status != "ok")})


def write_book(
    building: Building, parts: Mapping[int, Part], path: Path, inputs: Sequence[Path]
) -> list[str]:
    """`parts` are by their members' places in the building. Returns the typesetter's messages."""
    ordered = dict(sorted(parts.items()))
    firsts = accumulate((part.pages for part in ordered.values()), initial=1)
    sheets = dict(zip(ordered, firsts, strict=False))
    summary, messages = typst_pdf(front(building, sheets, [p.margins for p in ordered.values()]))
    named = [
        (f"{member.title}: {member.finding.verdict}", part.pdf)
        for place, part in ordered.items()
        for member in [building.members[place]]
    ]
    write_atomically(path, bound(TITLE, summary, named), inputs)
    return messages
