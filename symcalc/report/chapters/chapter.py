"""How a check stands in the package. Both forms of the package loop over chapters."""

from collections.abc import Mapping, Sequence

from symcalc.checks.check import Check
from symcalc.checks.verdict import Verdict
from symcalc.report.sheet import Sheet
from symcalc_derivations.core.types import Floats


class Chapter:
    """One check's part of the package. It overrides what it has.

    As it stands, it prints the steps of the check's governing load, so that no ratio goes unshown.
    """

    def __init__(self, verdict: Verdict, check: Check) -> None:
        self.verdict, self.check, self.section = verdict, check, verdict.job.section

    @property
    def governing(self) -> list[int]:
        """The rows of the loads that the chapter derives, which the record then holds too."""
        ratios = self.check.ratios
        return [int(ratios.argmax())] if ratios.any() else []

    @property
    def ratios(self) -> Mapping[str, Floats]:
        """Its columns in the table of loads, by their symbols in LaTeX."""
        ratios = self.check.ratios
        return {rf"U_{{\mathrm{{{self.check.name}}}}}": ratios} if ratios.any() else {}

    @property
    def columns(self) -> Mapping[str, Floats]:
        """What it adds to the CSV file of a long table of loads. Every ratio is there already."""
        return {}

    def write(self, sheet: Sheet, rows: Sequence[int]) -> None:
        """Adds the chapter. `rows` are its governing loads, then any that the user named."""
        if self.governing:
            sheet.heading(self.check.name.capitalize())
            for row in rows:
                self.load_heading(sheet, row)
                sheet.show(*self.check.steps(row).values(), *self.check.proofs(row))

    def supplement(self, sheet: Sheet) -> None:
        """Adds what the verdict does not rest on. Only the full package has it, near its end."""

    def load_heading(self, sheet: Sheet, row: int) -> None:
        role = "Governing load" if row in self.governing else "Load"
        sheet.heading(f"{role}: {self.verdict[row].name}", 2)
