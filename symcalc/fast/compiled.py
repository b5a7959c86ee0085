"""The same kernels under numba: one loop over the states, with the bookkeeping of `forces`."""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

import numba
import numpy as np
from numba.np.unsafe.ndarray import to_fixed_tuple

from symcalc.fast.body import Body
from symcalc.fast.forces import DISC_NODES, DISC_WEIGHTS, ON_THE_EDGE, TINY, Displaced, Shares
from symcalc.fast.kernels import MATERIALS, Kernel, Kernels, LawKind
from symcalc.model.loads import Floats
from symcalc_derivations.core.arrays import ScalarPrinter, lambdified
from symcalc_derivations.mechanics import axes

GIVEN, BY_CENTRE, ENVELOPE = range(3)
COUNT = len(MATERIALS)
NODES = DISC_NODES.ravel()

# Without the interpreter's lock, batches of loads can run on several threads. The loops allocate
# nothing, and counting references to each array view would cost more than the arithmetic.
OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False, "forceinline": True}
SHORTCUTS = {"arcp", "nsz", "nnan", "contract"}
jit: Callable[[Any], Any] = numba.njit(error_model="numpy", fastmath=SHORTCUTS, **OPTIONS)
# Sums that may be reordered can use vector instructions. The edges' formulas must keep their order.
jit_sums: Callable[[Any], Any] = numba.njit(fastmath=SHORTCUTS | {"reassoc"}, **OPTIONS)
as_tuple: Any = to_fixed_tuple


def _compiled(arguments: Any, exprs: Any) -> Kernel:
    return jit(lambdified(arguments, exprs, ScalarPrinter))


level, offset, x_component, y_component = (
    _compiled(rule.variables, rule.of(*rule.variables))
    for rule in (axes.level, axes.offset, axes.x_component, axes.y_component)
)


@jit
def _row(table: Any, state: int) -> int:
    """A table has one row that all states share, or one for each."""
    return min(state, len(table) - 1)


@jit_sums
def _extent(vertices: Any, discs: Any, bars: Any, sin: float, cos: float) -> Any:
    """The level of the most compressed fibre, the section's depth and the farthest bar's."""
    top, bottom, lowest_bar = -np.inf, np.inf, np.inf
    for i in range(vertices.shape[1]):
        v = level(vertices[0, i], vertices[1, i], sin, cos)
        top, bottom = max(top, v), min(bottom, v)
    for i in range(discs.shape[1]):
        v = level(discs[0, i], discs[1, i], sin, cos)
        top, bottom = max(top, v + discs[2, i]), min(bottom, v - discs[2, i])
    for i in range(bars.shape[1]):
        lowest_bar = min(lowest_bar, level(bars[0, i], bars[1, i], sin, cos))
    return top, top - bottom, top - lowest_bar


def _edge_loop(kernels: Kernels) -> Kernel:
    zone, is_curved = kernels.zone, kernels.kind.is_curved
    shortfall = kernels.shortfall

    def edges(
        vertices: Any, following: Any, view: Any, c: float, a: float, L: float, m: Any
    ) -> Any:
        sin, cos, top, h = view
        area = along = across = 0.0
        for i in range(vertices.shape[1]):
            x_1, y_1 = vertices[0, i], vertices[1, i]
            x_2, y_2 = vertices[0, following[i]], vertices[1, following[i]]
            z_1, z_2 = top - level(x_1, y_1, sin, cos), top - level(x_2, y_2, sin, cos)
            z_2 += (z_1 == z_2) * TINY * h
            u_1, u_2 = offset(x_1, y_1, sin, cos), offset(x_2, y_2, sin, cos)
            part, u, above = zone(u_1, z_1, u_2, z_2, a, *m)
            area, along, across = area + part, along + u, across + above + part * (top - a)
            if is_curved:
                part, u, above = shortfall(u_1, z_1, u_2, z_2, c - L, c, L, *m)
                area, along, across = area - part, along - u, across - above - part * (top - c + L)
        return area, along, across

    return jit(edges)


def _disc_loop(kernels: Kernels) -> Kernel:
    segment, strips, is_curved = kernels.segment, kernels.disc_strips, kernels.kind.is_curved

    def circles(discs: Any, view: Any, c: float, a: float, L: float, m: Any) -> Any:
        sin, cos, top, _ = view
        area = along = across = 0.0
        for i in range(discs.shape[1]):
            x, y, radius, sign = discs[0, i], discs[1, i], discs[2, i], discs[3, i]
            v = level(x, y, sin, cos)
            angle, part, moment = segment(top - v, a, radius, *m)
            if is_curved:
                start = min(segment(top - v, c - L, radius, *m)[0], angle)
                for k in range(len(NODES)):
                    lost = strips(start + (angle - start) * NODES[k], radius, top - v, c - L, L, *m)
                    weight = (angle - start) * DISC_WEIGHTS[k]
                    part, moment = part - weight * lost[0], moment - weight * lost[1]
            area += sign * part
            along += sign * part * offset(x, y, sin, cos)
            across += sign * (moment + part * v)
        return area, along, across

    return jit(circles)


