"""Checks many loads with the array kernels, and keeps the worst case of each."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from symcalc.checks.demands import Demands, demands_of
from symcalc.checks.extras import check_extras
from symcalc.checks.second_order.paths import Paths
from symcalc.checks.second_order.trials import member_loads
from symcalc.checks.traces import without_traces
from symcalc.errors import SolverError
from symcalc.fast.batches import batches, store
from symcalc.fast.body import Body, body_of, pick
from symcalc.fast.capacity import ROUNDING, Capacities
from symcalc.fast.checking import bending_faces, checked, validated_method
from symcalc.fast.found import Found
from symcalc.model.loads import Floats, LoadSet
from symcalc.section.section import Section
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import FORCE, MOMENT


class Batch(NamedTuple):
    rows: Any
    solver: Capacities
    found: Found
    ratios: dict[str, Any]


class Checker:
    """In a sweep, `arrays` holds a value for each sample of the steps that vary."""

    def __init__(
        self, section: Section, body: Body | None = None, arrays: Mapping[Step, Any] | None = None
    ) -> None:
        self.section, self.body, self._arrays = section, body or body_of(section), arrays or {}

    @cached_property
    def slender(self) -> Paths | None:
        rules = self.section.code.member_rules
        if not (rules and self.section.model.member):
            return None
        if self.body.samples > 1 and not self._arrays:
            raise TypeError("a sweep of a slender member needs the swept steps' arrays")
        return Paths(self.section, rules, self._arrays)

    def resampled(self, body: Body, arrays: Mapping[Step, Any]) -> "Checker":
        """For other samples with the same symmetry. The member's steps are not derived again."""
        other = Checker(self.section, body, arrays)
        other.slender = self.slender and self.slender.resampled(arrays)
        return other

    @cached_property
    def _solver(self) -> Capacities:
        return Capacities(self.body)

    def solve(
        self,
        forces: tuple[Floats, Floats, Floats],
        method: str,
        name: Callable[[int], str],
        samples: Any = None,
    ) -> Iterator[Batch]:
        """P, Mx and My in coherent units, just as they are: no case is added."""
        P, Mx, My = forces
        is_first_layer = self.section.options.displaced_concrete == "first-layer"
        faces = bending_faces(Mx, My) if is_first_layer else None
        for rows, body in batches(self.body, len(P), samples, faces):
            solver = self._solver if body is self.body else Capacities(body)
            found, ratios = checked(solver, P[rows], Mx[rows], My[rows], validated_method(method))
            if not found.solved.all():
                unsolved = name(rows[np.argmin(found.solved)])
                raise SolverError(f"{unsolved}: no state in equilibrium was found")
            yield Batch(rows, solver, found, ratios)

    def worst_cases(self, loads: LoadSet, method: str, samples: Any = None) -> dict[str, Any]:
        """Columns with a row for each load, in the file's units."""
        system = self.section.system
        values = {name: pick(value, samples) for name, value in self.body.values.items()}
        check_extras(loads)
        loads = without_traces(self.section, loads)
        member = self.slender and member_loads(self.slender, loads, values, samples)
        demands = member.demands if member else demands_of(self.section, loads, values)

        def name(demand: int) -> str:
            row = int(demands.load[demand])
            return f'load "{loads.names[row]}"' if loads.names else f"load at index {row}"

        columns: dict[str, Any] = {}
        of_demands = None if samples is None else samples[demands.load]
        for batch in self.solve((demands.P, demands.Mx, demands.My), method, name, of_demands):
            states = batch.found.columns(system)
            capacity = {f"capacity_{key}": states.pop(key) for key in ("P", "Mx", "My")}
            found = batch.ratios | {"is_radial": batch.found.is_radial} | capacity | states
            store(columns, found, batch.rows, len(demands.P))
        worst = _worst(_rank(columns["ratio"], demands, len(loads)), demands.load, len(loads))
        results = {key: columns.pop(key)[worst] for key in list(columns)}
        if member:
            strength, limit = results["ratio"], member.limit_ratio
            results |= {"strength_ratio": strength, **member.columns}
            results["ratio"] = np.where(limit > 1, np.maximum(strength, limit), strength)
        return {
            "P": demands.P[worst] / FORCE.size(system),
            "Mx": demands.Mx[worst] / MOMENT.size(system),
            "My": demands.My[worst] / MOMENT.size(system),
            "ok": results["ratio"] <= 1,
            "method": np.array(["moment", "radial"], dtype=object)[results.pop("is_radial") * 1],
            **results,
            "case": demands.case[worst],
        }

    def ratio_table(self, count: int, loads: LoadSet, method: str = "moment") -> Floats:
        """A row for each of `count` samples and a column for each load."""
        samples, rows = np.divmod(np.arange(count * len(loads)), len(loads))
        ratios: Floats = self.worst_cases(loads.take(rows), method, samples)["ratio"]
        return ratios.reshape(count, len(loads))


def checker_of(section: Section) -> Checker:
    return section.shared(Checker)


def _rank(ratio: Floats, demands: Demands, count: int) -> Floats:
    """An end with no moment has the axial ratio, which must not hide a moment that is checked."""
    if len(ratio) == count:
        return ratio
    return np.where((demands.Mx == 0) & (demands.My == 0) & (ratio <= 1), 0.0, ratio)


def _worst(ratio: Floats, load: Any, count: int) -> Any:
    """The demand of greatest ratio for each load; of those that differ by rounding, the first."""
    greatest = np.zeros(count)
    np.maximum.at(greatest, load, ratio)
    is_worst = (ratio >= greatest[load] * (1 - ROUNDING)) & ((ratio > 1) == (greatest[load] > 1))
    worst, candidates = np.empty(count, dtype=np.intp), np.flatnonzero(is_worst)[::-1]
    worst[load[candidates]] = candidates
    return worst
