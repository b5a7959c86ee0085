"""The formulas of a state, composed and lambdified once for each kind of law.

Materials and geometry are arguments. Depths z run down from the most compressed fibre and
offsets u along the neutral axis; all units are coherent.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, Literal

import numpy as np
import sympy
from sympy import Expr

from symcalc_derivations.core.arrays import lambdified
from symcalc_derivations.core.nodes import Greatest, Least
from symcalc_derivations.mechanics import axes, block, curve, properties, steel, strain

Kernel = Callable[..., Any]

c, h, d_t, a, z, eps_c, share, L, z_0, alpha, r = sympy.symbols(
    "c h d_t a z eps_c share L z_0 alpha r", real=True
)
u_1, z_1, u_2, z_2 = sympy.symbols("u_1 z_1 u_2 z_2", real=True)

# The order in which every kernel takes the materials.
MATERIALS = (
    *("sigma_c", "sigma_lost", "eps_cu", "beta_1", "eps_0", "n", "eps_p"),
    *("Es", "fy", "eps_y", "phi_s", "Eh", "eps_ud"),
)
_SYMBOLS = sympy.symbols(MATERIALS, real=True)
sigma_c, sigma_lost, eps_cu, beta_1, eps_0, n, eps_p, Es, fy, eps_y, phi_s, Eh, eps_ud = _SYMBOLS

# Below this share of t, the closed form of an edge's shortfall loses digits to cancellation,
# while three Gauss points, which are exact for a whole exponent, are exact to rounding.
NARROW_EDGE = sympy.Rational(1, 50)


def unit_gauss(points: int) -> tuple[Any, Any]:
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return (nodes + 1) / 2, weights / 2


@dataclass(frozen=True)
class LawKind:
    is_curved: bool
    whole_exponent: int | None
    has_pivot: bool
    is_rising: bool
    is_factored: bool
    displaced: Literal["none", "share", "curve"]


class Kernels:
    """Each property is a numpy function of its listed symbols, followed by the MATERIALS."""

    def __init__(self, kind: LawKind, build: Callable[..., Kernel] = lambdified) -> None:
        self.kind, self.build = kind, build
        self.exponent = n if kind.whole_exponent is None else sympy.Integer(kind.whole_exponent)

    def _build(self, arguments: Sequence[Expr], exprs: Any) -> Kernel:
        return self.build([*arguments, *_SYMBOLS], exprs)

    def strain_exprs(self) -> list[Expr]:
        """Top strain, net tensile strain, depth of the zone, and the rising length of a curve."""
        top = eps_cu
        if self.kind.has_pivot:
            top = strain.pivoted_strain.of(
                c, h, strain.pivot_depth.of(eps_p, eps_cu, h), eps_p, top
            )
        if self.kind.is_rising:
            c_ud = strain.depth_at_strain.of(d_t, eps_cu, eps_ud)
            top = strain.steel_limited_strain.of(c, c_ud, d_t, eps_ud, top)
        if self.kind.is_curved:
            zone, rising = curve.compressed_depth.of(c, h), curve.rising_length.of(c, eps_0, top)
        else:
            zone, rising = block.block_depth.of(beta_1, c, h), sympy.S.Zero
        zone = Greatest(zone, 0) if self.kind.is_rising else zone
        return [top, strain.tensile_strain.of(top, c, d_t), zone, rising]

    def envelope_expr(self) -> Expr:
        """A share of displaced concrete that grows no faster than the bar's own stress does."""
        ramp = Least(sigma_lost / Es * c / eps_c, a / 2) + sympy.Float(1e-15) * h
        return Least(Greatest(1 + (a - z) / ramp, 0), 1)

    def bar_expr(self) -> Expr:
        """A bar's force for each unit of its area."""
        eps_s = strain.bar_strain.of(eps_c, c, z)
        if self.kind.is_rising:
            stress = steel.rising_stress.of(eps_s, eps_y, Es, fy, Eh)
        else:
            stress = steel.flat_stress.of(eps_s, eps_y, Es, fy)
        if self.kind.is_factored:
            stress = steel.factored_stress.of(phi_s, stress)
        if self.kind.displaced == "none":
            return steel.bar_force.of(stress, 1)
        if self.kind.displaced == "curve":
            lost = curve.curve_stress.of(eps_s, eps_0, sigma_c, self.exponent)
        else:
            lost = steel.partly_displaced.of(share, sigma_lost)
        return steel.net_bar_force.of(stress, lost, 1)

    @staticmethod
    def _clipped(clip: Callable[[Expr], Expr]) -> tuple[Expr, Expr, Expr, Expr]:
        start, end = clip(z_1), clip(z_2)
        return (
            axes.along_edge.of(u_1, u_2, z_1, z_2, start),
            start,
            axes.along_edge.of(u_2, u_1, z_2, z_1, end),
            end,
        )

    def zone_exprs(self) -> list[Expr]:
        """An edge's area and first moments, of u and of the height above the zone's lower edge.

        The triangles start on that lower edge, so the cut itself adds nothing.
        """
        start_u, start_z, end_u, end_z = self._clipped(lambda depth: Least(depth, a))
        area = properties.edge_area.of(start_u, a - start_z, end_u, a - end_z)
        return [
            area,
            properties.edge_first_moment.of(area, start_u, end_u),
            properties.edge_first_moment.of(area, a - start_z, a - end_z),
        ]

    def shortfall_exprs(self) -> list[Expr]:
        """An edge's shortfall and its first moments, of u and of the height above z_0."""
        start_u, start_z, end_u, end_z = self._clipped(lambda depth: Greatest(Least(depth, c), z_0))
        start_t, end_t = (start_z - z_0) / L, (end_z - z_0) / L
        position, width = sympy.Dummy(positive=True), sympy.Dummy()
        integrand, sums = curve.strip.of(position, self.exponent, width), [sympy.S.Zero] * 3
        for node, weight in zip(*unit_gauss(3), strict=True):
            at = sympy.Float(node, 17)
            u, t = start_u + at * (end_u - start_u), start_t + at * (end_t - start_t)
            strip = sympy.Float(weight, 17) * integrand.xreplace({position: t, width: u})
            sums = [sums[0] + strip, sums[1] + strip * u, sums[2] + strip * t]
        rise = start_z - end_z
        by_gauss = [rise * sums[0], rise * sums[1] / 2, -rise * L * sums[2]]
        if self.kind.whole_exponent is not None:
            return by_gauss
        J_1, J_2, J_3 = (rule.of(start_t, end_t, n) for rule in curve.INTEGRALS)
        q = curve.edge_slope.of(start_u, end_u, start_z, end_z, L)
        p = curve.edge_intercept.of(start_u, q, start_z, z_0, L)
        closed = [
            curve.edge_shortfall.of(L, p, q, J_1, J_2),
            curve.edge_shortfall_u.of(L, p, q, J_1, J_2, J_3),
            curve.edge_shortfall_v.of(0, 0, L, p, q, J_2, J_3),
        ]
        is_narrow = sympy.Le(
            Greatest(start_t - end_t, end_t - start_t), NARROW_EDGE * Greatest(start_t, end_t)
        )
        return [
            sympy.Piecewise((near, is_narrow), (far, True), evaluate=False)
            for near, far in zip(by_gauss, closed, strict=True)
        ]

    @cached_property
    def strains(self) -> Kernel:
        return self._build([c, h, d_t], self.strain_exprs())

    @cached_property
    def envelope(self) -> Kernel:
        return self._build([z, a, c, eps_c, h], self.envelope_expr())

    @cached_property
    def bars(self) -> Kernel:
        return self._build([z, c, eps_c, share], self.bar_expr())

    @cached_property
    def zone(self) -> Kernel:
        return self._build([u_1, z_1, u_2, z_2, a], self.zone_exprs())

    @cached_property
    def shortfall(self) -> Kernel:
        return self._build([u_1, z_1, u_2, z_2, z_0, c, L], self.shortfall_exprs())

    @cached_property
    def segment(self) -> Kernel:
        angle = block.segment_angle.of(z, a, r)
        parts = [angle, block.segment_area.of(r, angle), block.segment_moment.of(r, angle)]
        return self._build([z, a, r], parts)

    @cached_property
    def disc_strips(self) -> Kernel:
        rules = (curve.disc_strip, curve.disc_strip_moment)
        return self._build(
            [alpha, r, z, z_0, L], [f.of(alpha, r, z, z_0, L, self.exponent) for f in rules]
        )


@cache
def kernels_for(kind: LawKind) -> Kernels:
    return Kernels(kind)
