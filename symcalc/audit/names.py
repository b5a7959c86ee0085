"""The names by which a user asks for a quantity: `Ag`, `balanced.Mx`, `loads.NAME.ratio`."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from typing import TYPE_CHECKING

from symcalc.checks.verdict import check
from symcalc.errors import InputError
from symcalc.exact.solver import solver_of
from symcalc_derivations.codes.code import Code
from symcalc_derivations.core.step import Step, walk

if TYPE_CHECKING:
    from symcalc.checks.strength.derivation import LoadDerivation
    from symcalc.exact.state import State
    from symcalc.model.loads import LoadSet
    from symcalc.model.objects import Load
    from symcalc.section.section import Section

GOVERNING = "governing"
LOAD_QUANTITIES = (
    *("ratio", "axial_ratio", "P", "Mx", "My"),
    *(f"capacity.{key}" for key in ("P", "Mx", "My", "c", "angle", "eps_t", "phi")),
)
LIST_HINT = "`symcalc explain FILE --list` lists the names."


def section_steps(section: Section) -> dict[str, Step]:
    """The inputs, section properties, material constants and axial limits."""
    gross, limits = section.properties, section.limits
    keys = {"fc": section.code.concrete_key}
    named = {keys.get(name, name): step for name, step in section.basis.inputs.items()}
    if gross.is_rectangle:
        named |= {"b": gross.sides.x, "h": gross.sides.y}
    named |= {
        "rho": gross.steel_ratio,
        "centroid.x": gross.centroid.x,
        "centroid.y": gross.centroid.y,
        "Ix": gross.inertia.x,
        "Iy": gross.inertia.y,
        "squash": limits.squash,
        "cap": limits.cap,
        "eps_y": section.laws.steel.yield_strain,
        "tension": limits.tension,
    }
    roots = [*section.constants, limits.cap, *limits.for_information]
    for step in walk(roots, known=section.basis.inputs.values()):
        if name := _own_name(step, section.code):
            named.setdefault(name, step)
    return named


def _own_name(step: Step, code: Code) -> str:
    """A code's value goes by the name that overrides it, or else by its formula's."""
    if step.origin == "override":
        return step.note.partition(" ")[0]
    if step.formula is None or step.formula.name.startswith("mechanics."):
        return ""
    topic = step.formula.topic
    return topic if topic in code.adjustable else step.formula.name.split(".")[-1]


def _state_steps(prefix: str, state: State) -> dict[str, Step]:
    return {f"{prefix}.{key}": step for key, step in state.steps.items()}


def point_steps(section: Section, angle: float = 0) -> dict[str, Step]:
    points = solver_of(section).control_points(angle).items()
    return {n: step for name, state in points for n, step in _state_steps(name, state).items()}


def load_steps(load: LoadDerivation) -> dict[str, Step]:
    """By the names of LOAD_QUANTITIES. P, Mx and My are as checked."""
    demand = {"P": load.demand.P, "Mx": load.demand.Mx, "My": load.demand.My}
    ratios = {"ratio": load.ratio, "axial_ratio": load.axial_ratio}
    return ratios | demand | _state_steps("capacity", load.capacity)


def quantity_names(section: Section, angle: float, loads: LoadSet) -> dict[str, str]:
    """Each name with its meaning. Loads are listed by pattern, since there may be thousands."""
    steps = section_steps(section) | point_steps(section, angle)
    names = {name: step.meaning for name, step in steps.items()}
    if len(loads):
        names |= {f"{GOVERNING}.{key}": "Of the governing load" for key in LOAD_QUANTITIES}
        meaning = f"Of one load, with any ending that `{GOVERNING}` takes"
        names |= {f"loads.{name}.ratio": meaning for name in loads.names}
    return names


def find_quantity(
    section: Section,
    name: str,
    angle: float = 0,
    loads: Iterable[Load] | LoadSet | None = None,
    method: str = "moment",
) -> Step:
    """The step of that name. `angle` turns the control points; `loads` replaces the file's."""
    named = section_steps(section)
    if name not in named:
        named |= point_steps(section, angle)
    if name in named:
        return named[name]
    known = list(named)
    if loads is not None or len(section.model.loads):
        verdict = check(section, loads, method)
        rows: dict[str, str | None] = {load: load for load in verdict.loads.names}
        rows |= {GOVERNING: None} | {f"loads.{load}": load for load in verdict.loads.names}
        for key in sorted(LOAD_QUANTITIES, key=len, reverse=True):
            if name.endswith(f".{key}") and (owner := name.removesuffix(f".{key}")) in rows:
                return _of_load(verdict.derive(rows[owner]), key)
        owners = difflib.get_close_matches(name.rpartition(".")[0] or name, rows, n=3, cutoff=0)
        known += [f"{owner}.{key}" for owner in owners for key in LOAD_QUANTITIES]
    elif name.startswith((f"{GOVERNING}.", "loads.")):
        check(section)
    raise _unknown(name, known).in_file(section.model.source)


def _of_load(load: LoadDerivation, key: str) -> Step:
    steps = load_steps(load)
    if key not in steps:
        raise InputError(f'load "{load.name}" has no {key}', f"It has {', '.join(steps)}.")
    return steps[key]


def _unknown(name: str, known: list[str]) -> InputError:
    by_lower_case = {each.lower(): each for each in known}
    whole = [each for each in known if each.startswith(f"{name}.") or each.endswith(f".{name}")]
    nearest = whole or [
        by_lower_case[each] for each in difflib.get_close_matches(name.lower(), by_lower_case, n=1)
    ]
    hint = f"Did you mean {', '.join(nearest[:7])}? " if nearest else ""
    return InputError(f'no quantity is named "{name[:200]}"', hint + LIST_HINT)
