"""The simplified rules that some codes have of their own, by code family."""

from dataclasses import replace

from symcalc.biaxial.estimate import Estimate
from symcalc.biaxial.methods import Factors, Method, needs_rectangle
from symcalc.biaxial.problem import Problem
from symcalc.biaxial.symmetry import is_circular
from symcalc_derivations.biaxial import bs8110, demand, en1992
from symcalc_derivations.en1992.strength import fcd


def _eurocode(blank: Estimate, problem: Problem, _: Factors) -> Estimate:
    setup = problem.setup
    if is_circular(setup):
        a, limits = en1992.circle_exponent(system=setup.system), tuple[str, ...]()
    else:
        inputs, steel = setup.basis.inputs, setup.laws.steel.strength
        concrete = next(step for step in setup.constants if step.formula is fcd)
        resistance = en1992.axial_resistance(inputs["Ag"], concrete, inputs["Ast"], steel)
        a = en1992.rectangle_exponent(en1992.resistance_share(problem.P, resistance))
        limits = needs_rectangle(problem)
    total = en1992.interaction_sum(*problem.terms, a)
    ratio = demand.ratio_of_sum(total, a)
    return replace(blank, value=total, ratio=ratio, parameter=a, out_of_range=limits)


def _british(blank: Estimate, problem: Problem, _: Factors) -> Estimate:
    setup, (Mx, Mox, My, Moy) = problem.setup, problem.terms
    level = bs8110.load_level(
        problem.P, setup.depth("y"), setup.depth("x"), setup.basis.inputs["fc"]
    )
    beta = bs8110.tabulated_beta(level)
    _P, about_x, about_y = problem.load
    depths = [
        replace(
            setup.frame(angle).farthest, symbol=symbol, meaning=f"Effective depth, about {axis}"
        )
        for angle, symbol, axis in (
            (0 if about_x > 0 else 180, "h'", "x"),
            (90 if about_y > 0 else 270, "b'", "y"),
        )
    ]
    moment = bs8110.increased_moment(Mx, My, *depths, beta)
    ratio = bs8110.increased_ratio(moment, Mx, My, *depths, Mox, Moy)
    limits = needs_rectangle(problem)
    return replace(blank, value=moment, ratio=ratio, parameter=beta, out_of_range=limits)


CODE_METHODS = {
    "en1992": (Method("en1992", "Eurocode 2 criterion", _eurocode),),
    "bs8110": (Method("bs8110", "BS 8110 increased moment", _british),),
}
