"""One step as one line of a document."""

from collections import Counter

from symcalc.report.cells import any_index, value_latex
from symcalc.report.document import BranchTest, Equation
from symcalc_derivations.core.formula import SUM
from symcalc_derivations.core.step import Step

MOST_TERMS = 8
_SOURCES = {"input": "Input", "geometry": "Geometry", "override": "Override", "solved": "Solved"}


def is_long_sum(step: Step) -> bool:
    return step.formula is not None and step.formula.name == SUM and len(step.inputs) > MOST_TERMS


def equation_of(step: Step) -> Equation:
    """A step as an equation without a number. A long sum is a Σ, with its terms in a table."""
    reference = str(step.reference) if step.reference else _SOURCES.get(step.origin, "")
    if is_long_sum(step):
        formula, substitution, test = _as_sigma(step), "", None
    else:
        formula, substitution, branch = step.line.formula, step.line.substitution, step.branch
        test = BranchTest(branch.latex(), branch.why and f"so {branch.why}") if branch else None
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


def _as_sigma(total: Step) -> str:
    counts = Counter(any_index(term.symbol) for term in total.inputs)
    example = {any_index(term.symbol): term.symbol for term in total.inputs}
    return " + ".join(
        rf"{{\textstyle\sum}} {pattern}" if count > 1 else example[pattern]
        for pattern, count in counts.items()
    )


def _meaning(step: Step) -> str:
    if step.origin == "solved":
        return f"{step.meaning}: {step.note}"
    own = step.formula.units if step.formula else None
    if own is None or own is step.system or not step.line.substitution:
        return step.meaning
    return f"{step.meaning} (the code writes this in {own.base_units})"
