"""The detailing rules by name, and the form in which a code states their limits.

A limit is a formula whose arguments are named after the facts of the reinforcement:

    Ag, Ast, rho   gross area, steel area, their ratio     h_min       least thickness
    fc, fy, fyd    strengths; fyd is the design yield      N_Ed        greatest axial load
    n, n_c, n_b    bars, corners, bars in a bundle         d_agg       aggregate size
    d_min, d_max   smallest and largest bar                s_min       least clear spacing
    s_c, d_b       a clear spacing, and its larger bar     s_v         greatest spacing in a wall
    d_t, s_t, fyt  size, spacing and strength of ties      s_cl        clear pitch of a spiral
    D_c, A_ch      diameter and area of a spiral's core    rho_s       ratio of the spiral
    d_h, s_h, fyh  the same as ties, of horizontal bars    rho_h       ratio of horizontal steel
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from symcalc_derivations.core.formula import Formula
from symcalc_derivations.methods.options import Options


class Rule(NamedTuple):
    """The fact `provided` must be at least the limit if `is_least`, and else at most."""

    name: str
    title: str
    provided: str
    is_least: bool = True


COLUMN = (
    Rule("least_steel", "Least steel", "Ast"),
    Rule("least_steel_for_load", "Least steel for the axial load", "Ast"),
    Rule("most_steel", "Most steel", "Ast", False),
    Rule("bar_count", "Number of bars", "n"),
    Rule("bar_size", "Bar diameter", "d_min"),
)
WALL = (
    Rule("wall_least_steel", "Least vertical steel", "Ast"),
    Rule("wall_most_steel", "Most vertical steel", "Ast", False),
    Rule("wall_spacing", "Spacing of vertical bars", "s_v", False),
    Rule("horizontal_steel", "Horizontal steel ratio", "rho_h"),
    Rule("horizontal_spacing", "Spacing of horizontal bars", "s_h", False),
)
SPACING = (
    Rule("clear_spacing", "Clear spacing", "s_c"),
    Rule("aggregate_spacing", "Clear spacing for the aggregate", "s_min"),
)
TIES = (
    Rule("tie_size", "Tie diameter", "d_t"),
    Rule("tie_spacing", "Tie spacing", "s_t", False),
)
SPIRAL = (
    Rule("spiral_size", "Spiral diameter", "d_t"),
    Rule("least_pitch", "Least clear pitch", "s_cl"),
    Rule("aggregate_pitch", "Clear pitch for the aggregate", "s_cl"),
    Rule("most_pitch", "Most clear pitch", "s_cl", False),
    Rule("core_pitch", "Pitch for the core", "s_t", False),
    Rule("spiral_ratio", "Spiral ratio", "rho_s"),
)


@dataclass(frozen=True)
class Provisions:
    """`limits` and `notes` go by a rule's name. A rule without a limit is not in this code.

    `counts` replaces the limit of `bar_count` for a "spiral", or a "round" or "triangular" column.
    A wall needs ties above the steel area `wall_ties`, or always if `walls_are_tied`.
    """

    limits: Mapping[str, Formula]
    counts: Mapping[str, Formula] = field(default_factory=dict)
    notes: Mapping[str, str] = field(default_factory=dict)
    wall_ties: Formula | None = None
    walls_are_tied: bool = False

    def with_limits(self, **limits: Formula) -> "Provisions":
        return replace(self, limits={**self.limits, **limits})

    def formulas(self) -> Iterator[Formula]:
        yield from (*self.limits.values(), *self.counts.values())
        if self.wall_ties:
            yield self.wall_ties

    def of_bars(self, options: Options, outline: str) -> dict[Rule, Formula]:
        """The rules for the main bars, each with its limit."""
        shapes = [shape for shape in (options.confinement, outline) if shape in self.counts]
        limits = self.with_limits(bar_count=self.counts[shapes[0]]) if shapes else self
        return limits._of((*(COLUMN if options.kind == "column" else WALL), *SPACING))

    def of_ties(self, options: Options) -> dict[Rule, Formula]:
        """A code with no rules for spirals takes a helix as ties."""
        return (self._of(SPIRAL) if options.confinement == "spiral" else {}) or self._of(TIES)

    def _of(self, rules: tuple[Rule, ...]) -> dict[Rule, Formula]:
        return {rule: self.limits[rule.name] for rule in rules if rule.name in self.limits}
