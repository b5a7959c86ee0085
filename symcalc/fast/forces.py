"""The resultants of many strain states at once.

A state is the direction of its compressed side (a sine and a cosine) and a depth. Solvers give
the depth as s, from 0 at uniform tension to 1 at uniform compression.
"""

from enum import Enum
from typing import Any, NamedTuple

import numpy as np

from symcalc.fast.body import Body, Shape, pick
from symcalc.fast.kernels import kernels_for, unit_gauss
from symcalc.model.loads import Floats
from symcalc_derivations.core.arrays import kernel
from symcalc_derivations.mechanics import axes, strain

CHUNK_CELLS = 24_000  # states times bars or edges: the temporaries then stay in the cache
TINY = 1e-15
ON_THE_EDGE = 1e-12  # of the section's depth: a bar this near the block's edge lies in the block

# Squaring the nodes smooths tⁿ at t = 0, so 24 points integrate a circle's shortfall to rounding.
_nodes, _weights = unit_gauss(24)
DISC_NODES, DISC_WEIGHTS = (_nodes**2)[:, None, None], 2 * _nodes * _weights


class Displaced(Enum):
    """How much concrete a bar near the block's edge displaces, unless the shares are given."""

    BY_CENTRE = "all of it if its centre lies in the block"
    # The net stress of a bar then never falls as it is compressed, so equilibrium has one root,
    # and that root lies at or below every root of the true, stepped rule.
    ENVELOPE = "a share that starts as the edge nears it"


Shares = Floats | Displaced


class Forces(NamedTuple):
    """P, Mx and My before the reduction `phi`."""

    P: Floats
    Mx: Floats
    My: Floats
    phi: Any
    c: Floats
    eps_t: Floats


class View:
    """The section's depths, seen from the compressed side."""

    def __init__(self, shape: Shape, sin: Floats, cos: Floats) -> None:
        self.shape, self.sin, self.cos = shape, sin, cos
        level = kernel(axes.level)
        levels = level(*shape.vertices, sin, cos)
        self.top, bottom = levels.max(0, initial=-np.inf), levels.min(0, initial=np.inf)
        if shape.discs.size:
            x, y, radius, _ = shape.discs
            self.disc_levels = level(x, y, sin, cos)
            self.top = np.maximum(self.top, (self.disc_levels + radius).max(0))
            bottom = np.minimum(bottom, (self.disc_levels - radius).min(0))
        self.h = self.top - bottom
        self.vertices = self.top - levels
        self.bars = kernel(axes.skew_depth)(self.top, shape.bars[0], shape.bars[1], sin, cos)
        self.d_t = self.bars.max(0)

    def edges(self) -> tuple[Floats, Floats, Floats, Floats]:
        u, z = kernel(axes.offset)(*self.shape.vertices, self.sin, self.cos), self.vertices
        next_z = z[self.shape.following]
        # An edge parallel to the neutral axis has no slope; tilt it by a rounding error.
        return u, z, u[self.shape.following], next_z + (next_z == z) * (TINY * self.h)


def depth_at(body: Body, h: Floats, s: Floats) -> Floats:
    """With a strain limit in the steel, depths run from minus infinity; otherwise from zero."""
    if not body.kind.is_rising:
        s = np.minimum(np.maximum(s, TINY), 1 - TINY)
        return h * s / (1 - s)
    signed = np.minimum(np.maximum(2 * s - 1, TINY - 1), 1 - TINY)
    return h * (signed + (signed == 0) * TINY) / (1 - np.abs(signed))


def position_of(body: Body, h: Floats, c: Floats) -> Floats:
    """The s of a depth."""
    share = c / (h + np.abs(c))
    return (1 + share) / 2 if body.kind.is_rising else share


def _concrete(body: Body, view: View, c: Floats, a: Floats, L: Floats) -> tuple[Floats, ...]:
    """The area that carries the peak stress, with its first moments of u and v."""
    kernels, materials = kernels_for(body.kind), body.materials
    area = along = across = np.zeros(1)
    if body.shape.vertices.size:
        edges = view.edges()
        area, along, above = (part.sum(0) for part in kernels.zone(*edges, a, *materials))
        across = above + area * (view.top - a)
        if body.kind.is_curved:
            parts = kernels.shortfall(*edges, c - L, c, L, *materials)
            lost, lost_along, lost_above = (part.sum(0) for part in parts)
            area, along = area - lost, along - lost_along
            across = across - lost_above - lost * (view.top - (c - L))
    if body.shape.discs.size:
        x, y, radius, sign = body.shape.discs
        centre = view.top - view.disc_levels
        angle, segment, moment = kernels.segment(centre, a, radius, *materials)
        if body.kind.is_curved:
            start = np.minimum(kernels.segment(centre, c - L, radius, *materials)[0], angle)
            nodes = start + (angle - start) * DISC_NODES
            strips = kernels.disc_strips(nodes, radius, centre, c - L, L, *materials)
            lost, lost_moment = ((angle - start) * np.tensordot(DISC_WEIGHTS, s, 1) for s in strips)
            segment, moment = segment - lost, moment - lost_moment
        area = area + (sign * segment).sum(0)
        along = along + (sign * segment * kernel(axes.offset)(x, y, view.sin, view.cos)).sum(0)
        across = across + (sign * (moment + segment * view.disc_levels)).sum(0)
    return area, along, across


