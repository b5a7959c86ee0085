"""Tables whose cells are steps."""

from collections.abc import Sequence

from symcalc.report.cells import column_head
from symcalc.report.document import Content, Number
from symcalc.report.sheet import Sheet
from symcalc_derivations.core.step import Step

Columns = Sequence[tuple[str, Sequence[Step | None]]]


def steps_table(
    sheet: Sheet, caption: Content, first: str, names: Sequence[Content], columns: Columns
) -> str:
    """A row for each name. Columns with no step are left out."""
    kept = [(s, steps, found) for s, steps in columns if (found := next(filter(None, steps), None))]
    head = [first, *(column_head(symbol, found.unit) for symbol, _, found in kept)]
    rows = [[name, *(sheet.cell(steps[n]) for _, steps, _ in kept)] for n, name in enumerate(names)]
    return sheet.table(caption, head, rows, "l" + "r" * len(kept))


def numbered(count: int) -> list[Content]:
    return [Number(str(number)) for number in range(1, count + 1)]


def tabulate_places(
    sheet: Sheet, caption: Content, head: list[Content], rows: list[list[Step]]
) -> None:
    """Numbered rows, set in as many runs side by side as fit."""
    runs = min(12 // len(head), -(-len(rows) // 4))
    length = -(-len(rows) // runs)
    cells = [[Number(str(n)), *map(sheet.cell, row)] for n, row in enumerate(rows, 1)]
    runs = -(-len(rows) // length)
    cells += [[""] * len(head)] * (runs * length - len(rows))
    folded = [[cell for row in cells[start::length] for cell in row] for start in range(length)]
    sheet.table(caption, head * runs, folded, "r" * len(head) * runs)
