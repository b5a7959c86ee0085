"""The detailing rules on arrays of facts, in the file's units."""

from collections.abc import Mapping
from typing import Any

from symcalc.checks.detailing.lines import complies
from symcalc_derivations.core.arrays import kernel
from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.units import RATIO, UnitSystem, to_coherent
from symcalc_derivations.methods.detailing.provisions import Rule


def evaluated(formula: Formula, facts: Mapping[str, Any], system: UnitSystem) -> Any:
    """The formula of the facts that its arguments name."""
    own = formula.units or system
    values = (
        facts[argument.name] * float(to_coherent(argument.kind or RATIO, system, own))
        for argument in formula.arguments
    )
    return kernel(formula)(*values) / float(to_coherent(formula.kind or RATIO, system, own))


def compared(
    rules: Mapping[Rule, Formula], facts: Mapping[str, Any], system: UnitSystem
) -> dict[Rule, tuple[Any, Any]]:
    """What is provided and its limit, for each rule that has its facts."""
    return {
        rule: (facts[rule.provided], evaluated(formula, facts, system))
        for rule, formula in rules.items()
        if facts.keys() >= {rule.provided, *(argument.name for argument in formula.arguments)}
    }


def outcomes(
    rules: Mapping[Rule, Formula], facts: Mapping[str, Any], system: UnitSystem
) -> dict[str, Any]:
    """Where each rule that has its facts is met."""
    pairs = compared(rules, facts, system)
    return {rule.name: complies(*pair, rule.is_least) for rule, pair in pairs.items()}
