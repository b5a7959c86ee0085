"""The simplified rules that some codes have of their own, by code family."""

from dataclasses import replace

from symcalc.section.outline import is_round
from symcalc.studies.biaxial.estimate import Estimate
from symcalc.studies.biaxial.methods import Factors, Method, needs_rectangle
from symcalc.studies.biaxial.problem import Problem
from symcalc_derivations.codes.bs8110 import biaxial as bs8110
from symcalc_derivations.codes.en1992 import biaxial as en1992
from symcalc_derivations.codes.en1992.strength import fcd
from symcalc_derivations.methods.biaxial import demand


def _eurocode(blank: Estimate, problem: Problem, _: Factors) -> Estimate:
    section = problem.section
    if is_round(section.model.geometry):
        a, limits = en1992.circle_exponent(system=section.system), tuple[str, ...]()
    else:
        inputs, steel = section.basis.inputs, section.laws.steel.strength
        concrete = next(step for step in section.constants if step.formula is fcd)
        resistance = en1992.axial_resistance(inputs["Ag"], concrete, inputs["Ast"], steel)
        a = en1992.rectangle_exponent(en1992.resistance_share(problem.P, resistance))
        limits = needs_rectangle(problem)
    total = en1992.interaction_sum(*problem.terms, a)
    ratio = demand.ratio_of_sum(total, a)
    return replace(blank, value=total, ratio=ratio, parameter=a, out_of_range=limits)


def _british(blank: Estimate, problem: Problem, _: Factors) -> Estimate:
    section, (Mx, Mox, My, Moy) = problem.section, problem.terms
    level = bs8110.load_level(
        problem.P, section.depth("y"), section.depth("x"), section.basis.inputs["fc"]
    )
    beta = bs8110.tabulated_beta(level)
    _P, about_x, about_y = problem.load
    depths = [
        replace(
            section.frame(angle).farthest, symbol=symbol, meaning=f"Effective depth, about {axis}"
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
