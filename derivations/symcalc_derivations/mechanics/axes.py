"""Coordinates along (u) and across (v) the neutral axis; v points at the compressed side."""

from math import cos, radians, sin

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import GEOMETRY
from symcalc_derivations.core.units import Degrees, Length, Ratio, Volume

FORMULA_PREFIX = "mechanics"


@formula(r"\sin\theta", GEOMETRY)
def sine(theta: Degrees) -> Ratio:
    """The x component of the direction of the compressed side."""
    return sin(radians(theta))


@formula(r"\cos\theta", GEOMETRY)
def cosine(theta: Degrees) -> Ratio:
    """The y component of the direction of the compressed side."""
    return cos(radians(theta))


@formula("v", GEOMETRY)
def level(x: Length, y: Length, sin_theta: Ratio, cos_theta: Ratio) -> Length:
    """Distance from the centroid towards the compressed side."""
    return x * sin_theta + y * cos_theta


@formula("u", GEOMETRY)
def offset(x: Length, y: Length, sin_theta: Ratio, cos_theta: Ratio) -> Length:
    """Distance from the centroid along the neutral axis."""
    return x * cos_theta - y * sin_theta


@formula("v", GEOMETRY)
def opposite(y: Length) -> Length:
    """The same distance, measured the other way."""
    return -y


@formula("d", GEOMETRY)
def depth_from_far_side(v_t: Length, y: Length) -> Length:
    """Depth below a compressed face that lies on the negative side."""
    return v_t + y


@formula("d", GEOMETRY)
def skew_depth(v_t: Length, x: Length, y: Length, sin_theta: Ratio, cos_theta: Ratio) -> Length:
    """Depth below the most compressed fibre."""
    return v_t - (x * sin_theta + y * cos_theta)


@formula("x", GEOMETRY)
def along_edge(x_1: Length, x_2: Length, z_1: Length, z_2: Length, z: Length) -> Length:
    """Where an edge reaches the depth z."""
    return x_1 + (x_2 - x_1) * (z - z_1) / (z_2 - z_1)


@formula("Q_{y}", GEOMETRY)
def x_component(Q_u: Volume, Q_v: Volume, sin_theta: Ratio, cos_theta: Ratio) -> Volume:
    """First moment of x, from those of u and v."""
    return Q_u * cos_theta + Q_v * sin_theta


@formula("Q_{x}", GEOMETRY)
def y_component(Q_u: Volume, Q_v: Volume, sin_theta: Ratio, cos_theta: Ratio) -> Volume:
    """First moment of y, from those of u and v."""
    return Q_v * cos_theta - Q_u * sin_theta
