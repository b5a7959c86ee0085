"""IS 456:2000 rules for section strength. fck is the strength of a cube."""

from math import sqrt

from symcalc_derivations.codes.is456.clauses import clause, recalled
from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.reference import ASSUMED
from symcalc_derivations.core.units import SI, STRESS, Area, Force, Length, Ratio, Stress

FORMULA_PREFIX = "is456"

PARABOLA, FACTORS = clause("38.1, Fig. 21"), recalled("36.4.2")

gamma_c = constant(
    "is456.gamma_c", r"\gamma_{mc}", "Partial factor for concrete", 1.5, reference=FACTORS
)
gamma_s = constant(
    "is456.gamma_s", r"\gamma_{ms}", "Partial factor for steel", 1.15, reference=FACTORS
)
eps_c0 = constant(
    "is456.eps_c0", r"\varepsilon_{c0}", "Strain at the parabola's peak", 0.002, reference=PARABOLA
)
eps_cu = constant(
    "is456.eps_cu", r"\varepsilon_{cu}", "Ultimate strain of concrete", 0.0035, reference=PARABOLA
)
exponent = constant("is456.exponent", "n", "Exponent of the parabola", 2, reference=PARABOLA)
Es = constant(
    "is456.Es", "E_{s}", "Modulus of the steel", 200_000, STRESS, units=SI, reference=recalled()
)


@formula("f_{p}", PARABOLA, topic="concrete_law")
def peak_stress(fck: Stress, gamma_c: Ratio) -> Stress:
    """Design stress at the parabola's peak."""
    return 0.67 * fck / gamma_c


@formula("E_{c}", clause("6.2.3.1"), units=SI)
def Ec(fck: Stress) -> Stress:
    """Modulus of the concrete."""
    return 5000 * sqrt(fck)


@formula("f_{yd}", FACTORS)
def fyd(fy: Stress, gamma_s: Ratio) -> Stress:
    """Design yield strength."""
    return fy / gamma_s


@formula("l", ASSUMED)
def longest_short_column(b: Length) -> Length:
    """Unsupported length, for want of one: that at which a pinned column stops being short."""
    return 12 * b


@formula("e_{min}", clause("25.4"), units=SI)
def minimum_eccentricity(L: Length, D: Length) -> Length:
    """Minimum eccentricity."""
    return max(L / 500 + D / 30, 20)


@formula("P_{u,39.3}", clause("39.3"), validity="short columns with emin ≤ 0.05 D about both axes")
def short_column_load(fck: Stress, Ag: Area, Asc: Area, fy: Stress) -> Force:
    """Axial capacity by hand, for a short column with emin at most 0.05 D about both axes."""
    return 0.4 * fck * (Ag - Asc) + 0.67 * fy * Asc


@formula("P_{uz}", clause("39.6"))
def P_uz(fck: Stress, Ag: Area, Asc: Area, fy: Stress) -> Force:
    """Reference load for the exponent and the factor k, which is not the top of the diagram."""
    return 0.45 * fck * (Ag - Asc) + 0.75 * fy * Asc
