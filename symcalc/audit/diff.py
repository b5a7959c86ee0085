"""What changed between two revisions, each an input file or a record."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from symcalc.audit.names import point_steps, section_steps
from symcalc.audit.reading import read_record
from symcalc.checks.registry import CHECKS
from symcalc.checks.verdict import check
from symcalc.errors import InputError
from symcalc.io.input_file import read_input
from symcalc.section.section import Section
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import KINDS, SI, SYSTEMS, Kind, to_coherent

UNMOVED = 1e-9


class Quantity(NamedTuple):
    value: float
    kind: Kind


class Outcome(NamedTuple):
    """`ratio` is None where a load has no finite one."""

    ratio: float | None
    ok: bool


@dataclass(frozen=True)
class Revision:
    inputs: dict[str, Any]
    units: str
    results: dict[str, Quantity]
    loads: dict[str, Outcome]
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Change:
    """`old` or `new` is None where that revision has no such thing."""

    name: str
    old: Any
    new: Any


@dataclass(frozen=True)
class Moved(Change):
    """Both values are in the new revision's `unit`."""

    unit: str
    percent: float | None


@dataclass(frozen=True)
class LoadChange(Change):
    """`old` and `new` are ratios. A `flipped` load passes in one and fails in the other."""

    old_ok: bool | None
    new_ok: bool | None
    flipped: bool


@dataclass(frozen=True)
class Difference:
    inputs: list[Change]
    results: list[Moved]
    loads: list[LoadChange]
    old_ok: bool | None
    new_ok: bool | None
    notes: list[str] = field(default_factory=list)

    @property
    def newly_failing(self) -> list[str]:
        return [c.name for c in self.loads if c.new_ok is False and c.old_ok is not False]

    def as_json(self) -> dict[str, Any]:
        return {
            "ok": not self.newly_failing,
            "newly_failing": self.newly_failing,
            "verdict": {"old": self.old_ok, "new": self.new_ok},
            **{
                key: [vars(c) for c in getattr(self, key)] for key in ("inputs", "results", "loads")
            },
        }


