"""Holds a record against what the solvers make of its input.

Sound arithmetic does not show that the right steps were combined: a sum that leaves out a bar
still adds up. So this part, unlike the others, trusts the installed solvers.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

import numpy as np

from symcalc.audit.encoding import clause_text
from symcalc.audit.findings import Fault, step_fault
from symcalc.audit.plain_math import plain
from symcalc.audit.proofs import is_near, load_fault
from symcalc.audit.record import CHECKED, check_data, given_rows
from symcalc.audit.schema import CheckEntry, Record, StepEntry
from symcalc.model.loads import LoadSet
from symcalc_derivations.core.step import Step

if TYPE_CHECKING:
    from symcalc.checks.verdict import Verdict
    from symcalc.section.section import Section

# The array solver chooses each root's start, and its last digits differ between machines.
TOLERANCE = 1e-8


def recorded_loads(check: CheckEntry, own: LoadSet) -> LoadSet:
    if check.source == "input":
        return own
    keys = list(check.loads[0].given)
    columns = {k: np.array([load.given.get(k) for load in check.loads], dtype=float) for k in keys}
    names = [load.name for load in check.loads]
    return LoadSet(names, columns.pop("P"), columns.pop("Mx"), columns.pop("My"), columns)


def source_faults(check: CheckEntry, own: LoadSet) -> Iterator[Fault]:
    if check.source != "input":
        return
    if len(own) != len(check.loads):
        yield Fault("the loads", f"there are {len(check.loads):,}, but the input has {len(own):,}")
        return
    for row, (load, given) in enumerate(zip(check.loads, given_rows(own), strict=True)):
        if (load.name, load.given) != (own.names[row], given):
            yield load_fault(check, row, "it is not the load that the input gives")


def table_faults(check: CheckEntry, section: Section, verdict: Verdict) -> Iterator[Fault]:
    rows = check_data(section, verdict, [])["loads"]
    for row, (load, again) in enumerate(zip(check.loads, rows, strict=True)):
        if load.given != again["given"]:
            yield load_fault(check, row, "it is not given in the same terms as the first load")
        for key in CHECKED:
            said, found = getattr(load, key), again[key]
            are_numbers = isinstance(said, float) and isinstance(found, float)
            if not (is_near(said, found, TOLERANCE) if are_numbers else said == found):
                yield load_fault(check, row, f"its {key} is {said}, but the input gives {found}")
                break


def value_faults(record: Record, named: Mapping[str, Step]) -> Iterator[Fault]:
    for name, result in record.results.items():
        if name in named and not is_near(result.value, float(named[name]), TOLERANCE):
            cause = f"it is {result.value:.9g}, but the input gives {float(named[name]):.9g}"
            yield Fault(f"result {name} (step {result.step})", cause, result.step)


def name_faults(record: Record, named: Mapping[str, Step]) -> Iterator[Fault]:
    for name in named:
        if name not in record.results:
            yield Fault(f"result {name}", "it is missing")
    for name in record.results:
        if name not in named:
            yield Fault(f"result {name[:160]}", "the input gives no result of this name")


def _difference(record: Record, entry: StepEntry, step: Step) -> str:
    pairs = {
        "formula": (record.formula_name(entry), step.formula.name if step.formula else ""),
        "meaning": (entry.meaning, step.meaning),
        "symbol": (entry.symbol, step.symbol),
        "origin": (entry.origin, step.origin),
        "kind": (entry.kind, step.kind.name),
        "clause": (entry.clause, clause_text(step)),
        "note": (entry.note, step.note),
        "number of inputs": (str(len(entry.inputs)), str(len(step.inputs))),
    }
    for what, (said, found) in pairs.items():
        if said != found:
            return f'its {what} is "{said[:80]}", but the input leads to "{found}"'
    is_settled = step.formula is None or step.formula.name.startswith("derived.")
    if is_settled and not is_near(float(entry.value), float(step), TOLERANCE):
        return f"its value is {float(entry.value):.9g}, but the input leads to {float(step):.9g}"
    return ""


class TreeComparison:
    """Walks the recorded tree and the derived one side by side. `matched` holds the ids alike."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self.matched: set[int] = set()
        self._seen: set[tuple[int, Step]] = set()

    def faults(self, pairs: list[tuple[int, Step]]) -> list[Fault]:
        waiting: list[tuple[int, Step, StepEntry | None]] = [(n, s, None) for n, s in pairs]
        unlike = []
        while waiting:
            number, step, user = waiting.pop()
            if (number, step) in self._seen:
                continue
            self._seen.add((number, step))
            entry = self.record.step(number)
            if cause := _difference(self.record, entry, step):
                unlike.append((entry, step, user, cause))
                continue
            self.matched.add(number)
            waiting += [(n, s, entry) for n, s in zip(entry.inputs, step.inputs, strict=True)]
        return [self._blamed(*found) for found in unlike]

    def _blamed(self, entry: StepEntry, step: Step, user: StepEntry | None, cause: str) -> Fault:
        """A step that is right elsewhere is not at fault, but the one that took it is."""
        if user and entry.id in self.matched:
            return step_fault(user, f"it uses step {entry.id} where {plain(step.symbol)} belongs")
        return step_fault(entry, cause)
