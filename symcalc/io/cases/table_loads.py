"""A table's loads for one section: its factored rows, and the combinations of its cases."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import numpy as np

from symcalc.errors import naming
from symcalc.io.cases.combining import Cases
from symcalc.io.cases.plan import Plan, label, plan_of
from symcalc.io.tables.axes import Extent, oriented
from symcalc.io.tables.ends import with_end_moments
from symcalc.io.tables.loads import loads_of
from symcalc.io.tables.options import TableOptions
from symcalc.io.tables.recognition import words_for
from symcalc.io.tables.source import Source, open_table
from symcalc.model.loading import FACTORED
from symcalc.model.loads import LoadDoubt, LoadSet, concatenated
from symcalc.model.model import Model
from symcalc_derivations.core.types import Floats
from symcalc_derivations.methods.member.data import Axis, Span

Spans = Mapping[Axis, Span]

_COMBINING = ("loading", "combinations")


@dataclass(frozen=True, eq=False)
class TableLoads:
    """The `factored` rows, and the rows of the `cases` that the `plan` combines.

    Cases are few and their combinations many, so they are combined only where they are checked.
    `extent` is that of the section, by which a table's local axes are laid on it.
    """

    factored: LoadSet
    cases: LoadSet = field(default_factory=LoadSet)
    plan: Plan | None = None
    extent: Extent | None = None

    @property
    def notes(self) -> tuple[str, ...]:
        own = self.plan.notes if self.plan else ()
        return tuple(dict.fromkeys([*self.cases.notes, *own, *self.factored.notes]))

    def ready(self, member: Spans) -> LoadSet:
        """The loads to check, with end moments where the `member` needs them."""
        if self.extent:
            factored, cases = (oriented(each, self.extent) for each in (self.factored, self.cases))
            return TableLoads(factored, cases, self.plan).ready(member)
        if not self.plan:
            return with_end_moments(self.factored, member)
        parts = [self._combined(self.plan, member)] if len(self.cases) else []
        if len(self.factored):
            parts.append(with_end_moments(self.factored, member))
        loads = concatenated(parts)
        doubts = [*loads.doubts, *self.plan.doubts, *self._lacking(loads)]
        notes = dict.fromkeys([*self.notes, *loads.notes])
        return replace(loads, notes=tuple(notes), doubts=tuple(doubts))

    def _combined(self, plan: Plan, member: Spans) -> LoadSet:
        factors = plan.factors()
        loads, sums = Cases(self.cases, plan).combined(factors, bool(member))
        doubts = list(loads.doubts)
        for key, text, other, remedy, settings in plan.combiner.unstated():
            changed = plan.factors([each.recipe.under(settings) for each in plan.sums])
            if (differs := (changed != factors).any(axis=1)).any():
                reread = partial(_with_factors, self.cases, plan, changed, member)
                doubts.append(LoadDoubt(key, text, differs[sums], reread, other, remedy))
        return with_end_moments(replace(loads, doubts=tuple(doubts)), member)

    def _lacking(self, loads: LoadSet) -> Iterator[LoadDoubt]:
        """A member may have factored rows, and none of the cases that the others have."""
        if not (len(self.factored) and self.plan and self.plan.steps):
            return
        having = set(members_of(self.cases))
        lacks = np.array([each not in having for each in members_of(loads)])
        text = "The table has none of the load cases for this member, so they are not combined."
        yield LoadDoubt("combinations", f"{text} Export them.", lacks)


def members_of(loads: LoadSet) -> Iterator[tuple[str, str]]:
    """Each row's story and member."""
    blank = [""] * len(loads)
    return zip(loads.labels.get("story", blank), loads.labels.get("member", blank), strict=True)


def _with_factors(
    cases: LoadSet, plan: Plan, factors: Floats, member: Spans, loads: LoadSet
) -> LoadSet:
    """The same `loads`, with other factors on those that are combinations of the `cases`."""
    other = with_end_moments(Cases(cases, plan).combined(factors, bool(member))[0], member)
    rows = {name: row for row, name in enumerate(other.names)}
    found = np.array([rows.get(name, -1) for name in loads.names])
    theirs, columns = other.columns(), loads.columns()
    for key in theirs.keys() & columns.keys():
        columns[key] = np.where(found < 0, columns[key], theirs[key][found])
    return loads.with_columns(columns)


class ForceTable:
    """A table of forces, read once for each way in which sections take it.

    `opened` gives the table anew each time, since its rows can be read only once.
    """

    def __init__(self, opened: Callable[[], Source], file: object, options: TableOptions) -> None:
        self._opened, self._file, self._options = opened, file, options
        self._read: dict[tuple[str, bool, bool, bool], LoadSet] = {}
        self._loads: dict[object, TableLoads] = {}

    @staticmethod
    def way_of(model: Model) -> tuple[str, bool]:
        """The model's units, and whether its section is drawn in the table's local axes."""
        return model.units, bool(model.data["section"].get("local_axes"))

    def rows(
        self,
        units: str,
        has_local_axes: bool = False,
        *,
        as_cases: bool = False,
        with_shears: bool = False,
    ) -> LoadSet:
        key = (units, has_local_axes, as_cases, with_shears)
        if key not in self._read:
            options = self._options.in_local_axes() if has_local_axes else self._options
            with naming(self._file):
                options = replace(options, as_cases=as_cases, with_shears=with_shears)
                self._read[key] = loads_of(self._opened(), units, options)
        return self._read[key]

    def loads_for(self, model: Model) -> TableLoads:
        """Its rows are the same objects for all the models that take the table alike."""
        way = (*self.way_of(model), model.shear is not None)
        key = (*way, model.combiner.settings, repr([*map(model.data.get, _COMBINING)]))
        if key not in self._loads:
            with naming(self._file):
                self._loads[key] = self._loads_for(model, *way)
        return replace(self._loads[key], extent=Extent.of(model.geometry, model.units))

    def _loads_for(
        self, model: Model, units: str, has_local_axes: bool, with_shears: bool
    ) -> TableLoads:
        read = partial(self.rows, units, has_local_axes, with_shears=with_shears)
        combines = model.combiner and not self._options.include_unfactored
        rows = read(as_cases=True) if combines else None
        if rows is None or not (plan := plan_of(rows, model.combiner)):
            return TableLoads(read())
        names, taken = label(rows, "case"), {step.case for step in plan.steps}
        cases = rows.take(np.flatnonzero(names.where(taken.__contains__)))
        if names.where(plan.withheld.__contains__).all():
            return TableLoads(LoadSet(), cases, plan)
        has_factored = FACTORED in map(plan.combiner.type_of, names.texts)
        options = replace(self._options, include_unfactored=has_factored)
        others = ForceTable(self._opened, self._file, options).rows(
            units, has_local_axes, with_shears=with_shears
        )
        kept = np.flatnonzero(~label(others, "case").where(plan.withheld.__contains__))
        notes = tuple(note for note in others.notes if "unfactored row" not in note)
        return TableLoads(replace(others.take(kept), notes=notes), cases, plan)


def table_at(path: Path, options: TableOptions) -> ForceTable:
    return ForceTable(partial(open_table, path, words_for(options), options.sheet), path, options)