def _shares(body: Body, view: View, c: Floats, eps_c: Floats, a: Floats, rule: Shares) -> Any:
    if not body.has_steps:
        return body.held_shares
    if rule is Displaced.BY_CENTRE:
        return (view.bars <= a + ON_THE_EDGE * view.h).astype(float)
    if rule is Displaced.ENVELOPE:
        return kernels_for(body.kind).envelope(view.bars, a, c, eps_c, view.h, *body.materials)
    return rule


def _resultants(
    body: Body, sin: Floats, cos: Floats, depth: Floats, rule: Shares, is_s: bool
) -> tuple[Floats, ...]:
    """P, Mx, My, c, the net tensile strain and the depth of the farthest bar."""
    if body.is_compiled:
        from symcalc.fast.compiled import resultants

        return resultants(body, sin, cos, depth, rule, is_s)
    view = View(body.shape, sin, cos)
    c = depth_at(body, view.h, depth) if is_s else depth
    kernels, weights = kernels_for(body.kind), body.shape.bar_weights
    eps_c, eps_t, a, L = kernels.strains(c, view.h, view.d_t, *body.materials)
    shares = _shares(body, view, c, eps_c, a, rule)
    stresses = kernels.bars(view.bars, c, eps_c, shares, *body.materials)
    bars = weights[..., 0] @ stresses if weights.shape[-1] == 1 else (weights * stresses).sum(1)
    area, along, across = _concrete(body, view, c, a, L)
    turned, stress = (along, across, view.sin, view.cos), body.values["sigma_c"]
    return (
        bars[0] + stress * area,
        bars[1] + stress * kernel(axes.y_component)(*turned),
        bars[2] + stress * kernel(axes.x_component)(*turned),
        c,
        eps_t,
        view.d_t,
    )


def depth_at_strain(body: Body, d_t: Floats, eps_t: Any) -> Floats:
    return kernel(strain.depth_at_strain)(d_t, body.values["eps_cu"], eps_t)


def _chunk(body: Body, sin: Floats, cos: Floats, depth: Floats, rule: Shares, is_s: bool) -> Forces:
    values, own, balanced = body.values, rule, rule
    if len(body.phi_rules) == 2 and not isinstance(rule, Displaced):
        own, balanced = np.split(rule, 2)
    P, Mx, My, c, eps_t, d_t = _resultants(body, sin, cos, depth, own, is_s)
    phi: Any = 1.0
    if body.phi_rules:
        bounds = values["phi_c"], values["phi_t"]
        phi = kernel(body.phi_rules[0])(eps_t, values["eps_ty"], values["eps_tc"], *bounds)
    if len(body.phi_rules) == 2:
        c_bal = depth_at_strain(body, d_t, values["eps_ty"])
        P_bal = _resultants(body, sin, cos, c_bal, balanced, False)[0]
        phi = kernel(body.phi_rules[1])(phi, P, values["low_load"], P_bal, *bounds)
    return Forces(P, Mx, My, phi, c, eps_t)


def forces(
    body: Body,
    sin: Floats,
    cos: Floats,
    depth: Floats,
    shares: Shares = Displaced.BY_CENTRE,
    is_s: bool = True,
) -> Forces:
    """`sin` and `cos` have one entry, or one for each depth."""
    count, shape = len(depth), body.shape
    widest = 1 if body.is_compiled else max(shape.bars.shape[1], shape.vertices.shape[1])
    size = max(CHUNK_CELLS // widest, 32)
    with np.errstate(all="ignore"):
        if count <= size:
            return _chunk(body, sin, cos, depth, shares, is_s)
        results = np.empty((len(Forces._fields), count))
        for start in range(0, count, size):
            rows = slice(start, start + size)
            inputs = (pick(sin, rows), pick(cos, rows), depth[rows], pick(shares, rows))
            for row, values in zip(results, _chunk(body.take(rows), *inputs, is_s), strict=True):
                row[rows] = values
    return Forces(*results)


def block_edge(body: Body, sin: Floats, cos: Floats, s: Floats) -> tuple[Floats, Floats]:
    """How far each bar lies inside the block, over the section's depth, and its envelope share.

    Where φ depends on the balanced load, the rows of the balanced state follow the state's own.
    """
    view = View(body.shape, sin, cos)
    depths = [depth_at(body, view.h, s)]
    if len(body.phi_rules) == 2:
        depths.append(depth_at_strain(body, view.d_t, body.values["eps_ty"]) + 0 * s)
    margins, shares = [], []
    for c in depths:
        with np.errstate(all="ignore"):
            eps_c, _, a, _ = kernels_for(body.kind).strains(c, view.h, view.d_t, *body.materials)
        margins.append((a - view.bars) / view.h)
        shares.append(_shares(body, view, c, eps_c, a, Displaced.ENVELOPE))
    return np.concatenate(margins), np.concatenate(shares)
