"""Every arrangement of bars in the ranges, as arrays in the order of their rank."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from symcalc.checks.detailing.arrays import compared, outcomes
from symcalc.checks.detailing.lines import facts_of
from symcalc.errors import InputError
from symcalc.model.placement import BUNDLE_TOLERANCE
from symcalc.section.reinforcement.lines import complies
from symcalc.section.reinforcement.walls import measure_even_wall
from symcalc.studies.design.space import Space
from symcalc.studies.design.ties import (
    chosen_ties,
    cover_to_centre,
    tie_choices,
    tie_facts,
    tie_table,
)
from symcalc_derivations.core.arrays import kernel
from symcalc_derivations.core.types import Data, Floats, Indexes, Mask
from symcalc_derivations.mechanics import properties
from symcalc_derivations.methods.detailing.provisions import Plan

MOST_CANDIDATES = 1_000_000
FEWEST_IN_A_RING = 3
# The facts of the file's own column that no choice of bars changes.
KEPT = ("fc", "fy", "fyd", "fyt", "fyh", "N_Ed", "n_c", "d_agg", "d_h", "A_h", "s_h", "n_h")


class Candidates:
    """The arrangements whose bars fit in the section without touching.

    Each has a `section`, a `size` and a `tie`, as indexes, and `count` bars in all. In a rectangle,
    `top` is the number in the top row and in the bottom one, and `side` that between them.
    """

    def __init__(self, space: Space, greatest_load: float) -> None:
        self.space, self.ties = space, tie_choices(space)
        self._own = facts_of(space.section, greatest_load)
        section, size = (a.ravel() for a in np.indices((len(space.sections), len(space.sizes))))
        tie = chosen_ties(space, self._pair_facts(section, size), self.ties)
        bar, lateral = self._diameters(size), tie_table(self.ties)[0, tie]
        depth = cover_to_centre(space, bar, lateral)
        pair, top, side = self._arrangements(section, bar, depth)
        count = top if space.is_ring else 2 * (top + side)
        # The ties of a column must lie within the concrete too.
        room = depth - bar / 2 - lateral * (space.model.options.kind == "column")
        rows = np.flatnonzero((count >= space.counts[0]) & (room[pair] > 0))
        keys = self._keys(section[pair[rows]], size[pair[rows]], count[rows])
        order = np.lexsort(keys[::-1])
        rows, self.keys = rows[order], keys[:, order]
        self.section, self.size, self.tie = (values[pair[rows]] for values in (section, size, tie))
        self.depth = depth[pair[rows]]
        self.top, self.side, self.count = top[rows], side[rows], count[rows]
        self.bar_area = np.array([size.area for size in space.sizes])[self.size]

    def __len__(self) -> int:
        return len(self.count)

    def _diameters(self, size: Indexes) -> Floats:
        return np.array([each.diameter for each in self.space.sizes])[size]

    def sides(self, section: Indexes) -> tuple[Floats, Floats]:
        """The overall width and depth."""
        sizes = [values[section] for values in self.space.dimensions.values()]
        return sizes[0], sizes[-1]

    def _gross_area(self, section: Indexes) -> Floats:
        b, h = self.sides(section)
        if "diameter" in self.space.dimensions:
            return np.asarray(kernel(properties.disc_area)(b / 2))
        return np.asarray(kernel(properties.rectangle_area)(b, h))

    def _pair_facts(self, section: Indexes, size: Indexes) -> dict[str, ArrayLike]:
        own, least = self._own.steps, np.minimum(*self.sides(section))
        is_given = self.space.model.thickness_is_given
        return {
            **{name: float(own[name]) for name in KEPT if name in own},
            **dict.fromkeys(("d_b", "d_min", "d_max"), self._diameters(size)),
            "Ag": self._gross_area(section),
            "h_min": float(own["h_min"]) if is_given else least,
            "h_core": least,
            "t": least,
            "n_b": 1,
        }

    def _arrangements(
        self, section: Indexes, bar: Floats, depth: Floats
    ) -> tuple[Indexes, Indexes, Indexes]:
        """For each pair of a section and a size, the counts that fit."""
        most, (b, h) = self.space.counts[1], self.sides(section)
        pitch = bar * (1 + 2 * BUNDLE_TOLERANCE)  # bars nearer than this would be a bundle
        found, total = [], 0
        for pair, (width, height) in enumerate(zip(b - 2 * depth, h - 2 * depth, strict=True)):
            if self.space.is_ring:
                top = np.arange(FEWEST_IN_A_RING, most + 1)
                top = top[min(width, height) * np.sin(np.pi / top) > pitch[pair]]
                side = 0 * top
            else:
                tops = np.arange(2, min(width // pitch[pair] + 1, most // 2) + 1, dtype=int)
                sides = np.arange(min(height // pitch[pair], most // 2), dtype=int)
                top, side = np.nonzero(2 * (tops[:, None] + sides) <= most)
                top = top + 2
            if (total := total + len(top)) > MOST_CANDIDATES:
                cause = f"there are more than {MOST_CANDIDATES:,} candidates"
                raise InputError(cause, "Narrow the sizes, the counts or the sections.", "design")
            found.append((np.full(len(top), pair), top, side))
        pairs, tops, sides = map(np.concatenate, zip(*found, strict=True))
        return pairs, tops, sides

    def _keys(self, section: Indexes, size: Indexes, count: Indexes) -> Floats:
        steel = (count * np.array([each.area for each in self.space.sizes])[size]).round(6)
        goal = [steel, count] if self.space.goal == "steel" else [count, steel]
        concrete = self._gross_area(section).round(6)
        return np.array([concrete, *goal] if self.space.first == "concrete" else [*goal, concrete])

    @cached_property
    def _facts(self) -> dict[str, ArrayLike]:
        facts, (b, h) = self._pair_facts(self.section, self.size), self.sides(self.section)
        width, height, bar = b - 2 * self.depth, h - 2 * self.depth, self._diameters(self.size)
        if self.space.is_ring:
            apart = np.minimum(width, height) * np.sin(np.pi / self.count)
            facts |= {"n_r": self.count, "n_cb": 0}
        else:
            along_x, along_y = width / (self.top - 1), height / (self.side + 1)
            apart, spacing = np.minimum(along_x, along_y), np.where(b > h, along_x, along_y)
            length, thickness = np.maximum(b, h), np.minimum(b, h)
            facts |= measure_even_wall(length, thickness, spacing, self.bar_area, bar)
        facts |= {"n": self.count, "Ast": self.count * self.bar_area}
        facts |= dict.fromkeys(("s_c", "s_min"), apart - bar)
        facts["rho"] = kernel(properties.steel_ratio)(facts["Ast"], facts["Ag"])
        return tie_facts(self.space, facts, tie_table(self.ties)[:, self.tie])

    @cached_property
    def is_tied(self) -> Mask:
        """Whether each candidate needs its ties."""
        provisions, options = self.space.model.code.detailing, self.space.model.options
        untied = outcomes(provisions.without_ties(options), self._facts, self.space.section.system)
        is_tied = np.full(len(self), provisions.is_always_tied(options))
        for is_met in untied.values():
            is_tied |= ~is_met
        return is_tied

    @cached_property
    def excess(self) -> Floats:
        """Zero where the detailing rules are met, and else how many times the worst is broken."""
        provisions, options = self.space.model.code.detailing, self.space.model.options
        plan, excess = Plan(self._own.plan.outline, self.space.is_ring), np.zeros(len(self))
        for limits, applies in (
            (provisions.of_bars(options, plan), np.True_),
            (provisions.of_ties(options), self.is_tied),
        ):
            pairs = compared(limits, self._facts, self.space.section.system)
            for rule, (provided, limit) in pairs.items():
                is_broken = applies & ~complies(provided, limit, rule.is_least)
                ratio = limit / np.maximum(provided, 1e-9) if rule.is_least else provided / limit
                excess = np.maximum(excess, np.where(is_broken, ratio, 0))
        return excess

    def bars(self, rows: Indexes) -> Floats:
        """x, y and area, by bar and by row. Those with fewer bars have some split in parts."""
        count, top, side = self.count[rows], self.top[rows], self.side[rows]
        b, h = (size - 2 * self.depth[rows] for size in self.sides(self.section[rows]))
        bar = np.arange(count.max())[:, None] % count
        areas = self.bar_area[rows] / ((count.max() - 1 - bar) // count + 1)
        if self.space.is_ring:
            turn, radius = 2 * np.pi * bar / count, np.minimum(b, h) / 2
            return np.array([radius * np.sin(turn), radius * np.cos(turn), areas])
        place, sign = bar // 2, 1 - 2 * (bar % 2)
        x = np.where(place < top, place / (top - 1) - 0.5, sign / 2)
        y = np.where(place < top, sign / 2, (place - top + 1) / (side + 1) - 0.5)
        return np.array([b * x, h * y, areas])

    def data(self, row: int) -> Data:
        """The tables of the input file that a candidate replaces."""
        space, tie, cover = self.space, self.ties[self.tie[row]], self.space.cover
        own, top, side = space.model.data, int(self.top[row]), int(self.side[row])
        group: Data = {"layout": "ring" if space.is_ring else "sides"}
        group["size"] = space.sizes[self.size[row]].text
        group |= {"count": top} if space.is_ring else {"top": top, "bottom": top}
        group |= {"left": side, "right": side} if side else {}
        group[cover.key] = cover.given
        if cover.key == "clear_cover":
            allowed_for = tie.size if space.model.options.kind == "column" else cover.tie
            group["tie"] = allowed_for.text if allowed_for else 0
        tables = {"section": own["section"] | space.sections[self.section[row]], "bars": [group]}
        if self.is_tied[row]:
            tables["ties"] = own.get("ties", {}) | {"size": tie.size.text, "spacing": tie.spacing}
        return tables
