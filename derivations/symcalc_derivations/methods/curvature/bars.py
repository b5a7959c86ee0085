"""Stress in bars that harden."""

from dataclasses import replace

from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.reference import ASSUMED, STATICS
from symcalc_derivations.core.units import Ratio, Strain, Stress
from symcalc_derivations.mechanics import steel
from symcalc_derivations.methods.curvature.sources import PRIESTLEY

FORMULA_PREFIX = "curvature"

rupture_strain = constant(
    "curvature.rupture_strain",
    r"\varepsilon_{su}",
    "Strain at which the steel reaches its tensile strength",
    0.09,
    reference=ASSUMED,
)
hardening_ratio = constant(
    "curvature.hardening_ratio", "b", "Slope after yield, over Es", 0.01, reference=ASSUMED
)
# The rising branch of the codes, which here cites none of them.
hardening_stress = replace(
    steel.rising_stress,
    name="curvature.hardening_stress",
    reference=ASSUMED,
    topic="hardening_stress",
)


@formula("E_{h}", ASSUMED)
def slope_by_ratio(b: Ratio, Es: Stress) -> Stress:
    """Slope of the hardening branch."""
    return b * Es


@formula("E_{h}", ASSUMED)
def slope_by_strength(fu: Stress, fy: Stress, eps_su: Strain, eps_y: Strain) -> Stress:
    """Slope of the hardening branch."""
    return (fu - fy) / (eps_su - eps_y)


@formula(r"\varepsilon", STATICS)
def in_tension(eps: Strain) -> Strain:
    """The same strain in tension, compression positive."""
    return -eps


@formula(
    "f_{s}",
    PRIESTLEY,
    because=("the bar hardens in compression", "the bar hardens in tension", "it has not hardened"),
)
def hardened_stress(
    eps_s: Strain, f_s: Stress, fy: Stress, fu: Stress, eps_sh: Strain, eps_su: Strain
) -> Stress:
    """Stress in a bar that hardens on a parabola after its plateau."""
    if eps_s > eps_sh:
        return fu - (fu - fy) * (max(eps_su - eps_s, 0) / (eps_su - eps_sh)) ** 2
    if eps_s < -eps_sh:
        return -fu + (fu - fy) * (max(eps_su + eps_s, 0) / (eps_su - eps_sh)) ** 2
    return f_s
