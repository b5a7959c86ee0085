"""Ratios of many loads as they are to be checked: the strength surface, then the axial limits."""

from typing import Any, Literal

import numpy as np

from symcalc.errors import InputError
from symcalc.fast.batches import not_uniaxial
from symcalc.fast.body import Body
from symcalc.fast.capacity import ROUNDING, Capacities, surface_ratio
from symcalc.fast.found import Found
from symcalc.model.loads import Floats

Method = Literal["moment", "radial"]
METHODS = ("moment", "radial")


def validated_method(method: str) -> Method:
    if method not in METHODS:
        raise InputError(f'"{method}" is not a method', 'Use "moment" or "radial".', "method")
    return "moment" if method == "moment" else "radial"


def bending_faces(Mx: Floats, My: Floats) -> Floats:
    """The compressed side of loads about one axis, and 45 for any other load."""
    about_x = np.where(Mx < 0, 180.0, 0.0)
    return np.where(My == 0, about_x, np.where(Mx == 0, np.where(My < 0, 270.0, 90.0), 45.0))


def checked(
    solver: Capacities, P: Floats, Mx: Floats, My: Floats, method: Method
) -> tuple[Found, dict[str, Any]]:
    """Each load's capacity, and its `ratio`, `axial_ratio` and whether it is `at_limit`."""
    body: Body = solver.body
    # A zero load has no ray; it is shown beside pure bending about x.
    is_zero = (P == 0) & (Mx == 0) & (My == 0)
    found = solver.solve(P, np.where(is_zero, 1.0, Mx), My, method == "moment")
    if body.held_shares is not None and np.any(np.abs(found.sin * found.cos) > 1e-6):
        raise not_uniaxial()
    axial_ratio = P / np.where(P > 0, body.values["cap"], body.values["tension"]) + 0.0
    ratio = surface_ratio(solver.space, found, P, Mx, My)
    at_limit = found.is_radial & (axial_ratio >= ratio * (1 - ROUNDING)) & ~is_zero
    rows = np.flatnonzero(at_limit)
    ratio[rows] = axial_ratio[rows]
    for capacity, load in ((found.P, P), (found.Mx, Mx), (found.My, My)):
        capacity[rows] = load[rows] / ratio[rows]
    found.c[rows] = found.eps_t[rows] = np.nan
    if body.phi_rules:
        found.phi[rows] = np.where(P > 0, body.values["phi_c"], body.values["phi_t"])[rows]
    for values in (ratio, axial_ratio):
        values[np.abs(values - 1) <= ROUNDING] = 1.0
    return found, {"ratio": ratio, "axial_ratio": axial_ratio, "at_limit": at_limit}
