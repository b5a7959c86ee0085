"""The stresses and cracks under the service loads."""

from collections.abc import Sequence

from symcalc.checks.service.check import ServiceCheck
from symcalc.report.chapters.chapter import Chapter
from symcalc.report.sheet import Sheet


class ServiceChapter(Chapter):
    def write(self, sheet: Sheet, rows: Sequence[int]) -> None:
        check = self.verdict.of(ServiceCheck)
        if not check.served:
            return
        sheet.heading("Service stresses and cracks")
        sheet.paragraph(
            "Both materials are linear, and no strength factor is used. The concrete is taken to "
            "carry no tension, since a rarer load or restraint may have cracked it."
        )
        sheet.bullets(check.notes())
        for row in (row for row in rows if row in check.served):
            stresses, ratios = check.served[row]
            self.load_heading(sheet, row)
            if stresses.resultants:
                sheet.paragraph(
                    "The strain plane is found numerically. Its resultants are the load."
                )
                sheet.result(*stresses.resultants)
            sheet.result(stresses.concrete_stress, stresses.steel_stress, *ratios.values())
