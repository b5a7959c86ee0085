"""Writes a derivation as a record: the JSON file that `symcalc verify` rechecks."""

from __future__ import annotations

import json
import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

from sympy import Expr, preorder_traversal

from symcalc.audit.encoding import (
    FORMAT,
    FORMAT_VERSION,
    Data,
    StepTable,
    content_hash,
    is_residual,
)
from symcalc.audit.names import load_steps, point_steps, section_steps
from symcalc.exact.solver import solver_of
from symcalc.version import __version__
from symcalc_derivations.core.step import Step, walk

if TYPE_CHECKING:
    from symcalc.checks.strength.derivation import LoadDerivation
    from symcalc.checks.verdict import Verdict
    from symcalc.model.loads import LoadSet
    from symcalc.section.section import Section

# Exact values can grow without bound, as with bars on a ring. Past these, the decimal stands alone.
MOST_EXACT_STEPS = 4_000
MOST_NODES = 250
LONGEST_EXACT = 4_000
SHORT_FRACTION = 10**24
CHECKED = ("P", "Mx", "My", "ratio", "axial_ratio", "method", "ok")


def record_json(
    section: Section,
    verdict: Verdict | None,
    derived_rows: Sequence[int],
    extra_steps: Iterable[Step] = (),
) -> str:
    """A solved depth or angle among `extra_steps` must come with its equilibrium checks."""
    derived = {} if verdict is None else {row: verdict.derive(row) for row in derived_rows}
    extra = dict.fromkeys(extra_steps)
    angles = _other_angles(section, extra)
    named = named_results(section, derived, angles)
    roots = [*named.values(), *equilibrium_checks(section, derived.values(), angles), *extra]
    table = StepTable()
    steps = {step: table.add(step) for step in walk(roots)}
    for step, text in _exact_texts(named.values(), steps).items():
        steps[step]["exact"] = text
    record = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "symcalc_version": __version__,
        "input_hash": section.model.input_hash,
        "input": section.model.data,
        "check": None if verdict is None else check_data(section, verdict, list(derived)),
        "other_angles": angles,
        "results": {name: _result(step, steps[step]) for name, step in named.items()},
        "equilibrium": [table.ids[s] for s in steps if s.formula and is_residual(s.formula.name)],
        "formulas": table.formulas,
        "steps": list(steps.values()),
    }
    return _laid_out({**record, "hash": content_hash(record)}) + "\n"


def _other_angles(section: Section, extra: Mapping[Step, None]) -> list[int]:
    """The other sides whose control points are among the steps. They are named results too."""
    return [
        angle
        for angle in (90, 180, 270)
        if (points := solver_of(section).derived_points.get(section.frame(angle)))
        and points["pure_bending"].P in extra
    ]


def named_results(
    section: Section, derived: Mapping[int, LoadDerivation], angles: Iterable[int]
) -> dict[str, Step]:
    named = section_steps(section) | point_steps(section)
    for angle in angles:
        named |= {f"{name} at {angle}": step for name, step in point_steps(section, angle).items()}
    for row, prefix in load_prefixes({row: load.name for row, load in derived.items()}).items():
        named |= {f"{prefix}.{key}": step for key, step in load_steps(derived[row]).items()}
    return named


def load_prefixes(names: Mapping[int, str]) -> dict[int, str]:
    """What the names of each derived load's results start with, by its row."""
    first = {name: row for row, name in reversed(list(names.items()))}
    return {
        row: f"loads.{name}" if first[name] == row else f"loads.{name} (row {row + 1})"
        for row, name in names.items()
    }


def equilibrium_checks(
    section: Section, loads: Collection[LoadDerivation], angles: Iterable[int]
) -> list[Step]:
    states = [
        state
        for angle in (0, *angles)
        for state in solver_of(section).control_points(angle).values()
    ]
    states += [load.capacity for load in loads]
    checks = [step for state in states if state.solution for step in state.solution.residuals]
    return checks + [s for load in loads if load.magnification for s in load.magnification.proofs]


def _result(step: Step, data: Data) -> Data:
    return {
        "step": data["id"],
        "value": float(step),
        "unit": step.unit,
        "exact": data.get("exact", data["value"]),
    }


def _exact_texts(named: Iterable[Step], steps: Iterable[Step]) -> dict[Step, str]:
    """Of the named results, and of the short fractions that are found on the way to them."""
    results = dict.fromkeys(named)
    stated = {step: step.stated for step in steps if step.stated is not None}
    found = {step: exact for step, exact in stated.items() if _is_short(exact)}
    for step in islice(walk(results, known=stated), MOST_EXACT_STEPS):
        if found.keys() >= set(step.inputs) and step.closed_form and _is_short(step.exact):
            found[step] = step.exact
    texts = {}
    for step, exact in found.items():
        if exact.is_Rational and max(abs(exact.p), exact.q) < SHORT_FRACTION:
            texts[step] = str(exact.p) if exact.q == 1 else f"{exact.p}/{exact.q}"
        elif step in results and len(text := str(exact)) <= LONGEST_EXACT:
            texts[step] = text
    return texts


def _is_short(exact: Expr) -> bool:
    return not exact.args or not any(islice(map(id, preorder_traversal(exact)), MOST_NODES, None))


def _plain(values: Any) -> list[Any]:
    """JSON has no NaN or infinity."""
    return [None if isinstance(v, float) and not math.isfinite(v) else v for v in values.tolist()]


def _rows(columns: Mapping[str, Sequence[Any]]) -> list[Data]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def given_rows(loads: LoadSet) -> list[Data]:
    numbers = {"P": loads.P, "Mx": loads.Mx, "My": loads.My, **loads.extras}
    return _rows({key: _plain(values) for key, values in numbers.items()})


def check_data(section: Section, verdict: Verdict, derived: list[int]) -> Data:
    loads, own = verdict.loads, section.model.loads
    given = given_rows(loads)
    is_own = loads is own or (
        not own.combined and list(loads.names) == list(own.names) and given == given_rows(own)
    )
    labels = {"labels": _rows(loads.labels)} if loads.labels else {}
    checked = {key: _plain(verdict.columns[key]) for key in CHECKED}
    return {
        "ok": verdict.ok,
        "method": verdict.method,
        "source": "input" if is_own else "table",
        "notes": [*loads.notes, *verdict.notes],
        "governing": verdict.governing,
        "derived": derived,
        "loads": _rows({"name": loads.names, **labels, "given": given, **checked}),
    }


_compact = json.JSONEncoder(allow_nan=False).encode


def _laid_out(value: Any, indent: str = "") -> str:
    """A line for each step, load, result and formula, so that two records compare as text."""
    inner = indent + " "
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(inner + _compact(item) for item in value) + f"\n{indent}]"
    if isinstance(value, dict) and value and len(indent) < 2:
        lines = (f"{inner}{_compact(key)}: {_laid_out(v, inner)}" for key, v in value.items())
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    return _compact(value)
