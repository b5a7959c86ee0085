"""The column schedule of a designed building, and the files that go with it."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from symcalc.batch.designing import FOLDER, Designs
from symcalc.batch.results import Building, MemberResult
from symcalc.batch.sheets import Book, Cell, csv_bytes
from symcalc.checks.conclusion import ratio_text
from symcalc.io.atomic import refuse_overwrite, write_together
from symcalc.studies.design.output import refuse_foreign

SCHEDULE = "column-schedule.xlsx"
_ASSIGNED = ("story", "member", "section", "verdict", "mark")


def write_designs(
    designs: Designs, building: Building, folder: Path, inputs: Sequence[Path]
) -> list[Path]:
    """The designed input files, the schedule that assigns them, and the workbook.

    Returns the paths of the last two.
    """
    verdicts = {(each.story, each.member): each.finding.verdict for each in building.members}
    assigned = [
        (each.story, each.name, path.stem, verdicts[each.story, each.name], designs.cage[each].mark)
        for each, path in designs.file.items()
    ]
    tables = {
        folder / FOLDER / "schedule.csv": csv_bytes([_ASSIGNED, *assigned]),
        folder / SCHEDULE: _workbook(designs, building),
    }
    for path in tables:
        refuse_overwrite(path, inputs)
    for path in designs.texts:
        refuse_foreign(path, [*inputs], force=False)
    write_together({**designs.texts, **tables}, inputs, force=True)
    return list(tables)


def _workbook(designs: Designs, building: Building) -> bytes:
    cages = {(member.story, member.name): cage for member, cage in designs.cage.items()}

    def cell(result: MemberResult) -> str:
        """A member that is not plainly OK says so where it is read."""
        cage, verdict = cages.get((result.story, result.member)), result.finding.verdict
        lines = [cage.mark, cage.size, cage.bars, cage.ties] if cage else []
        return "\n".join(lines + [verdict] * (verdict != "OK"))

    def row(result: MemberResult) -> list[Cell]:
        cage, found = cages.get((result.story, result.member)), result.finding
        ratio = float(ratio_text(found.conclusion.greatest_ratio)) if found.conclusion else ""
        return [result.story, result.member, cage.mark if cage else "", ratio, found.verdict]

    names = list(dict.fromkeys(each.member for each in building.members))
    grid: dict[str, dict[str, str]] = {}
    for each in building.members:
        grid.setdefault(each.story, {})[each.member] = cell(each)
    counts = Counter(cage.mark for cage in cages.values())
    listed = sorted({cage.mark: cage for cage in cages.values()}.items())
    book = Book()
    by_story = [[story, *(cells.get(name, "") for name in names)] for story, cells in grid.items()]
    book.add_table("Schedule", ["story", *names], by_story)
    described: list[list[Cell]] = [
        [mark, cage.size, cage.bars, cage.ties, round(100 * cage.steel_ratio, 2), counts[mark]]
        for mark, cage in listed
    ]
    book.add_table("Cages", ["mark", "size", "bars", "ties", "steel (%)", "members"], described)
    headings = ["story", "member", "mark", "greatest_ratio", "verdict"]
    book.add_table("Members", headings, [row(each) for each in building.members])
    return book.closed(building.lines()[::-1])
