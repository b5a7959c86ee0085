"""Folded design curves, on which one axial load has several capacities.

Along a load's moment direction, let g(φ) be the φ of the nominal state that carries P/φ. Every
capacity has g(φ) = φ, and the one of least φ has the least moment. Since g never falls, there is
none between φ and g(φ): climbing from the least φ finds the first.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from symcalc.fast.bracket import find_roots
from symcalc.fast.meeting import Meeting, first_guess, meet, move_onto
from symcalc.fast.newton import ABOVE, ALONG, PHI, TOLERANCE, Trials, newton
from symcalc.fast.rays import Rays
from symcalc.model.loads import Floats

LEAST_CLIMB = 0.005
CLIMB_TOLERANCE = 1e-5
STRAY = 1e-3
SCANNED_FACTORS = 101


def _nominal(rays: Rays, phi: Floats) -> Rays:
    return replace(rays, level=rays.level / phi, is_reduced=False)


def _gain(rays: Rays, phi: Floats, trials: Trials, tolerance: float) -> tuple[Floats, Any]:
    """g(φ) − φ, and whether it was found. Moves `trials` to the nominal states."""
    solved = move_onto(_nominal(rays, phi), trials, tolerance)
    return np.where(solved, trials.found[PHI] - phi, LEAST_CLIMB), solved


def least_capacity(rays: Rays) -> tuple[Floats, Floats, Any, Floats]:
    """For level rays in compression: t, s, whether solved, and the moment proved to be inside.

    Beyond that moment the climb stepped over values of φ, and so perhaps over a sliver of a fold.
    """
    count, values = len(rays.level), rays.body.values
    phi, most = values["phi_c"] + np.zeros(count), values["phi_t"] + np.zeros(count)
    trials = Trials.at(_nominal(rays, phi), *first_guess(_nominal(rays, phi)))
    # Wherever compression controls, this first state is the answer.
    gain, solved = _gain(rays, phi, trials, TOLERANCE)
    before, proved = phi.copy(), np.where(solved, np.inf, 0)
    climbers = rows = np.flatnonzero(gain > 0)
    gain = gain[rows]
    while rows.size:
        part, active, before[rows] = rays.take(rows), trials.take(rows), phi[rows]
        reached = phi[rows] * active.found[ALONG]
        proved[rows] = np.minimum(proved[rows], np.where(gain <= LEAST_CLIMB, reached, np.inf))
        phi[rows] = np.minimum(phi[rows] + np.maximum(gain, LEAST_CLIMB), most[rows])
        active.found[ABOVE] += part.level * (1 / before[rows] - 1 / phi[rows])
        gain, _ = _gain(part, phi[rows], active, CLIMB_TOLERANCE)
        trials.put(rows, active)
        climbing = (gain > 0) & (phi[rows] < most[rows])
        rows, gain = rows[climbing], gain[climbing]
    t, s = trials.t, trials.s
    if climbers.size:
        last = (values[climbers] for values in (before, phi, t, s))
        t[climbers], s[climbers], solved[climbers] = _root_near(rays.take(climbers), *last)
    return t, s, solved, proved


def _root_near(rays: Rays, low: Floats, high: Floats, t: Floats, s: Floats) -> Meeting:
    """Newton's method from the climb's last state, unless that strays to another root."""
    trials = Trials.at(rays, t, s)
    newton(rays, trials)
    phi = trials.found[PHI]
    solved = trials.are_within(10 * TOLERANCE) & (phi >= low - STRAY) & (phi <= high + STRAY)
    rows = np.flatnonzero(~solved)
    if rows.size:
        bracketed = _root_between(rays.take(rows), low[rows], high[rows], t[rows], s[rows])
        trials.t[rows], trials.s[rows], solved[rows] = bracketed
    return trials.t, trials.s, solved


def _root_between(rays: Rays, low: Floats, high: Floats, t: Floats, s: Floats) -> Meeting:
    def gain(rows: Any, phi: Floats) -> Floats:
        part = rays.take(rows)
        trials = Trials.at(_nominal(part, phi), t[rows], s[rows])
        found, _ = _gain(part, phi, trials, 1e-12)
        t[rows], s[rows] = trials.t, trials.s
        return found

    every = np.arange(len(t))
    gain(every, find_roots(gain, low, high, gain(every, low), gain(every, high), 1e-10))
    return meet(rays, t, s)


def every_capacity(ray: Rays) -> tuple[Rays, Floats, Floats]:
    """For one level ray: a copy of it for each root, with their t and s, least moment first."""
    values = ray.body.values
    phi = np.linspace(values["phi_c"], values["phi_t"], SCANNED_FACTORS)
    copies = ray.take(np.zeros(len(phi), dtype=int))
    trials = Trials.at(_nominal(copies, phi), *first_guess(copies))
    gain, _ = _gain(copies, phi, trials, CLIMB_TOLERANCE)
    # g cannot leave the range of φ, so a root at either end shows as no gain there.
    is_gaining = np.concatenate([[True], gain[:-1] > 1e-12, [gain[-1] > -1e-12], [False]])
    change = np.flatnonzero(is_gaining[:-1] != is_gaining[1:])
    low, high = np.maximum(change - 1, 0), np.minimum(change, len(phi) - 1)
    t, s, solved = _root_between(
        copies.take(low), phi[low], phi[high], trials.t[low], trials.s[low]
    )
    return copies.take(low[solved]), t[solved], s[solved]
