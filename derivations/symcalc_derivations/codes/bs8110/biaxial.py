"""BS 8110's increased moment about one axis. d_x and d_y are the effective depths h′ and b′."""

from dataclasses import replace

from symcalc_derivations.codes.bs8110.clauses import clause
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import Force, Length, Moment, Ratio, Stress
from symcalc_derivations.methods.biaxial.code_rule import BiaxialLoad, BiaxialRule, RuleResult
from symcalc_derivations.methods.biaxial.pca import LEADING_AXIS, RECTANGLES

FORMULA_PREFIX = "biaxial"

RULE = clause("3.8.4.5")
TABLE = clause("Table 3.22")


@formula("n", TABLE)
def load_level(N: Force, b: Length, h: Length, f_cu: Stress) -> Ratio:
    """Level of the axial load."""
    return N / (b * h * f_cu)


@formula(
    r"\beta_{T}",
    TABLE,
    because=(
        *(f"interpolate between 0.{row} and 0.{row + 1}" for row in range(6)),
        "the table's last value applies",
    ),
    validity="N ≥ 0",
)
def tabulated_beta(n: Ratio) -> Ratio:
    """Coefficient of the lesser moment."""
    if n <= 0.1:
        return 1 - (1 - 0.88) * n / 0.1
    if n <= 0.2:
        return 0.88 - (0.88 - 0.77) * (n - 0.1) / 0.1
    if n <= 0.3:
        return 0.77 - (0.77 - 0.65) * (n - 0.2) / 0.1
    if n <= 0.4:
        return 0.65 - (0.65 - 0.53) * (n - 0.3) / 0.1
    if n <= 0.5:
        return 0.53 - (0.53 - 0.42) * (n - 0.4) / 0.1
    if n <= 0.6:
        return 0.42 - (0.42 - 0.3) * (n - 0.5) / 0.1
    return 0.3


@formula("M'", RULE, because=LEADING_AXIS, validity=RECTANGLES)
def increased_moment(M_x: Moment, M_y: Moment, d_x: Length, d_y: Length, beta: Ratio) -> Moment:
    """Increased moment about one axis."""
    if M_x / M_y >= d_x / d_y:
        return M_x + beta * (d_x / d_y) * M_y
    return M_y + beta * (d_y / d_x) * M_x


@formula("U", RULE, because=LEADING_AXIS, validity=RECTANGLES)
def increased_ratio(
    M: Moment, M_x: Moment, M_y: Moment, d_x: Length, d_y: Length, M_ox: Moment, M_oy: Moment
) -> Ratio:
    """Ratio of the increased moment to the capacity about that axis."""
    if M_x / M_y >= d_x / d_y:
        return M / M_ox
    return M / M_oy


def _apply(load: BiaxialLoad) -> RuleResult:
    derive, fcu = load.basis.derive, load.basis.inputs["fc"]
    beta = derive(
        tabulated_beta, derive(load_level, load.P, load.depths["y"], load.depths["x"], fcu)
    )
    moments, capacities = load.moments.values(), load.capacities.values()
    depths = [
        replace(
            load.effective_depths[axis], symbol=symbol, meaning=f"Effective depth, about {axis}"
        )
        for axis, symbol in (("x", "h'"), ("y", "b'"))
    ]
    moment = derive(increased_moment, *moments, *depths, beta)
    return RuleResult(moment, derive(increased_ratio, moment, *moments, *depths, *capacities), beta)


INCREASED_MOMENT = BiaxialRule(
    "bs8110",
    "BS 8110 increased moment",
    (load_level, tabulated_beta, increased_moment, increased_ratio),
    _apply,
)
