"""Released formulas that are no longer used. Older records cite them."""

from symcalc_derivations.codes.bs8110.clauses import clause, recalled
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import Force, Length, Moment, Ratio
from symcalc_derivations.methods.member.rules import TENSION

FORMULA_PREFIX = "bs8110"


@formula(
    r"\chi",
    clause("3.8.1.3"),
    topic="slenderness_limit",
    because=(TENSION, "the column is short about this axis", "the column is slender"),
)
def is_not_short(N: Force, lam: Ratio, lam_lim: Ratio) -> Ratio:
    """1 if the column is slender about this axis, and 0 if not."""
    if N <= 0:
        return 0
    if lam < lam_lim:
        return 0
    return 1


@formula(r"\chi", clause("3.8.1.3"), topic="slenderness_limit")
def either_slender(chi_x: Ratio, chi_y: Ratio) -> Ratio:
    """1 if the column is slender about either axis."""
    return max(chi_x, chi_y)


@formula(
    "j",
    recalled("3.8.3.4 to 3.8.3.6"),
    topic="biaxial_slenderness",
    because=(
        "the load bends the column about this axis",
        "the column is short",
        "there is no moment about the other axis",
        "the other axis is not the major one",
        "bending about the major axis is designed as biaxial",
        "bending about the major axis is designed as biaxial",
        "the axes are checked apart",
    ),
)
def acts_together(
    M_2: Moment, M_other: Moment, chi: Ratio, lam_other: Ratio, h: Length, b: Length
) -> Ratio:
    """1 if the moment about this axis acts together with the other, and 0 if apart."""
    if M_2 > 0:
        return 1
    if chi <= 0:
        return 0
    if M_other <= 0:
        return 0
    if h <= b:
        return 0
    if lam_other > 20:
        return 1
    if h >= 3 * b:
        return 1
    return 0


@formula(
    "b'",
    recalled("3.8.3.4 to 3.8.3.6"),
    topic="biaxial_slenderness",
    because=("bending is biaxial", "bending is uniaxial"),
)
def deflecting_dimension(j_x: Ratio, j_y: Ratio, h: Length, b: Length) -> Length:
    """Dimension that sets the deflection."""
    if j_x * j_y > 0:
        return h
    return b


@formula("M_{add}", clause("3.8.3.1"), because=("the column is short", "the column is slender"))
def additional_moment(chi: Ratio, N: Force, a_u: Length) -> Moment:
    """Additional moment."""
    if chi <= 0:
        return 0
    return N * a_u
