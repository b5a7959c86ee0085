"""What a search keeps of a column, and the ranges that it varies."""

import itertools

import numpy as np

from symcalc.errors import InputError
from symcalc.model.design_table import DesignRanges
from symcalc.model.numbers import Plain
from symcalc.model.plausibility import plausible
from symcalc.model.table import listing, located
from symcalc.section.section import Section
from symcalc.studies.design.stock import Stock

DIMENSIONS = {"rectangle": ("b", "h"), "circle": ("diameter",)}
USUAL_MOST_BARS = 40
CLOSEST_USUAL_SPACING = {"SI": 100, "US": 4}  # allows a large section more bars than that
MOST_SECTIONS = 2_000
_RANKINGS = {
    "steel": ("least steel", "fewest bars"),
    "bars": ("fewest bars", "least steel"),
    "practical": ("least steel and labour", "fewest bars"),
}


class Space(Stock):
    """The sections, bar sizes and counts that a search may choose from.

    `sections` holds each section's dimensions as an input file gives them.
    """

    def __init__(self, section: Section, ranges: DesignRanges) -> None:
        geometry = section.model.geometry
        if geometry.shape not in DIMENSIONS:
            raise InputError(
                f'a column is designed as a rectangle or a circle, not as "{geometry.shape}"',
                'If it is a wall, add kind = "wall". Otherwise try its bars with `symcalc check`.',
                "section.shape",
            )
        super().__init__(section, ranges)
        self.is_ring = geometry.shape == "circle" or self.model.options.confinement == "spiral"
        self.goal, self.first = ranges.goal or "steel", ranges.first or "concrete"
        with located("design"):
            self.sections = self._sections(ranges)
        self.dimensions = {
            key: np.array([self._length(section[key]) for section in self.sections])
            for key in DIMENSIONS[geometry.shape]
        }
        self.counts = ranges.counts or (1, self._usual_most())

    @property
    def ranking(self) -> str:
        """The order of the candidates, in words."""
        keys = list(_RANKINGS[self.goal])
        if len(self.sections) > 1:
            keys.insert(0 if self.first == "concrete" else 2, "least concrete")
        return ", then ".join(keys)

    def _sections(self, ranges: DesignRanges) -> list[dict[str, Plain]]:
        section, keys = self.model.data["section"], DIMENSIONS[self.model.geometry.shape]
        for key in ranges._given("b", "h", "diameter"):
            if key not in keys:
                raise InputError("is not a size of this section", f"Vary {listing(keys)}.", key)
            if self.model.thickness_is_given:
                mend = "Remove it from [section], or keep the section's size."
                raise InputError("cannot vary while least_thickness is given", mend, key)
            with located(key):
                for value in getattr(ranges, key):
                    plausible(value, "section size", self.model.units)
        choices = [dict.fromkeys(getattr(ranges, key) or [section[key]]) for key in keys]
        if np.prod([len(values) for values in choices]) > MOST_SECTIONS:
            raise InputError(f"has more than {MOST_SECTIONS:,} sections", "Take larger steps.")
        return [dict(zip(keys, sizes, strict=True)) for sizes in itertools.product(*choices)]

    def _usual_most(self) -> int:
        sides = sum(values.max() for values in self.dimensions.values())
        perimeter = sides * (np.pi if "diameter" in self.dimensions else 2)
        around = int(perimeter / CLOSEST_USUAL_SPACING[self.model.units])
        return max(USUAL_MOST_BARS, len(self.model.geometry.bars), around)
