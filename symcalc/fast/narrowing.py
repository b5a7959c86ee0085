"""Whether a compressed zone narrows towards its most compressed fibre, for codes that care.

It does unless that fibre is a flat face at least as wide as any part of the zone below it. So
states are solved at the narrowed stress, and those that prove not to narrow are solved again.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from symcalc.fast.body import Body
from symcalc.fast.forces import View
from symcalc.fast.found import Found
from symcalc.model.loads import Floats

FLAT = 1e-9  # of the section's depth
WIDER = 1e-6


def _width(view: View, depth: Floats) -> Floats:
    u_1, z_1, u_2, z_2 = view.edges()
    crossing = u_1 + (u_2 - u_1) * (depth - z_1) / (z_2 - z_1)
    width = (crossing * ((z_2 <= depth) * 1.0 - (z_1 <= depth))).sum(0)
    if view.shape.discs.size:
        _, _, radius, sign = view.shape.discs
        half_chord = np.sqrt(np.maximum(radius**2 - (view.top - view.disc_levels - depth) ** 2, 0))
        width = width + 2 * (sign * half_chord).sum(0)
    return width


def narrows(body: Body, sin: Floats, cos: Floats, c: Floats) -> Any:
    result = np.ones(len(c), dtype=bool)
    view = View(body.shape, sin + 0 * c, cos + 0 * c)
    rows = np.flatnonzero((view.vertices <= FLAT * view.h).sum(0) >= 2)
    if not rows.size:
        return result
    body = body.take(rows)
    view = View(body.shape, view.sin[rows], view.cos[rows])
    gap = 2 * FLAT * view.h
    lowest = np.clip(body.values["beta_1"] * c[rows], gap, view.h - gap)
    # A polygon's width changes linearly between its vertices, so it is greatest beside one.
    depths = [*(view.vertices - gap), *(view.vertices + gap), lowest]
    if view.shape.discs.size:
        depths += list(view.top - view.disc_levels)
    widest = np.max([_width(view, np.clip(depth, gap, lowest)) for depth in depths], axis=0)
    result[rows] = widest > _width(view, gap) * (1 + WIDER)
    return result


def with_narrowing(body: Body, solve: Callable[[Body, Any], Found], like: Floats) -> Found:
    """`solve` takes a body and the rows to solve; `like` has one entry for each row."""
    found = solve(body, np.arange(len(like)))
    if not body.may_narrow:
        return found
    rows = np.flatnonzero(~narrows(body, found.sin, found.cos, found.c))
    if rows.size:
        full = body.take(rows).at_full_stress()
        again = solve(full, rows)
        keep = again.solved & ~narrows(full, again.sin, again.cos, again.c)
        found.put(rows[keep], again.take(keep))
    return found
