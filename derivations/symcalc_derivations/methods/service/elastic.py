"""A linear section, cracked or not, and its transformed properties."""

from math import sqrt

from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.reference import STATICS, Reference
from symcalc_derivations.core.units import (
    Area,
    Force,
    Inertia,
    Length,
    Moment,
    Ratio,
    Strain,
    Stress,
)

FORMULA_PREFIX = "service"

ELASTIC = Reference("Elasticity")


@formula("n", ELASTIC)
def modular_ratio(E_s: Stress, E_c: Stress) -> Ratio:
    """Modular ratio."""
    return E_s / E_c


@formula("E_{c,eff}", ELASTIC)
def effective_modulus(E_s: Stress, n: Ratio) -> Stress:
    """Modulus of the concrete that the modular ratio implies."""
    return E_s / n


@formula(r"\sigma", ELASTIC)
def linear_stress(eps: Strain, E: Stress) -> Stress:
    """Stress in a linear material."""
    return E * eps


@formula(r"\sigma_{c}", ELASTIC, because=("the concrete is compressed", "the concrete is cracked"))
def cracked_stress(eps: Strain, E: Stress) -> Stress:
    """Stress in linear concrete that carries no tension."""
    if eps > 0:
        return E * eps
    return 0


@formula(r"\sigma_{t}", ELASTIC)
def tension_at(E: Stress, eps_top: Strain, d: Length, c: Length) -> Stress:
    """Stress at the depth d, tension positive."""
    return E * eps_top * (d - c) / c


@formula("M_{cr}", ELASTIC)
def cracking_moment(f_t: Stress, P: Force, A_g: Area, I_g: Inertia, y_t: Length) -> Moment:
    """Cracking moment of the gross section, under this axial load."""
    return (f_t + P / A_g) * I_g / y_t


@formula("A_{tr}", ELASTIC)
def transformed_area(n: Ratio, A_s: Area) -> Area:
    """Transformed area of a layer of bars."""
    return n * A_s


@formula("A_{tr}", ELASTIC)
def net_transformed_area(n: Ratio, A_s: Area) -> Area:
    """Transformed area of a compressed layer, less the concrete that it displaces."""
    return (n - 1) * A_s


@formula(r"\bar{d}", STATICS)
def depth_share(A_tr: Area, d: Length, A_sum: Area) -> Length:
    """A layer's share of the depth to the centroid of the transformed bars."""
    return A_tr * d / A_sum


@formula("c", ELASTIC)
def cracked_depth(b: Length, A_tr: Area, d: Length) -> Length:
    """Depth of the neutral axis, the root of b·c²/2 = Atr·(d − c)."""
    return (sqrt(A_tr**2 + 2 * b * A_tr * d) - A_tr) / b


@formula("I_{c}", ELASTIC)
def zone_inertia(b: Length, c: Length) -> Inertia:
    """Second moment of the compressed concrete about the neutral axis."""
    return b * c**3 / 3


@formula("I_{s}", ELASTIC)
def layer_inertia(A_tr: Area, d: Length, c: Length) -> Inertia:
    """Second moment of a transformed layer about the neutral axis."""
    return A_tr * (d - c) ** 2


@formula(r"\varepsilon_{c,top}", ELASTIC)
def bending_strain(M: Moment, c: Length, E_c: Stress, I_cr: Inertia) -> Strain:
    """Strain in the most compressed fibre."""
    return abs(M) * c / (E_c * I_cr)


@formula("M_{NA}", STATICS)
def moment_about_axis(
    P: Force, M_x: Moment, M_y: Moment, s: Ratio, k: Ratio, c: Length, y_top: Length
) -> Moment:
    """Moment of the load about the neutral axis, whose direction has the sine s and cosine k."""
    return M_x * k + M_y * s + P * (c - y_top)


@formula("I_{cr}", ELASTIC)
def transformed_inertia(M_NA: Moment, c: Length, E_c: Stress, eps_top: Strain) -> Inertia:
    """Second moment of the cracked, transformed section about its neutral axis."""
    return M_NA * c / (E_c * eps_top)


@formula("U", STATICS)
def stress_ratio(sigma: Stress, sigma_lim: Stress) -> Ratio:
    """Stress over its limit."""
    return max(sigma, 0) / sigma_lim


@formula("U_{w}", STATICS)
def width_ratio(w: Length, w_max: Length) -> Ratio:
    """Width of the cracks over its limit."""
    return w / w_max
