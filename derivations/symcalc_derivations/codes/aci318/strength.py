"""ACI 318 rules for section strength that do not depend on the units."""

from symcalc_derivations.codes.aci318.clauses import clause
from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.units import Area, Force, Ratio, Strain, Stress

FORMULA_PREFIX = "aci318"

eps_cu = constant(
    "aci318.eps_cu",
    r"\varepsilon_{cu}",
    "Ultimate strain of concrete",
    0.003,
    reference=clause("22.2.2.1"),
)
alpha_1 = constant(
    "aci318.alpha_1",
    r"\alpha_{1}",
    "Ratio of the block's stress to f′c",
    0.85,
    reference=clause("22.2.2.4.1"),
)
phi_tied = constant(
    "aci318.phi_tied",
    r"\phi_{c}",
    "φ of a compression-controlled tied section",
    0.65,
    topic="phi_c",
    reference=clause("Table 21.2.2"),
)
phi_spiral = constant(
    "aci318.phi_spiral",
    r"\phi_{c}",
    "φ of a compression-controlled spiral section",
    0.75,
    topic="phi_c",
    reference=clause("Table 21.2.2"),
)
phi_t = constant(
    "aci318.phi_t",
    r"\phi_{t}",
    "φ of a tension-controlled section",
    0.90,
    reference=clause("Table 21.2.2"),
)
cap_tied = constant(
    "aci318.cap_tied",
    "k_{max}",
    "Axial cap with ties",
    0.80,
    topic="cap_factor",
    reference=clause("Table 22.4.2.1"),
)
cap_spiral = constant(
    "aci318.cap_spiral",
    "k_{max}",
    "Axial cap with a spiral",
    0.85,
    topic="cap_factor",
    reference=clause("Table 22.4.2.1"),
)
fixed_eps_tc = constant(
    "aci318.fixed_eps_tc",
    r"\varepsilon_{tc}",
    "Tension-controlled limit",
    0.005,
    topic="eps_tc",
    reference=clause("Table 21.2.2", "14"),
)


@formula("0.85 f'_{c}", clause("22.2.2.4.1"), topic="stress_block")
def block_stress(fc: Stress) -> Stress:
    """Stress in the block."""
    return 0.85 * fc


@formula(r"\alpha_{1} f'_{c}", clause("22.2.2.4.1"), topic="stress_block")
def adjusted_block_stress(alpha_1: Ratio, fc: Stress) -> Stress:
    """Stress in the block, with the user's factor."""
    return alpha_1 * fc


@formula(r"\varepsilon_{ty}", clause("21.2.2.1"))
def eps_ty(fy: Stress, Es: Stress) -> Strain:
    """Compression-controlled limit."""
    return fy / Es


@formula(r"\varepsilon_{tc}", clause("Table 21.2.2"))
def eps_tc(eps_ty: Strain) -> Strain:
    """Tension-controlled limit."""
    return eps_ty + 0.003


@formula(
    r"\phi",
    clause("Table 21.2.2"),
    because=(
        "the section is compression-controlled",
        "the section is tension-controlled",
        "the section is in transition",
    ),
)
def phi(eps_t: Strain, eps_ty: Strain, eps_tc: Strain, phi_c: Ratio, phi_t: Ratio) -> Ratio:
    """Strength reduction factor."""
    if eps_t <= eps_ty:
        return phi_c
    if eps_t >= eps_tc:
        return phi_t
    return phi_c + (phi_t - phi_c) * (eps_t - eps_ty) / (eps_tc - eps_ty)


@formula("P_{low}", clause("21.2.2.3", "25"), topic="phi_by_load")
def low_load(fc: Stress, Ag: Area) -> Force:
    """Axial load from which φ is capped."""
    return 0.1 * fc * Ag


@formula(
    r"\phi",
    clause("21.2.2.3", "25"),
    because=(
        "the cap on φ is inactive",
        "the load is too low for the cap on φ",
        "the load is not below the balanced load",
        "φ is also capped by the axial load",
    ),
)
def phi_by_load(
    phi: Ratio, Pn: Force, P_low: Force, P_bal: Force, phi_c: Ratio, phi_t: Ratio
) -> Ratio:
    """Strength reduction factor, with its cap by axial load."""
    if P_bal <= P_low:
        return phi
    if Pn <= P_low:
        return phi
    if Pn >= P_bal:
        return phi_c
    return min(phi, phi_t - (phi_t - phi_c) * (Pn - P_low) / (P_bal - P_low))
