"""A building's tables of forces, and the rows that each member has in them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from symcalc.batch.matching import Member
from symcalc.errors import InputError, naming
from symcalc.io.cases.plan import label
from symcalc.io.cases.table_loads import ForceTable, TableLoads, table_at
from symcalc.io.models.workbook import ForceSheet, force_sheets
from symcalc.io.tables.labels import Indices, group_numbers, wildcard
from symcalc.io.tables.options import TableOptions
from symcalc.io.tables.wording import listed, quoted
from symcalc.model.loads import LoadSet
from symcalc.model.model import Model

Key = tuple[str, str]  # a story and a member
_NONE = np.empty(0, dtype=np.intp)


def rows_by_member(loads: LoadSet) -> dict[Key, Indices]:
    """In the order in which the loads first name the members."""
    if not len(loads):
        return {}
    stories, names = label(loads, "story"), label(loads, "member")
    groups = group_numbers([stories, names], len(loads))
    parts = np.split(np.argsort(groups, kind="stable"), np.cumsum(np.bincount(groups))[:-1])
    parts.sort(key=lambda rows: rows[0])
    return {(stories.texts[stories.codes[r[0]]], names.texts[names.codes[r[0]]]): r for r in parts}


class Forces:
    """One table, or a workbook's tables of columns and of piers.

    `sheets` are those of the file, if it has been opened already.
    """

    def __init__(
        self, path: Path, options: TableOptions, sheets: Sequence[ForceSheet] | None = None
    ) -> None:
        self._path, self._wanted = path, dict[str, Sequence[str]]()
        if options.sheet is None and sheets is None:
            with naming(path):
                sheets = force_sheets(path)
        if options.sheet is not None or not sheets:
            self._tables = {"": table_at(path, options)}
        else:
            # A name need be in one of the tables only, so they are not each held to it.
            self._wanted = {k: v for k, v in options.filters().items() if k != "case"}
            whole = replace(options, stories=(), members=())
            self._tables = {each.kind: ForceTable(each.opened, path, whole) for each in sheets}
        self._rows = cache(rows_by_member)
        self._counts: dict[Member, int] = {}

    def members(self, models: Sequence[Model]) -> list[Member]:
        """The members that have rows. The tables are read as most of the `models` take them."""
        ways = [ForceTable.way_of(model) for model in models]
        units, has_local_axes = max(set(ways), key=ways.count, default=("SI", False))
        as_cases = not models or any(model.combiner for model in models)
        for kind, table in self._tables.items():
            loads = table.rows(units, has_local_axes, as_cases=as_cases)
            if "member" not in loads.labels:
                mend = "Head one Member, Column, Pier or Frame."
                raise InputError("has no column that names the member", mend, file=str(self._path))
            self._counts |= {Member(*key, kind): len(r) for key, r in self._rows(loads).items()}
        return self._filtered([*self._counts])

    def _filtered(self, members: list[Member]) -> list[Member]:
        for role, patterns in self._wanted.items():
            names = dict.fromkeys(m.story if role == "story" else m.name for m in members)
            kept = {p: [*filter(wildcard(p).match, names)] for p in patterns}
            for pattern in (pattern for pattern in kept if not kept[pattern]):
                mend = f"Choose among {listed([*map(quoted, names)])}."
                cause = f"no load has the {role} {quoted(pattern)}"
                raise InputError(cause, mend, file=str(self._path))
            wanted = {name for each in kept.values() for name in each}
            members = [m for m in members if (m.story if role == "story" else m.name) in wanted]
        return members

    def count(self, member: Member) -> int:
        """How many rows the member has."""
        return self._counts.get(member, 0)

    def whole(self, kind: str, model: Model) -> TableLoads:
        """All the loads of one table, as this model takes them."""
        return self._tables[kind].loads_for(model)

    def of(self, members: Iterable[Member], whole: TableLoads) -> TableLoads:
        """The part of `whole` that these members have."""
        keys = [(member.story, member.name) for member in members]
        factored, cases = (
            loads.take(np.concatenate([self._rows(loads).get(key, _NONE) for key in keys]))
            for loads in (whole.factored, whole.cases)
        )
        return replace(whole, factored=factored, cases=cases)

    def work(self, member: Member, whole: TableLoads) -> int:
        """About how many loads the member has to check."""
        key = (member.story, member.name)
        factored, cases = (
            len(self._rows(x).get(key, _NONE)) for x in (whole.factored, whole.cases)
        )
        return factored + (whole.plan.loads_from(cases) if whole.plan else 0)

    def lack_units(self, models: Iterable[Model]) -> bool:
        """A column without a unit has the same numbers in both systems."""
        ways = dict(map(ForceTable.way_of, models))
        if len(ways) < 2:
            return False
        for table in self._tables.values():
            readings = (table.rows(units, as_cases=True) for units in ways)
            one, other = (np.array([loads.P, loads.Mx, loads.My]) for loads in readings)
            if ((one == other) & (one != 0)).any():
                return True
        return False
