"""A damped Newton's method in direction and depth, for many rays at once.

Slopes come from differences and Broyden's update. Symbolic derivatives would cost about as much,
and this way φ, the strain limits and the compiled kernels need no second set of expressions.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from symcalc.fast.rays import Rays
from symcalc.model.loads import Floats

TOLERANCE = 2e-14  # of the range of axial strength
DIFFERENCE = 1e-7
MOST_STEPS = 30
MOST_SHORTENINGS, SHORTENING = 3, 0.3
GOOD_STEP = 0.1  # of the miss that is left; after a worse one the slopes are taken afresh
FEW_RAYS = 500
MOST_TURN = 0.5  # radians in one step

# The rows of `Trials.found`.
ABOVE, BESIDE, ALONG, PHI = range(4)


class Trials(NamedTuple):
    """A state for each ray, where that lies from the ray, and its φ.

    `slopes` are the derivatives of the two misses, both by t and then both by s; NaN if unknown.
    """

    t: Floats
    s: Floats
    found: Floats
    slopes: Floats

    @classmethod
    def at(cls, rays: Rays, t: Floats, s: Floats) -> Trials:
        return cls(t.copy(), s.copy(), _found(rays, t, s), np.full((4, len(t)), np.nan))

    def take(self, rows: Any) -> Trials:
        return Trials(*(values.take(rows, axis=-1) for values in self))

    def put(self, rows: Any, other: Trials) -> None:
        for own, new in zip(self, other, strict=True):
            own[..., rows] = new

    def are_within(self, tolerance: float) -> Any:
        return (_miss(self.found) <= tolerance**2) & (self.found[ALONG] > 0)


def _found(rays: Rays, t: Floats, s: Floats) -> Floats:
    point, found = rays.surface(t, s), np.empty((4, len(t)))
    found[ABOVE], found[BESIDE], found[ALONG] = rays.misses(point)
    found[PHI] = point.phi
    return found


def _miss(found: Floats) -> Floats:
    return found[ABOVE] * found[ABOVE] + found[BESIDE] * found[BESIDE]


def _slopes(rays: Rays, trials: Trials) -> Floats:
    t, s, here, _ = trials
    if len(t) > FEW_RAYS:
        moved = [_found(rays, t + DIFFERENCE, s), _found(rays, t, s + DIFFERENCE)]
    else:  # one call costs less than two
        twice = rays.take(np.tile(np.arange(len(t)), 2))
        states = np.concatenate([t + DIFFERENCE, t]), np.concatenate([s, s + DIFFERENCE])
        moved = np.split(_found(twice, *states), 2, axis=1)
    return np.concatenate([there[:2] - here[:2] for there in moved]) / DIFFERENCE


def _step(trials: Trials) -> tuple[Floats, Floats]:
    """Newton's step, shortened to keep the turn modest and s within its range."""
    _, s, here, slopes = trials
    with np.errstate(all="ignore"):
        determinant = slopes[0] * slopes[3] - slopes[1] * slopes[2]
        turn = (here[BESIDE] * slopes[2] - here[ABOVE] * slopes[3]) / determinant
        deepen = (here[ABOVE] * slopes[1] - here[BESIDE] * slopes[0]) / determinant
        room = 0.7 * np.abs((deepen > 0) - s)
        damping = np.minimum(np.minimum(MOST_TURN / np.abs(turn), room / np.abs(deepen)), 1.0)
        turn, deepen = damping * turn, damping * deepen
    is_lost = ~np.isfinite(turn + deepen)
    turn[is_lost] = deepen[is_lost] = 0
    return turn, deepen


def _updated(slopes: Floats, turn: Floats, deepen: Floats, change: Floats) -> Floats:
    """Broyden's update, which makes the slopes fit the step just taken."""
    length = turn * turn + deepen * deepen + 1e-300
    unforeseen = (change - slopes[:2] * turn - slopes[2:] * deepen) / length
    return slopes + np.concatenate([unforeseen * turn, unforeseen * deepen])


def _advanced(rays: Rays, trials: Trials) -> tuple[Trials, Any]:
    """One step on, and the rows that have stalled: fresh slopes brought them no nearer."""
    t, s, here, slopes = trials
    is_fresh = np.isnan(slopes[0])
    if is_fresh.all():
        slopes[:] = _slopes(rays, trials)
    elif (rows := np.flatnonzero(is_fresh)).size:
        slopes[:, rows] = _slopes(rays.take(rows), trials.take(rows))
    (turn, deepen), miss = _step(trials), _miss(here)
    there = _found(rays, t + turn, s + deepen)
    worse = np.flatnonzero(_miss(there) >= miss)
    for _ in range(MOST_SHORTENINGS):
        if not worse.size:
            break
        turn[worse] *= SHORTENING
        deepen[worse] *= SHORTENING
        there[:, worse] = _found(rays.take(worse), (t + turn)[worse], (s + deepen)[worse])
        worse = worse[_miss(there[:, worse]) >= miss[worse]]
    slopes = _updated(slopes, turn, deepen, there[:2] - here[:2])
    slopes[0, _miss(there) > GOOD_STEP**2 * miss] = np.nan
    return Trials(t + turn, s + deepen, there, slopes), worse[is_fresh[worse]]


def newton(rays: Rays, trials: Trials, tolerance: float = TOLERANCE) -> None:
    """Moves `trials` to within the tolerance of their rays, or until they stall."""
    rows = np.flatnonzero(_miss(trials.found) > tolerance**2)
    rays, active = rays.take(rows), trials.take(rows)
    for steps_left in reversed(range(MOST_STEPS)):
        if not rows.size:
            break
        active, stalled = _advanced(rays, active)
        going = (_miss(active.found) > tolerance**2) & (steps_left > 0)
        going[stalled] = False
        if not going.all():
            ended, kept = np.flatnonzero(~going), np.flatnonzero(going)
            trials.put(rows[ended], active.take(ended))
            rows, rays, active = rows[kept], rays.take(kept), active.take(kept)
