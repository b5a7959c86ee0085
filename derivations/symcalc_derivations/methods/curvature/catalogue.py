"""The formulas that an analysis may use under any code."""

from symcalc_derivations.core.formula import formulas_in
from symcalc_derivations.methods.curvature import bars, concrete, confinement, planes

CURVATURE_FORMULAS = formulas_in(concrete, bars, confinement, planes)
