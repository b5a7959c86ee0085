"""Plane sections. Strains are positive in compression, but for the net tensile strain."""

from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.reference import STATICS
from symcalc_derivations.core.units import LENGTH, SI, Length, Ratio, Strain

FORMULA_PREFIX = "mechanics"

no_depth = constant(
    "mechanics.no_depth", "c", "Depth of the neutral axis", 0, LENGTH, units=SI, reference=STATICS
)
no_strain = constant("mechanics.no_strain", r"\varepsilon", "No strain", 0, reference=STATICS)


@formula(r"\varepsilon_{s}", STATICS, topic="plane_sections")
def bar_strain(eps_c: Strain, c: Length, d: Length) -> Strain:
    """Strain in a bar, compression positive."""
    return eps_c * (c - d) / c


@formula(r"\varepsilon_{t}", STATICS, topic="plane_sections")
def tensile_strain(eps_c: Strain, c: Length, d_t: Length) -> Strain:
    """Strain in the farthest bar, tension positive."""
    return eps_c * (d_t - c) / c


@formula("c", STATICS, topic="plane_sections")
def depth_at_strain(d_t: Length, eps_cu: Strain, eps_t: Strain) -> Length:
    """Depth of the neutral axis."""
    return d_t * eps_cu / (eps_cu + eps_t)


@formula("z", STATICS, topic="plane_sections")
def depth_of_strain(eps_c: Strain, c: Length, eps: Strain) -> Length:
    """Depth of the fibre that has a given strain."""
    return c * (1 - eps / eps_c)


@formula("c", STATICS, topic="pivot")
def pivot_depth_at_strain(d_t: Length, z_p: Length, eps_p: Strain, eps_t: Strain) -> Length:
    """Depth of the neutral axis in a wholly compressed section."""
    return (eps_p * d_t + eps_t * z_p) / (eps_p + eps_t)


@formula("c", STATICS, topic="plane_sections")
def squash_depth(d_t: Length, eps_cu: Strain, eps_y: Strain, h: Length, beta_1: Ratio) -> Length:
    """Least depth at which every bar yields and all the concrete is at its peak stress."""
    return max(d_t * eps_cu / (eps_cu - eps_y), h / beta_1)


@formula("c", STATICS)
def share_of_depth(k: Ratio, h: Length) -> Length:
    """Depth of the neutral axis."""
    return k * h


@formula(r"\varepsilon_{t}", STATICS)
def share_of_yield(k: Ratio, eps_y: Strain) -> Strain:
    """Strain in the farthest bar, tension positive."""
    return k * eps_y


@formula(r"\varepsilon_{t}", STATICS)
def uniform_compression(eps_c: Strain) -> Strain:
    """Strain in the farthest bar, tension positive."""
    return -eps_c


@formula("z_{p}", topic="pivot")
def pivot_depth(eps_p: Strain, eps_cu: Strain, h: Length) -> Length:
    """Depth of the point about which the strains of a wholly compressed section turn."""
    return (1 - eps_p / eps_cu) * h


@formula(
    r"\varepsilon_{c}",
    topic="pivot",
    because=("the section is wholly compressed", "the concrete reaches its ultimate strain"),
)
def pivoted_strain(c: Length, h: Length, z_p: Length, eps_p: Strain, eps_cu: Strain) -> Strain:
    """Strain in the most compressed fibre."""
    if c > h:
        return eps_p * c / (c - z_p)
    return eps_cu


@formula(
    r"\varepsilon_{c}",
    topic="steel_limit",
    because=("the steel reaches its strain limit first", "the concrete governs"),
)
def steel_limited_strain(
    c: Length, c_ud: Length, d_t: Length, eps_ud: Strain, eps_c: Strain
) -> Strain:
    """Strain in the most compressed fibre."""
    if c < c_ud:
        return eps_ud * c / (d_t - c)
    return eps_c
