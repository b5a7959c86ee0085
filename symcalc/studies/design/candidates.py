"""Every arrangement of bars in the ranges, as arrays in the order of their rank."""

from typing import Any

import numpy as np

from symcalc.checks.detailing.arrays import compared, evaluated
from symcalc.checks.detailing.facts import Facts
from symcalc.checks.detailing.lines import complies
from symcalc.errors import InputError
from symcalc.model.loads import Floats
from symcalc.model.placement import BUNDLE_TOLERANCE
from symcalc.studies.design.space import Space
from symcalc.studies.design.ties import (
    chosen_ties,
    cover_to_centre,
    tie_choices,
    tie_facts,
    tie_table,
)
from symcalc_derivations.core.arrays import kernel
from symcalc_derivations.mechanics import properties

MOST_CANDIDATES = 1_000_000
FEWEST_IN_A_RING = 3
# The facts of the file's own column that no choice of bars changes.
KEPT = ("fc", "fy", "fyd", "fyt", "fyh", "N_Ed", "n_c", "d_agg", "d_h", "s_h")


class Candidates:
    """Those whose bars fit in the section without touching.

    Each has a `section`, a `size` and a `tie`, as indexes, and `count` bars in all. In a rectangle,
    `top` is the number in the top row and in the bottom one, and `side` that between them.
    """

    def __init__(self, space: Space, greatest_load: float) -> None:
        self.space, self.ties = space, tie_choices(space)
        self._own = Facts(space.section, greatest_load)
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
        self.section, self.size, self.tie, self.depth = (
            values[pair[rows]] for values in (section, size, tie, depth)
        )
        self.top, self.side, self.count = top[rows], side[rows], count[rows]
        self.bar_area = np.array([size.area for size in space.sizes])[self.size]

    def __len__(self) -> int:
        return len(self.count)

    def _diameters(self, size: Any) -> Floats:
        return np.array([each.diameter for each in self.space.sizes])[size]

    def sides(self, section: Any) -> tuple[Floats, Floats]:
        """The overall width and depth."""
        sizes = [values[section] for values in self.space.dimensions.values()]
        return sizes[0], sizes[-1]

    def _gross_area(self, section: Any) -> Any:
        b, h = self.sides(section)
        if "diameter" in self.space.dimensions:
            return kernel(properties.disc_area)(b / 2)
        return kernel(properties.rectangle_area)(b, h)

    def _pair_facts(self, section: Any, size: Any) -> dict[str, Any]:
        own, least = self._own.steps, np.minimum(*self.sides(section))
        is_given = self.space.model.thickness_is_given
        return {
            **{name: float(own[name]) for name in KEPT if name in own},
            **dict.fromkeys(("d_b", "d_min", "d_max"), self._diameters(size)),
            "Ag": self._gross_area(section),
            "h_min": float(own["h_min"]) if is_given else least,
            "h_core": least,
            "n_b": 1,
        }

    def _arrangements(self, section: Any, bar: Floats, depth: Floats) -> tuple[Any, Any, Any]:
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

    def _keys(self, section: Any, size: Any, count: Any) -> Floats:
        steel = (count * np.array([each.area for each in self.space.sizes])[size]).round(6)
        goal = [steel, count] if self.space.goal == "steel" else [count, steel]
        concrete = self._gross_area(section).round(6)
        return np.array([concrete, *goal] if self.space.first == "concrete" else [*goal, concrete])

    def _facts(self) -> dict[str, Any]:
        facts, (b, h) = self._pair_facts(self.section, self.size), self.sides(self.section)
        width, height = b - 2 * self.depth, h - 2 * self.depth
        if self.space.is_ring:
            apart = np.minimum(width, height) * np.sin(np.pi / self.count)
        else:
            along_x, along_y = width / (self.top - 1), height / (self.side + 1)
            apart = np.minimum(along_x, along_y)
            facts["s_v"] = np.where(b > 1.02 * h, along_x, np.where(h > 1.02 * b, along_y, 0))
        facts |= {"n": self.count, "Ast": self.count * self.bar_area}
        facts |= dict.fromkeys(("s_c", "s_min"), apart - facts["d_b"])
        facts["rho"] = kernel(properties.steel_ratio)(facts["Ast"], facts["Ag"])
        if "rho_h" in (own := self._own.steps):
            facts["rho_h"] = float(own["rho_h"]) * float(own["h_min"]) / facts["h_min"]
        return tie_facts(self.space, facts, tie_table(self.ties)[:, self.tie])

    def screen_detailing(self) -> Floats:
        """Zero where the rules are met, and else how many times over the worst is broken.

        Also settles `is_tied`, which says whether a candidate needs its ties.
        """
        section, facts = self.space.section, self._facts()
        provisions, options, system = section.code.detailing, section.options, section.system
        self.is_tied = np.full(len(self), options.kind != "wall" or provisions.walls_are_tied)
        if provisions.wall_ties:
            most = evaluated(provisions.wall_ties, facts, system)
            self.is_tied |= ~complies(facts["Ast"], most, False)
        excess = np.zeros(len(self))
        for rules, applies in (
            (provisions.of_bars(options, self._own.outline), True),
            (provisions.of_ties(options), self.is_tied),
        ):
            for rule, (provided, limit) in compared(rules, facts, system).items():
                is_broken = applies & ~np.asarray(complies(provided, limit, rule.is_least))
                ratio = limit / np.maximum(provided, 1e-9) if rule.is_least else provided / limit
                excess = np.maximum(excess, np.where(is_broken, ratio, 0))
        return excess

    def bars(self, rows: Any) -> Floats:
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

    def data(self, row: int) -> dict[str, Any]:
        """The tables of the input file that a candidate replaces."""
        space, tie, cover = self.space, self.ties[self.tie[row]], self.space.cover
        own, top, side = space.model.data, int(self.top[row]), int(self.side[row])
        group: dict[str, Any] = {"layout": "ring" if space.is_ring else "sides"}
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
