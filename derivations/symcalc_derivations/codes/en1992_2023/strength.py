"""EN 1992-1-1:2023 rules for section strength, with the recommended values."""

from symcalc_derivations.codes.en1992_2023.clauses import clause
from symcalc_derivations.core.formula import Formula, constant, formula
from symcalc_derivations.core.units import SI, STRESS, Length, Ratio, Strain, Stress

FORMULA_PREFIX = "en1992_2023"

RANGE = "12 ≤ fck ≤ 100 MPa"
CONCRETE_FACTOR = (r"\gamma_{C}", "Partial factor for concrete")
STEEL_FACTOR = (r"\gamma_{S}", "Partial factor for steel")
FACTORS, LAW = "4.3.3, Table 4.3", "8.1.2(1), (8.4)"


def _value(name: str, symbol: str, meaning: str, value: float, at: str, topic: str = "") -> Formula:
    name = f"{FORMULA_PREFIX}.{name}"
    return constant(name, symbol, meaning, value, topic=topic, reference=clause(at))


gamma_c = _value("gamma_c", *CONCRETE_FACTOR, 1.5, FACTORS)
gamma_s = _value("gamma_s", *STEEL_FACTOR, 1.15, FACTORS)
gamma_c_accidental = _value("gamma_c_accidental", *CONCRETE_FACTOR, 1.15, FACTORS, "gamma_c")
gamma_s_accidental = _value("gamma_s_accidental", *STEEL_FACTOR, 1, FACTORS, "gamma_s")
k_tc = _value("k_tc", "k_{tc}", "Factor for sustained loads and time of loading", 0.85, "5.1.6(1)")
eps_c2 = _value("eps_c2", r"\varepsilon_{c2}", "Strain at the parabola's peak", 0.002, LAW)
eps_cu = _value("eps_cu", r"\varepsilon_{cu}", "Ultimate strain of concrete", 0.0035, LAW)
exponent = _value("exponent", "n", "Exponent of the parabola", 2, LAW)
Es = constant(
    "en1992_2023.Es",
    "E_{s}",
    "Modulus of the steel",
    200_000,
    STRESS,
    units=SI,
    reference=clause("5.2.4"),
)

# By ductility class: the strain at the greatest force, and the ratio of that force to yield.
EPS_UK = {
    name: _value(
        f"eps_uk_{name}", r"\varepsilon_{uk}", f"Class {name} strain", value, "Table 5.5", "eps_uk"
    )
    for name, value in (("A", 0.025), ("B", 0.05), ("C", 0.075))
}
HARDENING_RATIO = {
    name: _value(f"k_{name}", "k", f"Class {name} ratio ft/fy", value, "Table 5.5", "k")
    for name, value in (("A", 1.05), ("B", 1.08), ("C", 1.15))
}


@formula(
    r"\eta_{cc}",
    clause("5.1.6(1), (5.4)"),
    units=SI,
    because=("the class is C40/50 or lower", "the class is above C40/50"),
    validity=RANGE,
)
def eta_cc(fck: Stress) -> Ratio:
    """Factor for the strength that concrete develops in a member."""
    if fck <= 40:
        return 1
    return (40 / fck) ** (1 / 3)


@formula("f_{cd}", clause("5.1.6(1), (5.3)"), validity=RANGE)
def fcd(eta_cc: Ratio, k_tc: Ratio, fck: Stress, gamma_c: Ratio) -> Stress:
    """Design strength of the concrete."""
    return eta_cc * k_tc * fck / gamma_c


@formula("E_{cm}", clause("5.1.4, (5.1)"), units=SI, validity=RANGE)
def Ecm(fck: Stress) -> Stress:
    """Secant modulus of the concrete."""
    return 9500 * (fck + 8) ** (1 / 3)


@formula("f_{yd}", clause("5.2.4, (5.11)"), topic="steel_law")
def fyd(fyk: Stress, gamma_s: Ratio) -> Stress:
    """Design yield strength."""
    return fyk / gamma_s


@formula(r"\varepsilon_{ud}", clause("5.2.4"))
def eps_ud(eps_uk: Strain, gamma_s: Ratio) -> Strain:
    """Strain limit of the rising branch."""
    return eps_uk / gamma_s


@formula("E_{h}", clause("5.2.4"), topic="steel_law")
def hardening(k: Ratio, fyd: Stress, eps_uk: Strain, eps_yd: Strain) -> Stress:
    """Slope of the rising branch."""
    return (k - 1) * fyd / (eps_uk - eps_yd)


@formula("e_{d,min}", clause("8.1.1(5), (8.1)"), units=SI)
def minimum_eccentricity(h: Length) -> Length:
    """Minimum eccentricity."""
    return max(h / 30, 20)
