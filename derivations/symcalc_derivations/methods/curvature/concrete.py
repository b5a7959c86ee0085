"""Stress in concrete at any strain, compression positive."""

from math import sqrt

from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.reference import ASSUMED, STATICS
from symcalc_derivations.core.units import SI, Ratio, Strain, Stress
from symcalc_derivations.methods.curvature.sources import HOGNESTAD, MANDER, MANDER_RECALLED

FORMULA_PREFIX = "curvature"

STRETCHED = "the concrete is stretched"


@formula("f'_{c}", ASSUMED)
def cylinder_strength(fcu: Stress) -> Stress:
    """Cylinder strength that answers to a cube strength."""
    return 0.8 * fcu


@formula("f", ASSUMED)
def scaled_strength(k: Ratio, f: Stress) -> Stress:
    """Strength in the analysis."""
    return k * f


@formula(r"\varepsilon_{0}", HOGNESTAD)
def hognestad_peak_strain(fc: Stress, Ec: Stress) -> Strain:
    """Strain at the peak of Hognestad's law."""
    return 2 * fc / Ec


hognestad_last_strain = constant(
    "curvature.hognestad_last_strain",
    r"\varepsilon_{cu}",
    "Strain at which Hognestad's law ends",
    0.0038,
    reference=HOGNESTAD,
)


@formula(r"\sigma_{c}", HOGNESTAD, because=(STRETCHED, "the law rises", "the law falls"))
def hognestad_stress(eps: Strain, fc: Stress, eps_0: Strain, eps_u: Strain) -> Stress:
    """Stress in the concrete, by Hognestad's law."""
    if eps <= 0:
        return 0
    if eps <= eps_0:
        return fc * (2 * eps / eps_0 - (eps / eps_0) ** 2)
    return fc * (1 - 0.15 * (min(eps, eps_u) - eps_0) / (eps_u - eps_0))


@formula("E_{c}", MANDER_RECALLED, units=SI)
def mander_modulus(fc: Stress) -> Stress:
    """Modulus of the concrete in Mander's law."""
    return 5000 * sqrt(fc)


unconfined_peak_strain = constant(
    "curvature.unconfined_peak_strain",
    r"\varepsilon_{co}",
    "Strain at the peak of unconfined concrete",
    0.002,
    reference=MANDER,
)
spalling_strain = constant(
    "curvature.spalling_strain",
    r"\varepsilon_{sp}",
    "Strain at which the cover has spalled",
    0.005,
    reference=ASSUMED,
)


@formula("E_{sec}", MANDER)
def secant_modulus(f_p: Stress, eps_p: Strain) -> Stress:
    """Secant modulus at the peak."""
    return f_p / eps_p


@formula("r", MANDER)
def mander_exponent(Ec: Stress, E_sec: Stress) -> Ratio:
    """Exponent of Mander's curve."""
    return Ec / (Ec - E_sec)


@formula(r"\sigma_{c}", MANDER, because=(STRETCHED, "the concrete is compressed"))
def mander_stress(eps: Strain, f_p: Stress, eps_p: Strain, r: Ratio) -> Stress:
    """Stress in the concrete, by Mander's law."""
    if eps <= 0:
        return 0
    return f_p * r * (eps / eps_p) / (r - 1 + (eps / eps_p) ** r)


@formula(r"\varepsilon_{cs}", MANDER)
def spalling_start(eps_co: Strain) -> Strain:
    """Strain at which the cover starts to spall."""
    return 2 * eps_co


@formula(r"\sigma_{c}", MANDER, because=("the cover is whole", "the cover spalls"))
def cover_stress(
    eps: Strain, sigma: Stress, eps_cs: Strain, f_cs: Stress, eps_sp: Strain
) -> Stress:
    """Stress in the cover."""
    if eps <= eps_cs:
        return sigma
    return f_cs * max(eps_sp - eps, 0) / (eps_sp - eps_cs)


@formula(r"\varepsilon_{cr}", STATICS)
def cracking_strain(f_t: Stress, Ec: Stress) -> Strain:
    """Strain at which the concrete cracks, compression positive."""
    return -f_t / Ec


@formula(
    r"\sigma_{c}",
    ASSUMED,
    because=("the concrete is compressed", "it is stretched but whole", "it has cracked"),
)
def with_tension(eps: Strain, sigma: Stress, Ec: Stress, eps_cr: Strain) -> Stress:
    """Stress in concrete that carries tension until it cracks.

    The stress falls within a millionth of the cracking strain, and not at once, so that the force
    of a bar that displaces concrete has no step, and equilibrium always has a root.
    """
    if eps >= 0:
        return sigma
    if eps >= eps_cr:
        return Ec * eps
    return Ec * eps_cr * max(1 - 1_000_000 * (eps / eps_cr - 1), 0)


@formula(r"\sigma", ASSUMED)
def between_points(eps: Strain, eps_1: Strain, f_1: Stress, eps_2: Strain, f_2: Stress) -> Stress:
    """Stress on the straight line between two points of the law."""
    return f_1 + (f_2 - f_1) * (min(max(eps, eps_1), eps_2) - eps_1) / (eps_2 - eps_1)
