"""The principal axes u and v of a section, and moments resolved on them.

Bending about u compresses the side at the angle θ, and bending about v the side at θ + 90°. So
at θ = 0, u is x and v is y.
"""

from math import acos, pi, sqrt

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import GEOMETRY, STATICS
from symcalc_derivations.core.units import Area, Degrees, Inertia, Length, Moment, Ratio

FORMULA_PREFIX = "member"


@formula("I_{xy}", GEOMETRY)
def edge_product(A: Area, x_1: Length, y_1: Length, x_2: Length, y_2: Length) -> Inertia:
    """Product of inertia of the triangle from the origin to an edge."""
    return A * (2 * x_1 * y_1 + x_1 * y_2 + x_2 * y_1 + 2 * x_2 * y_2) / 12


@formula("I_{xy}", GEOMETRY)
def point_product(A: Area, x: Length, y: Length) -> Inertia:
    """Product of inertia of a bar or a circle."""
    return A * x * y


@formula("I_{xy}", GEOMETRY)
def central_product(I_0: Inertia, A: Area, x: Length, y: Length) -> Inertia:
    """Product of inertia about the centroid."""
    return I_0 - A * x * y


@formula(r"\theta_{u}", GEOMETRY, because=("the angle is negative", "the angle is positive"))
def major_direction(I_x: Inertia, I_y: Inertia, I_xy: Inertia) -> Degrees:
    """Side that bending about the major principal axis compresses."""
    if I_xy < 0:
        return -90 / pi * acos((I_x - I_y) / sqrt((I_x - I_y) ** 2 + 4 * I_xy**2))
    return 90 / pi * acos((I_x - I_y) / sqrt((I_x - I_y) ** 2 + 4 * I_xy**2))


@formula(r"\theta_{v}", GEOMETRY)
def quarter_turn(theta: Degrees) -> Degrees:
    """Direction a quarter turn further on."""
    return theta + 90


@formula("I", GEOMETRY)
def turned_inertia(
    I_x: Inertia, I_y: Inertia, I_xy: Inertia, sin_theta: Ratio, cos_theta: Ratio
) -> Inertia:
    """Second moment about a principal axis."""
    return I_x * cos_theta**2 + I_y * sin_theta**2 + 2 * I_xy * sin_theta * cos_theta


@formula("M", STATICS)
def turned_moment(M_x: Moment, M_y: Moment, sin_theta: Ratio, cos_theta: Ratio) -> Moment:
    """Moment about a principal axis."""
    return M_x * cos_theta + M_y * sin_theta


@formula("M^{*}_{x}", STATICS)
def moment_about_x(M_u: Moment, M_v: Moment, sin_theta: Ratio, cos_theta: Ratio) -> Moment:
    """Moment about x as it is checked, from those about the principal axes."""
    return M_u * cos_theta - M_v * sin_theta


@formula("M^{*}_{y}", STATICS)
def moment_about_y(M_u: Moment, M_v: Moment, sin_theta: Ratio, cos_theta: Ratio) -> Moment:
    """Moment about y as it is checked, from those about the principal axes."""
    return M_u * sin_theta + M_v * cos_theta
