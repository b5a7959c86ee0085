"""The lengths that must stay positive for a section in symbols to keep its form."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from sympy import Expr, sign

from symcalc.model.geometry import Geometry, Point
from symcalc.model.numbers import to_float


def edges_of(geometry: Geometry) -> list[tuple[Point, Point]]:
    return [edge for ring in geometry.rings for edge in pairwise([*ring, ring[0]])]


def outline_room(own: Geometry, varied: Geometry) -> list[Expr]:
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
