"""Curved stress laws: the peak stress down to depth z_0, then that stress times 1 − tⁿ.

t runs from 0 at z_0 to 1 at the neutral axis. The force is that of the whole compressed zone at
the peak stress, less a shortfall: the integral of tⁿ over the part below z_0. The bilinear law
is n = 1. On a polygon, Green's theorem turns the shortfall into a sum over the edges.
"""

from math import cos, sin

from symcalc_derivations.core.formula import formula, integral
from symcalc_derivations.core.reference import GEOMETRY, STATICS
from symcalc_derivations.core.units import (
    Area,
    Force,
    Length,
    Radians,
    Ratio,
    Strain,
    Stress,
    Volume,
)

FORMULA_PREFIX = "mechanics"


@formula(
    r"\sigma_{c}",
    topic="concrete_law",
    because=(
        "the concrete there is at its peak stress",
        "the concrete there is cracked",
        "the concrete there is on the rising part of the law",
    ),
)
def curve_stress(eps_s: Strain, eps_0: Strain, fcd: Stress, n: Ratio) -> Stress:
    """Stress in the concrete that a bar displaces."""
    if eps_s >= eps_0:
        return fcd
    if eps_s <= 0:
        return 0
    return fcd * (1 - (1 - eps_s / eps_0) ** n)


@formula("L", STATICS, topic="concrete_law")
def rising_length(c: Length, eps_0: Strain, eps_c: Strain) -> Length:
    """Distance from the neutral axis to where the stress reaches its peak."""
    return c * eps_0 / eps_c


@formula("a", GEOMETRY)
def compressed_depth(c: Length, h: Length) -> Length:
    """Depth of the compressed zone, at most that of the section."""
    return min(c, h)


@formula("t", GEOMETRY)
def position(z: Length, z_0: Length, L: Length) -> Ratio:
    """Position on the rising part of the law: 0 at the peak, 1 at the neutral axis."""
    return max(0, min((z - z_0) / L, 1))


@formula("t", GEOMETRY)
def position_at_face(z_0: Length, L: Length) -> Ratio:
    """Position of the compressed face on the rising part of the law."""
    return max(0, -z_0 / L)


@formula("J_{1}", GEOMETRY)
def first_integral(t_1: Ratio, t_2: Ratio, n: Ratio) -> Ratio:
    """Integral of tⁿ from t₂ to t₁."""
    return (t_1 ** (n + 1) - t_2 ** (n + 1)) / (n + 1)


@formula("J_{2}", GEOMETRY)
def second_integral(t_1: Ratio, t_2: Ratio, n: Ratio) -> Ratio:
    """Integral of t·tⁿ from t₂ to t₁."""
    return (t_1 ** (n + 2) - t_2 ** (n + 2)) / (n + 2)


@formula("J_{3}", GEOMETRY)
def third_integral(t_1: Ratio, t_2: Ratio, n: Ratio) -> Ratio:
    """Integral of t²·tⁿ from t₂ to t₁."""
    return (t_1 ** (n + 3) - t_2 ** (n + 3)) / (n + 3)


INTEGRALS = (first_integral, second_integral, third_integral)


@formula("F_{c}", topic="concrete_law")
def effective_force(fcd: Stress, A_e: Area) -> Force:
    """Force in the concrete."""
    return fcd * A_e


@formula("A_{e}", GEOMETRY)
def rectangle_effective_area(b: Length, a: Length, L: Length, J_1: Ratio) -> Area:
    """Area that gives the concrete force at the peak stress."""
    return b * (a - L * J_1)


@formula("z_{c}", GEOMETRY)
def rectangle_resultant_depth(a: Length, L: Length, z_0: Length, J_1: Ratio, J_2: Ratio) -> Length:
    """Depth of the concrete force below the compressed face."""
    return (a**2 / 2 - L * (z_0 * J_1 + L * J_2)) / (a - L * J_1)


@formula("q", GEOMETRY)
def edge_slope(u_1: Length, u_2: Length, z_1: Length, z_2: Length, L: Length) -> Length:
    """Slope of an edge written as u = p + q·t."""
    return L * (u_2 - u_1) / (z_2 - z_1)


@formula("p", GEOMETRY)
def edge_intercept(u_1: Length, q: Length, z_1: Length, z_0: Length, L: Length) -> Length:
    """Intercept of an edge written as u = p + q·t."""
    return u_1 - q * (z_1 - z_0) / L


@formula("A", GEOMETRY)
def edge_shortfall(L: Length, p: Length, q: Length, J_1: Ratio, J_2: Ratio) -> Area:
    """An edge's share of the shortfall."""
    return L * (p * J_1 + q * J_2)


@formula("Q_{u}", GEOMETRY)
def edge_shortfall_u(L: Length, p: Length, q: Length, J_1: Ratio, J_2: Ratio, J_3: Ratio) -> Volume:
    """An edge's share of the shortfall's first moment along the neutral axis."""
    return L * (p**2 * J_1 + 2 * p * q * J_2 + q**2 * J_3) / 2


@formula("Q_{v}", GEOMETRY)
def edge_shortfall_v(
    A: Area, v_0: Length, L: Length, p: Length, q: Length, J_2: Ratio, J_3: Ratio
) -> Volume:
    """An edge's share of the shortfall's first moment across the neutral axis."""
    return A * v_0 - L**2 * (p * J_2 + q * J_3)


@formula("s", GEOMETRY)
def disc_strip(alpha: Radians, r: Length, z_o: Length, z_0: Length, L: Length, n: Ratio) -> Area:
    """Shortfall of a circle, per radian of the half angle."""
    return 2 * (r * sin(alpha)) ** 2 * abs((z_o - r * cos(alpha) - z_0) / L) ** n


@formula("s", GEOMETRY)
def disc_strip_moment(
    alpha: Radians, r: Length, z_o: Length, z_0: Length, L: Length, n: Ratio
) -> Volume:
    """First moment of a circle's shortfall about its centre, per radian of the half angle."""
    return 2 * (r * sin(alpha)) ** 2 * abs((z_o - r * cos(alpha) - z_0) / L) ** n * r * cos(alpha)


@formula("A", GEOMETRY)
def disc_shortfall(
    alpha_0: Radians, alpha: Radians, r: Length, z_o: Length, z_0: Length, L: Length, n: Ratio
) -> Area:
    """A circle's share of the shortfall."""
    return integral(disc_strip, alpha_0, alpha, r, z_o, z_0, L, n)


@formula("Q", GEOMETRY)
def disc_shortfall_moment(
    alpha_0: Radians, alpha: Radians, r: Length, z_o: Length, z_0: Length, L: Length, n: Ratio
) -> Volume:
    """First moment of a circle's shortfall about its centre."""
    return integral(disc_strip_moment, alpha_0, alpha, r, z_o, z_0, L, n)


@formula("A_{e}", GEOMETRY)
def effective_area(A: Area, A_s: Area) -> Area:
    """Area that gives the concrete force at the peak stress."""
    return A - A_s


@formula("Q_{e}", GEOMETRY)
def effective_moment(Q: Volume, Q_s: Volume) -> Volume:
    """First moment of the compressed zone, less that of the shortfall."""
    return Q - Q_s
