"""Folded design curves, on which one axial load has several capacities.

Along a load's moment direction, let g(φ) be the φ of the nominal state that carries P/φ. Every
capacity has g(φ) = φ, and the one of least φ has the least moment. Since g never falls, there is
none between φ and g(φ): climbing from the least φ finds the first.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from symcalc.fast.bracket import find_roots
from symcalc.fast.meeting import first_guess, meet
from symcalc.fast.newton import TOLERANCE, Meeting, newton
from symcalc.fast.rays import Rays
from symcalc.model.loads import Floats

LEAST_CLIMB = 0.005
CLIMB_TOLERANCE = 1e-5
STRAY = 1e-3
SCANNED_FACTORS = 101


def _nominal_state(
    rays: Rays, phi: Floats, t: Floats, s: Floats, tolerance: float
) -> tuple[Floats, Floats, Floats, Floats]:
    """t, s, g(φ) − φ, and the moment at which the load reaches that state's eccentricity."""
    nominal = replace(rays, level=rays.level / phi, is_reduced=False)
    t, s, solved = meet(nominal, t, s, tolerance)
    point = nominal.surface(t, s)
    return t, s, np.where(solved, point.phi - phi, LEAST_CLIMB), phi * nominal.misses(point)[2]


def least_capacity(rays: Rays) -> tuple[Floats, Floats, Any, Floats]:
    """For level rays in compression: t, s, whether solved, and the moment proved to be inside.

    Beyond that moment the climb stepped over values of φ, and so perhaps over a sliver of a fold.
    """
    count, values = len(rays.level), rays.body.values
    phi, most = values["phi_c"] + np.zeros(count), values["phi_t"] + np.zeros(count)
    t, s = first_guess(replace(rays, level=rays.level / phi))
    rows, before, proved = np.arange(count), phi.copy(), np.full(count, np.inf)
    tolerance = TOLERANCE  # the first state is the answer wherever compression controls
    while rows.size:
        found = _nominal_state(rays.take(rows), phi[rows], t[rows], s[rows], tolerance)
        t[rows], s[rows], gain, moment = found
        climbing = (gain > 0) & (phi[rows] < most[rows])
        unsure = climbing & (gain < LEAST_CLIMB)
        proved[rows[unsure]] = np.minimum(proved[rows], moment)[unsure]
        rows, tolerance = rows[climbing], CLIMB_TOLERANCE
        before[rows] = phi[rows]
        phi[rows] = np.minimum(phi[rows] + np.maximum(gain[climbing], LEAST_CLIMB), most[rows])
    return *_root_near(rays, before, phi, t, s), proved


def _root_near(rays: Rays, low: Floats, high: Floats, t: Floats, s: Floats) -> Meeting:
    """Newton's method from the climb's last state, unless that strays to another root."""
    new_t, new_s, solved = newton(rays, t, s)
    moved = np.flatnonzero(solved & (new_s != s))
    phi = rays.take(moved).surface(new_t[moved], new_s[moved]).phi
    solved[moved] = (phi >= low[moved] - STRAY) & (phi <= high[moved] + STRAY)
    rows = np.flatnonzero(~solved)
    if rows.size:
        bracketed = _root_between(rays.take(rows), low[rows], high[rows], t[rows], s[rows])
        new_t[rows], new_s[rows], solved[rows] = bracketed
    return new_t, new_s, solved


def _root_between(rays: Rays, low: Floats, high: Floats, t: Floats, s: Floats) -> Meeting:
    def gain(rows: Any, phi: Floats) -> Floats:
        found = _nominal_state(rays.take(rows), phi, t[rows], s[rows], 1e-12)
        t[rows], s[rows] = found[:2]
        return found[2]

    every = np.arange(len(t))
    gain(every, find_roots(gain, low, high, gain(every, low), gain(every, high), 1e-10))
    return meet(rays, t, s)


def every_capacity(ray: Rays) -> tuple[Rays, Floats, Floats]:
    """For one level ray: a copy of it for each root, with their t and s, least moment first."""
    values = ray.body.values
    phi = np.linspace(values["phi_c"], values["phi_t"], SCANNED_FACTORS)
    copies = ray.take(np.zeros(len(phi), dtype=int))
    t, s, gain, _ = _nominal_state(copies, phi, *first_guess(copies), CLIMB_TOLERANCE)
    # g cannot leave the range of φ, so a root at either end shows as no gain there.
    is_gaining = np.concatenate([[True], gain[:-1] > 1e-12, [gain[-1] > -1e-12], [False]])
    change = np.flatnonzero(is_gaining[:-1] != is_gaining[1:])
    low, high = np.maximum(change - 1, 0), np.minimum(change, len(phi) - 1)
    t, s, solved = _root_between(copies.take(low), phi[low], phi[high], t[low], s[low])
    return copies.take(low[solved]), t[solved], s[solved]
