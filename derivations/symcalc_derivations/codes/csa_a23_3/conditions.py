"""When CSA A23.3 holds, what it lets a user change, and its columns with little steel."""

from dataclasses import replace

from symcalc_derivations.codes.citing import topics
from symcalc_derivations.codes.csa_a23_3.clauses import recalled
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import Area, Ratio
from symcalc_derivations.methods.conditions import Conditions

FORMULA_PREFIX = "csa_a23_3"

LOW_STEEL = ("the column has 1 % of steel or more", "the column has less than 1 % of steel")


@formula(r"k_{\rho}", recalled("10.10.5"), topic="low_steel", because=LOW_STEEL)
def low_steel_factor(Ast: Area, Ag: Area) -> Ratio:
    """Factor on a column's axial and moment resistances."""
    if Ast >= 0.01 * Ag:
        return 1
    return 0.5 * (1 + Ast / (0.01 * Ag))


@formula(r"k_{\rho}", recalled("10.10.5", "94"), topic="low_steel", because=LOW_STEEL)
def low_steel_factor_1994(Ast: Area, Ag: Area) -> Ratio:
    """Factor on a column's axial and moment resistances."""
    if Ast >= 0.01 * Ag:
        return 1
    return Ast / (0.01 * Ag)


FROM_1994 = Conditions(
    ranges={"density": (1500, 2500)},
    stronger_above=topics("alpha_1 beta_1 eps_cu phi_c phi_s cap_factor Es"),
    usual_tie_strength=400,
)
FROM_2014 = replace(FROM_1994, credits_wall_ties=True)
