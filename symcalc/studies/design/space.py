"""What a search keeps of a column, and the ranges that it varies."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from sympy import Expr

from symcalc.errors import InputError
from symcalc.model.bar_group import COVERS, CoveredLayout, Setting, tie_size
from symcalc.model.bar_sizes import BarSize, find_size
from symcalc.model.design_table import DesignRanges
from symcalc.model.numbers import Plain, exact, plain, rounded, to_float
from symcalc.model.planar import as_array
from symcalc.model.plausibility import plausible
from symcalc.model.schema import read_layout
from symcalc.model.table import listing, located
from symcalc.section.section import Section

DIMENSIONS = {"rectangle": ("b", "h"), "circle": ("diameter",)}
USUAL_MOST_BARS = 40
CLOSEST_USUAL_SPACING = {"SI": 100, "US": 4}  # allows a large section more bars than that
MOST_SECTIONS = 2_000


class Size(NamedTuple):
    """A bar as an input file names it."""

    text: Plain
    diameter: float
    area: float

    @classmethod
    def of(cls, text: Plain, bar: BarSize) -> "Size":
        return cls(text, to_float(bar.diameter), to_float(bar.area))


class Cover(NamedTuple):
    """The cover that every candidate keeps. `tie` is that of the group which gave it."""

    key: str
    given: Plain
    value: float
    tie: Size | None = None


class Space:
    """The sections, bar sizes and counts that a search may choose from.

    `sections` holds each section's dimensions as an input file gives them.
    """

    def __init__(self, section: Section, ranges: DesignRanges) -> None:
        self.section, self.model = section, section.model
        geometry = self.model.geometry
        if geometry.shape not in DIMENSIONS:
            raise InputError(
                f'bars are chosen for a rectangle or a circle, not for "{geometry.shape}"',
                "Try this section's bars with `symcalc check` or `symcalc sweep`.",
                "section.shape",
            )
        self.setting = Setting(
            self.model.code.practice.bars, self.model.units, geometry, lambda _: None
        )
        self.is_ring = geometry.shape == "circle" or self.model.options.confinement == "spiral"
        self.goal, self.first = ranges.goal or "steel", ranges.first or "concrete"
        self.cover = self._cover()
        with located("design"):
            self.sections = self._sections(ranges)
            with located("sizes"):
                self.sizes = self._bar_sizes(ranges.sizes)
        self.dimensions = {
            key: np.array([self._length(section[key]) for section in self.sections])
            for key in DIMENSIONS[geometry.shape]
        }
        self.counts = ranges.counts or (1, self._usual_most())

    def _length(self, value: Plain) -> float:
        return to_float(exact(value, "length", self.model.units))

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

    def _named(self, texts: Sequence[str]) -> list[Size]:
        usual, units, warn = self.setting.bars, self.setting.units, self.setting.warn
        return [Size.of(text, find_size(text, usual, units, warn)) for text in texts]

    def _bar_sizes(self, asked: Sequence[str] | None) -> list[Size]:
        """The sizes to try, smallest first: by default the code's usual ones and the file's."""
        own = [group["size"] for group in self.model.data["bars"] if "size" in group]
        sizes = self._named(asked or [*self.model.code.practice.bars.main, *own])
        return sorted({size[1:]: size for size in sizes}.values(), key=lambda size: size.area)

    def tie_sizes(self) -> list[Size]:
        """The file's own, then each usual size that is larger."""
        given = self.model.data.get("ties", {}).get("size")
        own = self._tie(given) or self.cover.tie
        if own is None and (bar := self.model.details.ties.size):
            own = Size.of(bar.name or to_float(bar.diameter), bar)
        usual = self._named(self.model.code.practice.bars.ties)
        return [own, *(size for size in usual if size.diameter > own.diameter)] if own else usual

    def _tie(self, text: Plain | None) -> Size | None:
        bar = tie_size(text, self.setting)
        return Size.of(text, bar) if text and bar else None

    def _cover(self) -> Cover:
        """That of the outermost group with a cover, or else of the bar nearest to a face."""
        layouts = (read_layout(group) for group in self.model.data["bars"])
        covered: list[tuple[Expr, CoveredLayout]] = [
            (layout.cover(self.setting, layout.bar_size(self.setting)).to_centre, layout)
            for layout in layouts
            if isinstance(layout, CoveredLayout) and layout._given(*COVERS)
        ]
        if not covered:
            measured = plain(rounded(self._least_depth(), 6))
            return Cover("cover_to_centre", measured, self._length(measured))
        layout = min(covered, key=lambda pair: pair[0])[1]
        key = layout._given(*COVERS)[0]
        given = getattr(layout, key)
        return Cover(key, given, self._length(given), self._tie(layout.tie))

    def _least_depth(self) -> float:
        geometry = self.model.geometry
        centres = as_array((bar.x, bar.y) for bar in geometry.bars)
        halves = [to_float(geometry.dimensions[key]) / 2 for key in DIMENSIONS[geometry.shape]]
        reach = np.linalg.norm(centres, axis=1) if geometry.discs else np.abs(centres)
        return float((halves - reach).min())

    def _usual_most(self) -> int:
        sides = sum(values.max() for values in self.dimensions.values())
        perimeter = sides * (np.pi if "diameter" in self.dimensions else 2)
        around = int(perimeter / CLOSEST_USUAL_SPACING[self.model.units])
        return max(USUAL_MOST_BARS, len(self.model.geometry.bars), around)
