"""The chapter of each check. A new check adds a file to this folder and a line here."""

from symcalc.checks.check import Check
from symcalc.checks.detailing.check import DetailingCheck
from symcalc.checks.service.check import ServiceCheck
from symcalc.checks.slenderness.check import SlendernessCheck
from symcalc.checks.strength.check import StrengthCheck
from symcalc.checks.verdict import Verdict
from symcalc.report.chapters.chapter import Chapter
from symcalc.report.chapters.detailing import DetailingChapter
from symcalc.report.chapters.service import ServiceChapter
from symcalc.report.chapters.slenderness import SlendernessChapter
from symcalc.report.chapters.strength import StrengthChapter

CHAPTERS: dict[type[Check], type[Chapter]] = {
    SlendernessCheck: SlendernessChapter,
    StrengthCheck: StrengthChapter,
    ServiceCheck: ServiceChapter,
    DetailingCheck: DetailingChapter,
}


def chapters_of(verdict: Verdict) -> list[Chapter]:
    """A chapter for each check, in the verdict's order."""
    return [CHAPTERS.get(type(check), Chapter)(verdict, check) for check in verdict.checks]
