"""A strain plane by its curvature, and the two straight lines that stand for a whole curve."""

from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.reference import STATICS
from symcalc_derivations.core.units import Curvature, Length, Moment, Ratio, Stiffness, Strain
from symcalc_derivations.methods.curvature.sources import PRIESTLEY

FORMULA_PREFIX = "curvature"


@formula(r"\varepsilon_{c,top}", STATICS)
def top_strain(kappa: Curvature, c: Length) -> Strain:
    """Strain in the most compressed fibre."""
    return kappa * c


@formula(r"\kappa", STATICS)
def curvature_at_strain(eps: Strain, c: Length, d: Length) -> Curvature:
    """Curvature at which a fibre has a given strain."""
    return eps / (c - d)


@formula("z", STATICS)
def nearest_fibre(z_o: Length, r: Length) -> Length:
    """Depth of a circle's most compressed fibre."""
    return z_o - r


@formula("M", STATICS)
def bending_moment(Mx: Moment, My: Moment, sin_theta: Ratio, cos_theta: Ratio) -> Moment:
    """Moment about the centroidal axis that is parallel to the neutral axis."""
    return Mx * cos_theta + My * sin_theta


elastic_concrete_strain = constant(
    "curvature.elastic_concrete_strain",
    r"\varepsilon_{c,e}",
    "Strain in the concrete that ends the elastic range",
    0.002,
    reference=PRIESTLEY,
)
nominal_concrete_strain = constant(
    "curvature.nominal_concrete_strain",
    r"\varepsilon_{c,N}",
    "Strain in the concrete at the nominal moment",
    0.004,
    reference=PRIESTLEY,
)
nominal_steel_strain = constant(
    "curvature.nominal_steel_strain",
    r"\varepsilon_{s,N}",
    "Strain in the farthest bar at the nominal moment, compression positive",
    -0.015,
    reference=PRIESTLEY,
)


@formula(r"\mathrm{EI}_{eff}", PRIESTLEY)
def effective_stiffness(M_e: Moment, kappa_e: Curvature) -> Stiffness:
    """Effective stiffness: the secant to the end of the elastic range."""
    return M_e / kappa_e


@formula(r"\kappa_{Y}", PRIESTLEY)
def idealised_yield(M_N: Moment, EI: Stiffness) -> Curvature:
    """Yield curvature of the bilinear idealisation."""
    return M_N / EI


@formula(r"\mu", STATICS)
def ductility(kappa_u: Curvature, kappa_y: Curvature) -> Ratio:
    """Curvature ductility."""
    return kappa_u / kappa_y
