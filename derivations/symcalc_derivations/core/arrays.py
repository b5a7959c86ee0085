"""Formulas as numpy functions, and a derivation tree replayed on arrays."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from symcalc_derivations.core._machinery.python_text import FUNCTIONS, python_text
from symcalc_derivations.core.formula import SUM, Formula
from symcalc_derivations.core.step import Step, walk
from symcalc_derivations.core.types import Floats
from symcalc_derivations.core.units import to_coherent

__all__ = ["FUNCTIONS", "Kernel", "kernel", "python_text", "replay"]

Kernel = Callable[..., Any]  # a formula on numbers or arrays

_ON_ARRAYS = {
    **{name: getattr(np, name) for name in (*FUNCTIONS, "where")},
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}


@cache
def kernel(formula: Formula) -> Kernel:
    """The formula on arrays in coherent units (its own, where it is empirical)."""
    if formula.name == SUM:
        return lambda *terms: sum(terms)
    names = {variable: f"x_{place}" for place, variable in enumerate(formula.variables)}
    *earlier, last = formula.cases
    text = python_text(last.expr, names)
    for case in reversed(earlier):
        tests = " & ".join(f"({python_text(test, names)})" for test in case.decisive)
        text = f"where({tests}, {python_text(case.expr, names)}, {text})"
    # The text is made of the formula's own operators and numbers, and of no user's words.
    scope = dict(_ON_ARRAYS)
    exec(f"def kernel({', '.join(names.values())}): return {text}", scope)
    function: Kernel = scope["kernel"]
    return function


def replay(roots: Iterable[Step], arrays: Mapping[Step, ArrayLike]) -> dict[Step, Floats]:
    """Every step under `roots`, recomputed with `arrays` in place of some steps.

    Each element takes its own branch of each formula. Values are in the file's units.
    """
    values = {step: np.asarray(array, dtype=float) for step, array in arrays.items()}
    varying = set(values)
    for step in walk(roots, known=arrays):
        if varying.isdisjoint(step.inputs):
            values[step] = np.asarray(float(step))
            continue
        if step.formula is None:
            raise ArithmeticError(f"{step.meaning} was solved for these numbers and has no formula")
        own = step.formula.units or step.system
        inputs = [values[s] * float(to_coherent(s.kind, s.system, own)) for s in step.inputs]
        # Every branch is computed before one is chosen, so the others may overflow.
        with np.errstate(all="ignore"):
            result = kernel(step.formula)(*inputs)
        values[step] = np.asarray(result) / float(to_coherent(step.kind, step.system, own))
        varying.add(step)
    return values
