"""What became of each member."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from symcalc.checks.verdict import LoadResult, ratio_text
from symcalc.io.tables.wording import counted


class Rules(NamedTuple):
    """The names of the detailing rules that fail, and of those that lack data."""

    failing: tuple[str, ...]
    unchecked: tuple[str, ...]

    @property
    def verdict(self) -> str:
        return "FAILS" if self.failing else "OK"


@dataclass(frozen=True)
class Finding:
    """`governing` is None if the member was not checked. `error` says why, or why its package is
    missing.
    """

    governing: LoadResult | None = None
    case: str = ""
    location: str = ""
    failing_loads: int = 0
    detailing: Rules | None = None
    package: str = ""
    error: str = ""
    notes: tuple[str, ...] = ()

    @property
    def verdict(self) -> str:
        if self.governing is None:
            return "NOT CHECKED"
        return "FAILS" if self.failing_loads else "OK"

    @property
    def detailing_verdict(self) -> str:
        return self.detailing.verdict if self.detailing else "NOT CHECKED"

    def fails(self, strict: bool) -> bool:
        return self.verdict == "FAILS" or (strict and self.detailing_verdict == "FAILS")


@dataclass(frozen=True)
class MemberResult:
    story: str
    member: str
    title: str
    section: str
    units: str
    loads: int
    finding: Finding

    def as_json(self) -> dict[str, Any]:
        found = self.finding
        governing = found.governing and {"case": found.case, "location": found.location}
        return {
            "story": self.story,
            "member": self.member,
            "section": self.section or None,
            "units": self.units or None,
            "ok": found.verdict == "OK",
            "verdict": found.verdict,
            "ratio": found.governing and found.governing.ratio,
            "governing": governing and {**vars(found.governing), **governing},
            "loads": self.loads,
            "failing_loads": found.failing_loads if governing else None,
            "detailing": found.detailing
            and {"ok": not found.detailing.failing, **found.detailing._asdict()},
            "package": found.package or None,
            "error": found.error or None,
        }


@dataclass(frozen=True)
class Building:
    """`errors` are those of refused input files. With `strict`, detailing decides too."""

    members: list[MemberResult]
    unused: list[str]
    errors: list[str]
    notes: list[str]
    strict: bool

    @property
    def is_complete(self) -> bool:
        return not self.errors and not any(each.finding.error for each in self.members)

    @property
    def ok(self) -> bool:
        return self.is_complete and not any(m.finding.fails(self.strict) for m in self.members)

    def worst_first(self) -> list[tuple[MemberResult, LoadResult]]:
        """The members that were checked, each with its governing load."""
        checked = [(m, m.finding.governing) for m in self.members if m.finding.governing]
        return sorted(checked, key=lambda pair: -pair[1].ratio)

    def summary(self) -> str:
        verdicts = [each.finding.verdict for each in self.members]
        word = "OK" if self.ok else "FAILS" if self.is_complete else "INCOMPLETE"
        text = (
            f"{word}: of {counted(len(verdicts), 'member')}, {verdicts.count('OK'):,} OK, "
            f"{verdicts.count('FAILS'):,} failing, {verdicts.count('NOT CHECKED'):,} not checked."
        )
        for member, load in self.worst_first()[:1]:
            text += f" {member.title} governs with a ratio of {ratio_text(load.ratio)}."
        if faulty := sum(each.finding.detailing_verdict == "FAILS" for each in self.members):
            text += f" Detailing fails in {counted(faulty, 'member')}."
        return f"{text} Refused: {counted(len(self.errors), 'file')}." if self.errors else text

    def as_json(self) -> dict[str, Any]:
        return {
            "ok": self.ok,
            "complete": self.is_complete,
            "members": [each.as_json() for each in self.members],
            "unused_sections": self.unused,
            "errors": self.errors,
            "notes": self.notes,
        }
