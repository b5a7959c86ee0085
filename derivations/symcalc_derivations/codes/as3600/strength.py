"""AS 3600:2018 rules for section strength, with Amendment 2."""

from symcalc_derivations.codes.as3600.clauses import clause
from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.reference import ASSUMED
from symcalc_derivations.core.units import SI, STRESS, Area, Force, Length, Ratio, Stress

FORMULA_PREFIX = "as3600"

RANGE = "20 ≤ f′c ≤ 120 MPa"
BLOCK, SHAPE, SQUASH = clause("10.6.2.5"), clause("10.6.2.5, Note"), clause("10.6.2.2")
COMPRESSION = clause("Table 2.2.2(d)")
IN_TENSION = r"\phi_{t}"
GRADES = (25, 32, 40, 50, 65, 80, 100, 120)

eps_cu = constant(
    "as3600.eps_cu", r"\varepsilon_{cu}", "Ultimate strain of concrete", 0.003, reference=BLOCK
)
Es = constant(
    "as3600.Es",
    "E_{s}",
    "Modulus of the steel",
    200_000,
    STRESS,
    units=SI,
    reference=clause("Table 3.2.1"),
)
phi_t = constant(
    "as3600.phi_t",
    IN_TENSION,
    "Greatest φ, with class N bars",
    0.85,
    reference=clause("Table 2.2.2"),
)
phi_t_class_L = constant(
    "as3600.phi_t_class_L",
    IN_TENSION,
    "Greatest φ, with class L bars",
    0.65,
    topic="phi_t",
    reference=clause("Table 2.2.2"),
)
unknown_live_load = constant(
    "as3600.unknown_live_load",
    r"\beta_{d,max}",
    "Dead share of the load, since the input does not show a short column with Q/G ≥ 0.25",
    1,
    reference=ASSUMED,
)


@formula(
    "E_{c}",
    clause("Table 3.1.2"),
    units=SI,
    because=[f"interpolate up to {grade} MPa" for grade in GRADES],
    validity=RANGE,
)
def Ec(fc: Stress) -> Stress:
    """Modulus of the concrete."""
    if fc <= 25:
        return 26_700 - (26_700 - 24_000) * (25 - fc) / 5
    if fc <= 32:
        return 30_100 - (30_100 - 26_700) * (32 - fc) / 7
    if fc <= 40:
        return 32_800 - (32_800 - 30_100) * (40 - fc) / 8
    if fc <= 50:
        return 34_800 - (34_800 - 32_800) * (50 - fc) / 10
    if fc <= 65:
        return 37_400 - (37_400 - 34_800) * (65 - fc) / 15
    if fc <= 80:
        return 39_600 - (39_600 - 37_400) * (80 - fc) / 15
    if fc <= 100:
        return 42_200 - (42_200 - 39_600) * (100 - fc) / 20
    return 44_400 - (44_400 - 42_200) * (120 - fc) / 20


@formula("f'_{c,r}", ASSUMED, units=SI)
def fc_in_range(fc: Stress) -> Stress:
    """Strength at which the factors of an existing structure's concrete are taken."""
    return max(fc, 20)


@formula(r"\alpha_{2}", BLOCK, units=SI, validity=RANGE)
def alpha_2(fc: Stress) -> Ratio:
    """Ratio of the block's stress to f′c."""
    return max(0.85 - 0.0015 * fc, 0.67)


@formula(r"\gamma", BLOCK, units=SI, validity=RANGE)
def gamma(fc: Stress) -> Ratio:
    """Ratio of the block's depth to the neutral axis's."""
    return max(0.97 - 0.0025 * fc, 0.67)


@formula(r"\alpha_{2} f'_{c}", BLOCK, topic="stress_block")
def block_stress(alpha_2: Ratio, fc: Stress) -> Stress:
    """Stress in the block."""
    return alpha_2 * fc


@formula(r"0.95 \alpha_{2} f'_{c}", SHAPE)
def circle_stress(sigma_c: Stress) -> Stress:
    """Stress in the block of a circular section."""
    return 0.95 * sigma_c


@formula(r"0.9 \alpha_{2} f'_{c}", SHAPE)
def narrowed_stress(sigma_c: Stress) -> Stress:
    """Stress in a block that narrows towards the most compressed fibre."""
    return 0.9 * sigma_c


@formula(r"\alpha_{1}", SQUASH, units=SI, validity=RANGE)
def alpha_1(fc: Stress) -> Ratio:
    """Ratio of the stress in uniform compression to f′c."""
    return min(max(1 - 0.003 * fc, 0.72), 0.85)


@formula(r"\alpha_{1} f'_{c}", SQUASH)
def squash_stress(alpha_1: Ratio, fc: Stress) -> Stress:
    """Stress in the concrete in uniform compression."""
    return alpha_1 * fc


@formula(r"\sigma_{sc}", SQUASH)
def squash_yield(f_sy: Stress, Es: Stress) -> Stress:
    """Stress in the bars in uniform compression."""
    return min(f_sy, 0.0025 * Es)


@formula(
    r"k_{\phi}",
    COMPRESSION,
    because=("the column is short, and Q/G ≥ 0.25", "Q/G is not known to reach 0.25"),
)
def k_phi(beta_d: Ratio) -> Ratio:
    """Factor on φ in compression."""
    if beta_d <= 0.8:
        return 1
    return 12 / 13


@formula(r"\phi_{o}", COMPRESSION)
def phi_o(k_phi: Ratio) -> Ratio:
    """φ in compression, from the balanced load up."""
    return 0.65 * k_phi


@formula("k_{uo}", clause("Table 2.2.2(b)"))
def k_uo(d_n: Length, d_o: Length) -> Ratio:
    """Relative depth of the neutral axis in pure bending."""
    return d_n / d_o


@formula(r"\phi'", clause("Table 2.2.2(b)"))
def phi_in_bending(k_uo: Ratio, phi_t: Ratio) -> Ratio:
    """φ in pure bending."""
    return min(max(1.24 - 13 * k_uo / 12, 0.65), phi_t)


@formula("N_{uot}", clause("Table 2.2.2(c)"))
def tensile_strength(f_sy: Stress, As: Area) -> Force:
    """Size of the strength in uniform tension."""
    return f_sy * As


@formula(
    r"\phi",
    clause("Table 2.2.2(c), (d)"),
    because=(
        "the section is not compressed",
        "the load is not below the balanced load",
        "the load is below the balanced load",
    ),
)
def phi(N_u: Force, N_ub: Force, N_uot: Force, phi_b: Ratio, phi_o: Ratio, phi_t: Ratio) -> Ratio:
    """Capacity reduction factor."""
    if N_u <= 0:
        return phi_b - (phi_t - phi_b) * N_u / N_uot
    if N_u >= N_ub:
        return phi_o
    return phi_o + (phi_b - phi_o) * (1 - N_u / N_ub)


@formula("e_{min}", clause("10.1.2"))
def minimum_eccentricity(D: Length) -> Length:
    """Minimum eccentricity."""
    return 0.05 * D
