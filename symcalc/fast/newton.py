"""A damped Newton's method in direction and depth, for many rays at once.

Slopes come from differences and Broyden's update. Symbolic derivatives would cost about as much,
and this way φ, the strain limits and the compiled kernels need no second set of expressions.
"""

from typing import Any

import numpy as np

from symcalc.fast.rays import Rays
from symcalc.model.loads import Floats

TOLERANCE = 2e-14  # of the range of axial strength
DIFFERENCE = 1e-7
MOST_NEWTON_STEPS = 30
MOST_SHORTENINGS, SHORTENING = 3, 0.3
GAIN = 0.1
FEW_RAYS = 500
MOST_TURN = 0.5  # radians in one step

Meeting = tuple[Floats, Floats, Any]  # t, s, and whether each was solved


def _misses(rays: Rays, t: Floats, s: Floats) -> Floats:
    return np.array(rays.misses(rays.surface(t, s)))


def _slopes(rays: Rays, t: Floats, s: Floats, here: Floats) -> Floats:
    """The derivatives of the two misses: both by t, then both by s."""
    if len(t) > FEW_RAYS:
        moved = [_misses(rays, t + DIFFERENCE, s), _misses(rays, t, s + DIFFERENCE)]
    else:  # one call costs less than two
        twice = rays.take(np.tile(np.arange(len(t)), 2))
        both = _misses(
            twice, np.concatenate([t + DIFFERENCE, t]), np.concatenate([s, s + DIFFERENCE])
        )
        moved = [both[:, : len(t)], both[:, len(t) :]]
    return np.concatenate([(there - here)[:2] for there in moved]) / DIFFERENCE


def _step(slopes: Floats, s: Floats, here: Floats) -> tuple[Floats, Floats]:
    """Newton's step, shortened to keep the turn modest and s within its range."""
    with np.errstate(all="ignore"):
        determinant = slopes[0] * slopes[3] - slopes[1] * slopes[2]
        turn = (here[1] * slopes[2] - here[0] * slopes[3]) / determinant
        deepen = (here[0] * slopes[1] - here[1] * slopes[0]) / determinant
        room = 0.7 * np.where(deepen > 0, 1 - s, s)
        damping = np.minimum(np.minimum(MOST_TURN / np.abs(turn), room / np.abs(deepen)), 1.0)
        turn, deepen = damping * turn, damping * deepen
    is_lost = ~np.isfinite(turn + deepen)
    turn[is_lost] = deepen[is_lost] = 0
    return turn, deepen


def _updated(slopes: Floats, turn: Floats, deepen: Floats, change: Floats) -> Floats:
    """Broyden's update, which makes the slopes fit the step just taken."""
    length = turn * turn + deepen * deepen + 1e-300
    unforeseen = (change[:2] - slopes[:2] * turn - slopes[2:] * deepen) / length
    return slopes + np.concatenate([unforeseen * turn, unforeseen * deepen])


def _size(misses: Floats) -> Floats:
    return misses[0] * misses[0] + misses[1] * misses[1]


def newton(rays: Rays, t: Floats, s: Floats, tolerance: float = TOLERANCE) -> Meeting:
    """Slopes are taken afresh only after a step that gained little. A ray that stalls is left."""
    found_t, found_s, solved = t.copy(), s.copy(), np.zeros(len(t), dtype=bool)
    rows: Any = np.arange(len(t))
    is_stale: Any = ~solved
    here, slopes, going = _misses(rays, t, s), np.empty((4, len(t))), ~solved
    for steps_left in range(MOST_NEWTON_STEPS, -1, -1):
        miss = _size(here)
        going = going & (miss > tolerance**2) & (steps_left > 0)
        if not going.all():
            ended, keep = np.flatnonzero(~going), np.flatnonzero(going)
            found_t[rows[ended]], found_s[rows[ended]] = t[ended], s[ended]
            solved[rows[ended]] = (miss[ended] <= (10 * tolerance) ** 2) & (here[2, ended] > 0)
            rays = rays.take(keep)
            rows, t, s, here, miss, slopes, is_stale = (
                values.take(keep, axis=-1) for values in (rows, t, s, here, miss, slopes, is_stale)
            )
        if not rows.size:
            break
        if is_stale.all():
            slopes = _slopes(rays, t, s, here)
        elif (stale := np.flatnonzero(is_stale)).size:
            slopes[:, stale] = _slopes(rays.take(stale), t[stale], s[stale], here[:, stale])
        turn, deepen = _step(slopes, s, here)
        there = _misses(rays, t + turn, s + deepen)
        worse = np.flatnonzero(_size(there) >= miss)
        for _ in range(MOST_SHORTENINGS):
            if not worse.size:
                break
            turn[worse] *= SHORTENING
            deepen[worse] *= SHORTENING
            there[:, worse] = _misses(rays.take(worse), (t + turn)[worse], (s + deepen)[worse])
            worse = worse[_size(there[:, worse]) >= miss[worse]]
        going = np.ones(len(t), dtype=bool)
        going[worse] = ~is_stale[worse]
        slopes, is_stale = (
            _updated(slopes, turn, deepen, there - here),
            _size(there) > GAIN**2 * miss,
        )
        t, s, here = t + turn, s + deepen, there
    return found_t, found_s, solved
