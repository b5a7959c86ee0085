"""Measures the concrete along a cracked section's most stretched face, and its bars."""

import numpy as np
import shapely

from symcalc.model.numbers import rounded, to_float
from symcalc.model.planar import region
from symcalc.section.frame import Frame
from symcalc.section.reinforcement.drawing import Drawing
from symcalc.section.section import Section
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import AREA, LENGTH, Kind
from symcalc_derivations.methods.service.rules import Strip

DIGITS, QUARTER_CIRCLE = 7, 2048
REACH = 2.5  # times the farthest bar's distance from the face, within which a bar controls cracks


class TensionFace:
    """The section turned so that its most stretched fibre lies at a height of zero."""

    def __init__(self, section: Section, frame: Frame, c: float) -> None:
        self._section, geometry = section, section.model.geometry
        self._drawing, concrete = Drawing.of(geometry), region(geometry.rings)
        for disc in geometry.discs:
            circle = shapely.Point(0, 0).buffer(to_float(disc.radius), QUARTER_CIRCLE)
            concrete = concrete - circle if disc.is_hole else concrete | circle
        sine, cosine, self._h = float(frame.sine), float(frame.cosine), float(frame.depth)
        turn = np.array([[cosine, sine], [-sine, cosine]])
        lowest = np.array([0, (shapely.get_coordinates(concrete) @ turn)[:, 1].min()])
        self._concrete = shapely.transform(concrete, lambda points: points @ turn - lowest)
        self._along, self._heights = (self._drawing.centres @ turn - lowest).T
        nearest = self._heights.min()
        self._outer = self._heights <= nearest + self._drawing.diameters.min()
        reach = min(REACH * nearest, (self._h - max(c, 0)) / 3 if c > 0 else self._h / 2)
        self._near = self._outer | (self._heights <= reach)

    def _measured(self, symbol: str, meaning: str, value: float, kind: Kind = LENGTH) -> Step:
        return self._section.basis.given(symbol, meaning, rounded(value, DIGITS), kind, "geometry")

    @property
    def depth(self) -> Step:
        height = np.average(self._heights[self._near], weights=self._drawing.areas[self._near])
        return self._measured("d", "Depth of the bars that control the cracks", self._h - height)

    def strip(self, height: Step) -> Strip:
        """The outer bars count even where the strip is too thin to reach them."""
        left, _, right, _ = self._concrete.bounds
        strip = self._concrete & shapely.box(left, 0, right, float(height))
        bars = self._outer | (self._heights <= float(height))
        diameters, along = self._drawing.diameters[bars], np.sort(self._along[bars])
        centres = shapely.points(self._along[self._outer], self._heights[self._outer])
        covers = shapely.distance(centres, self._concrete.boundary)
        cover = (covers - self._drawing.diameters[self._outer] / 2).max()
        ends = 2 * (along[0] - strip.bounds[0]), 2 * (strip.bounds[2] - along[-1])
        spacing = np.diff(along).max() if len(along) > 1 else max(ends)
        steel, diameter = self._drawing.areas[bars].sum(), (diameters**2).sum() / diameters.sum()
        return Strip(
            self._measured("A_{c,eff}", "Effective area of concrete in tension", strip.area, AREA),
            self._measured("A_{s}", "Steel in the effective area", float(steel), AREA),
            self._measured(r"\phi", "Equivalent diameter of those bars", float(diameter)),
            self._measured("c_{s}", "Cover to those bars", float(cover)),
            self._measured("s", "Greatest spacing of those bars", float(spacing)),
        )