def _bar_loop(kernels: Kernels) -> Kernel:
    stress, envelope = kernels.bars, kernels.envelope

    def steel(
        bars: Any, shares: Any, rule: int, view: Any, c: float, a: float, eps_c: float, m: Any
    ) -> Any:
        sin, cos, top, h = view
        P = Mx = My = 0.0
        for i in range(bars.shape[1]):
            z = top - level(bars[0, i], bars[1, i], sin, cos)
            if rule == GIVEN:
                share = shares[i]
            elif rule == BY_CENTRE:
                share = 1.0 * (z <= a + ON_THE_EDGE * h)
            else:
                share = envelope(z, a, c, eps_c, h, *m)
            force = bars[2, i] * stress(z, c, eps_c, share, *m)
            P, Mx, My = P + force, Mx + force * bars[1, i], My + force * bars[0, i]
        return P, Mx, My

    return jit_sums(steel)


@cache
def _state_loop(kind: LawKind) -> Kernel:
    kernels = Kernels(kind, _compiled)
    edges, circles, steel = _edge_loop(kernels), _disc_loop(kernels), _bar_loop(kernels)
    strains, is_rising = kernels.strains, kind.is_rising

    def states(inputs: Any, shares: Any, rule: int, is_s: bool, results: Any) -> None:
        following, all_vertices, all_discs, all_bars, materials, sines, cosines, depths = inputs
        for n in range(len(depths)):
            vertices, discs, bars = (
                all_vertices[_row(all_vertices, n)],
                all_discs[_row(all_discs, n)],
                all_bars[_row(all_bars, n)],
            )
            sin, cos, c = sines[_row(sines, n)], cosines[_row(cosines, n)], depths[n]
            m = as_tuple(materials[_row(materials, n)], COUNT)
            top, h, d_t = _extent(vertices, discs, bars, sin, cos)
            if is_s:
                s = min(max(2 * c - 1, TINY - 1) if is_rising else max(c, TINY), 1 - TINY)
                c = h * (s + (s == 0) * TINY) / (1 - abs(s))
            eps_c, eps_t, a, L = strains(c, h, d_t, *m)
            view = (sin, cos, top, h)
            P, Mx, My = steel(bars, shares[_row(shares, n)], rule, view, c, a, eps_c, m)
            flat, round_ = (
                edges(vertices, following, view, c, a, L, m),
                circles(discs, view, c, a, L, m),
            )
            along, across = flat[1] + round_[1], flat[2] + round_[2]
            results[0, n] = P + m[0] * (flat[0] + round_[0])
            results[1, n] = Mx + m[0] * y_component(along, across, sin, cos)
            results[2, n] = My + m[0] * x_component(along, across, sin, cos)
            results[3, n], results[4, n], results[5, n] = c, eps_t, d_t

    return jit(states)


def _by_sample(table: Any) -> Any:
    """Samples first, and always of one array type so that one compilation serves."""
    return np.array(
        np.moveaxis(table, -1, 0) if table.ndim > 2 else table.T, dtype=float, order="C"
    )


@lru_cache(maxsize=2)
def _tables(body: Body) -> tuple[Any, ...]:
    shape = body.shape
    materials = np.reshape(np.broadcast_arrays(*body.materials), (COUNT, -1))
    return shape.following, *map(_by_sample, (shape.vertices, shape.discs, shape.bars, materials))


def resultants(
    body: Body, sin: Floats, cos: Floats, depth: Floats, rule: Shares, is_s: bool
) -> tuple[Floats, ...]:
    given = rule if body.has_steps else body.held_shares
    if isinstance(given, np.ndarray):
        shares, code = given, GIVEN
    else:
        shares, code = np.zeros((1, 1)), ENVELOPE if given is Displaced.ENVELOPE else BY_CENTRE
    inputs = (*_tables(body), *map(_by_sample, (sin, cos, depth)))
    results = np.empty((6, len(depth)))
    _state_loop(body.kind)(inputs, _by_sample(shares), code, is_s, results)
    return tuple(results)
