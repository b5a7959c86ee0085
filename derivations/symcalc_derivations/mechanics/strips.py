"""Gauss quadrature of any stress law, in strips parallel to the neutral axis.

The law's break points cut the section into bands. Within a band, each edge and each circle gives
one strip for each Gauss point. An edge's strip runs from the v axis to that edge, so by Green's
theorem the strips of a ring add up to its area.
"""

from math import cos, sin

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import GEOMETRY, STATICS
from symcalc_derivations.core.units import (
    Area,
    Force,
    Length,
    Moment,
    Radians,
    Ratio,
    Stress,
    Volume,
)

FORMULA_PREFIX = "mechanics"


@formula("z", GEOMETRY)
def within_band(z: Length, z_a: Length, z_b: Length) -> Length:
    """Depth of an edge's end, held within a band."""
    return max(z_a, min(z, z_b))


@formula("z", GEOMETRY)
def gauss_depth(xi: Ratio, z_1: Length, z_2: Length) -> Length:
    """Depth of a Gauss point."""
    return z_1 + xi * (z_2 - z_1)


@formula("A", GEOMETRY)
def edge_strip_area(w: Ratio, z_1: Length, z_2: Length, u: Length) -> Area:
    """Signed area of the strip that a Gauss point on an edge stands for."""
    return w * (z_1 - z_2) * u


@formula(r"\alpha", GEOMETRY)
def gauss_angle(xi: Ratio, alpha_1: Radians, alpha_2: Radians) -> Radians:
    """Half the angle of a circle's chord at a Gauss point."""
    return alpha_1 + xi * (alpha_2 - alpha_1)


@formula("z", GEOMETRY)
def chord_depth(z_o: Length, r: Length, alpha: Radians) -> Length:
    """Depth of a circle's chord."""
    return z_o - r * cos(alpha)


@formula("A", GEOMETRY)
def chord_strip_area(
    w: Ratio, alpha_1: Radians, alpha_2: Radians, r: Length, alpha: Radians
) -> Area:
    """Area of the strip that a Gauss point in a circle stands for."""
    return 2 * w * (alpha_2 - alpha_1) * (r * sin(alpha)) ** 2


@formula("A_{e}", STATICS)
def stressed_area(sigma: Stress, sigma_c: Stress, A: Area) -> Area:
    """Area that gives a strip's force at the peak stress."""
    return sigma / sigma_c * A


@formula("C_{c}", STATICS)
def stress_force(sigma_c: Stress, A_e: Area) -> Force:
    """Force in the concrete."""
    return sigma_c * A_e


@formula("M", STATICS)
def stress_moment(sigma_c: Stress, Q: Volume) -> Moment:
    """Moment of the concrete's stresses about the centroid."""
    return sigma_c * Q
