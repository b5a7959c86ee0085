"""AS 3600:2018 limits on detailing."""

from symcalc_derivations.codes.as3600 import confinement
from symcalc_derivations.codes.as3600.clauses import clause
from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.units import SI, Area, Force, Length, Ratio, Stress
from symcalc_derivations.methods.detailing import limits as shared
from symcalc_derivations.methods.detailing.provisions import Provisions

FORMULA_PREFIX = "as3600"

STEEL = clause("10.7.1")

most_in_bundle = constant(
    "as3600.most_in_bundle", "n_{b,max}", "Most bars in a bundle", 4, reference=STEEL
)


@formula(shared.LEAST_STEEL, STEEL)
def oversized_steel(Ag: Area, N_Ed: Force, fy: Stress) -> Area:
    """Least steel in an oversized column."""
    return min(0.01 * Ag, 0.15 * max(N_Ed, 0) / fy)


@formula(shared.MOST_STEEL, STEEL)
def most_steel(Ag: Area) -> Area:
    """Most steel in a column."""
    return 0.04 * Ag


@formula(
    shared.LEAST_TIE,
    clause("Table 10.7.4.3"),
    units=SI,
    because=(
        "the bars are larger than 36 mm",
        "the bars are bundled",
        "the bars are larger than 28 mm",
        "the bars are larger than 20 mm",
        "the bars are 20 mm or less",
    ),
)
def least_fitment(d_max: Length, n_b: Ratio) -> Length:
    """Least fitment diameter."""
    if d_max > 36:
        return 16
    if n_b > 1:
        return 12
    if d_max > 28:
        return 12
    if d_max > 20:
        return 10
    return 6


@formula(
    shared.TIE_SPACING,
    clause("10.7.3, 10.7.4.3"),
    units=SI,
    because=(
        "the bars are bundled",
        "the concrete is of high strength",
        "the concrete is of normal strength",
    ),
)
def fitment_spacing(d_min: Length, h_min: Length, n_b: Ratio, fc: Stress) -> Length:
    """Most fitment spacing."""
    if n_b > 1:
        return min(0.5 * h_min, 7.5 * d_min)
    if fc > 50:
        return min(0.8 * h_min, 15 * d_min, 300)
    return min(h_min, 15 * d_min)


@formula(
    "n_{u,max}",
    clause("10.7.4.1"),
    units=SI,
    because=(
        "the bars are more than 150 mm apart, so each needs a fitment",
        "N* exceeds 0.3 Ag f′c, so each bar needs a fitment",
        "every other bar needs a fitment",
    ),
)
def unrestrained_bars(s_u: Length, d_min: Length, N_Ed: Force, Ag: Area, fc: Stress) -> Ratio:
    """Most bars in a row without restraint."""
    if s_u + d_min > 150:
        return 0
    if N_Ed > 0.3 * Ag * fc:
        return 0
    return 1


PROVISIONS = Provisions(
    limits={
        "least_steel": shared.one_percent,
        "most_steel": most_steel,
        "bundle_size": most_in_bundle,
        "unheld_bars": unrestrained_bars,
        "tie_size": least_fitment,
        "tie_spacing": fitment_spacing,
    },
    notes={
        "most_steel": "More is allowed where the concrete can be placed at splices and joints.",
        "tie_size": "The smaller size that is allowed for stronger steel is not taken.",
        "core_spacing": confinement.READING,
    },
    oversized_steel=oversized_steel,
)
