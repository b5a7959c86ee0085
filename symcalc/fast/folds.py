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
from symcalc.fast.rays import Rays
from symcalc.model.loads import Floats

LEAST_CLIMB = 0.005
CLIMB_TOLERANCE = 1e-6
SCANNED_FACTORS = 101


def _nominal_state(
    rays: Rays, phi: Floats, t: Floats, s: Floats, tolerance: float
) -> tuple[Floats, Floats, Floats, Floats]:
    """t, s, g(φ) − φ, and the moment at which the load reaches that state's eccentricity."""
    nominal = replace(rays, level=rays.level / phi, is_reduced=False)
    t, s, solved = meet(nominal, t, s, tolerance)
    point = nominal.surface(t, s)
    return t, s, np.where(solved, point.phi - phi, LEAST_CLIMB), phi * nominal.misses(point)[2]


def least_capacity(rays: Rays, t: Floats, s: Floats) -> tuple[Floats, Floats, Floats]:
    """From any root of level rays, the one of least moment, and the moment proved to be inside.

    Beyond that moment the climb stepped over values of φ, and so might have over a sliver of a fold.
    """
    t, s, proved = t.copy(), s.copy(), np.full(len(t), np.inf)
    root_phi = rays.surface(t, s).phi
    least = rays.body.values["phi_c"] + np.zeros(len(t))
    rows = np.flatnonzero((rays.level > 0) & (root_phi > least))
    phi, trial_t, trial_s = least[rows], t[rows], s[rows]
    before = phi
    while rows.size:
        part = rays.take(rows)
        trial_t, trial_s, gain, moment = _nominal_state(
            part, phi, trial_t, trial_s, CLIMB_TOLERANCE
        )
        crossed = np.flatnonzero(gain <= 0)
        if crossed.size:
            start = (trial_t[crossed], trial_s[crossed])
            new_t, new_s, solved = _root_between(
                part.take(crossed), before[crossed], phi[crossed], *start
            )
            t[rows[crossed[solved]]], s[rows[crossed[solved]]] = new_t[solved], new_s[solved]
        before, phi = phi, phi + np.maximum(gain, LEAST_CLIMB)
        going = (gain > 0) & (phi < root_phi[rows] - LEAST_CLIMB)
        unsure = (gain > 0) & ((gain < LEAST_CLIMB) | ~going)
        proved[rows[unsure]] = np.minimum(proved[rows], moment)[unsure]
        rows, phi, before, trial_t, trial_s = (
            values[going] for values in (rows, phi, before, trial_t, trial_s)
        )
    return t, s, proved


def _root_between(
    rays: Rays, low: Floats, high: Floats, t: Floats, s: Floats
) -> tuple[Floats, Floats, Any]:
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
