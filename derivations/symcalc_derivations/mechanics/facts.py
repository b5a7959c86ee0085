"""Rules: formulas of the facts of a state, which is how a code hands its laws to the engine."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from enum import Enum
from typing import Protocol

from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.step import Step


class Fact(Enum):
    """Something that differs from state to state, and that the engine supplies to a rule."""

    STRAIN = "the strain where a material law is read, compression positive"
    DEPTH = "the depth of the neutral axis"
    SECTION_DEPTH = "the depth of the section, square to the neutral axis"
    FARTHEST_BAR = "the depth of the bar farthest from the compressed side"
    TENSILE_STRAIN = "the strain in that bar, tension positive"
    AXIAL_FORCE = "the axial force, before any reduction"
    BALANCED_FORCE = "that force in the balanced state at the same angle"
    BENDING_DEPTH = "the depth of the neutral axis in pure bending at the same angle"


class Rule:
    """A formula with its inputs, each of which is a constant step, a fact or another rule."""

    def __init__(
        self, formula: Formula, *inputs: Term, symbol: str | None = None, meaning: str | None = None
    ) -> None:
        self.formula, self.inputs, self.symbol, self.meaning = formula, inputs, symbol, meaning


class Lookup(Rule):
    """A formula of a fact and of the two neighbours in a table between which that fact lies.

    The table holds each point's two numbers in turn, by rising first number. A fact beyond either
    end takes the two points at that end.
    """

    def __init__(self, formula: Formula, fact: Fact, table: Sequence[Step]) -> None:
        super().__init__(formula, fact, *table)
        self.table = table


Term = Step | Fact | Rule


def neighbours(table: Sequence[Step], at: Step) -> Sequence[Step]:
    """The four numbers that a Lookup takes. A `Derive` that writes source has its own way."""
    first = 2 * bisect_left(table[2:-2:2], at.number, key=lambda step: step.number)
    return table[first : first + 4]


class Derive(Protocol):
    """Applies a formula: to make a step of a derivation, or a line of a kernel."""

    def __call__(
        self, formula: Formula, *inputs: Step, symbol: str | None = None, meaning: str | None = None
    ) -> Step: ...


def applied(
    term: Term,
    derive: Derive,
    fact: Callable[[Fact], Step],
    symbol: str | None = None,
    meaning: str | None = None,
) -> Step:
    """The term's value in one state. `fact` is asked only for the facts that the term names."""
    if isinstance(term, Step):
        return term
    if isinstance(term, Fact):
        return fact(term)
    if isinstance(term, Lookup):
        at = applied(term.inputs[0], derive, fact)
        inputs = [at, *getattr(derive, "neighbours", neighbours)(term.table, at)]
    else:
        inputs = [applied(part, derive, fact) for part in term.inputs]
    return derive(
        term.formula, *inputs, symbol=symbol or term.symbol, meaning=meaning or term.meaning
    )


def leaves(term: Term) -> Iterator[Step | Fact]:
    """The constants and facts that a term rests on."""
    if isinstance(term, Rule):
        for part in term.inputs:
            yield from leaves(part)
    else:
        yield term
