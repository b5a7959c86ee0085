"""The lightest ties that suit a section and a size of bar."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from symcalc.checks.detailing.arrays import evaluated, outcomes
from symcalc.model.numbers import Plain, to_float
from symcalc.studies.design.space import Size, Space
from symcalc_derivations.methods.detailing import measures

# The spacings that are tried: the widest, the closest and the step.
_SPACINGS = {
    ("tied", "SI"): (600, 50, 25),
    ("tied", "US"): (24, 2, 1),
    ("spiral", "SI"): (400, 30, 5),
    ("spiral", "US"): (16, 1.25, 0.25),
}


class TieChoice(NamedTuple):
    size: Size
    spacing: Plain
    distance: float


def tie_choices(space: Space) -> list[TieChoice]:
    """In order of preference: the file's own, then closer ones, then larger ones."""
    model = space.model
    widest, closest, step = _SPACINGS[model.options.confinement, model.units]
    usual = (widest - step * index for index in range(round((widest - closest) / step) + 1))
    spacings: list[tuple[Plain, float]] = [(value, value) for value in usual]
    if (own := model.details.ties.spacing) is not None:
        closer = (pair for pair in spacings if pair[1] < to_float(own))
        spacings = [(model.data["ties"]["spacing"], to_float(own)), *closer]
    return [
        TieChoice(size, *spacing)
        for size in space.tie_sizes()
        for spacing in spacings
        if spacing[1] >= size.diameter
    ]


def cover_to_centre(space: Space, bar: Any, tie: Any) -> Any:
    """For diameters of the bar and the tie. A wall's cover keeps the file's allowance."""
    cover = space.cover
    if space.model.options.kind != "column":
        tie = cover.tie.diameter if cover.tie else 0
    return cover.value + (cover.key == "clear_cover") * (tie + bar / 2)


def tie_facts(space: Space, facts: Mapping[str, Any], choices: Any) -> dict[str, Any]:
    """`facts` with those of the ties. `choices` holds their diameters, areas and spacings."""
    found = {**facts, **dict(zip(("d_t", "A_t", "s_t"), choices, strict=True))}
    if space.model.options.confinement == "spiral":
        depth = cover_to_centre(space, found["d_b"], found["d_t"])
        found["D_b"] = found["h_core"] - 2 * depth + found["d_b"]
        for name, formula in (
            ("s_cl", measures.clear_pitch),
            ("D_c", measures.core_diameter),
            ("A_ch", measures.core_area),
            ("rho_s", measures.spiral_volume),
        ):
            found[name] = evaluated(formula, found, space.section.system)
    return found


def tie_table(choices: list[TieChoice]) -> Any:
    return np.array([(tie.size.diameter, tie.size.area, tie.distance) for tie in choices]).T


def chosen_ties(space: Space, facts: Mapping[str, Any], choices: list[TieChoice]) -> Any:
    """For each row of `facts`, the first choice that meets the rules, or else the most of them."""
    section = space.section
    rows = {name: np.asarray(values)[..., None] for name, values in facts.items()}
    with np.errstate(all="ignore"):
        found = tie_facts(space, rows, tie_table(choices))
        met = outcomes(section.code.detailing.of_ties(section.options), found, section.system)
    return sum(met.values(), np.zeros((len(facts["d_b"]), len(choices)))).argmax(axis=1)
