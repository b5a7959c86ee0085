"""Released formulas that are no longer used. Older records cite them."""

from symcalc_derivations.codes.en1992.clauses import clause
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import Area, Force, Length, Moment, Ratio
from symcalc_derivations.methods.detailing import limits

FORMULA_PREFIX = "en1992"

least_bar_12 = limits.least_bar_12  # of the UK annex, before its values were data

NEGLECTED = ("second-order effects are neglected", "second-order effects count")


@formula("M_{2}", clause("5.8.8.2(3), (5.33)"), because=NEGLECTED)
def second_order_moment(chi: Ratio, N: Force, e_2: Length) -> Moment:
    """Nominal second-order moment."""
    if chi <= 0:
        return 0
    return N * e_2


@formula(r"U_{\rho}", clause("5.8.7.2(2)"), topic="K_c", because=NEGLECTED)
def stiffness_validity(chi: Ratio, As: Area, Ac: Area) -> Ratio:
    """Ratio of the least steel that the nominal stiffness covers to the steel provided."""
    if chi <= 0:
        return 0
    return 0.002 * Ac / As


@formula("u", clause("5.8.7.3(1), (5.28)"), topic="magnifier", because=NEGLECTED)
def buckling_share(chi: Ratio, N: Force, N_B: Force) -> Ratio:
    """Share of the buckling load that is used."""
    if chi <= 0:
        return 0
    return N / N_B


@formula(
    r"\delta",
    clause("5.8.7.3(1), (5.28)"),
    because=("the member is stable", "the member buckles, and no magnified moment exists"),
)
def magnifier(beta: Ratio, u: Ratio) -> Ratio:
    """Moment magnifier."""
    if u < 1:
        return 1 + beta * u / (1 - u)
    return 1
