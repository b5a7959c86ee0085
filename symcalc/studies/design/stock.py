"""The bars, ties and cover that a search draws on."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from sympy import Expr

from symcalc.model.bar_group import COVERS, CoveredLayout, Setting, tie_size
from symcalc.model.bar_sizes import BarSize, find_size
from symcalc.model.design_table import DesignRanges
from symcalc.model.model import Model
from symcalc.model.numbers import Plain, exact, plain, rounded, to_float
from symcalc.model.planar import as_array, region
from symcalc.model.schema import read_layout
from symcalc.model.table import located
from symcalc.section.section import Section
from symcalc.studies.design.practical import HABITS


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


class Stock:
    """The `sizes` of main bar to try, smallest first, and the `cover` that they all keep."""

    def __init__(self, section: Section, ranges: DesignRanges) -> None:
        self.section, self.model = section, section.model
        model, self.is_practical = self.model, ranges.goal == "practical"
        self.setting = Setting(
            model.code.practice.bars, model.units, model.geometry, lambda _: None
        )
        self.cover = self._cover()
        with located("design.sizes"):
            self.sizes = self._bar_sizes(ranges.sizes)

    def cover_notes(self, chosen: Model) -> tuple[str, ...]:
        new, old = (max(float(b.diameter) for b in m.geometry.bars) for m in (chosen, self.model))
        if self.cover.key != "cover_to_centre" or new <= old:
            return ()
        return (
            "These bars are larger than the file's and keep their cover to the centre, so they "
            "have less clear cover. Give clear_cover to keep that instead.",
        )

    def _length(self, value: Plain) -> float:
        return to_float(exact(value, "length", self.model.units))

    def named(self, texts: Sequence[str]) -> list[Size]:
        usual, units, warn = self.setting.bars, self.setting.units, self.setting.warn
        return [Size.of(text, find_size(text, usual, units, warn)) for text in texts]

    def _bar_sizes(self, asked: Sequence[str] | None) -> list[Size]:
        """The sizes to try, smallest first: by default the code's usual ones and the file's."""
        own = [group["size"] for group in self.model.data["bars"] if "size" in group]
        sizes = self.named(asked or [*self.model.code.practice.bars.main, *own])
        if self.is_practical and not asked:
            sizes = [s for s in sizes if s.diameter <= HABITS[self.model.units].largest_bar]
        return sorted({size[1:]: size for size in sizes}.values(), key=lambda size: size.area)

    def tie_sizes(self) -> list[Size]:
        """The file's own, then each usual size that is larger."""
        given = self.model.data.get("ties", {}).get("size")
        own = self._tie(given) or self.cover.tie
        if own is None and (bar := self.model.details.ties.size):
            own = Size.of(bar.name or to_float(bar.diameter), bar)
        usual = self.named(self.model.code.practice.bars.ties)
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
        if geometry.discs:
            return to_float(geometry.discs[0].radius) - float(np.hypot(*centres.T).max())
        return float(
            shapely.distance(shapely.points(centres), region(geometry.rings).boundary).min()
        )
