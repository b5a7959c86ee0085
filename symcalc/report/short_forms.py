"""Steps as one would write them by hand: like terms grouped, and nothing said twice.

A short form has the value of its step and is only printed. The record keeps the step itself.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import sympy

from symcalc.report.cells import any_index
from symcalc.report.equations import is_cited, is_sum, sigma
from symcalc_derivations.core.formula import Argument, from_expression, total
from symcalc_derivations.core.lines import rounded
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import MOMENT

_COLUMN_SUM = "Sum of a column of the table"
ALIKE_DIGITS = 30
LEAST_SUMMED = 3  # terms of one column of a table that are written as a Σ


def like_terms(terms: Iterable[Step]) -> list[list[Step]]:
    """Terms that one formula gives the same value, in groups. Those that are zero are left out."""
    groups: dict[object, list[Step]] = {}
    for term in terms:
        if term.number:
            key = term.formula, any_index(term.symbol), rounded(term.number, ALIKE_DIGITS)
            groups.setdefault(key, []).append(term)
    return list(groups.values())


def short_form(
    step: Step, is_shown: Callable[[Step], bool], is_in_table: Callable[[Step], bool]
) -> Step:
    """The step's short form, or else itself. What is on the page decides that of a sum."""
    if is_sum(step):
        return _short_sum(step, is_shown, is_in_table)
    is_repeated = len(step.inputs) > 1 and len(set(step.inputs)) == 1
    if is_repeated and not is_cited(step) and step.inputs[0].number == step.number:
        return equal_to(step, step.inputs[0])
    return step


def equal_to(step: Step, other: Step) -> Step:
    """The step as no more than another name for `other`."""
    return _as_sum(step, [(1, other)])


def only_picks(step: Step) -> bool:
    """Whether a step is bookkeeping of moments, which takes one of them or turns its sign."""
    is_an_input = any(abs(part.number) == abs(step.number) for part in step.inputs)
    return step.kind is MOMENT and is_an_input and not is_cited(step)


def _short_sum(
    step: Step, is_shown: Callable[[Step], bool], is_in_table: Callable[[Step], bool]
) -> Step:
    first = step.inputs[0]
    if len(step.inputs) == 1 and first.origin == "formula" and not is_shown(first):
        return replace(first, symbol=step.symbol, meaning=step.meaning)
    by_pattern: dict[str, list[Step]] = {}
    for term in step.inputs:
        by_pattern.setdefault(any_index(term.symbol), []).append(term)
    counted: list[tuple[int, Step]] = []
    for pattern, terms in by_pattern.items():
        if len(terms) >= LEAST_SUMMED and any(map(is_in_table, terms)):
            counted.append((1, column_sum(terms, pattern)))
        else:
            counted += [(1, term) for term in terms if is_shown(term)]
            unshown = like_terms(term for term in terms if not is_shown(term))
            counted += [(len(alike), alike[0]) for alike in unshown]
    is_same = [term for _, term in counted] == list(step.inputs)
    return step if is_same else _as_sum(step, counted)


def column_sum(terms: Sequence[Step], pattern: str) -> Step:
    """The sum of a table's column, whose symbol is `pattern`."""
    return total(terms, sigma(pattern), _COLUMN_SUM)


def is_column_sum(step: Step) -> bool:
    return step.meaning == _COLUMN_SUM


def _as_sum(step: Step, counted: Sequence[tuple[int, Step]]) -> Step:
    """The step as a sum of terms, each taken a number of times."""
    if not counted:
        return replace(step, formula=None, case=None, inputs=())
    arguments = [Argument(f"x_{place}", step.kind) for place in range(len(counted))]
    terms = [
        argument.variable if count == 1 else sympy.Mul(count, argument.variable, evaluate=False)
        for argument, (count, _) in zip(arguments, counted, strict=True)
    ]
    expr = sympy.Add(*terms, evaluate=False)
    formula = from_expression("short form", step.symbol, step.meaning, step.kind, expr, arguments)
    inputs = tuple(term for _, term in counted)
    return replace(step, formula=formula, case=formula.cases[0], inputs=inputs)
