"""The members of a table, and which section each one has."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from symcalc.batch.schedule import Assignment
from symcalc.batch.sections import SectionFile
from symcalc.errors import InputError
from symcalc.io.tables.labels import Indices, Labels, group_numbers, tidy, wildcard
from symcalc.io.tables.wording import listed, quoted, rows_named
from symcalc.model.loads import LoadSet

Owner = TypeVar("Owner")


@dataclass(frozen=True, eq=False)
class Member:
    """One member in one story. `rows` are those of its loads."""

    story: str
    name: str
    rows: Indices

    @property
    def title(self) -> str:
        return " / ".join(filter(None, (self.story, self.name))) or "(no name)"


def members_of(loads: LoadSet) -> list[Member]:
    """The members of a table, in the order in which it first names them."""
    if "member" not in loads.labels:
        raise InputError(
            "has no column that names the member", "Head one Member, Column, Pier or Frame."
        )
    names, stories = loads.labels["member"], loads.labels.get("story") or [""] * len(loads)
    groups = group_numbers([Labels.of(stories), Labels.of(names)], len(loads))
    parts = np.split(np.argsort(groups, kind="stable"), np.cumsum(np.bincount(groups))[:-1])
    parts.sort(key=lambda rows: rows[0])
    return [Member(stories[rows[0]], names[rows[0]], rows) for rows in parts]


class _Claims(Generic[Owner]):
    """Finds who claims a name, without trying every plain name in turn."""

    def __init__(self, claims: Iterable[tuple[str, Owner]]) -> None:
        self._plain: dict[str, list[Owner]] = defaultdict(list)
        self._wild = []
        for pattern, owner in claims:
            if "*" in pattern or "?" in pattern:
                self._wild.append((wildcard(pattern), owner))
            else:
                self._plain[tidy(pattern).casefold()].append(owner)

    def on(self, name: str) -> list[Owner]:
        wild = (owner for pattern, owner in self._wild if pattern.match(name))
        return list(dict.fromkeys([*self._plain.get(name.casefold(), ()), *wild]))


class Matcher:
    """The schedule settles the members that it names, and the files' own claims the rest."""

    def __init__(self, sections: Sequence[SectionFile], assignments: Sequence[Assignment]) -> None:
        self._by_member = _Claims((name, s) for s in sections for name in s.members)
        self._by_file = _Claims((name, s) for s in sections for name in (s.path.stem, s.path.name))
        self._schedule = _Claims((row.member, row) for row in assignments)
        self._stories = {row.story: wildcard(row.story) for row in assignments}
        self._unused = {row.row for row in assignments}

    def notes(self) -> list[str]:
        """Call it last: a slip in a story's name leaves its row unused."""
        rows = rows_named(sorted(self._unused))
        return [f"No member of the table fits {rows} of the schedule."] if self._unused else []

    def section_of(self, member: Member) -> SectionFile:
        if not member.name:
            raise InputError("these rows name no member", "Fill in the member of every row.")
        if rows := self._schedule.on(member.name):
            found = self._scheduled(member, rows)
        else:
            found = self._by_member.on(member.name)
        if not found:
            raise InputError(
                f"no section is for {quoted(member.name)}",
                "Name it in a file's [project] member, or assign it a section with --assign.",
            )
        if len(found) > 1:
            files = listed([section.path for section in found])
            raise InputError(f"several sections are for it: {files}", "Leave it one.")
        return found[0]

    def _scheduled(self, member: Member, rows: list[Assignment]) -> list[SectionFile]:
        own = [row for row in rows if row.story and self._stories[row.story].match(member.story)]
        general = [row for row in rows if not row.story]
        self._unused -= {row.row for row in (*own, *general)}
        if not member.story and len(general) < len(rows):
            raise InputError("the schedule goes by story, and these rows have none", "Add it.")
        if not (own or general):
            raise InputError("the schedule has no row for it in this story", "Add one.")
        return list(dict.fromkeys(s for row in own or general for s in self._named(row)))

    def _named(self, row: Assignment) -> list[SectionFile]:
        if found := self._by_file.on(row.section):
            return found
        raise InputError(
            f"row {row.row} of the schedule names the section {quoted(row.section)}, "
            "and no input file has that name",
            "Give the file's name, with or without .toml.",
        )
