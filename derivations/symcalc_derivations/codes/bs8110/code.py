"""What an edition of BS 8110 is: its names, its notation and what a user may choose."""

from dataclasses import dataclass
from functools import cached_property

from symcalc_derivations.codes.bs8110 import biaxial, clauses, practice
from symcalc_derivations.codes.bs8110.laws import SectionRules
from symcalc_derivations.codes.code import FACTOR, PARTIAL_FACTOR, POSITIVE, STRAIN, Notation
from symcalc_derivations.codes.practice import Practice
from symcalc_derivations.methods.biaxial.code_rule import BiaxialRule

RESISTANCES = ("N_{u}", "M_{ux}", "M_{uy}")


@dataclass(frozen=True, eq=False, kw_only=True)
class Bs8110(SectionRules):
    standard = clauses.STANDARD.name
    shared_clauses = clauses.SHARED
    family = "bs8110"
    concrete_key = "fcu"
    tests_cubes = True
    laws = ("block", "parabola-rectangle")
    own_choices = practice.CHOICES
    member_overrides = frozenset({"K"})
    notation = Notation(
        fc="f_{cu}",
        fy="f_{y}",
        design=RESISTANCES,
        resultants=RESISTANCES,
        load=("N", "M_{x}", "M_{y}"),
        squash="N_{uz}",
        cap="N_{max}",
        tension="N_{t}",
        depth="x",
        block_depth="s",
        steel_area="A_{sc}",
        concrete_force="F_{c}",
    )
    adjustable = {  # noqa: RUF012
        **dict.fromkeys(("gamma_c", "gamma_s"), PARTIAL_FACTOR),
        **dict.fromkeys(("lambda", "k_38", "k_39", "K"), FACTOR),
        **dict.fromkeys(("Ec", "Es", "axial_cap"), POSITIVE),
        "eps_cu": STRAIN,
    }

    @property
    def title(self) -> str:
        return self.name if self.variant else f"{self.name} as amended"

    @cached_property
    def practice(self) -> Practice:
        return practice.AS_ISSUED if self.variant else practice.AMENDED

    @cached_property
    def biaxial_rule(self) -> BiaxialRule:
        return biaxial.INCREASED_MOMENT
