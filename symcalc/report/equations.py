"""One step as one line of a document."""

from collections import Counter
from collections.abc import Iterable

from symcalc.report.cells import any_index, value_latex
from symcalc.report.document import BranchTest, Equation
from symcalc_derivations.core.formula import SUM
from symcalc_derivations.core.step import Step

MOST_TERMS = 8
_SOURCES = {"input": "Input", "geometry": "Geometry", "override": "Override", "solved": "Solved"}


def is_sum(step: Step) -> bool:
    return step.formula is not None and step.formula.name == SUM


def is_cited(step: Step) -> bool:
    """Whether a step rests on a clause or a publication, and not on mechanics alone."""
    return bool(step.reference and (step.reference.edition or step.reference.clause))


def used_inputs(step: Step) -> list[Step]:
    """The inputs that a step's line shows. A root shows none: the working after it proves it."""
    if step.origin == "solved":
        return []
    if step.formula is None or step.case is None:
        return list(step.inputs)
    shown = set().union(*(part.free_symbols for part in (step.case.expr, *step.case.tests)))
    named = zip(step.formula.variables, step.inputs, strict=True)
    return list(dict.fromkeys(part for variable, part in named if variable in shown))


def used_by(roots: Iterable[Step]) -> set[Step]:
    """These steps, and all that their lines show, down to the inputs."""
    found: set[Step] = set()
    waiting = list(roots)
    while waiting:
        if (step := waiting.pop()) not in found:
            found.add(step)
            waiting += used_inputs(step)
    return found


def equation_of(step: Step) -> Equation:
    """A step as an equation without a number. A long sum is a Σ, without its terms."""
    reference = str(step.reference) if step.reference else _SOURCES.get(step.origin, "")
    if is_sum(step) and len(step.inputs) > MOST_TERMS:
        formula, substitution, test = _as_sigma(step), "", None
    else:
        formula, substitution, branch = step.line.formula, step.line.substitution, step.branch
        test = BranchTest(branch.latex(), f"so {branch.why}".strip()) if branch else None
    return Equation(
        meaning=_meaning(step),
        symbol=step.symbol,
        formula=formula,
        substitution=substitution if step.inputs or step.number else "",
        result=value_latex(step),
        unit=step.unit,
        test=test,
        reference=reference,
    )


def sigma(pattern: str) -> str:
    return rf"\Sigma {pattern}"


def _as_sigma(total: Step) -> str:
    counts = Counter(any_index(term.symbol) for term in total.inputs)
    example = {any_index(term.symbol): term.symbol for term in total.inputs}
    return " + ".join(
        sigma(pattern) if count > 1 else example[pattern] for pattern, count in counts.items()
    )


def _meaning(step: Step) -> str:
    if step.origin == "solved":
        return f"{step.meaning}: {step.note}"
    own = step.formula.units if step.formula else None
    if own is None or own is step.system or not step.line.substitution:
        return step.meaning
    return f"{step.meaning} (the code writes this in {own.base_units})"
