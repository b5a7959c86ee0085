"""EN 1992-1-1:2004 rules for section strength."""

from symcalc_derivations.codes.en1992.clauses import clause, recalled
from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.units import SI, STRESS, Length, Ratio, Strain, Stress

FORMULA_PREFIX = "en1992"

CLASSES = ("the class is C50/60 or lower", "the class is above C50/60")
RANGE = "12 ≤ fck ≤ 90 MPa"
CONCRETE_FACTOR = (r"\gamma_{C}", "Partial factor for concrete")
STEEL_FACTOR = (r"\gamma_{S}", "Partial factor for steel")
LONG_TERM = (r"\alpha_{cc}", "Factor for long-term effects")

gamma_c = constant("en1992.gamma_c", *CONCRETE_FACTOR, 1.5, reference=clause("Table 2.1N"))
gamma_s = constant("en1992.gamma_s", *STEEL_FACTOR, 1.15, reference=clause("Table 2.1N"))
gamma_c_accidental = constant(
    "en1992.gamma_c_accidental",
    *CONCRETE_FACTOR,
    1.2,
    topic="gamma_c",
    reference=clause("Table 2.1N"),
)
gamma_s_accidental = constant(
    "en1992.gamma_s_accidental", *STEEL_FACTOR, 1, topic="gamma_s", reference=clause("Table 2.1N")
)
alpha_cc = constant("en1992.alpha_cc", *LONG_TERM, 1, reference=clause("3.1.6(1)P"))
Es = constant(
    "en1992.Es",
    "E_{s}",
    "Modulus of the steel",
    200_000,
    STRESS,
    units=SI,
    reference=clause("3.2.7(4)"),
)
linear = constant(
    "en1992.linear", "n", "Exponent of the bilinear law", 1, reference=clause("3.1.7(2)")
)

# By ductility class: the strain at the greatest force, and the ratio of that force to yield.
EPS_UK = {
    name: constant(
        f"en1992.eps_uk_{name}",
        r"\varepsilon_{uk}",
        f"Class {name} strain",
        value,
        topic="eps_uk",
        reference=clause("Annex C"),
    )
    for name, value in (("A", 0.025), ("B", 0.05), ("C", 0.075))
}
HARDENING_RATIO = {
    name: constant(
        f"en1992.k_{name}",
        "k",
        f"Class {name} ratio ft/fy",
        value,
        topic="k",
        reference=clause("Annex C"),
    )
    for name, value in (("A", 1.05), ("B", 1.08), ("C", 1.15))
}


@formula("f_{cd}", clause("3.1.6(1)P, (3.15)"), validity=RANGE)
def fcd(alpha_cc: Ratio, fck: Stress, gamma_c: Ratio) -> Stress:
    """Design strength of the concrete."""
    return alpha_cc * fck / gamma_c


@formula("f_{yd}", clause("3.2.7(2)"), topic="steel_law", validity="400 ≤ fyk ≤ 600 MPa")
def fyd(fyk: Stress, gamma_s: Ratio) -> Stress:
    """Design yield strength."""
    return fyk / gamma_s


@formula("E_{cm}", clause("Table 3.1"), units=SI, validity=RANGE)
def Ecm(fck: Stress) -> Stress:
    """Secant modulus of the concrete."""
    return 22_000 * ((fck + 8) / 10) ** 0.3


@formula(r"\varepsilon_{cu2}", clause("Table 3.1"), units=SI, because=CLASSES, validity=RANGE)
def eps_cu(fck: Stress) -> Strain:
    """Ultimate strain of concrete."""
    if fck <= 50:
        return 0.0035
    return (2.6 + 35 * ((90 - fck) / 100) ** 4) / 1000


@formula(r"\varepsilon_{c2}", clause("Table 3.1"), units=SI, because=CLASSES, validity=RANGE)
def eps_c2(fck: Stress, eps_cu: Strain) -> Strain:
    """Strain at the parabola's peak."""
    if fck <= 50:
        return 0.002
    return min((2 + 0.085 * (fck - 50) ** 0.53) / 1000, eps_cu)


@formula(r"\varepsilon_{c3}", clause("Table 3.1"), units=SI, because=CLASSES, validity=RANGE)
def eps_c3(fck: Stress) -> Strain:
    """Strain at the bilinear law's peak."""
    if fck <= 50:
        return 0.00175
    return (1.75 + 0.55 * (fck - 50) / 40) / 1000


@formula(r"\varepsilon_{p}", recalled("Figure 6.1"))
def bilinear_pivot(eps_c3: Strain) -> Strain:
    """Strain at the pivot, with the bilinear law or the block."""
    return eps_c3


@formula("n", clause("Table 3.1"), units=SI, topic="n", because=CLASSES, validity=RANGE)
def exponent(fck: Stress) -> Ratio:
    """Exponent of the parabola."""
    if fck <= 50:
        return 2
    return 1.4 + 23.4 * ((90 - fck) / 100) ** 4


@formula(r"\lambda", clause("3.1.7(3)"), units=SI, topic="lambda", because=CLASSES, validity=RANGE)
def depth_factor(fck: Stress) -> Ratio:
    """Ratio of the block's depth to the neutral axis's."""
    if fck <= 50:
        return 0.8
    return 0.8 - (fck - 50) / 400


@formula(r"\eta", clause("3.1.7(3)"), units=SI, because=CLASSES, validity=RANGE)
def eta(fck: Stress) -> Ratio:
    """Ratio of the block's stress to fcd."""
    if fck <= 50:
        return 1
    return 1 - (fck - 50) / 200


@formula(r"\eta f_{cd}", clause("3.1.7(3)"), topic="stress_block")
def block_stress(eta: Ratio, fcd: Stress) -> Stress:
    """Stress in the block."""
    return eta * fcd


@formula(r"0.9 \eta f_{cd}", clause("3.1.7(3), Note"))
def narrowed_stress(sigma_c: Stress) -> Stress:
    """Stress in a block that narrows towards the most compressed fibre."""
    return 0.9 * sigma_c


@formula(r"\varepsilon_{ud}", clause("3.2.7(2)"))
def eps_ud(eps_uk: Strain) -> Strain:
    """Strain limit of the rising branch."""
    return 0.9 * eps_uk


@formula("E_{h}", clause("3.2.7(2)"), topic="steel_law")
def hardening(k: Ratio, fyd: Stress, eps_uk: Strain, eps_yd: Strain) -> Stress:
    """Slope of the rising branch."""
    return (k - 1) * fyd / (eps_uk - eps_yd)


@formula("e_{0}", clause("6.1(4)"), units=SI)
def minimum_eccentricity(h: Length) -> Length:
    """Minimum eccentricity."""
    return max(h / 30, 20)
