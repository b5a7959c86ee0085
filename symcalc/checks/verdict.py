"""The verdict on a column's loads, and each load's result."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from symcalc.checks.demands import CASES, demand_steps
from symcalc.checks.load_steps import load_steps
from symcalc.checks.slenderness.magnification import TRIALS, Magnification
from symcalc.checks.strength.checker import Checker, checker_of
from symcalc.checks.strength.derivation import LoadDerivation, derive_load
from symcalc.errors import InputError, naming
from symcalc.exact.solver import Solver, solver_of
from symcalc.model.load_tables import Load, load_set
from symcalc.model.loads import LoadSet
from symcalc.section.section import Section
from symcalc_derivations.core.lines import printed_quantity
from symcalc_derivations.methods.member.rules import governing_ratio


@dataclass(frozen=True)
class LoadResult:
    """P, Mx and My are as checked. `reason` says why the load fails, and is empty if it passes."""

    name: str
    P: float
    Mx: float
    My: float
    ratio: float
    axial_ratio: float
    method: str
    ok: bool
    reason: str


def all_pass(count: int) -> str:
    return {1: "the load passes", 2: "both loads pass"}.get(count, f"all {count:,} loads pass")


def ratio_text(ratio: float) -> str:
    """To three decimals, except that a failing ratio never prints as 1.000."""
    return f"{max(ratio, 1.001) if ratio > 1 else ratio:.3f}"


class Verdict:
    """Iterate for each load's result, in input order. `columns` holds them all as arrays."""

    def __init__(self, solver: Solver, checker: Checker, loads: LoadSet, method: str) -> None:
        self._solver, self._checker = solver, checker
        self.loads, self.method = loads, method
        self.columns = checker.worst_cases(loads, method)
        self._derived: dict[int, LoadDerivation] = {}

    @property
    def ok(self) -> bool:
        """Whether every load passes. Strength and stability decide, and detailing does not."""
        return bool(self.columns["ok"].all())

    @property
    def governing(self) -> int:
        """The index of the load with the greatest ratio."""
        return int(np.argmax(self.columns["ratio"]))

    @property
    def notes(self) -> tuple[str, ...]:
        """What the check of slenderness assumed for want of data."""
        return self._checker.slender.notes(self.loads) if self._checker.slender else ()

    def worst(self, count: int) -> list[int]:
        """The indexes of the loads with the greatest ratios, the greatest first."""
        return list(np.argsort(-self.columns["ratio"], kind="stable")[:count].tolist())

    def summary(self) -> str:
        worst, failing = self[self.governing], int((~self.columns["ok"]).sum())
        governs = f'"{worst.name}" governs with a ratio of {ratio_text(worst.ratio)}'
        if failing:
            return f"FAILS: {failing:,} of {len(self):,} loads. {governs}: {worst.reason}."
        passing = all_pass(len(self))
        if self._solver.section.options.basis == "nominal":
            passing += " against nominal strengths, which is no design check"
        return f"OK: {passing}. {governs}."

    def __len__(self) -> int:
        return len(self.loads)

    def __bool__(self) -> bool:
        return self.ok

    def __iter__(self) -> Iterator[LoadResult]:
        return (self[row] for row in range(len(self)))

    def __getitem__(self, load: int | str) -> LoadResult:
        row, columns = self.index(load), self.columns
        P, Mx, My, ratio, axial_ratio = (
            float(columns[key][row]) for key in ("P", "Mx", "My", "ratio", "axial_ratio")
        )
        method, ok = columns["method"][row], bool(columns["ok"][row])
        reasons = [columns["slenderness_reason"][row]] if "slenderness_reason" in columns else []
        if columns.get("strength_ratio", columns["ratio"])[row] > 1:
            reasons.append(self._reason(P, axial_ratio, method))
        reason = "; ".join(filter(None, reasons))
        return LoadResult(self.loads.names[row], P, Mx, My, ratio, axial_ratio, method, ok, reason)

    def _reason(self, P: float, axial_ratio: float, method: str) -> str:
        if axial_ratio > 1:
            limits = self._solver.section.limits
            limit, kind = (limits.cap, "compression") if P > 0 else (limits.tension, "tension")
            return f"P exceeds the axial limit in {kind}, {printed_quantity(limit)}"
        if method == "moment":
            return "the moment exceeds the capacity at this P"
        return "the load lies outside the strength surface"

    def index(self, load: int | str) -> int:
        """The row of a load. Of several with one name, the one with the greatest ratio."""
        if not isinstance(load, str):
            return range(len(self))[load]
        rows = [row for row, name in enumerate(self.loads.names) if name == load]
        if not rows:
            some = ", ".join(f'"{name}"' for name in self.loads.names[:5])
            more = ", ..." if len(self) > 5 else ""
            raise InputError(f'no load is named "{load}"', f"The loads are {some}{more}.")
        return max(rows, key=lambda row: self.columns["ratio"][row])

    def derive(self, load: int | str | None = None) -> LoadDerivation:
        """The exact derivation of one load; by default, of the governing one."""
        row = self.governing if load is None else self.index(load)
        if row not in self._derived:
            self._derived[row] = self._derive(row)
        return self._derived[row]

    def _derive(self, row: int) -> LoadDerivation:
        section, slender, case = (
            self._solver.section,
            self._checker.slender,
            self.columns["case"][row],
        )
        load = load_steps(section, self.loads, row)
        magnification = Magnification.of(section.code, slender.member, load) if slender else None
        if magnification and case >= len(CASES):
            demand = magnification.demand(TRIALS[case - len(CASES)])
        else:
            demand = demand_steps(section, load, case)
        derived = derive_load(
            self._solver, self._checker, self.loads.names[row], demand, self.method
        )
        if not magnification or not self.columns["slenderness_reason"][row]:
            return replace(derived, magnification=magnification)
        limit = max((each.ratio for each in magnification.limits), key=lambda step: step.number)
        ratio = governing_ratio(derived.ratio, limit, symbol="U_{max}")
        return replace(derived, magnification=magnification, limit=limit, ratio=ratio)

    def as_json(self, exactly: Iterable[int | str] = ()) -> dict[str, Any]:
        """The governing load and those named `exactly` have their capacity derived exactly."""
        derived = {self.governing, *map(self.index, exactly)}
        return {
            "ok": self.ok,
            "governing": self.loads.names[self.governing],
            "slenderness": {
                "axes": list(self._solver.section.model.member),
                "notes": list(self.notes),
            },
            "loads": [
                {
                    **vars(result),
                    **self._slenderness_json(row),
                    **{label: texts[row] for label, texts in self.loads.labels.items()},
                    "capacity": self.derive(row).capacity.as_json()
                    if row in derived
                    else self._capacity_json(row),
                }
                for row, result in enumerate(self)
            ],
        }

    def _slenderness_json(self, row: int) -> dict[str, Any]:
        keys = ("is_slender", "strength_ratio", "slenderness_ratio")
        return {key: self.columns[key][row].item() for key in keys if key in self.columns}

    def _capacity_json(self, row: int) -> dict[str, Any]:
        keys = {key: f"capacity_{key}" for key in ("P", "Mx", "My")}
        numbers = {
            name: None
            if np.isnan(value := self.columns[keys.get(name, name)][row])
            else float(value)
            for name in ("P", "Mx", "My", "c", "angle", "eps_t", "phi")
        }
        if self._solver.section.laws.reduction is None:
            numbers["phi"] = None
        exact = {
            n: None if numbers[n] is None else repr(numbers[n]) for n in ("P", "Mx", "My", "c")
        }
        return {**numbers, "exact": exact, "solution": "floating point", "notes": []}


def check(
    section: Section, loads: Iterable[Load] | LoadSet | None = None, method: str = "moment"
) -> Verdict:
    """Checks `loads`, or else those of the section's own input."""
    if loads is None:
        loads = section.model.loads
    elif not isinstance(loads, LoadSet):
        loads = load_set(list(loads), section.model.units)
    if not len(loads):
        mend = "Add [[loads]] to the file, or give a table with --loads."
        raise InputError("there are no loads to check", mend, "loads").in_file(section.model.source)
    with naming(section.model.source):
        return Verdict(solver_of(section), checker_of(section), loads, method)
