"""The lengths that must stay positive for a section in symbols to keep its form."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from sympy import Expr, Float, Rational, expand, sign

from symcalc.model.geometry import Bar, Geometry, Point
from symcalc.model.numbers import to_float
from symcalc.model.planar import as_array, cross


def edges_of(geometry: Geometry) -> list[tuple[Point, Point]]:
    return [edge for ring in geometry.rings for edge in pairwise([*ring, ring[0]])]


def outline_lengths(own: Geometry, varied: Geometry) -> list[Expr]:
    """Each edge keeps its direction, and each circle stays within the one before."""
    lengths = [
        sign(own_end[axis] - own_start[axis]) * (end[axis] - start[axis])
        for (own_start, own_end), (start, end) in zip(edges_of(own), edges_of(varied), strict=True)
        for axis in (0, 1)
    ]
    lengths += [outer - inner for outer, inner in pairwise([*(d.radius for d in varied.discs), 0])]
    return _varying(lengths)


def bar_gaps(own: Geometry, varied: Geometry) -> list[Expr]:
    """Bars that stay on one line along x or y keep their order on it."""

    def gaps(along: int) -> Iterator[Expr]:
        lines = defaultdict(list)
        for own_bar, bar in zip(own.bars, varied.bars, strict=True):
            place, centre = to_float((own_bar.x, own_bar.y)[along]), (bar.x, bar.y)
            lines[centre[1 - along]].append((place, centre[along]))
        for line in lines.values():
            ordered = sorted(line, key=lambda bar: bar[0])
            yield from (after - before for (_, before), (_, after) in pairwise(ordered))

    return _varying([*gaps(0), *gaps(1)])


def _varying(lengths: list[Expr]) -> list[Expr]:
    return [length for length in dict.fromkeys(lengths) if length.free_symbols]


def bar_covers(own: Geometry, varied: Geometry) -> list[Expr]:
    """Each bar's centre stays on the inner side of every face that it lies opposite."""
    lengths = []
    for own_edge, ((x_1, y_1), _) in zip(edges_of(own), edges_of(varied), strict=True):
        dx, dy = (end - start for start, end in zip(*own_edge, strict=True))
        bars = (varied.bars[index] for index in _opposite(own, own_edge))
        lengths += [dx * (bar.y - y_1) - dy * (bar.x - x_1) for bar in bars]
    for squared in {_squared_radius(bar) for bar in varied.bars} if varied.discs else ():
        lengths += [(d.radius**2 - squared) * (-1 if d.is_hole else 1) for d in varied.discs]
    return _varying(lengths)


def _opposite(own: Geometry, edge: tuple[Point, Point]) -> list[int]:
    start, end = as_array(edge)
    span, offsets = end - start, as_array((bar.x, bar.y) for bar in own.bars) - start
    share = offsets @ span / (span @ span)
    return list(np.flatnonzero((share >= 0) & (share <= 1) & (cross(span, offsets) > 0)).tolist())


def _squared_radius(bar: Bar) -> Expr:
    """Through decimals, because sympy does not see that the squared sines and cosines sum to 1."""
    squared = expand(bar.x.evalf(40) ** 2 + bar.y.evalf(40) ** 2)
    return squared.xreplace(
        {k: Rational(k).limit_denominator(10**12) for k in squared.atoms(Float)}
    )
