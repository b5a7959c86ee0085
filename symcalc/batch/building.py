"""A building's check, from its files to each member's result."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from symcalc.batch.file_names import distinct_stems
from symcalc.batch.jobs import CheckJob, PackageJob
from symcalc.batch.matching import Matcher, Member, members_of
from symcalc.batch.results import Building, Finding, MemberResult
from symcalc.batch.schedule import Schedule, read_schedule
from symcalc.batch.sections import SectionFile, read_sections
from symcalc.batch.workers import cores, results_of
from symcalc.errors import InputError, naming
from symcalc.io.sign_off_file import sign_off_file
from symcalc.io.tables import TableOptions, read_loads
from symcalc.io.tables.wording import counted, listed
from symcalc.io.text import read_bytes
from symcalc.model.loads import LoadSet
from symcalc.model.model import Model

BOOK = "book.pdf"
MOST_ROWS = 40_000  # in one job, so that a single section is shared among the cores too
# Starting a process takes as long as checking this many rows, and a job's set-up as this many.
PROCESS_ROWS, JOB_ROWS = 100_000, 10_000
_LOST = "its process ended early, perhaps for want of memory. Try fewer --jobs."
_NO_UNITS = (
    "the sections are in both SI and US units, and the table does not state all of its own. "
    "Put them in its headings, or give --force-unit and --moment-unit."
)

Progress = Callable[[str, int, int], object]  # the stage, the members done, and their total


@dataclass(frozen=True)
class Settings:
    """How a batch is run, and where its results go.

    `packages` is "none", "failing" or "all". `processes` by default suits the work.
    """

    folder: Path
    method: str = "moment"
    packages: str = "none"
    pdf: bool = True
    processes: int | None = None
    strict: bool = False
    book: bool = False
    signed_off: Path | None = None


class Batch:
    """Reads and matches at once; `run` checks. `inputs` are the files that were read."""

    def __init__(
        self, sections: Sequence[Path], table: Path, options: TableOptions, assign: Path | None
    ) -> None:
        self._sections = read_sections(sections)
        self.inputs = [table, *filter(None, [assign]), *(each.path for each in self._sections)]
        schedule = read_schedule(assign) if assign else Schedule()
        systems = Counter(each.model.units for each in self._sections if each.model)
        usual = max(systems, key=systems.__getitem__, default="SI")
        loads = read_loads(table, usual, options)
        with naming(table):
            self._members = members_of(loads)
        self._section: dict[Member, SectionFile] = {}
        self._model: dict[Member, Model] = {}
        self._findings: dict[Member, Finding] = {}
        matcher = Matcher(self._sections, schedule.assignments)
        for member in self._members:
            self._match(member, matcher)
        self._loads = {
            units: loads if units == usual else read_loads(table, units, options)
            for units in sorted({model.units for model in self._model.values()}) or [usual]
        }
        if _lacks_units(list(self._loads.values())):
            self._findings |= dict.fromkeys(self._model, Finding(error=_NO_UNITS))
            self._model.clear()
        of_table = (note for each in self._loads.values() for note in each.notes)
        self._notes = [*dict.fromkeys(of_table), *schedule.notes, *matcher.notes()]

    def _match(self, member: Member, matcher: Matcher) -> None:
        try:
            section = self._section[member] = matcher.section_of(member)
        except InputError as error:
            self._findings[member] = Finding(error=str(error))
            return
        if section.model:
            self._model[member] = section.model
        else:
            self._findings[member] = Finding(error=section.error)

    def run(self, settings: Settings, progress: Progress = lambda *_: None) -> Building:
        if settings.signed_off:  # A bad file is refused once, and before the work.
            sign_off_file(read_bytes(settings.signed_off), settings.signed_off)
        self._check(settings, progress)
        if settings.packages != "none":
            self._write_packages(settings, progress)
        return self._with_book(settings, progress) if settings.book else self._building(settings)

    def _building(self, settings: Settings) -> Building:
        used = set(self._section.values())
        unused = [str(each.path) for each in self._sections if each not in used]
        notes = [*self._notes, *self._section_notes(), *self._stale_packages(settings)]
        if unused:
            notes.append(f"Sections that no member has: {', '.join(unused)}.")
        if not settings.book and (book := settings.folder / BOOK).exists():
            notes.append(f"{book} is from an earlier run: do not rely on it.")
        errors = [each.error for each in self._sections if each.error]
        return Building([*map(self._result, self._members)], unused, errors, notes, settings.strict)

    def _loads_of(self, members: Sequence[Member]) -> LoadSet:
        loads = self._loads[self._model[members[0]].units]
        return loads.take(np.concatenate([member.rows for member in members]))

    def _shares(self) -> Iterator[list[Member]]:
        """Members of one section, with about MOST_ROWS rows at most."""
        shares: dict[tuple[Model, int], list[Member]] = defaultdict(list)
        rows: Counter[Model] = Counter()
        for member, model in self._model.items():
            shares[model, rows[model] // MOST_ROWS].append(member)
            rows[model] += len(member.rows)
        yield from shares.values()

    def _check(self, settings: Settings, progress: Progress) -> None:
        shares = list(self._shares())
        jobs = [
            CheckJob(
                self._model[s[0]], self._loads_of(s), [len(m.rows) for m in s], settings.method
            )
            for s in shares
        ]
        work = sum(len(job.loads) + JOB_ROWS for job in jobs)
        processes = settings.processes or min(cores(), work // PROCESS_ROWS)
        self._findings |= dict.fromkeys(self._model, Finding(error=_LOST))
        progress("Checking", done := 0, len(self._model))
        with closing(results_of(jobs, processes)) as results:
            for index, findings in results:
                self._findings.update(zip(shares[index], findings, strict=True))
                progress("Checking", done := done + len(findings), len(self._model))

    def _write_packages(self, settings: Settings, progress: Progress) -> None:
        # Every member takes a name, so that it keeps it whichever others fail.
        stems = distinct_stems(member.title for member in self._members)
        jobs = {
            member: PackageJob(
                model=self._model[member],
                loads=self._loads_of([member]),
                method=settings.method,
                title=member.title,
                finding=found,
                folder=settings.folder / "packages",
                stem=stem,
                pdf=settings.pdf,
                inputs=self.inputs,
                signed_off=settings.signed_off,
            )
            for member, stem in zip(self._members, stems, strict=True)
            if (found := self._findings[member]).governing
            and (settings.packages == "all" or found.fails(settings.strict))
        }
        members = list(jobs)
        self._findings |= {m: replace(job.finding, error=_LOST) for m, job in jobs.items()}
        progress("Writing packages", 0, len(jobs))
        processes = settings.processes or cores()
        with closing(results_of(list(jobs.values()), processes)) as results:
            for done, (index, finding) in enumerate(results, 1):
                self._findings[members[index]] = finding
                progress("Writing packages", done, len(jobs))

    def _with_book(self, settings: Settings, progress: Progress) -> Building:
        """Writes the book. A member whose part cannot be made keeps its verdict, with an error."""
        from symcalc.batch.book import Part, PartJob, featured, write_book

        members = self._members
        places = featured([self._findings[m] for m in members], [*map(self._section.get, members)])
        jobs = [
            PartJob(
                self._model[m], self._loads_of([m]), settings.method, m.title, settings.signed_off
            )
            for m in (members[place] for place in places)
        ]
        made: dict[int, Part | str] = dict.fromkeys(places, _LOST)
        progress("Writing the book", 0, len(jobs))
        with closing(results_of(jobs, settings.processes or cores())) as results:
            for done, (index, part) in enumerate(results, 1):
                made[places[index]] = part
                progress("Writing the book", done, len(jobs))
        for place, part in made.items():
            found = self._findings[members[place]]
            self._findings[members[place]] = (
                replace(found, notes=(*found.notes, *part.messages))
                if isinstance(part, Part)
                else replace(found, error=f"its package is not in the book: {part}")
            )
        parts = {place: part for place, part in made.items() if isinstance(part, Part)}
        building = self._building(settings)
        messages = write_book(building, parts, settings.folder / BOOK, self.inputs)
        return replace(building, notes=[*building.notes, *messages])

    def _section_notes(self) -> list[str]:
        """The notes on the sections, each once, with the files that it is about."""
        files: dict[str, dict[str, None]] = defaultdict(dict)
        for member, section in self._section.items():
            for note in self._findings[member].notes:
                files[note][section.path.name] = None
        return [f"{listed([*files[note]])}: {note}" for note in files if note not in self._notes]

    def _stale_packages(self, settings: Settings) -> list[str]:
        fresh = {Path(found.package).stem for found in self._findings.values()}
        folder = settings.folder / "packages"
        stale = sorted(path.stem for path in folder.glob("*.tex") if path.stem not in fresh)
        note = f"{folder} also holds {counted(len(stale), 'package')} from an earlier run"
        return [f"{note}, not to be relied on: {listed(stale)}."] if stale else []

    def _result(self, member: Member) -> MemberResult:
        section, model = self._section.get(member), self._model.get(member)
        return MemberResult(
            *(member.story, member.name, member.title),
            section.path.name if section else "",
            model.units if model else "",
            len(member.rows),
            self._findings[member],
        )


def _lacks_units(readings: Sequence[LoadSet]) -> bool:
    """A column without a unit has the same numbers in both systems."""
    if len(readings) < 2:
        return False
    one, other = (np.array([loads.P, loads.Mx, loads.My]) for loads in readings)
    return bool(((one == other) & (one != 0)).any())