def _distinct(names: Sequence[str]) -> Iterator[str]:
    """A repeated name is matched by its turn."""
    seen: Counter[str] = Counter()
    for name in names:
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name} (#{seen[name]})"


def _flattened(value: Any, path: str) -> Iterator[tuple[str, Any]]:
    if isinstance(value, Mapping):
        for key, inner in value.items():
            yield from _flattened(inner, f"{path}.{key}" if path else key)
    elif (
        isinstance(value, list | tuple)
        and any(isinstance(v, Mapping | list | tuple) for v in value)
        and not path.endswith("]")
    ):
        for number, inner in enumerate(value, 1):
            yield from _flattened(inner, f"{path}[{number}]")
    else:
        yield path, list(value) if isinstance(value, tuple) else value


def _inputs(
    data: Mapping[str, Any], table: Sequence[Mapping[str, Any]] | None = None
) -> dict[str, Any]:
    """Loads go by name, so that one put in above the others changes none of them."""
    rows = data.get("loads", []) if table is None else table
    if not isinstance(rows, list | tuple) or not all(isinstance(row, Mapping) for row in rows):
        return dict(_flattened(data, ""))
    names = _distinct([str(row.get("name") or f"Load {n}") for n, row in enumerate(rows, 1)])
    loads = {
        name: {"Mx": 0, "My": 0} | {k: v for k, v in row.items() if k != "name" and v is not None}
        for name, row in zip(names, rows, strict=True)
    }
    return dict(_flattened({**data, "loads": loads}, ""))


def _is_compared(name: str) -> bool:
    """A result of the section with its top compressed, and not one of a load or a check."""
    of_checks = tuple(f"{owner}." for owner in ("loads", *(kind.name for kind in CHECKS)))
    return not name.startswith(of_checks) and " at " not in name


def _quantities(steps: Mapping[str, Step]) -> dict[str, Quantity]:
    return {name: Quantity(float(step), step.kind) for name, step in steps.items()}


def _from_input(path: Path, method: str) -> Revision:
    section = Section(read_input(path))
    model, loads = section.model, {}
    if len(model.loads):
        outcomes = (
            Outcome(r.ratio if math.isfinite(r.ratio) else None, r.ok)
            for r in check(section, None, method)
        )
        loads = dict(zip(_distinct(model.loads.names), outcomes, strict=True))
    results = _quantities(section_steps(section) | point_steps(section))
    notes = tuple(f"{path}: {warning}" for warning in section.warnings)
    return Revision(_inputs(model.data), model.units, results, loads, notes)


def _from_record(path: Path) -> tuple[Revision, str | None]:
    record, hash_matches = read_record(path)
    if not hash_matches or record.input.get("units") not in list(SYSTEMS):
        cause = "has changed since it was written"
        raise InputError(cause, "`symcalc verify` says where.", file=str(path))
    rows = record.check.loads if record.check else []
    outcomes = (Outcome(row.ratio, row.ok) for row in rows)
    loads = dict(zip(_distinct([row.name for row in rows]), outcomes, strict=True))
    is_table = record.check is not None and record.check.source == "table"
    table = [{**row.given, "name": row.name} for row in rows] if is_table else None
    results = {
        name: Quantity(result.value, KINDS[record.step(result.step).kind])
        for name, result in record.results.items()
        if _is_compared(name)
    }
    revision = Revision(_inputs(record.input, table), str(record.input["units"]), results, loads)
    return revision, record.check.method if record.check else None


def diff(old: Path, new: Path) -> Difference:
    """A .json file is a record. An input file's loads are checked by the method of the other."""
    records = {path: _from_record(path) for path in (old, new) if path.suffix.lower() == ".json"}
    methods = {method for _, method in records.values() if method}
    before, after = (
        records[path][0] if path in records else _from_input(path, min(methods, default="moment"))
        for path in (old, new)
    )
    notes = [*before.notes, *after.notes]
    if len(methods) > 1:
        notes.append("The two records check their loads by different methods.")
    inputs = [c for c in _paired(before.inputs, after.inputs) if c.old != c.new]
    verdicts = [all(o.ok for o in r.loads.values()) if r.loads else None for r in (before, after)]
    results, loads = list(_moved(before, after)), list(_load_changes(before, after))
    return Difference(inputs, results, loads, verdicts[0], verdicts[1], notes)


def _paired(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Change]:
    return [Change(name, old.get(name), new.get(name)) for name in {**old, **new}]


def _is_unmoved(old: float | None, new: float | None) -> bool:
    if old is None or new is None:
        return old is new
    return math.isclose(old, new, rel_tol=UNMOVED, abs_tol=UNMOVED**2)


def _moved(before: Revision, after: Revision) -> Iterator[Moved]:
    systems = SYSTEMS[before.units], SYSTEMS[after.units]
    for pair in _paired(before.results, after.results):
        kind = (pair.new or pair.old).kind
        scale = to_coherent(kind, systems[0], SI) / to_coherent(kind, systems[1], SI)
        old, new = pair.old and pair.old.value * float(scale), pair.new and pair.new.value
        if not _is_unmoved(old, new):
            percent = 100 * (new / old - 1) if old and new is not None else None
            yield Moved(pair.name, old, new, kind.unit(systems[1]), percent)


def _load_changes(before: Revision, after: Revision) -> Iterator[LoadChange]:
    for pair in _paired(before.loads, after.loads):
        (old, old_ok), (new, new_ok) = pair.old or (None, None), pair.new or (None, None)
        if old_ok != new_ok or not _is_unmoved(old, new):
            yield LoadChange(pair.name, old, new, old_ok, new_ok, {old_ok, new_ok} == {True, False})
