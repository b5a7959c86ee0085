"""The compressed zone under a uniform stress."""

from math import acos, cos, sin

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import GEOMETRY
from symcalc_derivations.core.units import Area, Force, Length, Radians, Ratio, Stress, Volume

FORMULA_PREFIX = "mechanics"


@formula("a", topic="stress_block")
def block_depth(beta_1: Ratio, c: Length, h: Length) -> Length:
    """Depth of the stress block, at most that of the section."""
    return min(beta_1 * c, h)


@formula(
    r"\sigma_{c}",
    GEOMETRY,
    topic="narrowed_stress",
    because=("the compressed zone narrows towards its edge", "the compressed zone does not narrow"),
)
def zone_stress(b_t: Length, b_max: Length, sigma_n: Stress, sigma_c: Stress) -> Stress:
    """Stress in the block, by the shape of the compressed zone."""
    if b_max > b_t:
        return sigma_n
    return sigma_c


@formula("C_{c}", topic="stress_block")
def rectangle_force(sigma_c: Stress, a: Length, b: Length) -> Force:
    """Force in the concrete."""
    return sigma_c * a * b


@formula("y_{c}", GEOMETRY)
def rectangle_arm(h: Length, a: Length) -> Length:
    """Lever arm of the concrete force about the centroid."""
    return h / 2 - a / 2


@formula("C_{c}", topic="stress_block")
def zone_force(sigma_c: Stress, A_c: Area) -> Force:
    """Force in the concrete."""
    return sigma_c * A_c


@formula(r"\alpha", GEOMETRY)
def segment_angle(z_o: Length, a: Length, r: Length) -> Radians:
    """Half the angle of the segment above depth a, in a circle centred at depth z_o."""
    return acos(max(-1, min((z_o - a) / r, 1)))


@formula("A", GEOMETRY)
def segment_area(r: Length, alpha: Radians) -> Area:
    """Area of a circular segment."""
    return r**2 * (alpha - sin(alpha) * cos(alpha))


@formula("Q", GEOMETRY)
def segment_moment(r: Length, alpha: Radians) -> Volume:
    """First moment of a circular segment about the circle's centre."""
    return 2 * (r * sin(alpha)) ** 3 / 3


@formula("Q", GEOMETRY)
def segment_about_centroid(A: Area, y: Length, Q: Volume, cos_theta: Ratio) -> Volume:
    """First moment of a segment about an axis of the section."""
    return A * y + Q * cos_theta


@formula("Q", GEOMETRY)
def removed_moment(Q: Volume) -> Volume:
    """First moment of a hole, counted negative."""
    return -Q
