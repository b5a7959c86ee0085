"""What each load is checked as: both its ends, and any minimum eccentricity that the code sets.

A moment below the minimum is raised to it, in either sense and about one axis at a time. A biaxial
load keeps its other moment meanwhile; an axis with no moment at all is checked on its own.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from symcalc.model.loads import Floats, LoadSet
from symcalc.section.properties import ACROSS, AXES, Axis
from symcalc.section.section import Section
from symcalc_derivations.core.arrays import kernel
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import FORCE, MOMENT, RATIO
from symcalc_derivations.mechanics import ratios, resultants

NEGLIGIBLE = 1e-9  # of the other moment: what rounding leaves of no moment


class Case(NamedTuple):
    end: str = "top"
    raised: Axis | None = None
    is_reversed: bool = False  # against the sense of the load's own moment


CASES = tuple(
    Case(end, raised, is_reversed)
    for end in ("top", "bottom")
    for raised, is_reversed in ((None, False), *((a, r) for r in (False, True) for a in AXES))
)


@dataclass(frozen=True)
class Demands:
    """In coherent units. `load` is the row of each one's load, and `case` indexes CASES.

    On a slender member, the indexes beyond CASES are those of its trials.
    """

    P: Floats
    Mx: Floats
    My: Floats
    load: Any
    case: Any


@dataclass(frozen=True)
class DemandSteps:
    """One load as it is checked. `label` says how that differs from the load as given."""

    P: Step
    Mx: Step
    My: Step
    label: str = ""


def _end_moments(loads: LoadSet, end: str) -> dict[Axis, Floats]:
    top: dict[Axis, Floats] = {"x": loads.Mx, "y": loads.My}
    if end == "top":
        return top
    bottom = {axis: loads.extras.get(f"M{axis}_bottom", top[axis]) for axis in AXES}
    return {axis: np.where(np.isnan(bottom[axis]), top[axis], bottom[axis]) for axis in AXES}


def _keeps_other(moment: Any, other: Any) -> Any:
    return (np.abs(moment) > NEGLIGIBLE * np.abs(other)) | (other == 0)


def _sense(moment: Any, case: Case) -> Any:
    return np.where((moment < 0) != case.is_reversed, -1, 1)


def demands_of(section: Section, loads: LoadSet, values: Mapping[str, Any]) -> Demands:
    """`values` holds the minimum eccentricities `e_x` and `e_y`, where the code has them."""
    P = loads.P * FORCE.size(section.system)
    ends = {"top": _end_moments(loads, "top")}
    if "Mx_bottom" in loads.extras or "My_bottom" in loads.extras:
        ends["bottom"] = _end_moments(loads, "bottom")
    least = {a: kernel(ratios.least_moment)(P, values.get(f"e_{a}", 0.0)) for a in AXES}
    parts = []
    for end, given in ends.items():
        moments = {axis: given[axis] * MOMENT.size(section.system) for axis in AXES}
        is_new = (end == "top") | (given["x"] != loads.Mx) | (given["y"] != loads.My)
        is_low = {axis: np.abs(moments[axis]) < least[axis] for axis in AXES}
        keeps = {axis: _keeps_other(moments[axis], moments[ACROSS[axis]]) for axis in AXES}
        is_replaced = (is_low["x"] & keeps["x"]) | (is_low["y"] & keeps["y"])
        for case in (case for case in CASES if case.end == end):
            axis = case.raised
            rows = np.flatnonzero(is_new & (is_low[axis] if axis else ~is_replaced))
            found = {a: moments[a][rows] for a in AXES}
            if axis:
                sense = _sense(found[axis], case)
                found[axis] = kernel(ratios.raised_moment)(found[axis], least[axis][rows], sense)
                found[ACROSS[axis]] = np.where(keeps[axis][rows], found[ACROSS[axis]], 0.0)
            index = np.full(len(rows), CASES.index(case), dtype=np.int8)
            parts.append((P[rows], found["x"], found["y"], rows, index))
    return Demands(*map(np.concatenate, zip(*parts, strict=True)))


def demand_steps(section: Section, load: Mapping[str, Step], case_index: int) -> DemandSteps:
    basis, case, P = section.basis, CASES[case_index], load["P"]
    suffix = "_bottom" if case.end == "bottom" else ""
    moments = {axis: load[f"M{axis}{suffix}"] for axis in AXES}
    labels = ["bottom end"] if case.end == "bottom" else []
    if (axis := case.raised) and (eccentricity := section.minimum_eccentricity(axis)):
        own, other = moments[axis], moments[ACROSS[axis]]
        least = basis.derive(ratios.least_moment, P, eccentricity)
        sense = basis.given(
            "s", "Sense of the moment", int(_sense(float(own), case)), RATIO, "geometry"
        )
        moments[axis] = basis.derive(
            ratios.raised_moment, own, least, sense, symbol=f"M^{{*}}_{{{axis}}}"
        )
        if not _keeps_other(float(own), float(other)):
            moments[ACROSS[axis]] = basis.derive(
                resultants.no_moment,
                symbol=f"M^{{*}}_{{{ACROSS[axis]}}}",
                meaning="The other moment is checked on its own",
            )
        labels.append(f"minimum eccentricity about {axis}")
    return DemandSteps(P, moments["x"], moments["y"], ", ".join(labels))
