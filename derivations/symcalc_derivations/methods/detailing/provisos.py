"""What a code asks for beyond the rules that symcalc checks."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from symcalc_derivations.core.formula import Formula, formula
from symcalc_derivations.core.reference import STATICS
from symcalc_derivations.core.units import Area, Force, Stress

FORMULA_PREFIX = "detailing"


@formula("F_{t}", STATICS)
def leg_force(A_t: Area, fyt: Stress) -> Force:
    """Yield force of one leg of the ties."""
    return A_t * fyt


@dataclass(frozen=True)
class Proviso:
    """A case in which a pass is conditional, for the reason in `text`.

    It arises where `test`, a formula of the facts of the reinforcement, is above 1 or lacks a fact.

    Ties that confine the core may settle it. By a column's outline, `cores` then holds the working
    of their greatest spacing, which is the last of its formulas. Each may take the results before
    it by name, and beyond the usual facts, these: the width `b_o` and the depth `h_o` over the
    bars, the legs `n_x` and `n_y` that run along x and y, and the yield force `F_t` of one leg.
    """

    key: str
    text: str
    test: Formula
    is_for_walls: bool = False
    cores: Mapping[str, Mapping[str, Formula]] = field(default_factory=dict)

    def formulas(self) -> Iterator[Formula]:
        yield self.test
        for working in self.cores.values():
            yield from (leg_force, *working.values())
