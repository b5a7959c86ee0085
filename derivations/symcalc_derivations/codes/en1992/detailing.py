"""Eurocode 2 limits on detailing."""

from symcalc_derivations.codes.en1992.clauses import clause
from symcalc_derivations.core.formula import formula
from symcalc_derivations.core.units import SI, Area, Force, Length, Ratio, Stress
from symcalc_derivations.methods.detailing import limits as shared
from symcalc_derivations.methods.detailing.provisions import Provisions

FORMULA_PREFIX = "en1992"


@formula(shared.LEAST_STEEL, clause("9.5.2(2), (9.12N)"))
def least_steel(Ag: Area) -> Area:
    """Least steel in a column."""
    return 0.002 * Ag


@formula("A_{s,min,N}", clause("9.5.2(2), (9.12N)"), topic="least_steel")
def least_steel_for_load(N_Ed: Force, fyd: Stress) -> Area:
    """Least steel for the axial load."""
    return 0.10 * max(N_Ed, 0) / fyd


@formula(shared.MOST_STEEL, clause("9.5.2(3)"))
def most_steel(Ag: Area) -> Area:
    """Most steel in a column, away from laps."""
    return 0.04 * Ag


@formula("n_{min}", clause("9.5.2(4)"), topic="bar_count")
def corner_bars(n_c: Ratio) -> Ratio:
    """Least number of bars, one for each corner."""
    return max(n_c, 3)


@formula(shared.LEAST_GAP, clause("8.2(2)"), units=SI, topic="clear_spacing")
def least_gap(d_b: Length) -> Length:
    """Least clear spacing."""
    return max(d_b, 20)


@formula(shared.TIE_SPACING, clause("9.5.3(3)"), units=SI)
def tie_spacing(d_min: Length, h_min: Length) -> Length:
    """Most link spacing."""
    return min(20 * d_min, h_min, 400)


@formula(shared.LEAST_STEEL, clause("9.6.2(1)"))
def wall_least_steel(Ag: Area) -> Area:
    """Least vertical steel in a wall."""
    return 0.002 * Ag


@formula(shared.WALL_SPACING, clause("9.6.2(3)"), units=SI)
def wall_spacing(h_min: Length) -> Length:
    """Most spacing of a wall's vertical bars."""
    return min(3 * h_min, 400)


@formula(shared.LEAST_HORIZONTAL, clause("9.6.3(1)"))
def horizontal_steel(rho: Ratio) -> Ratio:
    """Least ratio of horizontal steel."""
    return max(0.25 * rho, 0.001)


_HORIZONTAL_SPACING = ("s_{h,max}", "Most spacing of a wall's horizontal bars")
_CLOSER = "Near a beam or slab, and at laps, the limit is 0.6 of this."

RECOMMENDED = Provisions(
    limits={
        "least_steel": least_steel,
        "least_steel_for_load": least_steel_for_load,
        "most_steel": most_steel,
        "bar_count": corner_bars,
        "bar_size": shared.length(
            "en1992.least_bar", shared.LEAST_BAR, 8, SI, "bar_size", clause("9.5.2(1)")
        ),
        "corner_bars": shared.every_corner,
        "clear_spacing": least_gap,
        "aggregate_spacing": shared.aggregate_plus_5,
        "tie_size": shared.quarter_link,
        "tie_spacing": tie_spacing,
        "held_distance": shared.length(
            "en1992.held_distance", shared.HELD_DISTANCE, 150, SI, "held_bars", clause("9.5.3(6)")
        ),
        "wall_length": shared.four_thicknesses,
        "untied_steel": shared.tied_above_two_percent,
        "wall_least_steel": wall_least_steel,
        "wall_most_steel": shared.wall_four_percent,
        "wall_spacing": wall_spacing,
        "horizontal_steel": horizontal_steel,
        "horizontal_spacing": shared.length(
            "en1992.horizontal_spacing",
            _HORIZONTAL_SPACING,
            400,
            SI,
            "horizontal_spacing",
            clause("9.6.3(2)"),
        ),
    },
    counts={"round": shared.four_bars},
    notes={"tie_spacing": _CLOSER},
    every_corner=True,
)
